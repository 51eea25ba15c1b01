"""Streamlit state and components."""
