"""This host serves the screens as a Streamlit app."""

from streamlit import net_util

from mmf.hosts.streamlit.capacity import raise_file_limit

FILE_LIMIT = raise_file_limit()  # here, so that `streamlit run app.py` gets it too

# Streamlit asks an outside host for the machine's public address when it listens on every interface, and whenever
# a connection comes from an origin that it does not know. No setting turns the second off.
net_util.get_external_ip = lambda: None  # type: ignore[assignment]
