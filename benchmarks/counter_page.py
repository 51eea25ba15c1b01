"""This page does the least that Streamlit can do on a press, and Explore is measured against it."""

import streamlit as st

st.session_state["count"] = st.session_state.get("count", 0) + st.button("Next")
st.text(f"Count {st.session_state['count']}")
