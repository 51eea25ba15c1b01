"""What the sentences claim, held against the network, and how their mathematics is set."""

import random
import re
import unicodedata
from itertools import pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest

import mmf
from mmf.model.network import Drawing, Edge
from mmf.screens.draw.advice import advice
from mmf.teaching import conclusions
from mmf.teaching.glossary import GLOSSARY
from mmf.teaching.moments import Moment, iteration_at, moment_at, step_count, step_label
from mmf.teaching.narration import narration
from mmf.teaching.notation import maths, name, plain_text, say, symbols_in
from mmf.teaching.pseudocode import pseudocode
from tests.oracles import network_of


def small_networks(count):
    """With loops, cycles, parallel edges, dead ends and edges into the source."""
    rng = random.Random(11)
    for _ in range(count):
        pairs = [("s", "a"), ("a", "b"), ("b", "t")] * rng.randint(0, 1)
        pairs += [(rng.choice("sabcd"), rng.choice("sabcdt")) for _ in range(rng.randint(1, 5))]
        pairs += [("t", rng.choice("sab"))] * (rng.random() < 0.15)
        yield network_of(*((u, v, rng.choice([1, 1, 1, 2])) for u, v in pairs))


def unit_network(edges):
    return network_of(*((u, v, 1) for u, v in edges.split()))


def steps(trace):
    for position in range(step_count(trace)):
        moment = moment_at(trace, position)
        yield moment, narration(trace, moment)


def words(trace, moment):
    return plain_text(narration(trace, Moment.parse(moment)).text)


def graph_of(network):
    graph = nx.DiGraph([edge[:2] for edge in network.edges])
    graph.add_nodes_from(network.nodes)
    return graph


def test_a_cycle_is_blamed_only_for_what_it_does():
    kinds = set()
    for network in small_networks(400):
        answer, graph = mmf.solve(network, 1), graph_of(network)
        text = plain_text(conclusions.verdict(answer))
        paths = [set(pairwise(path)) for path in nx.all_simple_paths(graph, "s", "t")]
        used = {edge[:2] for edge, amount in zip(network.edges, answer.flow, strict=True) if amount}
        if found := re.search(r"Flow (on|round) ((?:\w → )+\w)", text):
            nodes = found[2].split(" → ")
            assert set(pairwise(nodes)) <= used
            assert nodes[0] == nodes[-1] if found[1] == "round" else (nodes[0], nodes[-1]) == ("t", "s")
            kinds.add(found[1])
        if "blocks every path" in text:
            assert paths and all(path & set(pairwise(nodes)) for path in paths) and answer.value == 0
            kinds.add("blocks")
        if needed := re.search(r"room on (\w)→(\w)", text):
            assert needed.groups() in set(pairwise(nodes)) and any(needed.groups() in path for path in paths)
            kinds.add("takes room")
        assert ("No path with capacity" in text) == (not paths and answer.value == 0)

        proof = plain_text(conclusions.no_path_has_room(answer))
        side = set(re.search(r"\{(.+)\}", proof)[1].split(", "))
        leaving = [
            x == c for (u, v, c), x in zip(network.edges, answer.flow, strict=True) if u in side and v not in side
        ]
        assert "s" in side and "t" not in side and all(leaving) and proof.startswith("Every") == bool(leaving)
    assert kinds == {"on", "round", "blocks", "takes room"}


@pytest.mark.parametrize("edges", ["sa ab ba bt ss", "cd dc sa ab ba bt", "sc cs sa ab ba bt"])
def test_loops_and_cycles_off_the_way_get_no_blame(edges):
    text = words(mmf.trace(unit_network(edges), 1), "answer")
    assert re.search("Flow round (a → b → a|b → a → b) delivers nothing, yet blocks every path", text)


def test_the_advice_names_real_routes_and_nodes():
    for network in small_networks(200):
        graph, text = graph_of(network), " ".join(item.text for item in advice(network))
        for route, claim in re.findall(r"((?:\w → )+\w) (is a cycle|leads)", text):
            nodes = route.split(" → ")
            assert nx.is_path(graph, nodes)
            assert (nodes[0], nodes[-1]) == ("t", "s") if claim == "leads" else nodes[0] == nodes[-1]
        if stranded := re.search(r"passes through (.+?)\.", text):
            on_paths = {v for path in nx.all_simple_paths(graph, "s", "t") for v in path}
            assert on_paths.isdisjoint(re.findall("“(.)”", stranded[1]))


@pytest.mark.parametrize("algorithm", [1, 2])
def test_a_violation_is_told_with_the_networks_own_sums(algorithm):
    for network in small_networks(60):
        trace = mmf.trace(network, algorithm)
        for number, iteration in enumerate(trace.iterations, start=1):
            text = words(trace, f"{number}-violation")
            side = set((re.search(r"\{(.+)\}", text) or re.search(r"Node (\w)", text))[1].split(", "))
            first, second = map(int, re.findall(r"(\d+)(?:,? but|\. )", text)) if "/" not in text else (None, None)
            into = [e for e, (u, v, _) in enumerate(network.edges) if v in side and u not in side]
            out = [e for e, (u, v, _) in enumerate(network.edges) if u in side and v not in side]
            forced, free = (out, into) if "must send" in text else (into, out)
            limits = iteration.separated if algorithm == 1 else network.capacities
            sums = sum(iteration.separated[e] for e in forced), sum(limits[e] for e in free)
            assert side.isdisjoint("st") and (sums[0] != sums[1] if algorithm == 1 else sums[0] > sums[1])
            assert first is None or (first, second) == sums


@pytest.mark.parametrize("early_stop", [False, True])
@pytest.mark.parametrize("algorithm", [1, 2])
@pytest.mark.parametrize("sample", ["diamond", "rush-hour", "roundabout", "matching-path"])
def test_the_narration_is_short_and_gives_nothing_away(sample, algorithm, early_stop):
    trace, stopped = mmf.trace(mmf.load(sample), algorithm, early_stop=early_stop), False
    nameless = ("evaluate", "test") if trace.reduction else ("choose", "evaluate", "test")
    for moment, told in steps(trace):
        text = " ".join(map(plain_text, told))
        stopped |= told.title == "Stop? Yes" or (not moment.iteration and moment.phase in ("complete", "answer"))
        assert len(re.findall(r"[A-Za-z’]{2,}|\d+", plain_text(told.text))) <= 48
        assert stopped or not re.search(r"γ\* =|meet|have met", text)
        assert stopped or early_stop or "≤ γ*" not in text
        assert "project" not in text
        assert (
            "cut" not in text.replace("cutting plane", "")
            or moment.phase == "answer"
            or (algorithm, moment.phase) == (2, "violation")
        )
        assert moment.phase not in nameless or 'class="name"' not in "".join(told)
        for markup in *told, *(line.text for line in pseudocode(trace, moment)):
            assert not any(map(unicodedata.combining, re.sub("<[^>]*>", "", markup)))


def test_a_step_is_named_by_the_papers_k():
    one, two = (mmf.trace(mmf.load("diamond"), algorithm) for algorithm in (1, 2))
    assert [step_label(trace, Moment("cut", 1)) for trace in (one, two)] == ["k = 1 · trim", "k = 0 · trim"]
    labels = [step_label(two, moment) for moment, _ in steps(two)]
    assert len(set(labels)) == len(labels) and (labels[0], labels[-1]) == ("Problem", "Answer")
    assert iteration_at(two, Moment("cut", 1)).k == 0


def test_small_and_odd_cases_read_right():
    assert "1 edge" not in words(mmf.trace(unit_network("st"), 1), "start")
    assert "every node but the source and the sink" in words(mmf.trace(unit_network("sa at"), 1), "complete")
    looped = Drawing(nodes=tuple("abc"), edges=(Edge("a", "b"), Edge("c", "c")), directed=False).problem()
    assert "Left out: c. No edge leads from there to another node." in words(mmf.trace(looped, 1), "answer")
    for network in small_networks(40):
        trace = mmf.trace(network, 2)
        balanced = all(
            sum(x * ((u == node) - (v == node)) for (u, v, _), x in zip(network.edges, trace.final, strict=True)) == 0
            for node in network.inner_nodes
        )
        assert ("not a flow" in words(trace, "complete")) != balanced


@pytest.mark.parametrize("symbol", GLOSSARY)
def test_every_symbol_is_set_without_combining_marks_and_explains_itself(symbol):
    markup = say(f"`{symbol}`")
    root = ElementTree.fromstring(markup)
    assert not any(map(unicodedata.combining, "".join(root.itertext())))
    assert len(root.findall(".//mover")) == sum(map(bool, map(unicodedata.combining, symbol)))
    assert symbols_in(markup) == [symbol] and "data-tip" not in maths(symbol)
    assert plain_text(markup) == symbol.replace("_k", "ₖ")


def test_tab_stops_once_at_each_symbol_and_names_stay_text():
    sentence = say("`l(X̄, X) > c(X, X̄)` and `γ`, {} {}", say("`γ` again"), name("`γ`<math>{0}"))
    assert (sentence.count('tabindex="0"'), sentence.count('tabindex="-1"')) == (3, 1)
    assert plain_text(sentence) == "l(X̄, X) > c(X, X̄) and γ, γ again `γ`<math>{0}"
    assert say("{}", sentence) == sentence
