"""What carries the screens to a user: the Streamlit app, the static site, the one-file lecture, paper, notebooks."""
