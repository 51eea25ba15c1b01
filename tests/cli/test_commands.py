import json
import os
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest

import mmf
from mmf.cli import main
from mmf.formats.samples import sample_files, samples
from tests.oracles.u_flows import two_way_grid


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = main(list(map(str, arguments)))
        return status, *capsys.readouterr()

    return command


def test_two_columns_that_share_no_name_are_refused_with_the_option_for_a_matching(run, tmp_path):
    (tmp_path / "pairs.csv").write_text("student,project\nAna,Kites\nAna,Maps\nBen,Kites")
    status, _, err = run("solve", tmp_path / "pairs.csv")
    assert status == 2 and "--matching" in err
    assert json.loads(run("solve", tmp_path / "pairs.csv", "--matching", "--json")[1])["value"] == "1"


def test_solve_and_app_take_two_way(run, tmp_path, monkeypatch):
    (tmp_path / "streets.dot").write_text("graph { s -- a [capacity=4]; t -- a [capacity=3] }")
    assert json.loads(run("solve", tmp_path / "streets.dot", "--two-way", "--json")[1])["max_flow"] == "3"
    opened = []
    monkeypatch.setattr("mmf.hosts.streamlit.launcher.launch", lambda file, *_, **__: opened.append(mmf.load(file)))
    assert run("app", tmp_path / "streets.dot", "--two-way")[0] == 0
    assert opened == [mmf.load(tmp_path / "streets.dot", two_way=True)]


def test_solve_prints_a_readable_answer(run):
    status, out, err = run("solve", "diamond")
    assert (status, err) == (0, "")
    assert out.startswith("diamond: minimum maximal flow 1 (maximum flow 2)\n")
    assert "1 along s → a → b → t" in out


@pytest.mark.parametrize("algorithm", ["1", "2", "exact"])
def test_solve_json(run, algorithm):
    status, out, _ = run("solve", "diamond", "matching-path", "--json", "--algorithm", algorithm)
    flow, matching = map(json.loads, out.splitlines())
    assert status == 0
    assert [edge["flow"] for edge in flow.pop("edges")] == ["1", "0", "1", "0", "1"]
    proved = {"status": "optimal", "value": "1", "lower_bound": "1", "notes": []}
    path = {"nodes": ["s", "a", "b", "t"], "amount": "1"}
    rest = {"max_flow": "2", "source": "s", "sink": "t", "cut": ["s", "b"], "paths": [path], "cycles": []}
    assert flow == {"file": "diamond"} | proved | rest
    assert matching == {"file": "matching-path"} | proved | {"maximum_matching": 2, "matching": [["b", "c"]]}


def test_a_flow_answer_of_zero_points_to_the_u_flow(run, tmp_path):
    (file := tmp_path / "street.csv").write_text("from,to,capacity\ns,a,1\na,b,1\nb,a,1\nb,t,1\n")
    assert all(words in run("solve", file)[1] for words in ("flow 0", "the cycle a → b → a", "--u-flow"))
    status, out, _ = run("solve", file, "--u-flow")
    assert status == 0 and "minimum maximal u-flow 1 (maximum flow 1)" in out and "--u-flow" not in out
    flow, u_flow = (json.loads(run("solve", file, "--json", *option)[1]) for option in ([], ["--u-flow"]))
    assert set(u_flow) == {*flow, "proved_maximal"}
    assert (u_flow["paths"], u_flow["cycles"]) == ([{"nodes": ["s", "a", "b", "t"], "amount": "1"}], [])
    status, _, err = run("solve", file, "--u-flow", "--algorithm", "2")
    assert status == 2 and "the cycle a → b → a" in err


def test_a_u_flow_at_a_limit_says_that_it_is_not_proved_maximal(run, tmp_path):
    (file := tmp_path / "grid.csv").write_text("\n".join(f"{u},{v},{c}" for u, v, c in two_way_grid(8).edges))
    status, out, _ = run("solve", file, "--u-flow", "--time-limit", "0.01")
    assert status == 3 and "Best u-flow found" in out and "not proved maximal" in out


def test_the_capacity_and_the_sheet_can_be_chosen(run, tmp_path):
    book = openpyxl.Workbook()
    for title, lanes in ("Rails", 1), ("Roads", 3):
        book.create_sheet(title).append(["from", "to", "capacity", "lanes"])
        book[title].append(["s", "t", 9, lanes])
    book.save(file := tmp_path / "city.xlsx")
    assert json.loads(run("solve", file, "--capacity", "lanes", "--sheet", "Roads", "--json")[1])["value"] == "3"
    assert mmf.load(file, capacity="lanes", sheet="Roads").edges == (("s", "t", 3),)


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [(["trace", "--help"], "gamma"), (["solve", "diamond"], "s -> a"), (["solve", "東"], "\\u6771")],
)
def test_a_console_without_the_symbols(arguments, shown):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([sys.executable, "-m", "mmf", *arguments], capture_output=True, env=environment)
    assert shown in (done.stdout + done.stderr).decode("cp1252")


def test_a_refused_file_does_not_stop_the_others(run, tmp_path):
    (bad := tmp_path / "bad.csv").write_text("from,to,capacity\ns,t,-1\n")
    status, out, _ = run("solve", bad, tmp_path / "absent", "diamond", "--json")
    refused, absent, solved = map(json.loads, out.splitlines())
    assert status == 2
    assert "negative" in refused["error"] and "no file" in absent["error"]
    assert solved["value"] == "1"


def test_terminals_are_asked_for_and_can_be_named(run, tmp_path):
    (file := tmp_path / "ring.csv").write_text("from,to,capacity\na,b,1/2\nb,c,3\nc,a,0\n")
    status, _, err = run("solve", file)
    assert status == 2 and "--source" in err
    assert json.loads(run("solve", file, "--source", "a", "--sink", "c", "--json")[1])["value"] == "1/2"


def test_a_limit_gives_status_3_and_no_claim(run):
    status, out, _ = run("trace", "too-large-grid", "--algorithm", "2", "--time-limit", "0.2")
    result = json.loads(out)["result"]
    assert (status, result["status"]) == (3, "limit")
    assert 0 <= Fraction(result["lower_bound"]) < Fraction(result["value"])


def test_trace_lists_iterations_and_vertices(run):
    status, out, _ = run("trace", "diamond", "--algorithm", "1", "--vertices")
    first, last = json.loads(out)["iterations"]
    assert status == 0
    assert len(first.pop("vertices")) == 12
    assert first == {
        "k": 1,
        "separated": ["1"] * 5,
        "node": "a",
        "constraint": {"coefficients": ["-1", "0", "1", "1", "0"], "relation": "=", "rhs": "0"},
        "vertex_count": 12,
        "gamma": "-inf",
        "lower_bound": "1",
        "upper_bound": "1",
    }
    assert sorted(vertex["gamma"] for vertex in last["vertices"]) == ["1", "2", "2", "2", "2"]
    second = json.loads(run("trace", "diamond", "--algorithm", "2")[1])["iterations"][0]
    assert (second["k"], second["cut"], second["constraint"]["relation"]) == (0, ["s", "b", "t"], "<=")


def test_trace_refuses_with_an_error_object(run):
    status, out, _ = run("trace", "matching-odd-cycle", "--algorithm", "1")
    assert status == 2 and "bipartite" in json.loads(out)["error"]


def test_names_cannot_steer_the_terminal(run, tmp_path):
    nodes, edges = [{"id": v} for v in ("s", "\u202e", "t")], [("s", "\u202e"), ("\u202e", "t")]
    document = {"directed": True, "nodes": nodes, "edges": [{"source": u, "target": v} for u, v in edges]}
    (file := tmp_path / "names.json").write_text(json.dumps(document))
    assert "\u202e" not in run("solve", file)[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["export", "diamond", "--algorithm", "1", "-o", "no/such/folder.html"], "Cannot write"),
        (["app", "absent.csv"], "no file"),
        (["solve", "diamnd"], "the sample “diamond”"),
        (["--port", "99999"], "Cannot listen"),
    ],
)
def test_other_commands_name_the_cause(run, arguments, cause):
    status, _, err = run(*arguments)
    assert status == 2 and cause in err


def test_export_does_not_overwrite_its_input(run, tmp_path):
    (file := tmp_path / "mine.csv").write_text(table := "from,to,capacity\ns,t,1\n")
    assert run("export", file, "--algorithm", "1", "-o", file)[0] == 2
    assert file.read_text() == table


def test_the_python_api():
    graph = nx.DiGraph([("in", "mid", {"capacity": 0.5}), ("mid", "out", {"capacity": 2})])
    assert mmf.solve(mmf.from_networkx(graph, source="in", sink="out"), algorithm=2).value == Fraction(1, 2)
    with pytest.raises(mmf.InputError, match="must be 1 or 2"):
        mmf.trace(mmf.load("diamond"), algorithm=3)
    with pytest.raises(TypeError, match="from_networkx"):
        mmf.solve(graph)


def test_solving_imports_neither_streamlit_nor_plotly():
    code = "import sys, mmf.cli; mmf.solve(mmf.load('diamond'), 1); print({'streamlit', 'plotly'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize("name", sample_files())
def test_samples_say_what_they_teach_and_open_in_networkx(name):
    graph, sample = nx.node_link_graph(json.loads(sample_files()[name].read_bytes()), edges="edges"), samples()[name]
    assert sample.title and sample.description
    assert (graph.number_of_edges(), set(graph)) == (len(sample.edges), set(sample.positions))
