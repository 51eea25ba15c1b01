"""This is the app's entry point. Start it with `streamlit run app.py`, or with `mmf`."""

from mmf.hosts.streamlit import navigation

navigation.run()
