"""The table of contents."""

from typing import NamedTuple

from mmf.screens.learn.algorithms import Walkthrough
from mmf.screens.learn.bounds import Bounds
from mmf.screens.learn.by_hand import FindCut, FindGamma
from mmf.screens.learn.concavity import Concavity
from mmf.screens.learn.cycles import Cycles, UFlows
from mmf.screens.learn.jam import Jam
from mmf.screens.learn.matchings import Matching
from mmf.screens.learn.networks import sample_network
from mmf.screens.learn.pictures import Pictures
from mmf.screens.learn.polytopes import TwoPolytopes
from mmf.screens.learn.section import Section
from mmf.screens.learn.why.connected import Connected
from mmf.screens.learn.why.domains import Domains
from mmf.screens.learn.why.dual import Dual
from mmf.screens.learn.why.stopping import Stopping
from mmf.screens.learn.why.whole import Whole
from mmf.solvers.tracing import Algorithm
from mmf.web.address import address_of
from mmf.web.events import Leave, Page


class Part(NamedTuple):
    label: str
    section: Section  # its first state
    folded: bool = False  # a “Why?” of the last part that is not; Next passes over it


class Chapter(NamedTuple):
    title: str
    parts: list[Part]
    endings: dict[str, Leave]  # offered on its last part, by their labels


def _practice(question: int) -> Leave:
    return Leave(Page.PRACTICE, {"question": str(question)})


def _explore(sample: str, **parameters: object) -> Leave:
    return Leave(Page.EXPLORE, address_of(sample_network(sample), **parameters))


CHAPTERS = [
    Chapter("Jams", [Part("Jams", Jam())], {"Practice: is it maximal?": _practice(1)}),
    Chapter(
        "Lower bounds",
        [
            Part("Promises", Bounds()),
            Part("Work out γ", FindGamma()),
            Part("Find the cut", FindCut()),
            Part("Why are cuts enough?", Dual(), folded=True),
        ],
        {"Practice: γ": _practice(3), "Practice: a cut": _practice(4)},
    ),
    Chapter(
        "Concavity",
        [
            Part("Corners", Concavity()),
            Part("Two polytopes", TwoPolytopes()),
            Part("Why do both give the answer?", Domains(), folded=True),
        ],
        {"Practice: is it a flow?": _practice(2)},
    ),
    Chapter(
        "The algorithms",
        [
            Part("Two pictures", Pictures()),
            Part("Algorithm I", Walkthrough(Algorithm.ONE)),
            Part("Algorithm II", Walkthrough(Algorithm.TWO)),
            Part("Why connected?", Connected(), folded=True),
            Part("Why do both stop?", Stopping(), folded=True),
        ],
        {"Explore: rush hour": _explore("rush-hour", algorithm=2, predict=1), "Practice: trimming": _practice(6)},
    ),
    Chapter(
        "Matchings",
        [Part("Matchings", Matching()), Part("Why do fractions not help?", Whole(), folded=True)],
        {"Practice: a matching": _practice(10)},
    ),
    Chapter(
        "Cycles",
        [Part("Cycles", Cycles()), Part("u-flows", UFlows())],
        {"Explore: the roundabout": _explore("roundabout", algorithm="exact")},
    ),
]
PARTS = [part for chapter in CHAPTERS for part in chapter.parts]
CHAPTER_OF = [number for number, chapter in enumerate(CHAPTERS, start=1) for _ in chapter.parts]
MAIN = [index for index, part in enumerate(PARTS) if not part.folded]
