"""Pictures as plain data, and the scripts that draw them. Nothing here imports Streamlit."""
