"""Explore's state says where a visitor is. The address and the browser hold a part of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from re import fullmatch
from typing import Any, NamedTuple

from mmf.model.flows import is_in_box
from mmf.model.matching import reduce
from mmf.model.network import Drawing, Graph, InputError, Point
from mmf.model.plurals import counted
from mmf.screens.explore.events import Tab
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED, RULES
from mmf.solvers.tracing import Algorithm
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.talk import Talk
from mmf.web.address import Address, DamagedLink, address_of, parameter
from mmf.web.desk import Desk
from mmf.web.events import POINT, parse_point
from mmf.web.kept import Kept
from mmf.web.stage import StageState

PARAMETERS: tuple[str, ...] = "v", "net", "algorithm", "early", "step", "choices", "tab", "predict", "present"
PARAMETERS += "rule", "seed", "steps", "remarks", "point"
SEED = "-?[0-9]{1,18}"
BEGINNING = Moment(Phase.GRAPH)
# Shared links may name the tabs of earlier releases, whose content these now hold.
TABS = {tab.value: tab for tab in Tab} | {"edges": Tab.VERTICES, "bounds": Tab.RUN, "result": Tab.RUN}
_CHOICE = rf"([0-9]{{1,6}}):({POINT}):(|[0-9]{{1,6}}(?:\.[0-9]{{1,6}})*)"

# By the number of trims made before: the vertex, and the indices of the chosen nodes.
Choices = Mapping[int, tuple[Point, tuple[int, ...]]]


class Method(NamedTuple):
    """A method holds the settings that decide how a run goes, besides the visitor's own choices."""

    algorithm: Algorithm = Algorithm.ONE
    early_stop: bool = False
    rule: str = DEFAULT_RULE
    seed: int = DEFAULT_SEED

    def with_rule(self, rule: str, seed: int) -> "Method":
        """Return the method with another rule. A seed that the rule does not use makes no other run."""
        return self._replace(rule=rule, seed=seed if RULES[rule].seeded else DEFAULT_SEED)


RunName = tuple[Method, bool]  # and whether it follows the visitor's choices


@dataclass(frozen=True)
class View:
    """A view says what is shown of a run: which step, in which way, and with what picked or marked."""

    moment: Moment = BEGINNING
    spatial: bool = False  # whether the close-up is in plotly's free 3-D view
    presenting: bool = False
    predicting: bool = False
    enlarged: str = ""  # a figure's slot
    picked: Point | None = None  # a vertex that the visitor picked, or a point of their own
    road: int | None = None  # the one whose promise they changed last
    marked: frozenset[str] = frozenset()  # one side of the cut that they are trying, or a node that was refused
    lit: tuple[str, int] | None = None  # a route of an exact answer, by its figure's slot and its place in the list
    tab: Tab | None = None
    pages: tuple[tuple[str, int], ...] = ()  # of the tables, by name
    note: str = ""  # markup that follows the step's words
    remark: str = ""  # the lecturer's text
    room_for_remark: int = 0  # the letters of the talk's longest remark; every step leaves room for that
    live: bool = True  # False in an exported file, where nothing can be picked or chosen

    def moved(self, moment: Moment) -> "View":
        """Return the view at another step, with nothing picked, marked or lit, and each table at its opening page."""
        return replace(self, moment=moment, picked=None, road=None, marked=frozenset(), lit=None, pages=())

    def with_remarks(self, talk: Talk) -> "View":
        """Return the view with the talk's remark on its step, as Present and slides show it."""
        longest = max(map(len, talk.remarks.values()), default=0)
        return replace(self, remark=talk.remarks.get(self.moment, ""), room_for_remark=longest)


@dataclass(frozen=True)
class State(StageState):
    """This is where a visitor is in Explore: the run that they chose, and their view of it."""

    method: Method = field(default_factory=Method)
    seed: int = DEFAULT_SEED  # the last that was chosen, which outlasts a rule that uses none
    exact: bool = False
    choices: Choices = field(default_factory=dict)
    view: View = field(default_factory=View)
    jumped: bool = False  # then the step is sent alone, and those beside it follow
    attempt: Mapping[str, Any] | None = None  # at the question that stands before the next step, as it is kept
    comparing: bool = False
    all_rules: bool = False  # in the comparison
    composing: bool = False
    other_places: Mapping[RunName, tuple[Moment, Choices]] = field(default_factory=dict)  # where they left other runs

    def viewing(self, **changes: object) -> "State":
        """Return the state with these fields of its view changed."""
        return replace(self, view=replace(self.view, **changes))  # type: ignore[arg-type]

    def at(self, moment: Moment) -> "State":
        """Return the state at another step of the same run, with no question open."""
        return replace(self, view=self.view.moved(moment), attempt=None)

    @property
    def run_name(self) -> RunName:
        """Name the run on show by its method, and by whether it follows the visitor's choices."""
        return self.method, bool(self.choices)

    @property
    def places(self) -> Mapping[RunName, tuple[Moment, Choices]]:
        """Return the visitor's step and choices in each run that they have opened, the one on show included."""
        return {**self.other_places, self.run_name: (self.view.moment, self.choices)}

    @property
    def talk(self) -> Talk:
        return self.desk.talk

    def with_talk(self, talk: Talk) -> "State":
        return replace(self, desk=self.desk.with_talk(talk))

    def switched(self, method: Method, own: bool = True) -> "State":
        """Go to another run on this network, where the visitor last left it. With `own`, their choices there hold."""
        plain = self.places.get((method, False), (BEGINNING, {}))
        moment, choices = self.places.get((method, own), plain)
        return replace(self, method=method, choices=choices, other_places=self.places).at(moment)

    def on_other_network(self, desk: Desk) -> "State":
        """Go to the beginning of another network's run by the same method, with no choices of the visitor's."""
        state = replace(self, desk=desk, exact=False, choices={}, other_places={}, comparing=False, all_rules=False)
        return state.at(BEGINNING)

    def at_link(self, address: Address) -> "State":
        """Go to the run and the step that an address names. Raises InputError if it is damaged."""
        return _linked(self, address)

    def at_beginning(self) -> "State":
        """Go to the opening step, which states the problem."""
        return self.at(BEGINNING)


def address(state: State) -> Address:
    """Return the parameters of the link that opens this network, run and step."""
    return address_of(state.drawing, **_place(state))


def followed_address(state: State) -> Address:
    """Return the link for a class, who follow the run at their own pace: it has no talk, no tab and no Present."""
    lecturers = "steps", "remarks", "tab", "present"
    return {name: value for name, value in address(state).items() if name not in lecturers}


def _place(state: State) -> dict[str, object]:
    """Return the address's parameters besides the network. One that is None is left out of the address."""
    choices = (f"{made}:{point_text(w)}:{'.'.join(map(str, nodes))}" for made, (w, nodes) in state.choices.items())
    algorithm, early_stop, rule, seed = state.method
    return {
        "algorithm": "exact" if state.exact else algorithm,
        "early": 1 if early_stop else None,
        "rule": None if rule == DEFAULT_RULE else rule,
        "seed": seed if RULES[rule].seeded else None,
        "step": None if state.exact else state.view.moment,
        "choices": "_".join(choices) or None,
        "point": None if state.exact or state.view.picked is None else point_text(state.view.picked),
        "tab": state.view.tab,
        "predict": 1 if state.view.predicting else None,
        "present": 1 if state.view.presenting else None,
        **state.talk.address,
    }


def _linked(state: State, address: Address) -> State:
    """Go to the place that an address names. Raises InputError if one of its parameters is damaged."""
    algorithm = parameter(address, "algorithm", "1|2|exact", "1")
    moment = Moment.parse(address.get("step", str(BEGINNING)))
    if moment is None:
        raise DamagedLink("step")
    early_stop = parameter(address, "early", "0|1") == "1"
    rule = parameter(address, "rule", "|".join(RULES), DEFAULT_RULE)
    seed = int(parameter(address, "seed", SEED, str(DEFAULT_SEED))) if "rule" in address else state.seed
    tab = TABS.get(parameter(address, "tab", "|".join(TABS)))
    choices = {}
    for entry in filter(None, address.get("choices", "").split("_")):
        if not (choice := fullmatch(_CHOICE, entry)):
            raise DamagedLink("choices")
        made, vertex, nodes = choice.groups()
        indices = tuple(int(i) for i in nodes.split(".") if i)
        choices[int(made)] = parse_point(vertex), indices
    view = replace(
        state.view.moved(moment),
        tab=tab,
        picked=_linked_point(state.drawing, parameter(address, "point", POINT)),
        predicting=address.get("predict") == "1",
        presenting=address.get("present") == "1",
    )
    linked = replace(
        state,
        desk=state.desk.with_other_talk(Talk.parse(address.get("steps", ""), address.get("remarks", ""))),
        method=Method(Algorithm.TWO if algorithm == "2" else Algorithm.ONE, early_stop).with_rule(rule, seed),
        seed=seed,
        exact=algorithm == "exact",
        choices=choices,
        view=view,
        attempt=None,
    )
    return state if _place(linked) == _place(state) else linked  # so a reload keeps an open question


def _linked_point(drawing: Drawing, text: str) -> Point | None:
    """Read a link's point, which for a graph has a number for each edge of its network."""
    if not text:
        return None
    problem = drawing.problem()
    network = reduce(problem).network if isinstance(problem, Graph) else problem
    point = parse_point(text)
    if not is_in_box(network, point):
        edges = counted(len(network.edges), "edge")
        raise InputError(
            f"The link’s “point” needs a number for each of the {edges}, from 0 to its capacity. "
            "So its network opens at the beginning."
        )
    return point


def kept(state: State) -> Kept:
    """Return what the tab keeps: the open question, and the address, which it loses on going to another page."""
    return Kept(tab={"address": address(state), "attempt": state.attempt})


def restored(work: Kept, earlier: State | None) -> State | None:
    """Return the state that kept work describes, unless the visitor already has an earlier one."""
    if earlier or not work.tab.get("address"):
        return earlier
    return replace(State.start(work.tab["address"], None, Desk()), attempt=work.tab.get("attempt"))


def point_text(point: Point) -> str:
    """Write a point as an address holds it, such as “0,3/2,1”."""
    return ",".join(map(str, point))
