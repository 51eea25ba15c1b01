"""Tables as people save and paste them."""

import re
from fractions import Fraction
from itertools import pairwise

import pytest

from mmf.formats import AmbiguousInput, read
from mmf.model.network import InputError

EDGES = [("s", "a", 4), ("s", "b", 3), ("a", "b", 2), ("a", "t", 3), ("b", "t", 4)]
NUMBERED = [("1", "2", 4), ("1", "3", 3), ("2", "3", 2), ("2", "4", 3), ("3", "4", 4)]


def rows(pattern, edges=EDGES):
    return "".join(pattern.format(u=u, v=v, c=c, i=i, n=i + 1) + "\n" for i, (u, v, c) in enumerate(edges))


PLAIN = "source,target,capacity\n" + rows("{u},{v},{c}")
MATRIX = "0 4 3 0\n0 0 2 3\n0 0 0 4\n0 0 0 0\n"
SAME = {
    "semicolons": "From;To;Capacity\n" + rows("{u};{v};{c},0"),
    "tabs": "tail\thead\tcap\n" + rows("{u}\t{v}\t{c}"),
    "tabs that align": "s\t\ta\t4\ns\tb\t3\na b\t2\na\tt\t\t3\nb\tt\t4",
    "pipes": "from|to|weight\n" + rows("{u}|{v}|{c}"),
    "spaces": rows("  {u}   {v} {c} "),
    "spaces and decimal commas": rows("{u} {v} {c},0"),
    "aligned headings with spaces": "From node   To node   Max capacity\n---   ---   ---\n" + rows("{u}    {v}    {c}"),
    "sep line": "sep=:\n" + PLAIN.replace(",", ":"),
    "quoted and padded": '"SOURCE" , "Target" , "Capacity (t/h)"\n' + rows('"{u}" , "{v}" , "{c}"'),
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "doubled line ends": PLAIN.replace("\n", "\r\r\n"),
    "empty rows and columns": ",,,,\n,from,to,capacity,\n" + rows(",{u},{v},{c},\n,,,,"),
    "titles": "Roads, from s to t; draft\nSource: the census\n\n" + PLAIN,
    "title with the words of a header": "Roads from s to t\n" + rows("{u} {v} {c}"),
    "title without a header": "Exercise 3\n\n" + rows("{u} {v} {c}"),
    "wordy title over a header": "My little network\nfrom to capacity\n" + rows("{u} {v} {c}"),
    "node count": "4\n" + PLAIN,
    "index": ",source,target,capacity\n" + rows("{i},{u},{v},{c}"),
    "index called #": "#,source,target,capacity\n" + rows("{n},{u},{v},{c}"),
    "index without a header": rows("{n},{u},{v},{c}"),
    "printed data frame": "  source target  capacity\n" + rows("{i}  {u}  {v}  {c}"),
    "extra columns": "cost,Capacity,note,Target,weight,Source\n" + rows("7,{c},,{v},9,{u}"),
    "unknown headings": "alku,loppu,määrä\n" + rows("{u},{v},{c}"),
    "unknown ends": "id,plant,depot,cost,capacity\n" + rows("{n},{u},{v},9,{c}"),
    "German": "Von;Nach;Kosten;Kapazität\n" + rows("{u};{v};9;{c}"),
    "header in a comment": "# from to cost capacity\n" + rows("{u} {v} 9 {c}"),
    "comments": '# a 5" pipe\n% more\n' + rows("{u} {v} {c} # note {i}") + "#a t 9\n",
    "units, total and footnote": PLAIN.replace("y\n", "y\n,,t/h\n") + "Total,,16\nAll figures are from last year\n",
    "header on each page": PLAIN.replace("a,b", "source,target,capacity\na,b"),
    "Markdown": "Table 1\n\n| From | To | **Capacity** |\n|:--|---|--:|\n" + rows("| `{u}` | {v} | ${c}$ |"),
    "boxes": "+---+\n| from | to | cap |\n+===+\n" + rows("| {u} | {v} | {c} |\n+---+"),
    "LaTeX": "\\begin{tabular}{l|l|r}\n\\hline\n\\textbf{From} & To & Capacity \\\\ \\hline\n"
    + rows("${u}$ & ${v}$ & {c} \\\\")
    + "\\end{tabular}",
    "a cell on each line": "From\nTo\nCapacity\n" + rows("{u}\n{v}\n{c}"),
    "code fence": f"```csv\n{PLAIN}```\n",
    "arrows": rows("{u} -> {v} : {c}"),
    "arrows in a list": "Edges:\n" + rows("- {u}→{v} ({c})"),
    "arrows and a word": rows("{u} --> {v} capacity {c}"),
    "arrows and a comma": "edge,capacity\n" + rows("{u}->{v},{c}"),
    "pairs": "Arc\tCapacity\n" + rows("({u}, {v})\t{c}"),
    "pairs without a header": rows("({u},{v}): {c}"),
    "hyphens": rows("{u}-{v} {c}"),
    "hyphens under a header": "Edge,Capacity\n" + rows("{u}-{v},{c}"),
    "flow over capacity": "from,to,flow/capacity\n" + rows("{u},{v},1/{c}"),
    "matrix with a word in the corner": "node,a,b,t\ns,4,3,0\na,0,2,3\nb,0,0,4",
    "tuples": "edges = [\n" + rows("  ('{u}', '{v}', {c}),") + "]",
    "networkx": rows("{u} {v} {{'weight': 9, 'capacity': np.int64({c})}}"),
    "labelled matrix": ",s,a,b,t\ns,0,4,3,0\na,-,-,2,3\nb,,,,4\nt,0,0,0.0,0\n",
    "matrix with a corner and a title": "Capacities\nnode;s;a;b;t\ns;0;4;3;0\na;0;0;2;3\nb;0;0;0;4\nt;0;0;0;0\n",
    "matrix without a corner": "  s a b t\ns 0 4 3 0\na 0 0 2 3\nb 0 0 0 4\nt 0 0 0 0\n",
    "matrix without empty lines": "from\\to,a,b,t\ns,4,3,\na,,2,3\nb,,,4\n",
    "matrix with a row of totals": ",s,a,b,t\ns,０,4,3,0\na,0,0,2,3\nb,0,0,0,4\nt,0,0,0,0\nTotal,0,4,5,7",
    "matrix with totals both ways": ",a,b,t,Sum\ns,4,3,0,7\na,0,2,3,5\nb,0,0,4,4\nSum,4,5,7,16",
    "matrix with remarks": ",s,a,b,t,Remarks\ns,0,4,3,0,new\na,0,0,2,3,\nb,0,0,0,4,\nt,0,0,0,0,end",
    "matrix with labels on top": "s a b t\n" + MATRIX,
    "matrix with labels on the left": "s 0 4 3 0\na 0 0 2 3\nb 0 0 0 4\nt 0 0 0 0\n",
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_every_spelling_gives_the_same_edges(text):
    assert list(read(text).edges) == EDGES


@pytest.mark.parametrize(
    "text",
    [
        rows("{u} {v} {c}", NUMBERED),
        "4 5\n" + rows("{u} {v} {c}", NUMBERED),
        "4\n5\n" + rows("{u} {v} {c}.0", NUMBERED),
        "4 5\n" + rows("{u},{v},{c}", NUMBERED),
        "i,j,u\n" + rows("{u},{v},{c}", NUMBERED),
        "<NUMBER OF NODES> 4\n~\tinit_node\tterm_node\tcapacity\tlength\t;\n" + rows("\t{u}\t{v}\t{c}\t6\t;", NUMBERED),
        MATRIX,
        "4\n" + MATRIX,
        "Exercise 3,,,\n" + MATRIX.replace(" ", ","),
        "[[0, 4, 3, 0], [0, 0, 2, 3],\n [0, 0, 0, 4], [0, 0, 0, 0]]",
        "1,2,3,4\n" + MATRIX.replace(" ", ","),
    ],
)
def test_numbered_nodes(text):
    assert list(read(text).edges) == NUMBERED


@pytest.mark.parametrize(
    "frame",
    ["4 5 2 3\n{}", "5 2 3\n{}", "4 5\n2 3\n{}", "4 5\n{}2 3\n", "source: 2\nsink = 3\n{}", "{}Source: 2\nSink: 3"],
)
def test_terminals_around_the_table(frame):
    drawing = read(frame.format(rows("{u} {v} {c}", NUMBERED)))
    assert (list(drawing.edges), drawing.source, drawing.sink) == (NUMBERED, "2", "3")


@pytest.mark.parametrize("pattern", ["{u} {v} {c}", "{u} {v}"])
@pytest.mark.parametrize(
    "lines", ["4/2 3/5", "4/2/3/5", "4 2 3/5", "2 3/4/5", "2 3/5", "4 5/2 3", "4/5/2 3", "4 5/2/3"]
)
def test_counts_over_several_lines(lines, pattern):
    drawing = read(lines.replace("/", "\n") + "\n" + rows(pattern, NUMBERED))
    assert [edge[:2] for edge in drawing.edges] == [edge[:2] for edge in NUMBERED]
    assert (drawing.source, drawing.sink) == ("2", "3")


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "Genève"),
        ("utf-16", "東京"),
        ("utf-16-le", "Genève"),
        ("utf-16-be", "Genève"),
        ("utf-32", "東京"),
        ("utf-32-le", "Genève"),
        ("utf-32-be", "東京"),
        ("utf-8", "Århus"),
        ("gbk", "北京"),
        ("cp1253", "Αθήνα"),
        ("cp1252", "Genève"),
        ("cp932", "つくば市役所"),
        ("cp1251", "Новосибирск"),
    ],
)
def test_encodings(encoding, name):
    drawing = read(f"from,to,capacity\ns,{name},1\n{name},t,2\n".encode(encoding))
    assert drawing.nodes == ("s", name, "t")
    assert any("not UTF-8" in note for note in drawing.notes) != encoding.startswith("utf")


def test_damaged_utf_8_is_a_guess_that_keeps_the_network():
    drawing = read("s,Zürich,1\nZürich,t,2\n".encode() + b"s,\xe9,3\n")
    assert [edge.capacity for edge in drawing.edges] == [1, 2, 3] and len(drawing.nodes) == 4
    assert "not UTF-8" in " ".join(drawing.notes)


@pytest.mark.parametrize("header", ["", "from,to,capacity\n"])
def test_names_are_text(header):
    names = ["#7", "1", "#1", "01", "NA", "a#1", "1.0", "Main St", "inf", "%x", "a->b", "t"]
    text = header + "".join(f"{u},{v},2\n" for u, v in pairwise(names))
    assert list(read(text).nodes) == names


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("source,sink,5", [("source", "sink", 5)]),
        ("u v\nv w", [("u", "v", 1), ("v", "w", 1)]),
        ("j,b\nj,i\np,v", [("j", "b", 1), ("j", "i", 1), ("p", "v", 1)]),
        ("3 s 4\n4 3 2\ns 3 2", [("3", "s", 4), ("4", "3", 2), ("s", "3", 2)]),
        ("3;4;4\nt;4;8\n5;6;7", [("3", "4", 4), ("t", "4", 8), ("5", "6", 7)]),
        ("worker,job\nAnn,lathe", [("Ann", "lathe", 1)]),
        ("3 4\n1 2\n2 3\n1 3\n3 1", [("1", "2", 1), ("2", "3", 1), ("1", "3", 1), ("3", "1", 1)]),
        ("Depot 1 -> Depot 2", [("Depot 1", "Depot 2", 1)]),
        ('"New York" Boston 3', [("New York", "Boston", 3)]),
        ("New York,Los Angeles,3", [("New York", "Los Angeles", 3)]),
        ("from,to,cost\ns,t,9", [("s", "t", 1)]),
        ("s,t,0\ns,t,2\ns,s,1/3", [("s", "t", 0), ("s", "t", 2), ("s", "s", Fraction(1, 3))]),
    ],
)
def test_small_tables(text, edges):
    assert list(read(text).edges) == edges


def test_a_square_of_three_must_be_chosen():
    text = "0 1 5\n1 2 3\n0 2 4\n"
    with pytest.raises(AmbiguousInput, match=r"edge table.*matrix.*--format") as refusal:
        read(text)
    assert [len(read(text, format=format).edges) for format in refusal.value.formats] == [3, 7, 7]
    assert len(read("3 3\n" + text).edges) == 3


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Flow network 3\ns a 4\na t 3", "If that is a title"),
        ("0,1,2\n0,1,4\n1,2,3\n1,3,3\n2,3,1", "or a header"),
        ("s,a,0/4\na,t,0/3", "“0/4” is read as a fraction"),
        ("s,a,1\n#s,t,2\na,t,1", "line 2.*looks like an edge"),
        ("s a 1 7\na t 2 7", "“column 3” is taken as the capacity.*column 4"),
    ],
)
def test_a_doubt_gets_a_note(text, doubt):
    assert re.search(doubt, " ".join(read(text).notes))


def test_a_data_frame_without_names():
    assert list(read(",0,1,2\n" + rows("{i},{u},{v},{c}", NUMBERED), format="edges").edges) == NUMBERED


def test_undirected_tables_are_matching_problems():
    assert not read("Source,Target,Type\na,b,Undirected").directed
    assert not read("a -- b\nb -- c").directed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN + "b,t", r"b → t \(line 7\) has no capacity"),
        (PLAIN + "b", "line 7.*lacks one"),
        (PLAIN + "b,t,2,5", "4 cells in line 7"),
        (PLAIN + '"b,t,2\nb,t,1', "quotation mark in line 7"),
        ("s a\n" + rows("{u} {v} {c}"), r"s → a \(line 1\) has no capacity"),
        ("source a\nsource b 2\na b 1", r"source → a \(line 1\) has no capacity"),
        ("s,a,three\n" + rows("{u},{v},{c}"), "line 1.*three"),
        ("4 6\n" + rows("{u} {v} {c}", NUMBERED), "promises 4 nodes and 6 edges"),
        (rows("{n} {u} {v} {c}", NUMBERED), "ambiguous.*first column"),
        ("4 5 9\n" + rows("{u} {v} {c}", NUMBERED), "ambiguous whether line 1"),
        ("from,to,capacity,capacity\ns,t,1,2", "any of “capacity column 3”, “capacity column 4”"),
        ("from,to,to\ns,t,a", "Two columns"),
        ("from,to,capacity\n", "empty"),
        ("s -> a -> t", "Line 1 should have one edge"),
        ("s -> a\na -- t", "mixes"),
        (MATRIX[:-8], "4 columns but 3 rows"),
        (MATRIX.replace("0 0 2 3", "0 2 3"), "needs 4 entries, but line 2"),
        (",s,a,b,t\ns,0,4,3,0\na,0,0,2,3\n", "cut off"),
        (",s,t\ns,0,x\nt,0,0", r"s → t \(line 2\) is “x”"),
        ("To,Capacity\na,4\nb,3", "a column for each end"),
        ("s,Zürich,1\nt,Zü".encode()[:-1], "cut off at line 2"),
        ("s a b\na t\nb t", "adjacency rows.*line 1"),
        ("from to capacity\ns New York 4\nNew York t 3", "4 cells in line 2.*quotation marks"),
        ("n 1 2 0\ne 0 1 7\ne 1 2 3", "ambiguous.*first column"),
        ("worker,lathe,press,drill\nAnn,1,0,1\nBob,0,1,0", "ambiguous.*2×3 capacity matrix"),
        ("hello", "No edges"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_matrix_with_its_labels_on_the_right_is_no_edge_table():
    drawing = read("t,b,a,s,\n0,2.5,4,0,s\n3,1,0,0,a\n5,0,0,0,b\n0,0,0,0,t\n")
    assert {f"{u}{v} {c}" for u, v, c in drawing.edges} == {"sa 4", "sb 5/2", "ab 1", "at 3", "bt 5"}
