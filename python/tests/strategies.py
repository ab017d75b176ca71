"""Small random objects for Hypothesis, on every field and curve."""
import pytest
from hypothesis import given, settings, strategies as st

import towerrr
from plain import BINARY_CONWAY

# Each with the highest level to try. The last changes its curve on the way there.
TOWERS = {
    **{towerrr.Tower(p): 3 for p in (3, 5, 7)},
    **{towerrr.Tower(q=q, curve="hermitian"): 1 if q == 4 else 2 for q in BINARY_CONWAY},
    **{towerrr.Tower(q=q, curve="wild"): 4 if q <= 16 else 2 for q in BINARY_CONWAY},
    towerrr.Tower(q=16): 3,
}

LONGEST = 120


def everywhere(*makers):
    """Tries a test on each tower. A maker gives an argument's strategy for a tower and level."""
    def decorate(test):
        @pytest.mark.parametrize("tower", TOWERS, ids=repr)
        def run(tower):
            # Small fields have the most special cases, and the large ones take the longest.
            @settings(max_examples=12 if tower.q <= 64 else 4)
            @given(st.sampled_from(range(TOWERS[tower], -1, -1)), st.data())
            def sample(level, data):
                test(*(data.draw(maker(tower, level)) for maker in makers))

            sample()

        return run

    return decorate


def anywhere(strategy):
    return lambda tower, level: strategy


booleans, seeds = anywhere(st.booleans()), anywhere(st.integers(0, 99))


def numbered_places(tower, level):
    """Their number. P_inf is the last of them, unless the tower is the wild one."""
    if tower.curve(level) == "wild":
        return tower.split_place_count(level)
    return tower.rational_place_count(level)


@st.composite
def divisors(draw, tower, level, most_theta=2):
    count = numbered_places(tower, level)
    # The last places are those in groups.
    places = st.integers(0, count - 1) | st.integers(max(0, count - 6), count - 1)
    coefficients = st.integers(-2, 2)
    groups = {"tame": st.dictionaries(st.integers(-2, level), coefficients, max_size=2),
              "hermitian": st.none(),
              "wild": st.fixed_dictionaries({towerrr.Index.THETA: st.integers(0, most_theta)})}
    s = draw(st.integers(0, 40)) + draw(st.sampled_from([tower.genus(level), 0]))
    return tower.divisor(level, s, draw(groups[tower.curve(level)]),
                         draw(st.dictionaries(places, coefficients, max_size=3)))


@st.composite
def codes(draw, tower, level):
    is_wild = tower.curve(level) == "wild"
    count = numbered_places(tower, level) - (not is_wild)
    others = st.permutations(range(min(count, LONGEST))).map(lambda x: x[3:] if x[4:] else x)
    if count > 2 * LONGEST:
        positions = others | st.just(range(LONGEST))
    else:
        positions = st.none() | others | (st.nothing() if is_wild else st.just("all"))
    code = towerrr.Code(draw(divisors(tower, level)), draw(positions))
    return draw(st.sampled_from([lambda: code, code.dual, lambda: code.shorten([0]),
                                 lambda: code.dual().puncture([0])]))()


@st.composite
def functions(draw, tower, level, most_theta=1):
    """A product of two still has a basis."""
    basis = towerrr.Basis(draw(divisors(tower, level, most_theta)))
    return towerrr.Function(basis, draw(st.lists(st.integers(0, tower.q - 1), max_size=6)))
