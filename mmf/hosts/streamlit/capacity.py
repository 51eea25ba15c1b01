"""Keep room for visitors. Each holds four open files, and a server that has none left fails for everyone."""

import gc
import os
import sys
from contextlib import suppress

from cachetools.func import ttl_cache
from starlette.datastructures import Headers
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Receive, Scope, Send

MOST_FILES = 10240  # macOS allows no more, whatever its hard limit says
# Files kept free, for workers and for pages that are loading. A page that was let in must also be able to connect.
SPARE_FOR_PAGE = 64
SPARE_FOR_SOCKET = 40
FULL = """<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<meta http-equiv="refresh" content="15"><title>The app is full</title>
<body style="max-width: 30em; margin: 25vh auto; padding: 1em; font-family: sans-serif"><h1>The app is full</h1>
<p>Its server has no room for another visitor. This page keeps trying, and your work stays in this browser.
<p>Whoever runs the server can make room by allowing it more open files (<code>ulimit -n</code>)."""


def raise_file_limit() -> int | None:
    """Raise this process's limit of open files as far as is allowed, and return it, or None if there is no limit."""
    if sys.platform == "win32":
        return None
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MOST_FILES if hard == resource.RLIM_INFINITY else min(MOST_FILES, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            return wanted
    return None if soft == resource.RLIM_INFINITY else soft


class TurnAway:
    """This middleware refuses new pages and connections near the limit of open files. Other requests pass."""

    def __init__(self, app: ASGIApp, limit: int) -> None:
        self.app = app
        self.limit = limit

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_page = scope["type"] == "http" and "text/html" in Headers(scope=scope).get("accept", "")
        if is_page and not self._has_room(SPARE_FOR_PAGE):
            await HTMLResponse(FULL, 503, {"Connection": "close"})(scope, receive, send)
        elif scope["type"] == "websocket" and not self._has_room(SPARE_FOR_SOCKET):
            await send({"type": "websocket.close"})
        else:
            await self.app(scope, receive, send)

    def _has_room(self, spare: int) -> bool:
        """Tell whether `spare` more files could be opened, if need be after closing those of dropped sessions."""
        if _open_files() + spare > self.limit:
            _collect_garbage()
        return _open_files() + spare <= self.limit


@ttl_cache(ttl=2)
def _collect_garbage() -> None:
    """Close the files of the sessions that Streamlit has dropped, which only a garbage collection does.

    It runs at most every two seconds, since it is slow and those who are refused keep trying.
    """
    gc.collect()


def _open_files() -> int:
    """Count this process's open files, or return 0 on a system that does not list them."""
    try:
        return len(os.listdir("/dev/fd"))
    except FileNotFoundError:
        return 0
    except OSError:  # not even one is left for the listing
        return sys.maxsize
