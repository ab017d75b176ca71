"""Places, divisors, semigroups, bases and functions."""
import itertools
from functools import partial

import numpy as np
import pytest

import towerrr
from plain import F49, known_answers, plain_field, same, symbols
from strategies import divisors, everywhere, functions
from towerrr import Basis, Function, Index


def test_known_counts():
    for row in known_answers("places.tsv"):
        tower, level = towerrr.Tower(int(row["p"])), int(row["level"])
        assert [tower.genus(level), tower.split_place_count(level),
                tower.rational_place_count(level)] == [
                    int(row[name]) for name in ("genus", "split", "rational")]


def test_places(tower):
    places = list(tower.places(3))
    assert [place.number for place in places] == list(range(tower.rational_place_count(3)))
    assert places[-1] == tower.infinity(3) == tower.find_place([None] * 4)
    assert places[-2].index is Index.P_ONE and places[0].index is Index.SPLIT
    assert tower.place_group(3, -1) == (2, 1, 8) and tower.valuation(3, Index.P_INFINITY, 0) == -8
    assert {place.ramification_index for place in places if place.index == -1} == {8}
    assert places[0].scale == 1 and places[-1].ramification_index == 8
    rows = tower.coordinates(3)
    x, y = rows[:, :-1], rows[:, 1:]
    assert same(F49.multiply(F49.add(x, x), F49.multiply(y, y)), F49.add(F49.multiply(x, x), 1))
    assert same(tower.split_set(), np.unique(rows[:, 0]))
    assert tower.find_place(rows[17]) == places[17] and places[17].coordinates == tuple(rows[17])
    assert tower.coordinates(3, [17, places[-1]]).tolist() == [list(rows[17]), [towerrr.POLE] * 4]


def test_series_of_the_tower(tower):
    x, y = (tower.series(3, k, 12).astype(int) for k in (2, 3))
    difference = np.convolve(2 * x, np.convolve(y, y))[:12] - np.convolve(x, x)[:12]
    assert (difference % 7).tolist() == [1] + [0] * 11


def test_divisors(tower):
    p, q = tower.place(2, 17), tower.place(2, 3)
    divisor = 5 * tower.infinity(2) + p * 2 - q + tower.divisor(2, groups={-1: 1})
    assert str(divisor) == "5*Pinf + D[-1] - P3 + 2*P17"
    assert divisor == tower.divisor(2, 5, {-1: 1}, {17: 1, p: 1, q: -1})
    assert (divisor.degree, divisor.s, divisor.coefficient(p), divisor.coefficient(4)) == (
        8, 5, 2, 0)
    assert sum(c * place for place, c in divisor.support().items()) == divisor
    assert np.int64(2) * divisor == divisor + divisor and not divisor + -divisor and divisor
    assert divisor < divisor + p and divisor >= divisor and -q <= p + q and divisor > divisor - q
    assert not divisor <= divisor + p - q and not divisor >= divisor + p - q
    assert divisor != tower.divisor(3) and divisor != 0 and len({divisor, divisor * 1}) == 1


def equal(a, b):
    return a == b and b == a and not a != b and not b != a and hash(a) == hash(b)


@pytest.mark.parametrize("q, level", [(49, 0), (49, 3), (25, 4), (16, 2)])
def test_a_place_is_its_divisor(q, level):
    places = list(towerrr.Tower(q=q).places(level))
    for P, Q in zip(places, places[1:] + places[:1]):
        assert equal(P - P, 0) and equal(P + Q - Q, P) and equal(0 - P, -P) and equal(P - 0, P)
        assert P != 0 and P != 2 * P and P != 1 * Q and P - Q != 0 and P != P.number
        assert P + Q >= 0 and P + Q >= P and Q < P + Q and 0 < P and -P <= 0 and not P - Q >= 0
    assert len({*places, *(1 * P for P in places)}) == len(places)
    for refused in (lambda: sorted(places), lambda: P >= 1, lambda: P + 1, lambda: 1 - 2 * P):
        with pytest.raises(TypeError):
            refused()


@everywhere(divisors, divisors)
def test_equal_divisors_have_one_hash(a, b):
    assert equal(a + b - b, a) and equal(a - a, 0) and (a == b) == (str(a) == str(b))


def test_named_divisors_and_descent(tower):
    assert tower.canonical_divisor(4).degree == 2 * tower.genus(4) - 2
    assert tower.different(4) - tower.canonical_divisor(4) == tower.divisor(4, 32)
    assert tower.divisor_of_x(4, 0) == tower.divisor(4, -16, {-2: 16})
    divisor = tower.divisor(4, 30, {4: 3})
    root = divisor.descent(4, 0)
    assert root.a == divisor and not divisor.is_invariant and root.b.is_invariant
    assert root.b == (divisor + root.gamma * tower.divisor_of_one_plus_x(4, 4)
                      + tower.divisor(4, groups={Index.P_MINUS_ONE: root.delta}))
    even, odd = root.b.decompose()
    assert even == root.b.restrict() and odd == divisor.descent(3, 1).a
    assert len(Basis(root.b)) == len(Basis(even)) + len(Basis(odd))


@pytest.mark.parametrize("row", [r for r in known_answers("semigroups.tsv") if int(r["level"]) < 9])
def test_known_semigroups(row):
    semigroup = towerrr.Tower(int(row["p"])).semigroup(int(row["level"]))
    runs = [f"{a}" if a == b else f"{a}-{b}" for a, b in semigroup.intervals()]
    assert "; ".join(runs + [f"{semigroup.conductor}-inf"]) == row["semigroup"]


def test_semigroup(tower):
    semigroup = tower.semigroup(3)
    elements = [0, 6, 8, 11, 12, 14, 15, 16]
    assert list(itertools.islice(semigroup, 8)) == elements
    assert [n for n in range(-3, 17) if n in semigroup] == elements
    assert 10**30 in semigroup and -10**30 not in semigroup
    assert semigroup.gaps().tolist() == [1, 2, 3, 4, 5, 7, 9, 10, 13] and semigroup.genus == 9
    assert semigroup.generators().tolist() == [6, 8, 11, 15] and semigroup.multiplicity == 6
    assert semigroup.apery_set(6).tolist() == [0, 19, 8, 15, 16, 11]
    assert semigroup.feng_rao_distances(range(40, 42)).tolist() == [23, 24]
    assert same(semigroup.feng_rao_distances(range(40, 5_000_000)), np.arange(23, 4_999_983))
    other = tower.semigroup(3, tower.place(3, 5))
    assert other.place.number == 5 and other != semigroup
    assert other.gaps().tolist() == [
        n for n in range(1, 18) if len(Basis(n * other.place)) == len(Basis((n - 1) * other.place))]


def test_the_largest_prime():
    tower = towerrr.Tower(2**64 - 59)
    assert tower.semigroup(3).conductor == 14
    basis = Basis(8 * tower.infinity(3))
    assert basis.divisor.support() == {tower.infinity(3): 8}
    assert basis.series(2, 3).coefficients.tolist() == [1, 2**64 - 60, 0]


def test_basis(tower):
    basis = tower.basis(3, 8)
    assert [str(f) for f in basis] == [basis.formula(i) for i in range(3)] == [
        "1", "x0*x1*x2/(1+x0)", "x0"]
    assert basis[-1].pole_order == basis.pole_order(2) == 8 and basis.dimension_at(12) == 5
    assert basis.module_generator(3) == 3 and basis.function(3) not in basis
    assert same(basis.values(2), tower.coordinates(3)[:, 0])
    assert same(basis.values(1, range(4, 9)), basis[1].values(range(4, 9)))
    assert basis[2] in basis and basis[2] not in Basis(basis.divisor - tower.place(3, 0))


@everywhere(divisors)
def test_riemann_roch(divisor):
    tower, basis = divisor.tower, Basis(divisor)
    assert basis.speciality == len(Basis(tower.canonical_divisor(divisor.level) - divisor))
    assert basis.dimension - basis.speciality == divisor.degree + 1 - tower.genus(divisor.level)


@everywhere(functions, functions)
def test_functions_combine_as_their_values(f, g):
    field = plain_field(f._bound.tower.q)
    places = [n for n in range(2) if all((h.valuation(n) or 0) >= 0 for h in (f, g))]
    x, y = f.values(places), g.values(places)
    assert same((f + g).values(places), field.add(x, y))
    assert same((f * g).values(places), field.multiply(x, y))
    assert same((3 * f).values(places), field.multiply(3, x))
    assert sum([f, g]) - g == f and not f + -f and hash(f + g - g) == hash(f)


@everywhere(partial(functions, most_theta=0))
def test_a_symbol_is_its_constant_function(f):
    one = f**0
    assert str(one) == "1" and equal(one, 1) and equal(f - f, 0) and equal(f + 3 - f, 3)
    assert equal(f + 1, one + f) and equal(3 - f, 3 * one - f) and equal(f - 3, f - 3 * one)
    assert equal(f**1, f) and equal(f**2, f * f) and equal(f**5, f * f * f * f * f)
    assert (f == 1) == (not f - one) and one != 2 and one != 0


def test_constants(tower):
    one, _, x0 = tower.basis(3, 8)
    assert equal(one, 1) and equal(-one, 6) and equal(7 * one, np.uint32(7))
    assert all(one != other for other in (50, -48, "1", 1.5, None, [1], tower.infinity(3)))
    assert same((7 * x0 + 1).values(range(9)), F49.add(F49.multiply(7, x0.values(range(9))), 1))
    assert equal(tower.basis(3, -5).function(0) + 1, 2)
    # It is 1 at P_inf, and no constant.
    assert Basis(tower.divisor(0, 0, {-2: 1}))[0] + 1 != 1
    assert x0.series(0, 3) == x0.series(0, 3) != one.series(0, 3)
    for refused in (lambda: x0 + 49, lambda: x0 - -1, lambda: x0**-1):
        with pytest.raises(towerrr.ArgumentError):
            refused()
    for refused in (lambda: x0 + 1.0, lambda: x0**0.5, lambda: x0 + tower.infinity(3)):
        with pytest.raises(TypeError):
            refused()


@pytest.mark.parametrize("varied", [slice(0, 4), slice(50, 54), slice(-5, -1)])
def test_functions_of_one_pole_order_differ_in_their_hashes(tower, varied):
    basis = tower.basis(3, 120)
    rows = np.tile(symbols(len(basis), q=48) + 1, (300, 1))
    rows[:, varied] = symbols(300, 4)
    assert len({hash(Function(basis, row)) for row in rows}) == len(np.unique(rows, axis=0))


def test_function(tower):
    basis = tower.basis(3, 20)
    coordinates = symbols(len(basis))
    assert same(Function(basis, coordinates).coordinates(basis), coordinates)
    x0, place = basis[2], tower.place(3, 40)
    assert x0(place) == place.coordinates[0] and x0.valuation(tower.infinity(3)) == -8
    shift, coefficients = (x0 - x0(place) * basis[0]).series(place, 3)
    assert (shift, coefficients.tolist()) == (1, [1, 0, 0])
    assert (0 * x0).valuation(place) is None and (0 * x0).series(place, 1).shift == 0
    with pytest.raises(towerrr.PoleError, match="pole"):
        x0(tower.infinity(3))
    with pytest.raises(towerrr.NotInSpaceError, match="pole order 24"):
        (x0 * x0 * x0).coordinates(basis)


def test_reprs(tower, code):
    shown = "<Code [48, 20, >=26] over F_49, level 2, G = 22*Pinf>"
    assert [repr(x) for x in (
        tower, tower.field, tower.place(1, 0), tower.infinity(1), tower.divisor(2, 3, {0: 1}),
        tower.semigroup(3), tower.basis(3, 8), tower.basis(3, 8)[1], code, code.decoder(),
        code.interpolator([4]))] == [
        "Tower(7)", "<Field F_49 = F_7[z]/(z^2 + 6*z + 3)>",
        f"<Place P0 = {tuple(tower.coordinates(1)[0].tolist())} at p = 7, level 1>",
        "<Place Pinf at p = 7, level 1>", "<Divisor 3*Pinf + D[0] at p = 7, level 2>",
        "<Semigroup of Pinf at p = 7, level 3: multiplicity 6, genus 9, conductor 14>",
        "<Basis of L(8*Pinf) at p = 7, level 3: dimension 3>",
        "<Function of pole order 6 at p = 7, level 3>", shown,
        f"<Decoder of radius 12 for {shown}>",
        f"<Interpolator with 1 fixed and 19 free positions for {shown}>"]
    assert len(repr(tower.divisor(6, places=dict.fromkeys(range(500), 1)))) < 150
