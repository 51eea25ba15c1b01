"""Where a visitor is in Explore, and what the address holds of that."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from re import fullmatch
from typing import Any, NamedTuple

from mmf.formats.samples import sample_name, samples
from mmf.model.network import Drawing, InputError, Point
from mmf.screens.explore.events import Tab
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED, RULES
from mmf.solvers.tracing import Algorithm
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.talk import Talk
from mmf.web.address import Address, address_of, linked_drawing
from mmf.web.kept import Kept

PARAMETERS: tuple[str, ...] = "v", "net", "algorithm", "early", "step", "choices", "tab", "predict", "present"
PARAMETERS += "rule", "seed", "steps", "remarks"
SEED = "-?[0-9]{1,18}"
BEGINNING = Moment(Phase.GRAPH)

# By the number of trims made before: the vertex, and the indices of the chosen nodes.
Choices = Mapping[int, tuple[Point, tuple[int, ...]]]


class Method(NamedTuple):
    algorithm: Algorithm = Algorithm.ONE
    early_stop: bool = False
    rule: str = DEFAULT_RULE
    seed: int = DEFAULT_SEED

    def by(self, rule: str) -> "Method":
        """A seed that goes unused makes no other run."""
        return self._replace(rule=rule, seed=self.seed if RULES[rule].seeded else DEFAULT_SEED)


RunName = tuple[Method, bool]  # and whether it follows the visitor's choices


@dataclass(frozen=True)
class View:
    """What is shown of a run."""

    moment: Moment = BEGINNING
    spatial: bool = False  # the shape in plotly's free 3-D view
    presenting: bool = False
    predicting: bool = False
    enlarged: str = ""  # a figure's slot
    axes: tuple[int, ...] | None = None  # edges, in place of the picture's own choice
    picked: Point | None = None
    lit: tuple[str, int] | None = None  # a route of an exact answer, by its figure's slot and its place in the list
    tab: Tab = Tab.VERTICES
    pages: tuple[tuple[str, int], ...] = ()  # of the tables, by name
    note: str = ""  # markup that follows the step's words
    remark: str = ""  # the lecturer's text
    live: bool = True  # False in an exported file, where nothing can be picked or chosen

    def moved(self, moment: Moment) -> "View":
        return replace(self, moment=moment, picked=None, lit=None, pages=())


@dataclass(frozen=True)
class State:
    drawing: Drawing
    method: Method = field(default_factory=Method)
    exact: bool = False
    choices: Choices = field(default_factory=dict)
    view: View = field(default_factory=View)
    jumped: bool = False  # then the step is sent alone, and those beside it follow
    attempt: Mapping[str, Any] | None = None  # at the question that stands before the next step, as it is kept
    comparing: bool = False
    all_rules: bool = False  # in the comparison
    talks: Mapping[str, Talk] = field(default_factory=dict)  # by the sample's name; empty for the visitor's own network
    composing: bool = False
    code_for: str = ""  # the page's address, while its QR code shows
    refusal: str = ""
    notes_closed: bool = False
    own: Drawing | None = None  # the visitor's own network, kept on offer while they look at a sample
    left: Mapping[RunName, tuple[Moment, Choices]] = field(default_factory=dict)  # in the other runs

    def viewing(self, **changes: object) -> "State":
        return replace(self, view=replace(self.view, **changes))  # type: ignore[arg-type]

    def at(self, moment: Moment) -> "State":
        return replace(self, view=self.view.moved(moment), attempt=None)

    @property
    def run_name(self) -> RunName:
        return self.method, bool(self.choices)

    @property
    def places(self) -> Mapping[RunName, tuple[Moment, Choices]]:
        """In all runs so far."""
        return {**self.left, self.run_name: (self.view.moment, self.choices)}

    @property
    def talk(self) -> Talk:
        return self.talks.get(sample_name(self.drawing), Talk()) if self.talks else Talk()

    def with_talk(self, talk: Talk) -> "State":
        return self if talk == self.talk else replace(self, talks={**self.talks, sample_name(self.drawing): talk})

    def switched(self, method: Method, own: bool = True) -> "State":
        """Another run on this network, where the visitor last left it; with their choices there, if `own`."""
        plain = self.places.get((method, False), (BEGINNING, {}))
        moment, choices = self.places.get((method, own), plain)
        return replace(self, method=method, choices=choices, left=self.places).at(moment)

    def on(self, drawing: Drawing) -> "State":
        """The beginning of another network, with the same settings. On the same network nothing is lost."""
        state = replace(self, drawing=drawing, own=self.own if sample_name(drawing) else drawing)
        if drawing.parts() == self.drawing.parts():
            return state
        state = replace(state, exact=False, choices={}, left={}, refusal="", notes_closed=False)
        state = replace(state, comparing=False, all_rules=False)
        return state.at(BEGINNING).viewing(axes=None)


def start(address: Address, earlier: State | None = None, drawing: Drawing | None = None) -> State:
    state = earlier or State(next(iter(samples().values())))
    state = state.on(drawing or state.drawing)
    try:
        if linked := linked_drawing(address):
            state = state.on(linked)
            return _linked(state, address)
    except InputError as error:
        return replace(state, refusal=str(error))
    return state


def address(state: State) -> Address:
    return address_of(state.drawing, **_place(state))


def followed_address(state: State) -> Address:
    """For a class, who follow the run and the step at their own pace."""
    lecturers = "steps", "remarks", "tab", "present"
    return {name: value for name, value in address(state).items() if name not in lecturers}


def _place(state: State) -> dict[str, object]:
    choices = (f"{made}:{point_text(w)}:{indices_text(nodes)}" for made, (w, nodes) in state.choices.items())
    algorithm, early_stop, rule, seed = state.method
    return {
        "algorithm": "exact" if state.exact else algorithm,
        "early": 1 if early_stop else None,
        "rule": None if rule == DEFAULT_RULE else rule,
        "seed": seed if RULES[rule].seeded else None,
        "step": None if state.exact else state.view.moment,
        "choices": "_".join(choices) or None,
        "tab": None if state.view.tab == View.tab else state.view.tab,
        "predict": 1 if state.view.predicting else None,
        "present": 1 if state.view.presenting else None,
        **state.talk.address,
    }


def _linked(state: State, address: Address) -> State:
    algorithm, moment = address.get("algorithm", "1"), Moment.parse(address.get("step", str(BEGINNING)))
    entries = filter(None, address.get("choices", "").split("_"))
    choices = [fullmatch(r"([0-9]{1,6}):([^:]+):(|[0-9]{1,6}(?:\.[0-9]{1,6})*)", entry) for entry in entries]
    checks = {
        "algorithm": algorithm in ("1", "2", "exact"),
        "step": moment is not None,
        "early": address.get("early", "0") in ("0", "1"),
        "rule": address.get("rule", DEFAULT_RULE) in RULES,
        "seed": "rule" not in address or fullmatch(SEED, address.get("seed", "1")),
        "tab": address.get("tab", View.tab) in list(Tab),
        "choices": all(choice and parse_point(choice[2]) for choice in choices),
    }
    if damaged := [name for name, sound in checks.items() if not sound]:
        raise InputError(f"The link is damaged at “{damaged[0]}”, so its network opens at the beginning.")
    modes = {"predicting": address.get("predict") == "1", "presenting": address.get("present") == "1"}
    seed = int(address.get("seed", DEFAULT_SEED)) if "rule" in address else DEFAULT_SEED
    method = Method(Algorithm.TWO if algorithm == "2" else Algorithm.ONE, address.get("early") == "1", seed=seed)
    talk = Talk.parse(address.get("steps", ""), address.get("remarks", ""))
    linked = replace(
        state.at(moment or BEGINNING).viewing(tab=Tab(address.get("tab", View.tab)), **modes).with_talk(talk),
        method=method.by(address.get("rule", DEFAULT_RULE)),
        exact=algorithm == "exact",
        choices={int(c[1]): (parse_point(c[2]), parse_indices(c[3])) for c in choices if c},
    )
    return state if _place(linked) == _place(state) else linked  # so a reload keeps an open question


def kept(state: State) -> Kept:
    """The address holds the place, but a tab that has gone on to another page has lost that."""
    return Kept(tab={"address": address(state), "attempt": state.attempt})


def restored(work: Kept, earlier: State | None) -> State | None:
    if earlier or not work.tab.get("address"):
        return earlier
    return replace(start(work.tab["address"]), attempt=work.tab.get("attempt"))


def point_text(point: Point) -> str:
    return ",".join(map(str, point))


def parse_point(text: str) -> Point:
    """Empty if the text is no point."""
    numbers = text.split(",")
    sound = all(fullmatch("[0-9]{1,60}(/[1-9][0-9]{0,60})?", x) for x in numbers)
    return tuple(map(Fraction, numbers)) if sound else ()


def indices_text(indices: tuple[int, ...]) -> str:
    return ".".join(map(str, indices))


def parse_indices(text: str) -> tuple[int, ...]:
    return tuple(int(index) for index in text.split(".") if index)
