"""A Moodle bank as a student meets it, and its right answers, worked out from its words and pictures alone."""

import re
from base64 import b64decode
from fractions import Fraction
from html import unescape
from itertools import combinations
from unicodedata import normalize
from xml.etree import ElementTree

import networkx as nx

from mmf.model.network import Edge, Network
from tests.oracles import graph_of, least_by_cuts, maximal_matchings, outflow


def categories(xml):
    """The questions by the last part of their category's path."""
    found = {}
    for question in ElementTree.fromstring(xml.encode()):
        if question.get("type") == "category":
            found[question.findtext("category/text").rpartition("/")[2]] = current = []
        else:
            current.append(question)
    return found


def words(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


def picture(part):
    """The text alternative of the one picture, whose file must be there."""
    ((name, alternative),) = re.findall(r'<img src="@@PLUGINFILE@@/([^"]+)" alt="([^"]+)"', part.findtext("text"))
    (file,) = part.findall("file")
    assert (file.get("name"), file.get("encoding")) == (name, "base64")
    assert ElementTree.fromstring(b64decode(file.text)).tag == "{http://www.w3.org/2000/svg}svg"
    return unescape(alternative)


def marks(question):
    """By each answer's text. Moodle takes only certain fractions of a mark, 0 and 100 among them."""
    answers = [(words(answer.findtext("text")), answer.get("fraction")) for answer in question.findall("answer")]
    assert len(dict(answers)) == len(answers) and "100" in dict(answers).values()
    return {text: {"100": True, "0": False}[fraction] for text, fraction in answers}


def gets_the_mark(question, response):
    """As Moodle marks a short answer: by the first pattern that matches all of it, where * matches any text."""
    flags = re.IGNORECASE if question.findtext("usecase") == "0" else re.NOFLAG
    for answer in question.findall("answer"):
        pattern = ".*".join(map(re.escape, answer.findtext("text").strip().split("*")))
        if re.fullmatch(normalize("NFC", pattern), normalize("NFC", response.strip()), flags):
            return answer.get("fraction") == "100"
    return False


def shown_network(alternative, bare):
    """With the numbers on its edges, and the edges' names. A `bare` one has only capacities."""
    source, sink = re.match(r"From (\w+) to (\w+)\. ", alternative).groups()
    edges, point, names = [], [], []
    for name, u, v, label in re.findall(r"((\w+)→(\w+)(?: #\d+)?) ((?:[\d./]+ of )?[\d./]*\d)", alternative):
        amount, capacity = (0, label) if bare else label.split(" of " if " of " in label else "/")
        edges.append(Edge(u, v, Fraction(capacity)))
        point.append(Fraction(amount))
        names.append(name)
    nodes = tuple(dict.fromkeys([source, sink, *(v for edge in edges for v in edge[:2])]))
    return Network(nodes=nodes, edges=tuple(edges), source=source, sink=sink), point, names


def slack(network, point, far):
    """c(X, X̄) − l(X̄, X)."""
    pairs = list(zip(network.edges, point, strict=True))
    can = sum(c for (u, v, c), _ in pairs if v in far and u not in far)
    return can - sum(x for (u, v, _), x in pairs if u in far and v not in far)


def gamma(network, l):
    """By Hoffman's theorem, and that of the maximum flow and the minimum cut."""
    inner = network.nodes[2:]
    sides = [set(some) for size in range(len(inner) + 1) for some in combinations(inner, size)]
    if any(slack(network, l, side | ends) < 0 for side in sides for ends in (set(), set(network.nodes[:2]))):
        return None
    return min(slack(network, l, side | {network.sink}) for side in sides)


def right_number(topic, question):
    alternative = picture(question.find("questiontext"))
    if topic == "matching":
        return min(map(len, maximal_matchings(graph_of(*re.findall(r"(\w+)–(\w+)", alternative)))))
    network, l, _ = shown_network(alternative, bare=topic == "least-flow")
    return least_by_cuts(network) if topic == "least-flow" else gamma(network, l)


def is_right(topic, question, choice):
    html = question.findtext("questiontext/text")
    network, point, names = shown_network(picture(question.find("questiontext")), bare=False)
    source, sink, chosen = network.source, network.sink, set(choice.split(", "))
    pairs = list(zip(network.edges, point, strict=True))
    match topic:
        case "maximal":
            room = nx.DiGraph([source if v == sink else v for v in edge[:2]] for edge, x in pairs if x < edge.capacity)
            return (choice == "Yes") == nx.is_directed_acyclic_graph(room)
        case "balance":
            return choice not in (source, sink) and outflow(network, point, choice) != 0
        case "blocking-cut":
            full = all(x == c for (u, v, c), x in pairs if v in chosen and u not in chosen)
            return full and chosen & {source, sink} == {sink}
        case "cut":
            ways = nx.DiGraph(edge[:2] for edge in network.edges if edge.capacity)
            split = chosen & {source, sink}
            unlimited = split == {source} or (split == {sink} and nx.has_path(ways, sink, source))
            return slack(network, point, chosen) < 0 and not unlimited
        case "stop":
            return (choice == "Yes") == (gamma(network, point) is not None)
        case "augmenting":
            return _augments(network, dict(zip(names, pairs, strict=True)), choice)
    return chosen == _survivors(network, names, html)


def _augments(network, by_name, choice):
    here = choice.split()[0]
    fits = here == network.source
    for arrow, copy, there in re.findall(r"([→←]) (?:\((\S+)\) )?(\w+)", choice):
        name = f"{here}→{there}" if arrow == "→" else f"{there}→{here}"
        edge, x = by_name[f"{name} {copy}".strip()]
        fits &= x < edge.capacity if arrow == "→" else x > 0
        here = there
    return fits and here == network.sink


def _survivors(network, names, html):
    table = ([words(cell) for cell in re.findall("<t[dh].*?</t[dh]>", row)] for row in re.findall("<tr>.*?</tr>", html))
    (_, *columns), *rows = table
    node, far = re.search(r"balance of node (\w+)|\{(.*?)\}", words(html)).groups()
    staying = set()
    for letter, *amounts in rows:
        point = [Fraction(dict(zip(columns, amounts, strict=True)).get(name, 0)) for name in names]
        if not outflow(network, point, node) if node else slack(network, point, set(far.split(", "))) >= 0:
            staying.add(letter)
    return staying
