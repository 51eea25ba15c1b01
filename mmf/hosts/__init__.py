"""What carries the screens to a user: the Streamlit app, the lecture in one file, paper, and notebooks."""
