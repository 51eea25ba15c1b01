"""The chapters and their parts are listed here in order. Their titles are in contents.html."""

from typing import NamedTuple

from mmf.screens.learn.algorithms import Walkthrough
from mmf.screens.learn.bounds import Bounds
from mmf.screens.learn.by_hand import FindCut, FindGamma
from mmf.screens.learn.concavity import Concavity
from mmf.screens.learn.cycles import Cycles, UFlows
from mmf.screens.learn.dual import Dual, Heights
from mmf.screens.learn.games import Jam, Matching, Unjam
from mmf.screens.learn.method import Method
from mmf.screens.learn.networks import sample_network
from mmf.screens.learn.pictures import Pictures
from mmf.screens.learn.polytopes import TwoPolytopes
from mmf.screens.learn.section import Section
from mmf.screens.learn.stopping import Stopping
from mmf.screens.learn.where_next import WhereNext
from mmf.screens.learn.why.connected import Connected
from mmf.screens.learn.why.domains import Domains
from mmf.screens.learn.why.whole import Whole
from mmf.solvers.tracing import Algorithm
from mmf.web.address import address_of
from mmf.web.events import Leave, Page


class Part(NamedTuple):
    name: str  # kept work goes by it, so it never changes
    section: Section  # its first state
    folded: bool = False  # an aside to the last part that is not; Next passes over it


class Chapter(NamedTuple):
    parts: list[Part]
    endings: dict[str, Leave]  # offered on its last part


def _practice(*kinds: str) -> dict[str, Leave]:
    """Return a way on to Practice for each of these kinds of question."""
    return {kind: Leave(Page.PRACTICE, {"question": kind}) for kind in kinds}


def _explore(sample: str, **parameters: object) -> dict[str, Leave]:
    """Return a way on to Explore that opens this sample, with these parameters in its address."""
    return {sample: Leave(Page.EXPLORE, address_of(sample_network(sample), **parameters))}


CHAPTERS = [
    Chapter(
        [Part("jam", Jam()), Part("unjam", Unjam())],
        _practice("augmenting", "blocking-cut") | {"own-jam": Leave(Page.JAM)},
    ),
    Chapter(
        [
            Part("bounds", Bounds()),
            Part("find-gamma", FindGamma()),
            Part("dual", Dual()),
            Part("find-cut", FindCut()),
            Part("why-cuts", Heights(), folded=True),
        ],
        _practice("finite-gamma", "cut"),
    ),
    Chapter(
        [
            Part("concavity", Concavity()),
            Part("method", Method()),
            Part("polytopes", TwoPolytopes()),
            Part("why-both", Domains(), folded=True),
        ],
        _practice("balance"),
    ),
    Chapter(
        [
            Part("pictures", Pictures()),
            Part("algorithm-1", Walkthrough(Algorithm.ONE)),
            Part("algorithm-2", Walkthrough(Algorithm.TWO)),
            Part("why-connected", Connected(), folded=True),
            Part("why-stop", Stopping()),
        ],
        _explore("rush-hour", algorithm=2, predict=1) | _practice("survivors-1"),
    ),
    Chapter([Part("matchings", Matching()), Part("why-whole", Whole(), folded=True)], _practice("matching")),
    Chapter(
        [Part("cycles", Cycles()), Part("u-flows", UFlows(), folded=True), Part("where-next", WhereNext())],
        _explore("roundabout", algorithm="exact"),
    ),
]
PARTS = [part for chapter in CHAPTERS for part in chapter.parts]
CHAPTER_OF = [number for number, chapter in enumerate(CHAPTERS, start=1) for _ in chapter.parts]  # by part
MAIN = [index for index, part in enumerate(PARTS) if not part.folded]  # the parts that Next visits
