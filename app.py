"""Start with `streamlit run app.py`, or with `mmf`."""

from mmf.ui import navigation

navigation.run()
