"""The least that a Streamlit page can do on a press, as the measure for Explore."""

import streamlit as st

st.session_state["count"] = st.session_state.get("count", 0) + st.button("Next")
st.text(f"Count {st.session_state['count']}")
