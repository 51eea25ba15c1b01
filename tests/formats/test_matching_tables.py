"""Tables as teachers keep them for a matching: pairs, rows of choices, and grids of ticks."""

import pytest

from mmf.formats import IN_PREVIEW, Options, preview, read
from mmf.model.network import InputError

PAIRS = [("Ana", "Kites"), ("Ana", "Robots"), ("Ben", "Kites"), ("Cy", "Robots"), ("Cy", "Maps")]


def pairs(drawing):
    assert not drawing.directed
    return sorted(edge[:2] for edge in drawing.edges)


@pytest.mark.parametrize(
    "text",
    [
        "student,choice 1,choice 2\nAna,Kites,Robots\nBen,Kites,\nCy,Robots,Maps",
        "Choices for May\n\nName;1st choice;2nd choice\nAna;Kites;Robots\nBen;Kites\nCy;Robots;Maps",
        "Time,Your name,pref1,pref2,Remarks\n9:00,Ana,Kites,Robots,thanks\n9:05,Ben,Kites,-,\n9:07,Cy,Robots,Maps,",
        "pupil\tclub A\tclub B\nAna\tKites\tRobots\nBen\tKites\tKites\nCy\tRobots\tMaps",
        "student,1,2\nAna,Kites,Robots\nBen,Kites,none\nCy,Robots,Maps",
        "name,first,second\nAna,Kites,Robots\nBen,Kites\nCy,Robots,Maps",
        'student,choices\nAna,"Kites, Robots"\nBen,Kites\nCy,"Robots; Maps"',
        "student,projects\nAna,Kites,Robots\nBen,Kites\nCy,Robots,Maps",
        "Ana,Kites,Robots\nBen,Kites\nCy,Robots,Maps",
        "Ana Kites Robots\nBen Kites\nCy Robots Maps",
        "Ana: Kites, Robots\nBen: Kites\nCy: Robots, Maps",
        "choice 2,choice 1,student\nRobots,Kites,Ana\n,Kites,Ben\nMaps,Robots,Cy",
        "student,Ana,Ana,Ben,Cy,Cy\nproject,Kites,Robots,Kites,Robots,Maps",
    ],
)
def test_every_choice_is_read_when_a_matching_is_asked_for(text):
    assert pairs(read(text, matching=True)) == sorted(PAIRS)


def test_numbered_students_and_projects_are_two_sides():
    drawing = read("student,choice 1,choice 2\n1,1,2\n2,1,", matching=True)
    assert pairs(drawing) == [("1", "choice 1"), ("1", "choice 2"), ("2", "choice 1")]


def test_choices_that_read_like_headings_lose_no_row():
    drawing = read("Ana,Project 1,Project 2\nBen,Project 2,Project 3", matching=True)
    assert len(drawing.edges) == 4


@pytest.mark.parametrize(
    "text",
    ["student,choice 1,choice 2\nAna,Kites,Maps\nDan,,", ",Kites,Maps\nAna,x,x\nDan,,"],
    ids=["choices", "ticks"],
)
def test_a_student_with_no_choice_is_still_a_node(text):
    assert "Dan" in read(text, matching=True).nodes


@pytest.mark.parametrize(
    ("text", "format", "dropped"),
    [
        ("student,choice 1,choice 2\nAna,Kites,Robots\nBen,Kites,Maps", "edges", "“Robots” in line 2"),
        ("Ana,Kites,Robots\nBen,Kites,Maps", "edges", "“Robots” in line 1"),
        ("Ana,1,2\nBen,2,3\nCy,1,3\nDan,3,1", None, "“2” in line 1"),
        ('Ana,"Kites, Maps"\nBen,Kites', None, "“Kites, Maps” in line 1"),
    ],
)
def test_a_choice_that_is_not_read_gets_a_warning(text, format, dropped):
    assert f"Warning: {dropped} may hold a further choice" in " ".join(read(text, matching=True, format=format).notes)


def test_only_a_header_in_a_comment_settles_that_the_first_row_is_an_edge():
    assert "first edge" not in " ".join(read("#nurse,shift\nAna,early\nBen,late\nCy,late", matching=True).notes)
    assert "first edge" in " ".join(read("# my three roads\nRoads in 2024\ns a 4\na t 3").notes)


def test_a_pair_with_its_rank_is_one_edge():
    drawing = read("student,project,preference\nAna,Kites,1\nAna,Maps,2\nBen,Kites,1", matching=True)
    assert pairs(drawing) == [("Ana", "Kites"), ("Ana", "Maps"), ("Ben", "Kites")]
    assert "Warning" not in " ".join(drawing.notes)


@pytest.mark.parametrize(
    ("yes", "no"), [("x", ""), ("X", "-"), ("✓", ""), ("TRUE", "FALSE"), ("yes", "no"), ("☑", "☐")]
)
@pytest.mark.parametrize("corner", ["", "Student"])
@pytest.mark.parametrize("options", [{"format": "biadjacency"}, {"matching": True}])
def test_a_grid_of_ticks(yes, no, corner, options):
    text = f"{corner},Kites,Robots,Maps\nAna,{yes},{yes},{no}\nBen,{yes},{no},{no}\nCy,{no},{yes},{yes}"
    assert pairs(read(text, **options)) == sorted(PAIRS)


@pytest.mark.parametrize(
    "text",
    [
        "Sign-up sheet\n,Kites,Robots,Maps,Total\nAna,x,x,,2\nBen,x\nCy,,x,x,2\nTotal,2,2,1,5",
        ",Kites,Robots,Maps,Remarks\nAna,x,x,,late\nBen,x,,,\nCy,,x,x,paid",
        "Maps,Robots,Kites,\n,x,x,Ana\n,,x,Ben\nx,x,,Cy",
    ],
)
def test_what_stands_around_the_ticks_is_no_part_of_them(text):
    assert pairs(read(text, format="biadjacency")) == sorted(PAIRS)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (",Kites,Maps\nAna,x,\nBen,x,x", {}, "grid of ticks.*--format biadjacency"),
        (",Kites,Maps\nAna,✓,✗\nBen,✓,✓", {"matching": True}, "may mean yes or no"),
        (",Kites,Maps\nAna,x,?\nBen,x,x", {"matching": True}, "line 2.*“\\?” under “Maps” is no tick"),
        (",A,B,C\nA,,yes,maybe\nB,yes,,no\nC,no,no,", {"matching": True}, "“maybe” under “C” is no tick"),
        (",Kites,Maps\nAna,x,,x\nBen,x,x", {"matching": True}, "line 2 under no heading"),
        ("student,choice 1,choice 2\nAna,Kites,Maps\nBen,Kites,", {}, "choices.*--matching"),
        ("name,choice 1,choice 2\nAna,Kites,Maps\nAna,Art,", {"matching": True}, "“Ana” has choices in line 2 and in"),
        ("pair,student 1,student 2\nA,Ana,Ben\nB,Ben,Cy", {"matching": True}, "adjacency rows"),
        ("student,Kites,Maps\nAna,1st,2nd\nBen,2nd,1st", {"matching": True}, "adjacency rows"),
    ],
)
def test_a_table_with_two_readings_is_refused_with_the_cause(text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ("nurse,shift", "Ana,early\nBen,late\nCy,late"),
        ("nurse,shift", "Ana,1"),
        ("pupil,morning,afternoon", "Ana,Kites,Maps\nBen,Maps,Art"),
    ],
)
def test_an_unknown_header_can_be_ruled_out(header, body):
    text, wanted = f"{header}\n{body}", pairs(read(body, matching=True))
    assert "put “#” before it" in " ".join(read(text, matching=True).notes)
    assert pairs(read(f"#{text}", matching=True)) == wanted
    offered = preview(text, Options(directed=False, advice=IN_PREVIEW)).choices
    assert (offered.doubtful_header, offered.header) == (header.replace(",", " "), False)
    drawing, _, choices = preview(text, Options(directed=False, header=True))
    assert (pairs(drawing), choices.doubtful_header, choices.header) == (wanted, offered.doubtful_header, True)
