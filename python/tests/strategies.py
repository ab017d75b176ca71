"""Small random objects for Hypothesis."""
from hypothesis import strategies as st

import towerrr

TOWERS = [towerrr.Tower(p) for p in (3, 5, 7)]

levels = st.tuples(st.sampled_from(TOWERS), st.integers(0, 3))


@st.composite
def divisors(draw, where=levels):
    tower, level = draw(where)
    count = tower.rational_place_count(level)
    # The last places are those in groups.
    places = st.integers(0, count - 1) | st.integers(count - 6, count - 1)
    coefficients = st.integers(-2, 2)
    return tower.divisor(level, draw(st.integers(0, 40)),
                         draw(st.dictionaries(st.integers(-2, level), coefficients, max_size=2)),
                         draw(st.dictionaries(places, coefficients, max_size=3)))


@st.composite
def codes(draw):
    divisor = draw(divisors())
    others = range(divisor.tower.rational_place_count(divisor.level) - 1)
    positions = draw(st.none() | st.just("all") | st.permutations(others).map(lambda x: x[3:]))
    code = towerrr.Code(divisor, positions)
    return draw(st.sampled_from([lambda: code, code.dual, lambda: code.shorten([1]),
                                 lambda: code.dual().puncture([0])]))()


@st.composite
def functions(draw, where=levels):
    divisor = draw(divisors(where))
    symbols = st.integers(0, divisor.tower.field.order - 1)
    return towerrr.Function(towerrr.Basis(divisor), draw(st.lists(symbols, max_size=6)))


def pairs(things):
    """Two of one tower and level."""
    return levels.flatmap(lambda where: st.tuples(things(st.just(where)), things(st.just(where))))
