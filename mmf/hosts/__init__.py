"""What carries the screens to a user: the Streamlit app, and the lecture in one file."""
