"""Helpers for browser tests: `from tests.browser.driving import drawn, visit`.

visit(page, "/draw")                 # `page` is the fixture of conftest.py
click_node(page, "flow", "a")        # a real mouse click in the slot <div data-slot="flow">
settle(page)                         # until the server has answered and all is painted
drawn(page, "flow")["edges"]         # [{"source", "target", "role", "label", "x", "y"}, …]
"""

import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from tempfile import TemporaryFile
from threading import Thread
from typing import Any

from markupsafe import Markup
from playwright.sync_api import Locator, Page

from mmf.teaching.notation import plain_text

ROOT = Path(__file__).parents[2]
CHROMIUM_ARGUMENTS = [
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # a request to another host is noted, but never leaves
    "--enable-unsafe-swiftshader",
]

_SETTLED = """async () => {
  const quiet = () => document.querySelector(':is(.stApp[data-test-script-state="notRunning"], body > main) div.mmf')
    && !document.querySelector('[data-pending], [data-measuring], [data-busy]')
    && !document.querySelector('[data-chart]:empty, [data-stale="true"]');
  const deadline = performance.now() + 60000;
  for (let calm = 0; calm < 4; calm = quiet() ? calm + 1 : 0) {
    if (document.querySelector('[data-testid="stException"]')) return;
    if (performance.now() > deadline) throw new Error("The page did not settle.");
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}"""

_DRAWN = """(slot) => {
  const svg = slot.querySelector(":scope > svg");  // found here, since a redrawing may replace it at any time
  const written = (selector) => svg.querySelector(`${selector} text`)?.textContent ?? "";
  const nodes = [...svg.querySelectorAll("[data-node]")].map((node) => {
    const { x, y, width, height } = node.getBoundingClientRect(), { tip, role } = node.dataset;
    const badge = written(`[data-badge="${node.dataset.node}"]`);
    return { name: tip, role, badge, x: x + width / 2, y: y + height / 2 };
  });
  const edges = [...svg.querySelectorAll("[data-edge][data-role]")].map(({ dataset, firstChild: line }) => {
    const { x, y } = line.getPointAtLength(line.getTotalLength() * 0.4).matrixTransform(line.getScreenCTM());
    const [source, target] = dataset.tip.replace(/( #\\d+)?(: .*)?$/, "").split(/[→–]/);
    const label = written(`[data-edge="${dataset.edge}"]`);
    return { index: Number(dataset.edge), source, target, role: dataset.role, label, x, y };
  });
  edges.sort((a, b) => a.index - b.index);  // quiet roads are drawn first
  return { nodes, edges };
}"""

_END_MOTION = """() => {
  for (const motion of document.getAnimations()) if (motion.effect.getTiming().iterations === 1) motion.finish();
}"""

_ILLEGIBLE = """() => [...document.querySelectorAll("[data-slot] > svg")].flatMap((svg) => {
  const frame = svg.getBoundingClientRect(), faults = [];
  const boxes = [...svg.querySelectorAll("[data-node], text:not([data-node] *)")].map((part) => {
    let { left, right, top, bottom } = part.getBoundingClientRect();
    if (part.matches("text")) {  // its box is that of the font, which is taller than any letter
      const { y } = new DOMPoint(0, part.y.baseVal[0].value).matrixTransform(part.getScreenCTM());
      const size = part.getAttribute("font-size") * part.getScreenCTM().a;
      [top, bottom] = [y - 0.75 * size, y + 0.22 * size];
    }
    return { name: part.textContent, line: part.closest(".barred") ?? part, left, right, top, bottom };
  });
  boxes.forEach((a, i) => {
    const beyond = Math.max(frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom);
    if (frame.width && beyond > 1) faults.push(`${a.name} is clipped`);
    for (const b of boxes.slice(0, i)) {
      const shared = Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);
      if (frame.width && shared > 1 && a.line !== b.line) faults.push(`${a.name} overlaps ${b.name}`);
    }
  });
  return faults.map((fault) => `${svg.parentNode.dataset.slot}: ${fault}`);
})"""


@contextmanager
def serving(script: Path = ROOT / "app.py", port: int = 0) -> Iterator[str]:
    """Run a Streamlit script on a local port, by default a free one, and give its address."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "streamlit", "run", str(script), f"--server.port={port}"]
    with TemporaryFile() as log, subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=log) as server:
        try:
            while not _listening(port):
                if server.poll() is not None:
                    log.seek(0)
                    raise RuntimeError(f"Streamlit did not start:\n{log.read().decode()}")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


@contextmanager
def serving_files(folder: Path) -> Iterator[str]:
    """The plainest of file servers, on a free local port."""

    class Quiet(SimpleHTTPRequestHandler):
        extensions_map = dict.fromkeys((".wasm", ".mjs"), "application/octet-stream")

        def log_message(self, *_: Any) -> None: ...

        def handle(self) -> None:
            with suppress(ConnectionError):  # a page may be closed while it loads
                super().handle()

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def visit(page: Page, address: str) -> None:
    page.goto(address)
    settle(page)


def settle(page: Page) -> None:
    """Wait until no script runs, every event is acknowledged and every figure is drawn."""
    page.evaluate(_SETTLED)
    assert page.get_by_test_id("stException").all_inner_texts() == []


def words(locator: Locator) -> str:
    """An element's text, with its mathematics as it is written."""
    return plain_text(Markup(locator.inner_html()))


def drawn(page: Page, slot: str) -> dict[str, list[dict[str, Any]]]:
    """What a network figure shows, with a point of each part in the window's pixels.

    nodes: name, role, badge, x, y. edges: source, target, role, label, x, y.
    """
    page.evaluate(_END_MOTION)
    return page.locator(f'[data-slot="{slot}"]:has(> svg)').evaluate(_DRAWN)


def node_at(page: Page, slot: str, name: str) -> tuple[float, float]:
    page.locator(f'[data-slot="{slot}"]').scroll_into_view_if_needed()
    node = next(node for node in drawn(page, slot)["nodes"] if node["name"] == name)
    return node["x"], node["y"]


def click_node(page: Page, slot: str, name: str) -> None:
    page.mouse.click(*node_at(page, slot, name))


def click_edge(page: Page, slot: str, edge: int | tuple[str, str]) -> None:
    """Click an edge, given by its index or by its two ends."""
    page.locator(f'[data-slot="{slot}"]').scroll_into_view_if_needed()
    edges = drawn(page, slot)["edges"]
    found = edges[edge] if isinstance(edge, int) else next(e for e in edges if (e["source"], e["target"]) == edge)
    page.mouse.click(found["x"], found["y"])


def drag(page: Page, start: tuple[float, float], end: tuple[float, float]) -> None:
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def illegible(page: Page) -> list[str]:
    """In all the figures on the page: the labels that are clipped, or that overlap another or a node."""
    page.evaluate(_END_MOTION)
    return page.evaluate(_ILLEGIBLE)
