"""Draw an edge as a road: as wide as its capacity, with an amount filling its share of that width."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.views.palette import colour
from mmf.views.routes import offset_curve, on_curves
from mmf.views.svg import Stroke, element, path, short

NARROWEST = 4.5
WIDEST = 22.0
LEAST_SHARE = 0.22  # of the widest road's width, for the least capacity that is not 0
MOST_SHARE = 1.6  # for a capacity that is tried, above all of the drawing's own
LEAST_LANE = 1.5  # so that a tiny amount is not taken for none, nor a nearly full road for a full one
HATCHING = "4 3"
# These two repeat after the 16 units by which figures.css moves them.
DOTS = "0.1 15.9"
DASHES = "7 9"

# What a role draws under its road, a little wider than the road. They differ in their dashes as well as in colour.
CASINGS = {
    "leaving": Stroke("ink", 1.5),
    "entering": Stroke("ink", 1.5),
    "room": Stroke("new", 7, "9 6"),
    "wrong": Stroke("wrong", 7, "3 4"),
    "chosen": Stroke("ink", 5),
}
# What a role draws where an edge is a thin line that carries nothing.
LINES = {
    "plain": Stroke("muted", 2),
    "quiet": Stroke("muted", 2),
    "leaving": Stroke("ink", 2.5),
    "entering": Stroke("ink", 2.5),
    "room": Stroke("new", 4, "9 6"),
    "wrong": Stroke("wrong", 4.5, "3 5"),
    "back": Stroke("wrong", 2.5),
    "chosen": Stroke("ink", 4.5),
}
_CLOSED = Stroke("muted", 1.5, "2 4")


class Lane(NamedTuple):
    """A lane is a part of a road's width. Flow is solid, a promise is hatched, and zigzagging has a dashed line."""

    kind: Literal["flow", "promise", "zigzag"]
    amount: Fraction

    @property
    def ink(self) -> str:
        """Return the name of the lane's colour."""
        return "wrong" if self.kind == "zigzag" else "flow"


class Leg(NamedTuple):
    """A leg is a change to a road's traffic, which `motion.js` plays. A still figure shows nothing of it."""

    kind: Literal["arrives", "rerouted", "leaves"]
    turn: int  # the legs are played in this order
    low: Fraction  # the amounts between which the traffic changes
    high: Fraction


class EdgeLook(NamedTuple):
    """This says how an edge is labelled, marked and filled at one step."""

    label: str | None = None  # None: the capacity, or nothing in an undirected graph
    role: str = "plain"  # a key of LINES
    lanes: tuple[Lane, ...] = ()
    legs: tuple[Leg, ...] = ()
    capacity: Fraction | None = None  # None: the drawing's own

    @property
    def amount(self) -> Fraction:
        """Return what all the edge's lanes carry together."""
        return sum((lane.amount for lane in self.lanes), Fraction())


class WidthScale(NamedTuple):
    """Widths are in proportion to capacities. Where those are too far apart for that, they follow a power of them."""

    greatest: Fraction
    power: float
    is_uniform: bool  # whether all capacities but 0 are equal

    @classmethod
    def of(cls, capacities: Sequence[Fraction]) -> "WidthScale":
        """Make the scale that suits these capacities."""
        positive = [capacity for capacity in capacities if capacity] or [Fraction(1)]
        ratio = float(min(positive) / max(positive))
        power = 1.0 if ratio >= LEAST_SHARE else math.log(LEAST_SHARE) / math.log(ratio)
        return cls(max(positive), power, ratio == 1)

    def share(self, capacity: Fraction) -> float:
        """Return the width of a road as a share of that of the widest."""
        return min(MOST_SHARE, float(capacity / self.greatest) ** self.power)

    def width(self, capacity: Fraction, widest: float) -> float:
        """Return the width of a road of this capacity, given that of the widest. It is 0 for a thin line."""
        return max(NARROWEST, widest * self.share(capacity)) if capacity and widest else 0.0


def edge_parts(curve: np.ndarray, width: float, capacity: Fraction, look: EdgeLook, directed: bool) -> list[Markup]:
    """Draw an edge along a cubic curve: as a road of this width, or as a thin line if the width is 0."""
    if width:
        return list(_road(curve, width, capacity, look))
    return list(_thin_line(curve, capacity, look, directed))


def curve_path(curve: np.ndarray) -> str:
    """Return the path data of a cubic curve."""
    return "M{} {}C{} {} {} {} {} {}".format(*map(short, curve.ravel().tolist()))


def _road(curve: np.ndarray, width: float, capacity: Fraction, look: EdgeLook) -> Iterator[Markup]:
    """Draw a road from the bottom up: its casing, its surface, its lanes, its legs and its arrowhead."""
    shaft, head = _with_arrowhead(curve, length=10 + 0.4 * width, half_width=width / 2 + 5.5)
    # The road begins under its node, so that no gap opens where it leaves at a slant.
    shaft[0] -= _unit_vector(shaft[1] - shaft[0]) * min(width / 2 + 1, 11)
    middle = curve_path(shaft)

    def strip(low: Fraction, high: Fraction) -> tuple[str, float]:
        """Return the middle line and the width of the part of the road between two amounts."""
        near = _filled_width(low, capacity, width)
        far = _filled_width(high, capacity, width)
        return curve_path(offset_curve(shaft, width / 2 - (near + far) / 2)), far - near

    if casing := CASINGS.get(look.role):
        yield casing._replace(width=width + 2 + casing.width).along(middle)
    if look.role not in ("leaving", "entering", "chosen"):
        yield Stroke("border", width + 2.4).along(middle)
    yield Stroke("panel", width).along(middle, class_="road")
    filled = Fraction(0)
    for lane in look.lanes:
        yield from _lane(lane, *strip(filled, filled + lane.amount))
        filled += lane.amount
    for leg in look.legs:
        yield from _leg(leg, *strip(leg.low, leg.high))
    ink = CASINGS[look.role].ink if look.role in CASINGS else "muted"
    yield element("path", d=head, fill=colour(ink), stroke=colour("paper"), stroke_width=1)


def _filled_width(amount: Fraction, capacity: Fraction, width: float) -> float:
    """Return how much of a road's width an amount fills. Only 0 looks empty, and only the capacity looks full."""
    if amount <= 0:
        return 0.0
    if amount >= capacity:
        return width
    return min(max(width * float(amount / capacity), LEAST_LANE), width - LEAST_LANE)


def _lane(lane: Lane, middle: str, width: float) -> Iterator[Markup]:
    """Draw one lane of a road, along the path `middle`."""
    if lane.kind == "promise":
        yield Stroke(lane.ink, width, HATCHING).along(middle, class_="promise")
        return
    yield Stroke(lane.ink, width).along(middle, class_=lane.kind)
    if lane.kind == "zigzag":
        yield Stroke("paper", min(2.0, width / 2.5), DASHES).along(middle, class_="moving")
    elif width >= 2:
        # The dots show only while they move, so a saved figure has none.
        dots = Stroke("paper", min(3.5, 0.6 * width), DOTS)
        yield dots.along(middle, class_="moving", stroke_linecap="round", stroke_opacity=0)


def _leg(leg: Leg, middle: str, width: float) -> Iterator[Markup]:
    """Draw the hidden strokes with which `motion.js` plays a leg.

    Traffic that arrives is under a cover, which is drawn back. Traffic that changes its route is orange.
    """
    unseen = {"stroke_opacity": 0, "data_turn": leg.turn}
    if leg.kind != "arrives":
        yield Stroke("wrong", width).along(middle, data_leg=leg.kind, **unseen)
    if leg.kind != "leaves":
        yield Stroke("panel", width + 0.4).along(middle, data_leg="cover", **unseen)


def _thin_line(curve: np.ndarray, capacity: Fraction, look: EdgeLook, directed: bool) -> Iterator[Markup]:
    """Draw an edge as a line, whose colour, width and dashes tell its role or what it carries."""
    stroke = LINES[look.role]
    if look.lanes:
        lane = max(look.lanes, key=lambda lane: (lane.kind == "zigzag", lane.kind == "flow"))
        dashes = {"promise": HATCHING, "zigzag": "13 3"}.get(lane.kind)
        stroke = Stroke(lane.ink, 6 if look.amount == capacity else 3.2, dashes)
    elif directed and not capacity and look.role in ("plain", "quiet", "leaving", "entering"):
        stroke = _CLOSED
    shaft, head = _with_arrowhead(curve, length=9 + stroke.width, half_width=4.5 + 0.4 * stroke.width)
    middle = curve_path(shaft if directed else curve)
    if look.lanes and look.role in ("room", "wrong", "chosen"):
        casing = CASINGS[look.role]
        yield casing._replace(width=stroke.width + 6).along(middle)
        yield Stroke("paper", stroke.width + 2).along(middle)
    yield stroke.along(middle)
    if directed:
        for leg in look.legs:
            yield from _leg(leg, middle, stroke.width)
        yield element("path", d=head, fill=colour(stroke.ink))


def _with_arrowhead(curve: np.ndarray, length: float, half_width: float) -> tuple[np.ndarray, str]:
    """Return the curve cut short by an arrowhead at its end, and the path data of that arrowhead."""
    tip = curve[3]
    middle = on_curves(curve, np.array([[0.5]]))[0]
    extent = np.hypot(*(tip - middle)) + np.hypot(*(middle - curve[0]))
    forwards = _unit_vector(tip - curve[2])
    base = tip - forwards * min(length, 0.6 * extent)
    across = forwards[::-1] * (half_width, -half_width)
    shaft = curve.copy()
    shaft[3] = base + forwards * 0.5
    shaft[2] += (base - tip) * 2 / 3
    shaft[1] += (base - tip) / 3
    return shaft, path([tip, base + across, base - across], closed=True)


def _unit_vector(vector: np.ndarray) -> np.ndarray:
    return vector / (np.hypot(*vector) or 1)
