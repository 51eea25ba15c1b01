"""A board with one of everything, inside a fragment, for test_board.py."""

import streamlit as st
from markupsafe import Markup

from mmf.formats.samples import samples
from mmf.ui import component
from mmf.views.board import Board, emits
from mmf.views.network import EdgeLook, network_view

HTML = Markup("""
<button {count}>Count</button> <output>{events}</output>
<div style="display: flex">
  <div data-network="network" style="width: 450px; height: 400px"></div>
  <div data-figure="figure" style="width: 450px; height: 400px"></div>
</div>""")


@st.fragment
def board() -> None:
    events = st.session_state.setdefault("events", [])
    network = samples()["rush-hour"]
    view = network_view(network, dict.fromkeys(range(len(network.edges)), EdgeLook(f"{len(events)}/3")), clickable=True)
    dot = {"type": "scatter3d", "x": [0], "y": [0], "z": [0], "customdata": ["dot"], "name": str(len(events))}
    dot["marker"] = {"size": 30, "color": "var(--mmf-new)"}
    figure = {"data": [dot], "layout": {"margin": dict.fromkeys("lrtb", 0)}}
    told = " ".join(f"{event['type']}{event.get('index', event.get('customdata', ''))}" for event in events)
    html = HTML.format(count=emits(type="count"), events=told)
    component.show(Board(html, {"network": view}, {"figure": figure}), key="board", on_event=events.append)


if __name__ == "__main__":
    board()
