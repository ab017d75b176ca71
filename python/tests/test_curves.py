"""Choosing a field and a curve, telling them apart, and what only some of them have."""
import pytest

import towerrr
from plain import plain_field, same
from towerrr import ArgumentError, Basis, Code, CurveError, Index, MismatchError, Tower

HERMITIAN, WILD, EITHER = (Tower(q=16, curve=name) for name in ("hermitian", "wild", None))


def test_the_level_picks_the_curve():
    tower = Tower(q=256)
    assert (tower.p, tower.q, tower.degree(5), tower.last_level) == (2, 256, 32, 56)
    assert [tower.curve(level) for level in (0, 4, 5)] == ["hermitian", "hermitian", "wild"]
    assert [tower.genus(level) for level in (0, 4, 5)] == [0, 120, 465]
    assert (HERMITIAN.last_level, WILD.curve(0), Tower(7).curve(9)) == (2, "wild", "tame")
    with pytest.raises(towerrr.LimitError, match="ends at level 2; the wild tower goes on"):
        HERMITIAN.curve(3)


@pytest.mark.parametrize("length, curve, wanted", [
    (16, None, ("hermitian", 0)), (64, None, ("hermitian", 2)), (65, None, ("wild", 3)),
    (16, "wild", ("wild", 1)), (64, "wild", ("wild", 3))])
def test_the_length_picks_the_level(length, curve, wanted):
    code = towerrr.code(q=16, length=length, dimension=9, curve=curve, threads=2)
    assert (code.length, code.dimension, code.tower.threads) == (length, 9, 2)
    assert (code.curve, code.level) == wanted


@pytest.mark.parametrize("q, cause", [(128, "no square"), (27, "no square"), (2**18, "too large"),
                                      (81, "higher power"), (100, "no power of a prime")])
def test_sizes_without_a_tower(q, cause):
    with pytest.raises(ValueError, match=f"q = {q} is .*{cause}.* 64, 256, 1024.* odd primes"):
        towerrr.code(q=q, length=10, dimension=5)


def test_wrong_ways_to_name_a_tower():
    for keywords, message in (({"p": 256}, "give the size q"),
                              ({"p": 7, "curve": "wild"}, "even q"),
                              ({"q": 49, "curve": "wild"}, "even q"),
                              ({"q": 4, "curve": "tame"}, "odd q"),
                              ({"q": 4, "curve": "gs"}, "tame, hermitian and wild"),
                              ({"q": 4, "curve": "wild\0"}, "no curve")):
        with pytest.raises(ArgumentError, match=message):
            Tower(**keywords)
    for keywords in ({}, {"p": 7, "q": 49}, {"q": 4.0}, {"q": 4, "curve": 1}):
        with pytest.raises(TypeError):
            Tower(**keywords)


def things_of(tower, level):
    code, basis = tower.code(level, 9, positions=range(12)), tower.basis(level, 9)
    return [tower.place(level, 3), tower.infinity(level), tower.divisor(level, 9),
            tower.semigroup(level), basis, basis[1], code, code.decoder(), code.interpolator([0])]


def test_equality_tells_fields_and_curves_apart():
    towers = [HERMITIAN, WILD, Tower(q=64, curve="wild"), Tower(q=64, curve="hermitian"), Tower(5)]
    assert len({*towers, EITHER}) == 6 and len({tower.field for tower in [*towers, EITHER]}) == 3
    things = [thing for tower in towers for thing in things_of(tower, 1)]
    assert [things.count(thing) for thing in things] == [1] * len(things)
    hashed = [thing for thing in things if not isinstance(thing, towerrr.Function)]
    assert len(set(map(hash, hashed))) == len(hashed)


@pytest.mark.parametrize("tower, named, level", [
    (EITHER, HERMITIAN, 2), (EITHER, WILD, 3), (Tower(q=49, curve="tame"), Tower(7), 2)])
def test_it_does_not_matter_how_the_curve_was_named(tower, named, level):
    ours, theirs = things_of(tower, level), things_of(named, level)
    assert ours == theirs and list(map(hash, ours)) == list(map(hash, theirs))
    assert (tower.divisor(level) + named.place(level, 1)).coefficient(named.place(level, 1)) == 1
    assert (tower == named) == (tower.q == 49)


def test_curves_do_not_mix():
    a, b = HERMITIAN.divisor(1, 5), WILD.divisor(1, 5)
    for call in (lambda: a + b, lambda: a.coefficient(WILD.place(1, 0)),
                 lambda: Code(a, range(9)) <= Code(b, range(9)), lambda: Basis(a)[0] + Basis(b)[0]):
        with pytest.raises(MismatchError, match="hermitian.*wild|wild.*hermitian"):
            call()


@pytest.mark.parametrize("tower", [HERMITIAN, WILD], ids=repr)
def test_what_is_tame_only(tower):
    divisor = tower.divisor(2, 9)
    for call, *arguments in (
            (tower.place_group, 2, 0), (tower.valuation, 2, Index.P_INFINITY, 0),
            (tower.series, 2, 1, 5), (tower.divisor_of_x, 2, 1), (divisor.restrict,),
            (tower.divisor, 2, 0, {0: 1}), (tower.divisor_of_one_plus_x, 2, 1),
            (divisor.decompose,), (divisor.descent, 1, 0), (Basis(divisor).series, 0, 3)):
        with pytest.raises(CurveError, match="tame tower"):
            call(*arguments)


def test_theta():
    theta = WILD.theta(3)
    assert str(theta) == "Theta" and theta.degree == WILD.genus(3) and theta.support() == {}
    different = WILD.different(3)
    assert different - different.s * WILD.infinity(3) == 2 * theta
    assert Code(theta, dimension=40).dual().divisor.group_coefficient(Index.THETA) == 1
    assert Code(theta, dimension=40).row_pole_order(39) == 39
    for tower in (HERMITIAN, Tower(7)):
        with pytest.raises(CurveError, match="wild tower"):
            tower.theta(1)
    for call in (lambda: Basis(3 * theta), lambda: Code(-theta),
                 lambda: Code(2 * theta).product(Code(theta))):
        with pytest.raises(towerrr.Error, match="Theta"):
            call()


def test_only_split_places_have_numbers_on_the_wild_tower():
    infinity = WILD.infinity(2)
    assert (3 * infinity + WILD.place(2, 47)).support() == {WILD.place(2, 47): 1, infinity: 3}
    for call in (lambda: WILD.places(2), lambda: infinity.number, lambda: WILD.place(2, 48),
                 lambda: WILD.code(2, 5, positions="all")):
        with pytest.raises(towerrr.Error, match="split"):
            call()


@pytest.mark.parametrize("tower", [HERMITIAN, WILD], ids=repr)
def test_places_lie_on_their_curve(tower):
    field, rows = tower.field, tower.coordinates(2)
    x, y = rows[:, 0], rows[:, 2]
    divisor = field.trace(x) if tower is WILD else 1
    assert same(plain_field(16).multiply(field.trace(y), divisor), field.power(x, 5))
    assert same(tower.split_set(), x[::4]) and tower.find_place(rows[17]) == tower.place(2, 17)
    infinity = tower.infinity(2)
    assert infinity == tower.find_place([None] * 3) and infinity.coordinates == (None,) * 3
    assert infinity.ramification_index == 4


@pytest.mark.parametrize("tower", [HERMITIAN, WILD], ids=repr)
@pytest.mark.parametrize("place", [None, 5])
def test_gaps_are_where_the_dimension_stays(tower, place):
    semigroup = tower.semigroup(2, place)
    dimensions = [len(Basis(n * semigroup.place)) for n in range(2 * tower.genus(2))]
    assert semigroup.gaps().tolist() == [
        n for n in range(1, len(dimensions)) if dimensions[n] == dimensions[n - 1]]


@pytest.mark.parametrize("curve", ["hermitian", "wild"])
def test_estimates_and_limits(curve):
    tower = Tower(q=4096, curve=curve, memory_limit=1 << 16)
    divisor = tower.divisor(6, 100_000)
    assert Code.estimate_memory(divisor) > tower.memory_limit
    with pytest.raises(towerrr.OutOfMemoryError, match=r"needs \D*\d"):
        Code(divisor)


def test_reprs():
    assert [repr(x) for x in (
        EITHER, Tower(q=16, curve="wild", threads=2), EITHER.field, EITHER.infinity(2),
        EITHER.theta(3) + EITHER.place(3, 5), EITHER.code(2, 37))] == [
        "Tower(q=16)", "Tower(q=16, curve='wild', threads=2)",
        "<Field F_16 = F_2[z]/(z^4 + z + 1)>", "<Place Pinf at q = 16, hermitian level 2>",
        "<Divisor Theta + P5 at q = 16, wild level 3>",
        "<Code [64, 32, >=27] over F_16, hermitian level 2, G = 37*Pinf>"]
