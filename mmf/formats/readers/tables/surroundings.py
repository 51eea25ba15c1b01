"""Read what stands above and below the body of a table: titles, counts and terminals."""

import re

from mmf.formats.draft import Draft
from mmf.formats.readers.tables.grid import Row, counts_up, is_whole
from mmf.formats.spreadsheet import original_text
from mmf.formats.wording import Advice, quoted
from mmf.model.network import InputError
from mmf.model.plurals import counted

_TERMINAL = re.compile(r"(?i)((?:source|sink|target)(?:s(?= ?[:=]))?)(?: nodes?| vertex)?(?:\s*+[:=]|\s)\s*+(.+)")


def terminal_line(row: Row) -> tuple[str, str] | None:
    """Return the role and the node in a line such as “source: a”, or None for any other line."""
    found = _TERMINAL.fullmatch(" ".join(row.filled[:9]))
    return (found[1].casefold(), original_text(found[2])) if found else None


def has_colon(row: Row) -> bool:
    """Tell whether a terminal line is written so that it cannot be an edge from a node called “source”."""
    return bool(re.match(r"[\w ]+[:=]", " ".join(row.filled[:2])))


def is_numbers(row: Row) -> bool:
    """Tell whether all the filled cells of the row are whole numbers."""
    return all(map(is_whole, row.filled))


def read_surroundings(
    draft: Draft, rows: list[Row], comments: list[Row], advice: Advice, *, node_count_only: bool = False
) -> None:
    """Take what the rows outside the body say about the draft, and note those that are passed over.

    `node_count_only` is for a matrix, above which a number may count the nodes but not the edges.
    """
    skipped: list[Row] = []
    numbers: list[Row] = []
    for i, row in enumerate([*comments, *rows]):
        is_comment = i < len(comments)
        terminal = terminal_line(row)
        if terminal and draft.nodes_in(terminal[1]):  # otherwise it is a credit, as in “Source: the census”
            draft.describe(dict([terminal]))
        elif is_comment:
            continue
        elif is_numbers(row) and row.cells[0]:
            numbers.append(row)
        else:
            skipped.append(row)
    if numbers and not _take_numbers(draft, numbers, advice, node_count_only):
        skipped += numbers
    if skipped:
        draft.passed_over += [" ".join(row.filled[:9]) for row in skipped]
    if len(skipped) == 1:
        draft.notes.append(f"Passed over as no part of the table: {skipped[0]}.")
    elif skipped:
        more_lines = counted(len(skipped) - 1, "more line")
        draft.notes.append(f"Passed over as no part of the table: {skipped[0]}, and {more_lines}.")


def _take_numbers(draft: Draft, rows: list[Row], advice: Advice, node_count_only: bool) -> bool:
    """Take the rows of numbers outside the body as counts or terminals, and tell whether they could be.

    Programming exercises start with some of these: the number of nodes, that of edges, the source and the sink.
    """
    cells = [cell for row in rows for cell in row.filled]
    nodes = len(draft.nodes)
    edges = len(draft.edges)
    shape = [len(row.filled) for row in rows]
    if len(cells) == len(rows) > 2 and counts_up(cells) and draft.nodes.keys() <= set(cells):
        draft.nodes = dict.fromkeys(cells)
        draft.notes.append(f"The numbers from {rows[0].place} on are taken as the list of nodes.")
        return True
    if len(cells) == 3 and shape != [1, 2] and not node_count_only and _take_sides(draft, rows[0], *map(int, cells)):
        return True
    if len(cells) in (3, 4) and len(rows) > 1 and cells[-1] == str(edges) and not node_count_only:
        cells = _counts_first(cells, shape)
    numbers = [int(cell) for cell in cells[:5]]
    if len(numbers) == 1:
        if numbers[0] != edges and numbers[0] != nodes:
            return False
        draft.notes.append(f"The number in {rows[0].place} is taken as a count.")
        return True
    if len(numbers) > 4 or (node_count_only and numbers[0] != nodes):
        return False
    counts = numbers[: len(numbers) - 2] if len(numbers) > 2 else numbers
    if len(counts) == 2 and not node_count_only:
        if counts[0] == edges != counts[1] and counts[1] >= nodes and counts[0] != nodes:
            counts.reverse()
        if counts[1] != edges or counts[0] < nodes:
            raise InputError(
                f"Taken as counts, {rows[0]} promises {counted(counts[0], 'node')} and {counted(counts[1], 'edge')}, "
                f"but the table has {nodes:,} and {edges:,}. Is the file cut off, or does that line lack a capacity?"
            )
    terminals = cells[len(counts) :]
    if len(numbers) == 3 and edges in numbers[1:] and numbers[0] >= nodes and len(rows) != 2:
        terminals = []  # the number of edges may be among them, so they need not be terminals
    if not terminals or not all(node in draft.nodes for node in terminals) or terminals[0] == terminals[1]:
        if len(numbers) == 2:
            draft.notes.append(f"The numbers from {rows[0].place} are taken as the counts of nodes and edges.")
        return len(numbers) == 2
    draft.source, draft.sink = terminals
    draft.notes.append(
        f"The numbers outside the table are taken as counts, then the source {quoted(terminals[0])} and the sink "
        f"{quoted(terminals[1])}. Otherwise {advice.terminals}."
    )
    return True


def _counts_first(cells: list[str], shape: list[int]) -> list[str]:
    """Put the terminals last, where the count of edges follows them. `shape` is how many numbers each line has."""
    if shape[0] == 2 and cells[-1] not in cells[:2]:
        return cells[2:] + cells[:2]
    if shape in ([1, 2, 1], [3, 1]) or (len(cells) == 4 and cells[-1] not in cells[:2]):
        return [cells[0], cells[3], cells[1], cells[2]]
    return cells


def _take_sides(draft: Draft, row: Row, left: int, right: int, edges: int) -> bool:
    """Take three numbers as the sizes of two sides and the count of edges, and tell whether they could be.

    Exercises on bipartite matching start so, and their edges are bare pairs.
    """
    if edges != len(draft.edges) or not all(map(is_whole, draft.nodes)) or any(e.attributes for e in draft.edges):
        return False
    tails = [int(edge.source) for edge in draft.edges]
    heads = [int(edge.target) for edge in draft.edges]
    if max(tails, default=0) <= left and max(heads, default=0) <= right:
        draft.separate_sides("left", "right")
        draft.notes.append(
            f"The sides are numbered apart, as {row} is taken to count the nodes on each side, and the edges. "
            "If they are not, remove that line."
        )
        return True
    if max(tails) <= left <= min(heads) and max(heads) <= left + right and max(tails) < min(heads):
        draft.directed = False
        draft.notes.append(
            f"The sides are numbered one after the other, and {row} is taken to count the nodes on each side, "
            "and the edges."
        )
        return True
    return False
