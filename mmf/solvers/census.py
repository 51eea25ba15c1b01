"""A census of a polytope tells how many of its vertices have each γ, with some examples of each."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from mmf.model.gamma import PointsWithGamma, cut_table, evaluate
from mmf.model.integers import Points
from mmf.model.network import Network
from mmf.polytope import Constraint, Polytope

# Up to these limits, every vertex is evaluated.
MOST_COUNTED = 2**17  # vertices
COUNTING_WORK = 2**25  # vertices times cuts
# Beyond them, a sample is.
MOST_SAMPLED = 1024  # vertices
SAMPLE_WORK = 2**21  # vertices times cuts
# Without a table of cuts, each vertex costs two maximum flows.
MOST_SAMPLED_BY_FLOWS = 32  # vertices
FLOW_WORK = 1200  # vertices times edges

MOST_ROWS = 16
EXAMPLES = 240  # that are shared out among the groups

Fate = Literal["kept", "new", "removed"]


class Group(NamedTuple):
    """A group holds those vertices of one row that the last trim treated alike: it kept, made or removed them."""

    many: int  # estimated, unless the census is exact
    examples: Points


class Row(NamedTuple):
    """A row holds the vertices of one γ, or of a range of values. A γ of None stands for −∞."""

    lowest: Fraction | None
    highest: Fraction | None
    groups: dict[Fate, Group]

    @property
    def many(self) -> int:
        """Count the polytope's vertices in this row. Those that its last trim removed do not count."""
        return sum(group.many for fate, group in self.groups.items() if fate != "removed")


class Census(NamedTuple):
    rows: list[Row]  # by rising γ. The first is for −∞, and that of the least finite γ is for no other value.
    is_exact: bool  # if not, γ is known at a sample of the vertices
    removed_are_exact: bool
    least_met: Fraction  # the least finite γ at any point that the run has met so far, these vertices included

    @property
    def finite_rows(self) -> list[Row]:
        """Return the rows with a finite γ in which the polytope has a vertex."""
        return [row for row in self.rows[1:] if row.many]

    @property
    def examples(self) -> Points:
        """Return some of the polytope's vertices, by rising γ, or all of them if they are few."""
        groups = (group for row in self.rows for fate, group in row.groups.items() if fate != "removed")
        return Points.joined([group.examples for group in groups])


class Sample(NamedTuple):
    """A sample holds some or all of a polytope's vertices, with their γ."""

    valued: PointsWithGamma
    is_new: np.ndarray
    is_whole: bool  # whether these are all of its vertices


def sample_size(network: Network, polytope: Polytope) -> int:
    """Return at how many vertices γ can be worked out without holding up the run."""
    table = cut_table(network)
    if table is None:
        affordable = min(MOST_SAMPLED_BY_FLOWS, FLOW_WORK // max(1, len(network.edges)))
        return min(polytope.count, max(2, affordable))
    work = len(network.edges) + sum(len(cuts.capacities) for cuts in table)
    if polytope.count <= min(MOST_COUNTED, COUNTING_WORK // work):
        return polytope.count
    affordable = min(MOST_SAMPLED, SAMPLE_WORK // work)
    return min(polytope.count, max(MOST_SAMPLED_BY_FLOWS, affordable))


def sample(network: Network, polytope: Polytope, wanted: Sequence[Points]) -> Sample:
    """Evaluate all the vertices, or an even spread of them if they are too many.

    A spread begins with those of the `wanted` points that are vertices.
    """
    size = sample_size(network, polytope)
    numbers = polytope.sample_numbers(size)
    if size < polytope.count:
        known = [polytope.number(points[0]) for points in wanted]
        first = [number for number in known if number is not None]
        numbers = np.array(list(dict.fromkeys([*first, *numbers.tolist()])), dtype=numbers.dtype)
    valued = evaluate(network, polytope.vertices(numbers))
    return Sample(valued, polytope.is_new(numbers), is_whole=size == polytope.count)


def census_of(polytope: Polytope, seen: Sample, least_met: Fraction) -> Census:
    """Count a box's vertices by γ."""
    rows = _rows({"kept": (seen.valued, polytope.count)})
    return Census(rows, is_exact=seen.is_whole, removed_are_exact=True, least_met=least_met)


def census_after_trim(
    before: Polytope, seen_before: Sample, constraint: Constraint, after: Polytope, seen: Sample, least_met: Fraction
) -> Census:
    """Count by γ the vertices that a trim keeps, makes and removes."""
    new = after.new_count
    kept = after.count - new
    removed = np.flatnonzero(~constraint.holds_at(seen_before.valued.points))
    parts: dict[Fate, tuple[PointsWithGamma, int]] = {
        "kept": (seen.valued.take(np.flatnonzero(~seen.is_new)), kept),
        "new": (seen.valued.take(np.flatnonzero(seen.is_new)), new),
        "removed": (seen_before.valued.take(removed), before.count - kept),
    }
    return Census(_rows(parts), seen.is_whole, seen_before.is_whole, least_met)


def merged(rows: Sequence[Row], most: int) -> list[Row]:
    """Merge neighbouring rows until there are at most so many. Those of −∞ and the least finite γ stay as they are."""
    if len(rows) <= most:
        return list(rows)
    least_finite = next((i for i in range(1, len(rows)) if rows[i].many), 0)
    below = rows[1:least_finite]  # these hold only removed vertices
    above = rows[least_finite + 1 :]
    kept = [rows[0]]
    if below:
        kept.append(_joined(below))
    if least_finite:
        kept.append(rows[least_finite])
    bands = np.array_split(np.arange(len(above)), max(1, most - len(kept)))
    return kept + [_joined(above[band[0] : band[-1] + 1]) for band in bands if len(band)]


def _joined(rows: Sequence[Row]) -> Row:
    """Merge neighbouring rows into one, whose range of γ covers them all."""
    groups = {}
    for fate in dict.fromkeys(fate for row in rows for fate in row.groups):
        parts = [row.groups[fate] for row in rows if fate in row.groups]
        groups[fate] = Group(sum(part.many for part in parts), Points.joined([part.examples for part in parts]))
    return Row(rows[0].lowest, rows[-1].highest, groups)


def _rows(parts: dict[Fate, tuple[PointsWithGamma, int]]) -> list[Row]:
    """Sort into rows the vertices that were seen of each fate, and scale their counts up to that fate's total."""
    denominator = Points.joined([valued.points.take([]) for valued, _ in parts.values()]).denominator
    gammas = {
        fate: Points(valued.estimates, valued.points.denominator).over(denominator)
        for fate, (valued, _) in parts.items()
    }
    finite = {fate: gammas[fate][valued.feasible] for fate, (valued, _) in parts.items()}
    values = np.unique(np.concatenate(list(finite.values())))
    present = np.concatenate([found for fate, found in finite.items() if fate != "removed"])
    least_present = int(np.searchsorted(values, present.min())) if len(present) else 0
    starts = _row_starts(len(values), least_present)

    rows = [Row(None, None, {})]
    for first, after_last in zip(starts, [*starts[1:], len(values)], strict=False):
        lowest = Fraction(int(values[first]), denominator)
        highest = Fraction(int(values[after_last - 1]), denominator)
        rows.append(Row(lowest, highest, {}))
    all_seen = sum(len(valued) for valued, _ in parts.values())
    for fate, (valued, total) in parts.items():
        row_numbers = np.where(valued.feasible, np.searchsorted(values[starts], gammas[fate], side="right"), 0)
        for number in np.unique(row_numbers).tolist():
            members = np.flatnonzero(row_numbers == number)
            wanted = min(len(members), 2 + EXAMPLES * len(members) // all_seen)
            evenly_spaced = np.linspace(0, len(members) - 1, wanted).astype(int)
            examples = valued.points.take(members[evenly_spaced])
            rows[number].groups[fate] = Group(max(1, total * len(members) // len(valued)), examples)
    return rows


def _row_starts(values: int, least_present: int) -> list[int]:
    """Share out so many sorted values of γ among the rows, and return the index at which each row starts.

    The value at the index `least_present`, the least that the polytope has, is alone in its row.
    """
    if values < MOST_ROWS:
        return list(range(values))
    above = np.linspace(least_present + 1, values, MOST_ROWS - 3, endpoint=False).astype(int).tolist()
    return sorted({0, least_present, *above} - {values})
