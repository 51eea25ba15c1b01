"""The rules for capacities and terminals, which all formats share."""

import random
from fractions import Fraction

import pytest

from mmf.formats import parse_capacity, read
from mmf.model.network import InputError, MissingTerminals


def capacities(*texts, separator="\t"):
    drawing = read("".join(separator.join(("s", "t", text)) + "\n" for text in texts))
    return [edge.capacity for edge in drawing.edges]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", "1/10"),
        (" 2,5 ", "5/2"),
        ("1/3", "1/3"),
        ("1e3", "1000"),
        ("1,234.5", "2469/2"),
        ("1.234,5", "2469/2"),
        ("1\u202f000", "1000"),
        ("1'000'000", "1000000"),
        ("0,125", "1/8"),
        ("１２", "12"),
        ("1234567890123", "1234567890123"),
        ("0.123456789012", "0.123456789012"),
        ("0.333333333333333", "1/3"),
        ("0.6666666666666666", "2/3"),
        ("0.30000000000000004", "3/10"),
        ("1.2345699999999999", "1.23457"),
        ("4.000000000000000000e+00", "4"),
    ],
)
def test_one_capacity(text, value):
    assert parse_capacity(text) == Fraction(value)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "three",
        "-1",
        "−1",
        "1/0",
        "nan",
        "inf",
        "1e16",
        "1e999999999",
        "1e-999999999",
        "9" * 5000,
        "1,000",
        "10²",
        "1½",
        "1,2,3",
    ],
)
def test_bad_capacities(text):
    with pytest.raises(InputError, match="capacity"):
        parse_capacity(text)


def test_the_column_settles_a_doubtful_mark():
    assert capacities("1,500", "2,5") == [1.5, 2.5]
    assert capacities("1,500", "2.5") == [1500, 2.5]
    assert capacities("1.500", "2,5") == [1500, 2.5]
    assert capacities('"1,500"', "2", separator=",") == [1500, 2]
    with pytest.raises(InputError, match=r"ambiguous.*1500 or 1\.5000"):
        capacities("1.500", "2", separator=";")
    with pytest.raises(InputError, match=r"line 2.*decimal mark"):
        capacities("1.5", "2,5")


def test_random_floats_are_rounded_to_within_the_limit():
    rng = random.Random(1)
    floats = [rng.uniform(0, 5000) for _ in range(2000)] + [0.123456789012]
    assert capacities(*map(repr, floats)) == pytest.approx(floats, abs=1e-6)


def test_infinite_capacity_exceeds_every_flow():
    drawing = read("s,a,inf\na,t,3\na,t,2.5")
    assert drawing.edges[0].capacity > 5.5
    assert "infinite" in drawing.notes[-1]


@pytest.mark.parametrize("text", ["s,a,inf\na,t,∞", "s,t,1\nt,s,inf", "s,t,1\na,b,inf\nb,a,inf", "s,t,1\na,a,inf"])
def test_unbounded_flow_is_refused(text):
    with pytest.raises(InputError, match="unbounded"):
        read(text)


def test_only_infinity_needs_the_terminals():
    assert read("x,m,3\ny,m,2\nm,z,4").source is None
    with pytest.raises(MissingTerminals):
        read("x,m,inf\ny,m,2\nm,z,4")
    assert read("x,m,inf\ny,m,2\nm,z,4", source="x").source == "x"


def test_options_beat_the_files_terminals():
    text = "p max 3 2\nn 1 s\nn 3 t\na 1 2 1\na 2 3 1"
    assert (read(text, source="2").source, read(text, source="2").sink) == ("2", "3")
    assert read(text, source="3").sink is None
    with pytest.raises(InputError, match="“9” is not a node"):
        read(text, sink="9")


def test_a_matching_ignores_capacities():
    drawing = read("from,to,weight\na,b,-2\nb,c,", matching=True)
    assert not drawing.directed
    assert [edge.capacity for edge in drawing.edges] == [1, 1]


def test_names_that_differ_only_in_case_get_a_note():
    assert "“Depot” and “depot” are two nodes" in read("s,Depot,1\ndepot,t,1").notes[-1]
