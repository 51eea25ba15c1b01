"""In every kind of figure, no label overlaps another or a node, or is clipped; and no step needs scrolling."""

import pytest

from mmf.formats.samples import samples
from mmf.model.budget import Budget
from mmf.screens.explore import tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Algorithm, growing_trace, halted
from mmf.teaching.moments import moment_at, step_count
from mmf.teaching.notation import written_for
from mmf.web.slots import measured
from tests.browser.driving import illegible
from tests.browser.exploring import explore
from tests.oracles.named import named_network

SIZES = "[...document.querySelectorAll('[data-slot]')].map(({dataset}) => [dataset.slot, dataset.size])"
# The app would take ten times as long over so many steps, so each is put straight into its page.
SHOW = """([stage, panel]) => {
  document.querySelector(".stage").remove();
  document.querySelector(".words").outerHTML = stage;
  for (const tab of document.querySelectorAll(".panel")) tab.innerHTML = panel;
  const parts = [...document.querySelectorAll(".bar, .words, .stage .card, .stage h3")];
  const outside = (box) => box.right > innerWidth || box.bottom > innerHeight;
  const faulty = (part) => outside(part.getBoundingClientRect()) || part.scrollWidth > part.clientWidth + 1;
  return parts.filter(faulty).map((part) => part.innerText);
}"""
PLACES = (  # between them they have every slot
    ("matching-path", "graph", "vertices"),
    ("diamond", "graph", "vertices"),
    ("diamond", "1-violation", "why"),
    ("diamond", "answer", "vertices"),
    ("diamond", "1-test", "vertices"),
    ("diamond", "1-cut", "vertices"),
)
NAMED = {f"seed {seed}": named_network(seed, 6 + seed, 8 + 2 * seed) for seed in range(5)}


def first_iterations(problem, algorithm):
    for trace in growing_trace(problem, algorithm, False, Budget()):
        if len(trace.iterations) == 2 and len(trace.network.edges) > 7:
            return halted(trace, "a limit")
    return trace


@pytest.mark.parametrize(
    ("width", "height", "presenting", "networks"),
    [(1366, 768, False, samples()), (1024, 768, False, NAMED), (1366, 768, False, NAMED), (1280, 720, True, NAMED)],
)
def test_every_kind_of_step(new_page, width, height, presenting, networks):
    page, slots = new_page(viewport={"width": width, "height": height}, reduced_motion="reduce"), {}
    for sample, step, tab in PLACES:
        explore(page, sample, algorithm=2, step=step, tab=tab, present=int(presenting))
        slots |= dict(page.evaluate(SIZES))
    sizes = tuple((slot, tuple(map(int, size.split()))) for slot, size in slots.items())
    faults = []
    for name, problem in networks.items():
        for algorithm in Algorithm if name != "matching-odd-cycle" else ():
            trace = surveyed(first_iterations(problem, algorithm))
            for moment in (moment_at(trace, position) for position in range(step_count(trace))):
                tab = {"violation": Tab.WHY, "answer": Tab.RUN}.get(moment.phase)
                with measured(sizes), written_for(problem):
                    stage = step_panels(trace, View(moment, presenting=presenting))
                    panel = tabs.tab(trace, View(moment, tab=tab, live=False)) if tab else ""
                found = page.evaluate(SHOW, [stage, panel]) + illegible(page)
                if "point at an edge" in stage and name != "too-large-grid":
                    found.append("an edge's label is hidden")
                faults += [f"{name}, {algorithm.title}, {moment}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)
