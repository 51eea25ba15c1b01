import random
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from scipy.spatial import HalfspaceIntersection

from mmf.model.budget import Budget, OutOfBudget
from mmf.polytope import Constraint, Polytope
from tests.oracles.vertices import vertices_by_bases


def constraint(signs, relation, rhs):
    plus, minus = (tuple(j for j, sign in enumerate(signs) if sign == wanted) for wanted in (1, -1))
    return Constraint(plus, minus, relation, Fraction(rhs))


def random_cuts(seed):
    """Small capacities make most of these degenerate. The origin always survives."""
    dice = random.Random(seed)
    width = dice.randint(1, 6)
    upper = [Fraction(dice.choice([0, 1, 1, 1, 2, 3]), dice.choice([1, 1, 1, 2])) for _ in range(width)]
    cuts = []
    for _ in range(dice.randint(1, 5)):
        signs = [dice.choice([0, 0, 1, 1, -1]) for _ in range(width)]
        equation = dice.random() < 0.25
        cuts.append(constraint(signs, "=" if equation else "<=", 0 if equation else Fraction(dice.randint(0, 6), 2)))
    return upper, cuts


def cut_by(upper, cuts):
    polytope = Polytope.box(upper)
    for cut in cuts:
        polytope = polytope.cut(cut, Budget())
    return polytope


@pytest.mark.parametrize("seed", range(150))
def test_every_cut_leaves_the_vertices_that_enumeration_finds(seed):
    upper, cuts = random_cuts(seed)
    polytope = Polytope.box(upper)
    for made, cut in enumerate(cuts, 1):
        before, polytope = set(polytope.vertices()), polytope.cut(cut, Budget())
        found = list(polytope.vertices())
        assert sorted(found) == sorted(vertices_by_bases(upper, cuts[:made]))
        assert polytope.count == len(found)
        assert polytope.count * polytope.new_share == len(set(found) - before)


@pytest.mark.parametrize("factor", [127, 2**24 + 1, 2**53 + 1, 2**62 + 1, 10**30 + 1])
def test_numbers_past_each_machine_type_stay_exact(factor):
    for seed in range(40):
        upper, cuts = random_cuts(seed)
        large = cut_by([x * factor for x in upper], [cut._replace(rhs=cut.rhs * factor) for cut in cuts])
        assert set(large.vertices()) == {tuple(x * factor for x in w) for w in cut_by(upper, cuts).vertices()}


def test_more_than_64_facets_agree_with_qhull():
    normals = [signs for signs in product((-1, 0, 1), repeat=4) if np.count_nonzero(signs) > 1]
    reach = {2: 141, 3: 173, 4: 200}  # planes that touch a ball of radius 100 about (100, …)
    cuts = [constraint(signs, "<=", 100 * sum(signs) + reach[np.count_nonzero(signs)]) for signs in normals]
    polytope = cut_by([Fraction(200)] * 4, cuts)
    planes = [[*cut.coefficients(4), -int(cut.rhs)] for cut in cuts]
    planes += [[*row, -200] for row in np.eye(4)] + [[*-row, 0] for row in np.eye(4)]
    corners = HalfspaceIntersection(np.array(planes, dtype=float), np.full(4, 100.0)).intersections
    assert len(polytope.blocks[0].rows) > 64
    assert sorted(polytope.vertices()) == sorted({tuple(Fraction(round(12 * x), 12) for x in w) for w in corners})


def test_a_large_degenerate_polytope_has_its_known_vertices():
    # Bipartite matching polytopes are integral, and K(4,4) has 209 matchings.
    cells = np.arange(16).reshape(4, 4)
    cuts = [Constraint(tuple(line.tolist()), (), "<=", Fraction(1)) for line in (*cells, *cells.T)]
    found = list(cut_by([Fraction(1)] * 16, cuts).vertices())
    assert len(set(found)) == len(found) == 209
    assert all(set(w) <= {0, 1} and all(cut.holds(w) for cut in cuts) for w in found)


def test_free_coordinates_are_counted_and_not_stored():
    polytope = cut_by([Fraction(2)] * 100, [constraint([1, 1], "<=", 3), constraint([0, 0, 1], "<=", 1)])
    assert polytope.count == 5 * 2**98
    assert [len(block) for block in polytope.blocks] == [5]
    last = polytope.vertices([polytope.count - 1])[0]
    assert last[2:4] == (1, 2)
    assert polytope.number(last) == polytope.count - 1
    assert len(set(polytope.sample_vertices(50))) == 50


@pytest.mark.parametrize("seed", range(30))
def test_queries_agree_with_the_listed_vertices(seed):
    polytope = cut_by(*random_cuts(seed))
    found = list(polytope.vertices())
    weights = np.random.default_rng(seed).integers(-1, 2, polytope.width)
    heights = [sum(int(a) * x for a, x in zip(weights, w, strict=True)) for w in found]
    assert [polytope.number(w) for w in found] == list(range(len(found)))
    assert polytope.number([x + Fraction(1, 7) for x in found[0]]) is None
    assert heights[found.index(polytope.farthest(weights)[0])] == max(heights)


@pytest.mark.parametrize(("budget", "named"), [({"seconds": -1}, "time limit"), ({"storage": 10**6}, "1 MB")])
def test_a_cut_past_the_budget_names_the_limit(budget, named):
    with pytest.raises(OutOfBudget, match=named):
        Polytope.box([Fraction(1)] * 40).cut(constraint([1] * 40, "<=", 20), Budget(**budget))
