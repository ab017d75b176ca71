import inspect
from fractions import Fraction

import numpy as np
import pytest

import towerrr
from towerrr import ArgumentError, Basis, Code, MismatchError, Tower


class Residue:
    """Like an element of another ring in Sage, it converts to an integer."""

    def __index__(self):
        return 1

    __int__ = __index__


def word_calls(code):
    return [(code.encode, 20), (code.unencode, 48), (code.syndrome, 48), (code.is_codeword, 48),
            (code.decode, 48), (code.correct, 48), (code.decode_syndrome, 28),
            (code.decode_together, 48), (code.correct_together, 48),
            (code.interpolator(range(30)).complete, 30), (code.with_multipliers, 48)]


@pytest.mark.parametrize("entry", [-1, 49, 2**32 - 1, 2**32, 2**32 + 1, 2**63, 2**64 + 1, -2**64,
                                   np.uint64(2**64 - 1), np.int8(-1)])
def test_numbers_outside_the_field(code, entry):
    for call, width in word_calls(code):
        row = [1] * (width - 1) + [entry]
        for form in (row, [row, row], np.array(row, object), np.full(width, entry)):
            with pytest.raises(ArgumentError):
                call(form)


@pytest.mark.parametrize("entry", [-1, 49, 2**32, 2**63 - 1, -2**63])
def test_a_bad_number_is_found_wherever_it_stands(tower, entry):
    for position in range(150):
        with pytest.raises(ArgumentError, match=rf"{entry} at \[{position}\]"):
            tower.field.conjugate(np.where(np.arange(150) == position, entry, 48))


def test_nothing_wraps_into_the_field(code):
    with pytest.raises(ArgumentError, match=r"-1 at \[1\], outside the field"):
        Tower(17).code(0, 1).encode(np.array([0, -1], np.int8))
    with pytest.raises(ArgumentError):
        code.decode(np.full(48, 2**32 - 1, np.uint32))
    with pytest.raises(ArgumentError):
        code.decode(np.full(48, -1), np.arange(48) > 0)


@pytest.mark.parametrize("entry", [0.5, 1.0, float("nan"), Fraction(1, 2), 1j, None, "1", True,
                                   Residue(), np.timedelta64(1)])
def test_entries_that_are_no_integers(code, entry):
    for call, width in word_calls(code):
        for form in ([1] * (width - 1) + [entry], np.full(width, entry)):
            with pytest.raises(TypeError, match="integer"):
                call(form)


def test_wrong_shapes(code):
    endless = []
    endless.append(endless)
    for call, width in word_calls(code):
        for form in (3, [], [1] * (width + 1), np.ones((0, 3), int), np.ones((width, 1), int),
                     [[1] * width, [1]], [[1] * width, 1], endless):
            with pytest.raises(ArgumentError):
                call(form)
        for form in (None, "1" * width, {1, 2}, dict.fromkeys(range(width), 1), iter([1] * width)):
            with pytest.raises(TypeError):
                call(form)
    with pytest.raises(ArgumentError, match="do not broadcast"):
        code.interpolator([0]).complete([[1], [2]], [[1] * 19] * 3)
    for form in (np.ones((0, 48), int), np.ones((1, 1, 48), int)):
        with pytest.raises(ArgumentError, match="one dimension"):
            code.with_multipliers(form)


def test_bad_masks(code):
    word = [0] * 48
    with pytest.raises(TypeError, match="mask of booleans"):
        code.decode(word, [3, 5])
    for shape in ((), (47,), (2, 48)):
        with pytest.raises(ArgumentError, match="shape"):
            code.decode(word, np.zeros(shape, bool))
    with pytest.raises(ArgumentError, match="differ in length"):
        code.decode([word, word], [[False] * 48, [False]])
    masked = np.ma.array(word, mask=np.arange(48) == 3)
    for form in (masked, [masked, masked], list(masked)):
        with pytest.raises(ArgumentError, match="masked"):
            code.syndrome(form)
    for form in (word[:5] + [None] + word[6:], [masked, [None] * 48]):
        with pytest.raises(TypeError, match="integer"):
            code.decode(form, masked.mask)


@pytest.mark.parametrize("positions", [[-1], [0, 0], [2**32], [2**64], [0.5], [True], [[0]], [None],
                                       range(-1, 2), range(1, 2**70), range(1, 2**50), "some", 3])
def test_bad_positions(tower, code, positions):
    for call in (code.puncture, code.shorten, code.interpolator,
                 lambda places: tower.code(2, 5, positions=places)):
        with pytest.raises((towerrr.Error, TypeError)):
            call(positions)


def good_arguments(tower, code):
    divisor, basis = tower.divisor(2, 9), tower.basis(2, 9)
    semigroup, f = tower.semigroup(2), basis[1]
    return [
        (Tower, 7), (tower.genus, 2), (tower.split_place_count, 2), (tower.rational_place_count, 2),
        (tower.level_for_length, 9), (tower.place_group, 2, 0), (tower.valuation, 2, 0, 1),
        (tower.series, 2, 1, 5, 2), (tower.place, 2, 0), (tower.infinity, 2), (tower.places, 2),
        (tower.find_place, [1, 1]), (tower.coordinates, 2, [0]), (tower.divisor_of_x, 2, 1),
        (tower.divisor_of_one_plus_x, 2, 1), (tower.different, 2), (tower.canonical_divisor, 2),
        (tower.semigroup, 2, 0), (tower.basis, 2, 3), (tower.code, 2, 3),
        (tower.field.add, 1, 2), (tower.field.invert, 1), (tower.field.dot, [1], [2]),
        (tower.field.negate, 1), (tower.field.trace, 1), (tower.field.sqrt, 1),
        (tower.field.sum, [1], 0), (tower.field.matmul, [1], [2]), (tower.field.row_reduce, [[1]]),
        (f.__pow__, 2),
        (towerrr.Divisor, tower, 2, 3, {0: 1}, {0: 1}), (divisor.coefficient, 0),
        (divisor.group_coefficient, 0), (divisor.descent, 1, 0), (divisor.__mul__, 2),
        (towerrr.Semigroup.estimate_memory, tower, 2, 0), (semigroup.apery_set, 3),
        (semigroup.feng_rao_distances, range(3)), (Basis, divisor),
        (Basis.estimate_memory, divisor), (basis.dimension_at, 3), (basis.function, 1),
        (basis.pole_order, 1), (basis.module_generator, 1), (basis.formula, 1),
        (basis.values, 1, range(3)), (basis.series, 1, 5, 2), (towerrr.Function, basis, [1]),
        (f, 0), (f.valuation, 0), (f.values, [0]), (f.series, 0, 3), (f.coordinates, basis, 3),
        (f.__mul__, 2), (Code, divisor, [0, 1], [1, 1]), (Code.estimate_memory, divisor, [0]),
        (code.row_pole_order, 0), (code.generator_matrix, range(2)), (code.product, code),
        (code.parameter_table, range(2)), (towerrr.code_parameters, divisor),
        (towerrr.parameter_table, divisor, range(2)), (towerrr.Decoder, code),
        (towerrr.Decoder.estimate_memory, code), (towerrr.Interpolator, code, [0]),
        (tower.curve, 2), (tower.degree, 2), (towerrr.kernels, 4), (code.radius_together, 2),
        (towerrr.Field, tower), (towerrr.Place, tower, 2, 0),
    ]


@pytest.mark.parametrize("bad", [None, 1.5, "2", Residue(), 2**64 + 2, -2**64 + 2])
def test_every_argument_is_checked(tower, code, bad):
    for call, *arguments in good_arguments(tower, code):
        call(*arguments)
        for i, parameter in enumerate(list(inspect.signature(call).parameters.values())):
            if i < len(arguments) and not (bad is None and (
                    parameter.default is None or call is towerrr.Place and i == 2)):
                with pytest.raises((towerrr.Error, TypeError)):
                    call(*arguments[:i], bad, *arguments[i + 1:])


def test_exceptions_carry_the_message_of_the_library(tower):
    with pytest.raises(ValueError, match="p = 49 is not prime"):
        Tower(49)
    with pytest.raises(towerrr.LimitError, match="level 25 is too high"):
        tower.semigroup(25)
    with pytest.raises(OverflowError):
        tower.divisor(2, 2**62) * 2
    with pytest.raises(ArgumentError, match="multiplier of position 0 is 0"):
        Code(tower.divisor(2), [0], [0])
    with pytest.raises(towerrr.LimitError, match="too large"):
        Tower(2**61 - 1).field.add(1, 2)
    with pytest.raises(ArgumentError, match="sse"):
        Tower(7, kernel="sse")


def test_objects_of_another_tower_or_level(tower, code):
    for other in (Tower(5).divisor(2, 9), tower.divisor(3, 9)):
        place = other.tower.place(other.level, 0)
        for call in (lambda: code.divisor + other, lambda: code.divisor <= other,
                     lambda: code.divisor.coefficient(place), lambda: tower.semigroup(2, place),
                     lambda: Code(code.divisor, [place]), lambda: code.product(Code(other)),
                     lambda: tower.basis(2)[0] + Basis(other)[0]):
            with pytest.raises(MismatchError):
                call()


@pytest.mark.parametrize("keywords", [{}, {"level": 2}, {"s": 3}, {"length": 9},
                                      {"level": 2, "s": 3, "dimension": 2},
                                      {"level": 2, "s": 3, "length": 1, "positions": [0]}])
def test_incomplete_or_conflicting_requests(tower, keywords):
    with pytest.raises(TypeError, match="give"):
        tower.code(**keywords)


def test_too_large_for_memory():
    tower = Tower(7, memory_limit=30 << 20)
    assert tower.memory_limit == 30 << 20 < Code.estimate_memory(tower.divisor(22))
    for call in (lambda: tower.code(22, 5), lambda: tower.semigroup(24), lambda: tower.basis(23),
                 lambda: tower.code(9, dimension=3000).generator_matrix(),
                 lambda: tower.coordinates(40), lambda: tower.series(2, 1, 2**62),
                 lambda: tower.code(2, 0).encode(np.broadcast_to(1, (2**40, 1)))):
        with pytest.raises(MemoryError, match="memory") as caught:
            call()
        assert isinstance(caught.value, towerrr.OutOfMemoryError)


def test_a_word_too_hard_for_memory():
    code = Tower(7, memory_limit=12 << 20).code(10, dimension=6144)
    random = np.random.default_rng(1)
    message = random.integers(0, 49, code.dimension)
    words = np.tile(code.encode(message), (2, 1))
    for word, count in zip(words, (10, 2095)):
        positions = random.choice(code.length, count, replace=False)
        word[positions] = (word[positions] + random.integers(1, 49, count)) % 49
    with pytest.raises(towerrr.OutOfMemoryError, match=r"needs \D*\d"):
        code.decode(words[1])
    with pytest.raises(towerrr.OutOfMemoryError, match=r"row 1: .*needs \D*\d") as caught:
        code.decode(words)
    assert np.array_equal(caught.value.partial[0], message)
    with pytest.raises(towerrr.OutOfMemoryError, match="row 1"):
        code.correct(words)
    assert np.array_equal(code.decode(words[0]), message)


def test_attributes_are_read_only(tower, code):
    for thing, name in ((code, "length"), (code, "dimension"), (tower, "p"), (tower, "threads")):
        with pytest.raises(AttributeError):
            setattr(thing, name, 1)
