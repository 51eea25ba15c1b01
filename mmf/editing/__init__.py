"""Changing a drawing: the edits, their history, and remarks on the result. Nothing here imports Streamlit."""
