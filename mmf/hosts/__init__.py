"""A host carries the screens to a user: as the Streamlit app, the static site, a lecture file, paper or a notebook."""
