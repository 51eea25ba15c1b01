"""From a press until the new step is painted, in Chromium, against a page with only a counter."""

import shutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

import mmf
from benchmarks.networks import networks
from benchmarks.report import Row
from mmf.formats import link
from mmf.hosts.streamlit.idle import QUIET
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving

HERE = Path(__file__).parent
PRESSES = 10  # two iterations, which is all that the diamond has
PAUSE = 1000  # ms between presses: a quick reader
JUMPS: list[str | int] = [3, 3, 3]  # to steps that the browser does not have
FAR_JUMPS: list[str | int] = [41, 36]  # to other phases, since a press is timed until the words change
# The ms on the page before a far jump. The server begins to draw ahead once it has been quiet for so long.
STAYS = {"A far jump": 10 * PAUSE, "A far jump to a step not yet drawn": int(1000 * QUIET)}


def presses(
    browser: Browser, address: str, changing: str, moves: list[str | int], pause: int = PAUSE, stay: int = 4 * PAUSE
) -> list[float]:
    """Make these moves on a page, and return how many milliseconds each took to change the `changing` element.

    A move is a button's name, “way” for the first way on in a game, “road” for a road that has not been pressed
    yet, or a number of steps on the slider.
    """
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        times = []
        page.goto(address)
        page.wait_for_selector(changing)
        page.wait_for_timeout(stay)
        for move in moves:
            times.append(page.evaluate((HERE / "next_press.js").read_text(), [move, changing]))
            page.wait_for_timeout(pause)
        return times


def measure() -> Iterator[Row]:
    bare: list[float] = []
    times: dict[tuple[str, str], list[float]] = defaultdict(list)
    moves: dict[str, list[str | int]] = {"Next": ["Next"] * PRESSES, "Back": ["Back"] * PRESSES, "A jump": JUMPS}
    for algorithm in 1, 2, 1, 2:  # by turns, so that a slow spell of the machine falls on all alike
        with serving(HERE / "counter_page.py") as counter, sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
            bare += presses(browser, counter, "[data-testid=stText]", moves["Next"])
            for move in moves:
                with serving() as app:  # a new server, so that no step has been drawn before
                    for name, drawing, k in ("the diamond", mmf.load("diamond"), 1), ("16 edges", networks(16)[0], 5):
                        step = f"{k + 2 * (move == 'Back')}-choose"
                        address = f"{app}/?v=1&net={link.encode(drawing)}&algorithm={algorithm}&step={step}"
                        times[move, name] += presses(browser, address, ".narration", moves[move])
            with serving() as app:
                address = f"{app}/?v=1&net={link.encode(networks(16)[0])}&algorithm={algorithm}"
                turns: list[str | int] = ["Back", "Next"] * (PRESSES // 2)
                times["Back and Next among moving traffic", "16 edges"] += presses(
                    browser, f"{address}&step=answer", ".narration", turns
                )
                times["A changed promise", "16 edges"] += presses(
                    browser, f"{address}&step=5-choose", ".card.network", ["road"] * PRESSES
                )
            for move, stay in STAYS.items():  # by Algorithm II, since the other runs are too short
                with serving() as app:
                    address = f"{app}/?v=1&net={link.encode(networks(16)[0])}&algorithm=2&step=5-choose"
                    times[move, "16 edges"] += presses(browser, address, ".narration", FAR_JUMPS, stay, stay)
    for (move, name), taken in times.items():
        ratio = median(taken) / median(bare)
        result = f"{ratio:.1f}× ({median(taken):.0f} ms against {median(bare):.0f} ms)"
        yield Row(f"{move} on {name}, against a counter", result)
