"""No label overlaps another or a node, or is clipped, and no step needs scrolling."""

import pytest

import mmf
from mmf.formats.samples import samples
from mmf.model.budget import Budget
from mmf.screens.explore import tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.solvers.tracing import Algorithm, growing_trace
from mmf.teaching.moments import length, moment_at
from mmf.web.slots import measured
from tests.browser.driving import illegible, settle
from tests.browser.exploring import explore, keys
from tests.oracles import TEXTBOOK

SIZES = "[...document.querySelectorAll('[data-slot]')].map(({dataset}) => [dataset.slot, dataset.size])"
# The app would take ten times as long over its thousand steps, so each is put straight into its page.
SHOW = """([stage, panel]) => {
  document.querySelector(".stage").outerHTML = stage;
  document.querySelector(".panel").innerHTML = panel;
  const parts = [...document.querySelectorAll(".bar, .stage .card")];
  const outside = (box) => box.right > innerWidth || box.bottom > innerHeight;
  const scrolls = (part) => part.matches(".words") && part.scrollHeight > part.clientHeight;
  const faulty = (part) => outside(part.getBoundingClientRect()) || scrolls(part);
  const labels = document.querySelector("svg.shape > g:nth-last-child(2)")?.textContent;
  const unlabelled = document.querySelector("svg.shape .ring") && !/γ = /.test(labels);
  return [...parts.filter(faulty).map((part) => part.innerText), ...(unlabelled ? ["the ring has no γ"] : [])];
}"""


def runs():
    for name, problem in (samples() | {"textbook": TEXTBOOK}).items():
        for algorithm in Algorithm if name != "matching-odd-cycle" else ():
            if name == "too-large-grid":
                growing = growing_trace(problem, algorithm, False, Budget())
                yield name, next(trace for trace in growing if len(trace.iterations) == 2)
            else:
                yield name, mmf.trace(problem, algorithm)


@pytest.mark.parametrize("width, height", [(1024, 768), (1366, 768), (1920, 1080)])
def test_every_step_of_every_sample(new_page, width, height):
    page = new_page(viewport={"width": width, "height": height}, reduced_motion="reduce")
    explore(page, "diamond", algorithm=2, step="1-violation", tab="why")
    slots = dict(page.evaluate(SIZES))
    keys(page, "End")
    settle(page)
    sizes = tuple((slot, tuple(map(int, size.split()))) for slot, size in (slots | dict(page.evaluate(SIZES))).items())
    faults = []
    for name, trace in runs():
        for moment in (moment_at(trace, position) for position in range(length(trace))):
            with measured(sizes):
                stage = step_panels(trace, View(moment))
                panel = tabs.tab(trace, View(moment, tab=Tab.WHY)) if moment.phase == "violation" else ""
            found = page.evaluate(SHOW, [stage, panel]) + illegible(page)
            if "point at an edge" in stage and name != "too-large-grid":
                found.append("an edge's label is hidden")
            faults += [f"{name}, {trace.algorithm.title}, {moment}: {fault}" for fault in found]
    assert faults == []
