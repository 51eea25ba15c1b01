"""Recognise what people call the columns of a table."""

import re

from mmf.formats.attributes import plain_name
from mmf.formats.numerals import is_number
from mmf.formats.readers.tables.grid import Row

_FILLER = r"(node|vertex|vertice|knoten|noeud|nodo|id|name|city|station|point|no|nr)"
_TAIL = (
    "source|from|tail|src|origin|orig|start|begin|init|von|quelle|de|desde|origen|origem|origine|depart|da|откуда"
    "|始点|起点"
)
_HEAD = (
    "target|to|head|dst|dest|destination|end|sink|term|tgt|nach|ziel|senke|vers|hasta|destino|para|arrivee|cible|куда"
    "|終点|终点"
)
_PAIRS = [
    tuple(re.compile(rf"({_FILLER} |node)?({words})( ?{_FILLER}){{0,2}}") for words in pair)
    for pair in ((_TAIL, _HEAD), ("u", "v"), ("i", "j"), ("left", "right"), ("de|da", "a"))
] + [(re.compile(rf"{_FILLER} ?[1a]"), re.compile(rf"{_FILLER} ?[2b]"))]
_SIDE = re.compile(
    r"(worker|employee|person|people|student|applicant|candidate|agent|job|task|machine|project|course|school|position"
    r"|doctor|hospital|man|men|woman|women|boy|girl)s?"
)
_PARTNERS = re.compile(rf"{_SIDE.pattern}|(first|second|name|partner|node|vertex)s?")
_CHOICE = re.compile(
    r".*(\b(choices?|pref(erence)?s?|options?|wish(es)?|picks?|choix|voeux?|opcion(es)?|preferencias?|scelta|выбор)\b"
    r"|(wunsche?|wahl)\b|希望|志望|志愿).*"
)
_ORDINAL = r"\d+(st|nd|rd|th)\b|\b(first|second|third|fourth|fifth)\b"
_RANK = re.compile(rf"{_ORDINAL}|\d+|(?<=\w )[a-e]$")
_NOT_A_CAPACITY = re.compile(
    r"|.*\b(costs?|kosten|cout|costo|price|length|distance|dist|km|time|duration|flow|lower|min|minimum|residual|year"
    r"|date|id|key|index|no|nr|number|row|unnamed|label|edge|arc|link)\b.*"
)


def named_ends(row: Row) -> tuple[int, int] | None:
    """Return the columns of the tail and the head, if this row is a header that names them."""
    if not 2 <= row.width <= 200:
        return None
    names = [plain_name(cell) for cell in row.cells[: row.width]]
    for tail_pattern, head_pattern in _PAIRS:
        tails = [i for i, name in enumerate(names) if tail_pattern.fullmatch(name)]
        heads = [i for i, name in enumerate(names) if head_pattern.fullmatch(name)]
        if tails and heads:
            # In “source, sink, 5” the words are nodes.
            if any(map(is_number, row.cells[: max(3, tails[0] + 2, heads[0] + 2)])):
                return None
            return _plainest_column(tails, names, ("source", "from")), _plainest_column(heads, names, ("target", "to"))
    return None


def _plainest_column(columns: list[int], names: list[str], usual: tuple[str, str]) -> int:
    # “From” beats “Source”, which beside it tends to say where the figures came from.
    return next((i for word in reversed(usual) for i in columns if names[i] == word), columns[0])


def names_partners(row: Row) -> bool:
    """Tell whether a row starts like the header of a table of pairs, such as “worker, job”."""
    return all(_PARTNERS.fullmatch(plain_name(cell)) for cell in row.cells[:2])


def side_names(header: Row, tail: int, head: int) -> tuple[str, str] | None:
    """Return the headings of the ends, if they are two kinds of thing, as workers and jobs are."""
    left = _side_name(header.cell(tail))
    right = _side_name(header.cell(head))
    return (left, right) if left and right and left != right else None


def _side_name(heading: str) -> str | None:
    """Return the kind of thing that a heading names, such as “worker” for “Workers” and for “worker id”."""
    found = _SIDE.fullmatch(re.sub(r" (id|no|nr|number)$", "", plain_name(heading)))
    return found[1] if found else None


def is_side(heading: str) -> bool:
    """Tell whether a heading names one side of a matching problem, as “student” and “projects” do."""
    return bool(_SIDE.fullmatch(plain_name(heading)))


def is_chooser(heading: str) -> bool:
    """Tell whether a heading says whose choices a row holds, as “name” and “student id” do."""
    return any(word == "name" or _SIDE.fullmatch(word) for word in plain_name(heading).split())


def is_choice(heading: str) -> bool:
    """Tell whether a heading is that of a choice, as “2nd choice” and “pref1” are."""
    return bool(_CHOICE.fullmatch(without_rank(heading)))


def is_ordinal(cell: str) -> bool:
    """Tell whether a cell only gives a place in an order, as “2nd” and “first choice” do."""
    return bool(re.fullmatch(rf"({_ORDINAL})( choice| preference)?", plain_name(cell)))


def without_rank(heading: str) -> str:
    """Return the plain heading without the number or letter that ranks it.

    >>> without_rank("Shift #2"), without_rank("1st project"), without_rank("Room B")
    ('shift', 'project', 'room')
    """
    return " ".join(_RANK.sub(" ", plain_name(heading)).split())


def is_further_neighbour(heading: str) -> bool:
    """Tell whether a heading is that of a second head in the same row, such as “neighbour 2”."""
    return bool(re.fullmatch(r"(neighbou?r|successor|target|to) ?2", plain_name(heading)))


def starts_model(row: Row) -> bool:
    """Tell whether a row reads like the objective or the constraints of a spreadsheet model."""
    words = r"\b((in|out)?flow|objective|maximi[sz]e|constraints?|balance|conservation|nodes?|supply)\b"
    return any(re.search(words, plain_name(cell)) for cell in row.filled[:30])


def is_total(label: str) -> bool:
    """Tell whether a label is that of a row or a column of totals."""
    return bool(re.fullmatch(r"(grand )?(totals?|sum|summe|gesamt|合計)( (in|out|capacity))?", plain_name(label)))


def may_be_capacity(heading: str) -> bool:
    """Tell whether a column of numbers could be the capacities, not being headed as a cost, a length or an index."""
    return not _NOT_A_CAPACITY.fullmatch(plain_name(heading))


def is_index(heading: str) -> bool:
    """Tell whether a heading is empty, or is that of a column which only numbers or names the edges."""
    return bool(
        re.fullmatch(r"|((edge|arc|link|row) ?)?(id|no|nr|number|index|idx|name)?|unnamed 0", plain_name(heading))
    )
