"""Run Streamlit in this process for `mmf app`, with settings that keep it private whatever the user's own are."""

import re
import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress

import streamlit as st
from starlette.middleware import Middleware
from streamlit.web import cli

from mmf import formats
from mmf.formats import link
from mmf.formats.samples import ROOT, load, located
from mmf.hosts.streamlit import FILE_LIMIT, component
from mmf.hosts.streamlit.capacity import TurnAway
from mmf.model.network import Drawing, InputError, MissingTerminals
from mmf.web.events import HOME, Page

DEFAULT_PORTS = range(8501, 8601)


def launch(file: str | None, host: str, port: int | None, *, open_browser: bool) -> None:
    """Serve the app until it is stopped. It opens on the file, the sample or the link, if one is given."""
    page = HOME
    if address := link.address_in(file):
        page = next((page for page in Page if re.search(rf"/{page}/?\?", str(file))), page)
        component.first_addresses[page] = address
    if file is not None and (page == HOME or "net" in (address or {})):
        component.first_drawing = _drawing_in(file)
    port = _free_port(host, DEFAULT_PORTS if port is None else range(port, port + 1))
    if open_browser:
        threading.Thread(target=_open_when_ready, args=(host, port, page), daemon=True).start()
    _serve(host, port)


def _serve(host: str, port: int) -> None:
    """Run Streamlit's server on this address until it is stopped."""
    sys.argv = [str(ROOT / "app.py")]  # Streamlit looks for its settings beside this
    # Headless, or Streamlit would prompt for an e-mail address and advertise.
    flags = [f"--server.address={host}", f"--server.port={port}", "--server.headless=true"]
    if FILE_LIMIT and FILE_LIMIT < 1024:
        flags.append("--server.disconnectedSessionTTL=0")  # or up to 128 closed tabs would keep their files
    # Only `App` takes middleware, and only `streamlit run` reads the STREAMLIT_ variables.
    given = cli.main.commands["run"].make_context("run", [*flags, "--browser.gatherUsageStats=false"]).params
    config = {name.replace("_", "."): value for name, value in given.items() if "_" in name and value not in (None, ())}
    with suppress(KeyboardInterrupt):  # the usual way to end it
        st.App(sys.argv[0], middleware=[Middleware(TurnAway, FILE_LIMIT)] if FILE_LIMIT else []).run(config=config)


def _drawing_in(file: str) -> Drawing:
    """Read the drawing in a file, a sample or a link. It may lack its terminals."""
    if drawing := link.linked_drawing(link.address_in(file) or {}):
        return drawing
    try:
        return load(file)
    except MissingTerminals:  # the app will ask for them
        return formats.read(located(file).read_bytes(), name=located(file).name)


def _free_port(host: str, ports: range) -> int:
    """Return the first of the ports on which the server can listen, or raise InputError if there is none."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return probe.getsockname()[1]
        except (OSError, OverflowError, UnicodeError) as error:
            cause = error
    raise InputError(f"Cannot listen on {host}, port {ports[0]}: {cause}. Try another --host or --port.")


def _open_when_ready(host: str, port: int, page: Page) -> None:
    """Wait until the server takes connections, and then open the page in the user's browser."""
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((host, port)).close()
            break
        except OSError:
            time.sleep(0.2)
    server = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    webbrowser.open(server if page == HOME else f"{server}/{page}")
