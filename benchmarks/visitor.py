"""Visit the app without a browser, by Streamlit's protocol, so that a hundred visitors cost the machine little."""

import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from mmf.formats import link
from mmf.model.network import Drawing


class Visitor:
    """This sends events to Explore over one connection, and holds the server's last answer."""

    def __init__(self, connection: ClientConnection, query: str) -> None:
        self._connection = connection
        self._query = query
        self._component = ""
        self._fragment = ""
        self._page = ""
        self._envelope: dict[str, Any] = {}

    @property
    def screen(self) -> dict[str, Any]:
        """Return what `player.js` would be given: the position, the last step and the frames."""
        return self._envelope["board"]["steps"]

    @property
    def running(self) -> bool:
        """Tell whether a run of this visitor's was still going at the last answer."""
        return self._envelope["running"]

    @property
    def html(self) -> str:
        return self._envelope["board"]["html"]

    async def send(self, **event: Any) -> None:
        """Send an event, or with none load the page, and wait until the server has answered in full."""
        request = BackMsg()
        state = request.rerun_script
        state.query_string = self._query
        state.page_script_hash = self._page
        state.fragment_id = self._fragment
        if event:
            batch = {"session": self._envelope["session"], "first": self._envelope["acknowledged"], "events": [event]}
            state.widget_states.widgets.add(id=self._component, json_value=json.dumps({"batch": batch}))
        await self._connection.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._connection.recv(decode=False))
            if message.WhichOneof("type") == "script_finished":
                return
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.HasField("bidi_component"):
                self._component = element.bidi_component.id
                self._fragment = message.delta.fragment_id
                self._envelope = json.loads(element.bidi_component.bytes)
            if message.HasField("navigation"):
                self._page = message.navigation.page_script_hash


@asynccontextmanager
async def visiting(url: str, drawing: Drawing, algorithm: int) -> AsyncIterator[Visitor]:
    """Connect a visitor to the app, with Explore loaded on this drawing and algorithm, for the length of a context."""
    async with connect(f"{url.replace('http', 'ws')}/_stcore/stream", max_size=None, proxy=None) as connection:
        visitor = Visitor(connection, f"v=1&net={link.encode(drawing)}&algorithm={algorithm}")
        await visitor.send()
        yield visitor
