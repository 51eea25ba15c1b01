"""Cut rows from the notations of documents and programs: Markdown, LaTeX, arrows, nested lists and networkx's edges."""

import re
from collections.abc import Iterator

from mmf.formats.attributes import label_capacity
from mmf.formats.numerals import is_number
from mmf.formats.readers.tables.grid import COMMENT, Row
from mmf.formats.wording import quoted
from mmf.model.network import InputError

Lines = list[tuple[int, str]]  # with their numbers

ARROW = re.compile(r"<-{1,3}>|↔|-{1,3}>|={1,2}>|[→⟶⇒➔]|(?<=\s)(?:-{1,3}|[–—])(?=\s)|(?<=\w)--(?=\w)")
_GROUP = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_BULLET = re.compile(r"^([-*•]|\d+[.)]) +(?=\w|\()")
_LATEX_LAYOUT = re.compile(
    r"\\(begin|end)\{\w{1,20}\*?\}(\[\w{0,9}\])?(\{(?:[^{}]|\{[^{}]{0,20}\}){0,99}\})?|(?<!\\)%.*"
    r"|\\(hline|toprule|midrule|bottomrule|centering|\[|\])|\\(cline|caption|label)\{[^{}]{0,300}\}"
)


def pasted_rows(lines: Lines) -> Iterator[Row] | None:
    """Return the rows, if most of the lines are LaTeX, a ruled table, networkx's edge list or nested lists."""
    data = [(number, line) for number, line in lines if not COMMENT.match(line.lstrip())]
    sample = [line.strip()[:2000] for _, line in data[:200]]

    def most_match(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in sample) > len(sample)

    if any("&" in line for line in sample) and any(re.search(r"\\\\(\s|$)", line) for line in sample):
        return _latex_rows(data)
    has_markdown_rule = any(re.fullmatch(r"[-:| ]+", line) and "-|" in line.replace(" ", "") for line in sample)
    if most_match(r"^[|│+┌├└]") or has_markdown_rule:
        return _ruled_rows(data)
    if most_match(r"\{('.*)?\}$") and not most_match(r"^\{"):
        return _networkx_rows(data)
    if most_match(r"^(\w{1,40} ?= ?)?[\[\](){}]"):
        text = "\n".join(line for _, line in data)
        if re.fullmatch(r"\s*(\w+ ?=)?[\s\[\](){},;]*", _GROUP.sub("", text)):
            return _bracketed_rows(data)
    return None


def _latex_rows(lines: Lines) -> Iterator[Row]:
    for number, line in lines:
        for row in _LATEX_LAYOUT.sub("", line).split("\\\\"):
            yield Row(f"line {number}", [_without_latex(cell) for cell in re.split(r"(?<!\\)&", row)])


def _without_latex(cell: str) -> str:
    cell = re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", cell)
    cell = re.sub(r"\\(to|rightarrow)\b", "→", cell.replace(r"\infty", "∞").replace(r"\,", " "))
    cell = re.sub(r"\\(text\w{0,2}|math\w{2,3}|emph|bf|num)\b|(?<!\\)[${}]", "", cell)
    return re.sub(r"\\([&%#_$])", r"\1", cell)


def _ruled_rows(lines: Lines) -> Iterator[Row]:
    for number, line in lines:
        if re.search(r"[^-=:+|\s\u2500-\u257f]", line):
            cells = re.split(r"(?<!\\)[|│]", line.strip().removeprefix("|").removeprefix("│"))
            yield Row(f"line {number}", [_without_markdown(cell.strip()) for cell in cells])


def _without_markdown(cell: str) -> str:
    if styled := re.fullmatch(r"(\*\*|[*`$])(.+)\1", cell):
        cell = _without_latex(styled[2]) if styled[1] == "$" else styled[2]
    return cell.replace("\\|", "|")


def _networkx_rows(lines: Lines) -> Iterator[Row]:
    edges = []
    for number, line in lines:
        ends, _, rest = line.partition("{")
        names = re.split(r"[,;\t]", ends.strip(" ,;\t")) if re.search(r"[,;\t]", ends) else ends.split()
        if len(names) != 2 or not rest.rstrip().endswith("}"):
            raise InputError(f"Line {number} should be two names and a {{…}} of attributes: {quoted(line)}.")
        pairs = re.findall(r"'([\w -]{1,50})': ?(?:np\.\w{1,9}\()?(Fraction\(\d+, \d+|[^,})]*)", rest)
        values = {key: value.removeprefix("Fraction(").replace(", ", "/").strip("' ") for key, value in pairs}
        edges.append((number, names, values))
    keys = list(dict.fromkeys(key for _, _, values in edges for key in values))[:50]
    yield Row("the top", ["source", "target", *keys])
    for number, names, values in edges:
        yield Row(f"line {number}", [*names, *(values.get(key, "") for key in keys)])


def _bracketed_rows(lines: Lines) -> Iterator[Row]:
    for number, line in lines:
        if re.search(r"[^\s\[\](){},;]", _GROUP.sub("", line).rpartition("=")[2]):
            raise InputError(f"Line {number} has part of a row. Put each row in brackets on one line.")
        for group in _GROUP.finditer(line):
            for row in group[1].split(";"):
                cells = row.split(",") if "," in row else row.split()
                yield Row(f"line {number}", [cell.strip().strip("'\"") for cell in cells])


def arrow_rows(lines: Lines) -> Iterator[Row] | None:
    """Return the rows under a made-up header, if most of the lines are like “s -> a : 4” or “(s, a) 4”."""
    data = [(number, line.strip().rstrip(";")) for number, line in lines if not COMMENT.match(line.lstrip())]
    if 2 * sum(bool(split_edge(line)) for _, line in data[:200]) <= len(data[:200]):
        return None
    return _arrow_rows(data)


def _arrow_rows(lines: Lines) -> Iterator[Row]:
    parts = [(number, line, split_edge(_BULLET.sub("", line))) for number, line in lines]
    spaced_names = any(" " in edge[0] for _, _, edge in parts if edge)
    started = False
    for number, line, edge in parts:
        if edge is None:
            yield Row(f"line {number}", [line])
            continue
        tail, rest, directed = edge
        several_heads = re.fullmatch(r"\w+(, ?[^\W\d]\w*)+", rest) and not is_number(rest.split(",")[1].strip())
        if several_heads or ARROW.search(rest) or rest.startswith("|") or re.search(r"\s-+\(?\d", tail):
            raise InputError(f"Line {number} should have one edge, written like “s -> a : 4”: {quoted(line)}.")
        if not started:
            started = True
            yield Row(f"line {number}", ["source", "target", "capacity", "directed", "label"])
        head, capacity = _head_and_capacity(rest, spaced_names)
        label = ""
        if not is_number(capacity) and (named := label_capacity(capacity)):  # such as “lower=1, cap=4”
            label = capacity
            capacity = named
        if pair := re.search(r"[(\[][\d.]+, ?[\d.]+[)\]]$", rest):  # such as (capacity, cost)
            label = pair[0]
            capacity = ""
        yield Row(f"line {number}", [tail.strip('"'), head.strip().strip('"'), capacity, str(directed), label])


def split_edge(text: str) -> tuple[str, str, bool] | None:
    """Return the tail of an edge written in one piece, all that follows it, and whether the edge is directed."""
    if pair := re.fullmatch(r"\(([^(),]+),([^(),]+)\)\s*+[:=,;]?(.*)", text):
        tail, head, capacity = pair.groups()
        rest = f"{head.strip()}\t{capacity}" if capacity else head.strip()
        return tail.strip(), rest, True
    arrow = ARROW.search(text, 1)
    if not arrow:
        return None
    tail = text[: arrow.start()].strip()
    if re.search(r"[,;\t]", tail):  # the arrow is inside a later cell
        return None
    undirected = arrow[0] in ("<->", "<-->", "↔", "--", "---")
    return tail, text[arrow.end() :].strip(), not undirected


def edge_in_cell(cell: str) -> tuple[str, str] | None:
    """Return the tail and the head in a cell such as “s → a”, “(s, a)” or “s-a”, or None for any other cell."""
    if hyphenated := re.fullmatch(r"(\w+)[-–](\w+)", cell):
        return hyphenated[1], hyphenated[2]
    return edge[:2] if (edge := split_edge(cell)) else None


def _head_and_capacity(text: str, spaced_names: bool) -> tuple[str, str]:
    """Split what follows an arrow into the head and its capacity. `spaced_names` says that names may have spaces."""
    words = text.split()
    # After a mere space, a number is a capacity only if names have no spaces: “Depot 1 -> Depot 2”.
    if len(words) == 2 and not spaced_names and is_number(words[1]):
        return words[0].rstrip(":,;="), words[1]
    head, *rest = re.split(r"(?i)[:,;=\t(\[]|\s(?=(?:cap|capacity|weight)\b)", text, maxsplit=1)
    capacity = re.sub(r"(?i)^(capacity|cap|weight|label|c)\b\s*[:=]?", "", "".join(rest).strip(" \t()[]")).strip()
    return head, capacity
