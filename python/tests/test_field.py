"""The field's arithmetic, against that of plain.py."""
import itertools

import numpy as np
import pytest

import towerrr
from plain import (BINARY_CONWAY, CONWAY, F49, PlainBinaryField, PlainField, plain_field, same,
                   symbols)
from towerrr import ArgumentError
from towerrr._moduli import isomorphism


def test_field(tower):
    field, x = tower.field, np.arange(49)
    assert (field.order, field.modulus) == (49, (3, 6, 1))
    assert same(field.add(x[:, None], x), F49.add(x[:, None], x))
    assert same(field.multiply(x[:, None], x), F49.multiply(x[:, None], x))
    assert same(F49.add(field.subtract(x, 12), 12), x)
    assert (F49.multiply(field.invert(x[1:]), x[1:]) == 1).all()
    power = x
    for _ in range(6):
        power = F49.multiply(power, x)
    assert same(field.conjugate(x), power)
    assert field.dot(x, x[::-1]) == F49.matmul(x, x[::-1])
    assert field.multiply(7, 7) == 11 and type(field.multiply(7, 7)) is int


@pytest.mark.parametrize("q", BINARY_CONWAY)
def test_fields_of_characteristic_two(q):
    field, plain = towerrr.Tower(q=q).field, plain_field(q)
    assert (field.order, field.modulus) == (q, bits_of(BINARY_CONWAY[q]))
    x, y = symbols(9, 70, q=q - 1) + 1, symbols(9, 70, q=q, seed=2)
    assert same(field.add(x, y), x ^ y) and same(field.subtract(x, y), x ^ y)
    assert same(field.multiply(x, y), plain.multiply(x, y))
    assert (plain.multiply(field.invert(x), x) == 1).all()
    assert same(field.sqrt(plain.multiply(y, y)), y)
    assert same(field.conjugate(y), field.power(y, round(q ** 0.5)))
    assert same(field.matmul(x, y.T), plain.matmul(x, y.T))
    assert same(field.dot(x, y), plain.matmul(x, y.T).diagonal())
    assert same(field.sum(x, 0), np.bitwise_xor.reduce(x))
    echelon = np.hstack([np.eye(9, dtype=int), y])
    assert same(field.row_reduce(plain.matmul(np.tril(x[:, :9]), echelon)), echelon)


def bits_of(number):
    return tuple(number >> i & 1 for i in range(number.bit_length()))


def other_fields(q):
    """Each modulus and its field; for a large q, some."""
    if q % 2 == 1:
        p = round(q ** 0.5)
        return [((low, middle, 1), PlainField(p, (low, middle)))
                for low, middle in itertools.product(range(p), repeat=2)
                if all((a * a + middle * a + low) % p for a in range(p))]
    moduli = {4: [0x7], 16: [0x13, 0x19, 0x1F], 256: [0x11B, 0x11D, 0x187], 65536: [0x1100B]}[q]
    return [(bits_of(modulus), PlainBinaryField(modulus)) for modulus in moduli]


@pytest.mark.parametrize("q", [9, 25, 49, 4, 16, 256, 65536])
def test_every_other_modulus_is_mapped_isomorphically(q):
    tower, ours, every = towerrr.Tower(q=q), plain_field(q), np.arange(q)
    x, y = every[:, None], every if q <= 256 else symbols(3, q=q)
    conjugates_of_z = tower.field.power(tower.p, tower.p ** np.arange(len(tower.field.modulus) - 1))
    for modulus, theirs in other_fields(q):
        to_numbers, to_symbols = isomorphism(tower.p, tower.field.modulus, modulus)
        image = to_numbers(every)
        assert same(image[ours.multiply(x, y)], theirs.multiply(image[x], image[y]))
        assert same(image[ours.add(x, y)], theirs.add(image[x], image[y]))
        assert same(to_symbols(image), every) and image[tower.p] == image[conjugates_of_z].min()
        assert same(image, every) == (modulus == tower.field.modulus)


@pytest.mark.parametrize("q", [*(p * p for p in CONWAY), 4, 16, 256])
def test_powers_and_their_kin(q):
    field, plain, root_of_q = towerrr.Tower(q=q).field, plain_field(q), round(q ** 0.5)
    x = np.arange(q)
    powers = np.array(list(itertools.accumulate([x] * 2 * q, plain.multiply, initial=x**0)))
    assert same(field.power(x, np.arange(2 * q + 1)[:, None]), powers)
    for exponent in (0, 1, q - 1, 10**30 * (q - 1), 10**30 + 1, np.uint64(2**64 - 1), np.int8(99)):
        reduced = (int(exponent) - 1) % (q - 1) + 1 if exponent else 0
        assert same(field.power(x, exponent), powers[reduced])
        assert (plain.multiply(field.power(x[1:], -int(exponent)), powers[reduced, 1:]) == 1).all()
    assert same(field.power([0, 2], [0, -1]), [1, field.invert(2)])
    assert not plain.add(field.negate(x), x).any()
    assert same(field.trace(x), plain.add(x, powers[root_of_q]))
    assert len(set(field.trace(x))) == root_of_q
    least = {square: root for root, square in reversed(list(enumerate(powers[2].tolist())))}
    for squares in (list(least), list(least) * 3):
        assert field.sqrt(squares).tolist() == [least[square] for square in squares]
    for other in set(range(q)) - set(least):
        with pytest.raises(ArgumentError, match=r"at \[1\] is no square"):
            field.sqrt([1, other])


@pytest.mark.parametrize("p", [127, 257, 8191, 65521])
def test_roots_in_large_fields(p):
    field = towerrr.Tower(p).field
    plain, x = PlainField(p, field.modulus[:2]), symbols(50, q=p * p)
    assert same(field.sqrt(plain.multiply(x, x)), np.minimum(x, plain.multiply(x, p - 1)))
    assert same(field.power(x, p), field.conjugate(x))


@pytest.mark.parametrize("shape, axis", [((), None), ((0,), None), ((5000,), 0), ((3, 0), 1),
                                         ((0, 3), 1), ((2, 3, 40), None), ((2, 3, 40), -2),
                                         ((2, 3, 40), (2, 0)), ((2, 3), ())])
def test_sum(tower, shape, axis):
    x = symbols(*shape)
    assert same(tower.field.sum(x, axis), F49.join(*(part.sum(axis) for part in F49.parts(x))))


@pytest.mark.parametrize("left, right", [
    ((5,), (5,)), ((3, 5), (5,)), ((5,), (5, 4)), ((70, 90), (90, 80)), ((2, 3, 5), (5, 4)),
    ((5,), (2, 5, 4)), ((3, 5), (2, 5, 4)), ((2, 1, 3, 5), (6, 5, 4)), ((0, 5), (5, 4)),
    ((3, 0), (0, 4)), ((3, 5), (0, 5, 4)), ((3, 0), (2, 0, 4)), ((0,), (0,))])
def test_matmul(tower, left, right):
    x, y = symbols(*left), symbols(*right[::-1], seed=2).T
    assert same(tower.field.matmul(x, y), F49.matmul(x, y))


@pytest.mark.parametrize("left, right", [((3, 5), (5,)), ((5,), (3, 5)), ((3, 5), (3, 5)),
                                         ((2, 1, 5), (3, 5)), ((0, 5), (5,)), ((3, 0), (0,)),
                                         ((40, 1, 900), (40, 900))])
def test_dot_broadcasts(tower, left, right):
    x, y = symbols(*left), symbols(*right, seed=2)
    assert same(tower.field.dot(x, y), F49.matmul(x[..., None, :], y[..., None])[..., 0, 0])


def test_row_reduce(tower, code):
    field, matrix = tower.field, code.generator_matrix()
    echelon = code.generator_matrix(systematic=True)
    assert same(field.row_reduce(matrix), echelon)
    stack = F49.matmul(symbols(2, 30, 20), matrix)
    assert same(field.row_reduce(stack), [np.pad(echelon, ((0, 10), (0, 0)))] * 2)
    assert field.row_reduce([[0, 2, 4], [0, 3, 6]]).tolist() == [[0, 1, 2], [0, 0, 0]]
    assert field.row_reduce(np.ones((0, 3), int)).shape == (0, 3)
    assert not field.matmul(matrix, code.parity_check_matrix().T).any()


def test_what_has_no_result(tower):
    field, x = tower.field, symbols(2, 3)
    for call, *arguments in ((field.matmul, x, x), (field.matmul, 1, x), (field.dot, x, x.T),
                             (field.matmul, [x, x], [x.T] * 3), (field.dot, [1], [1, 2]),
                             (field.dot, 1, 1), (field.dot, x, [x[0]] * 3), (field.row_reduce, [1]),
                             (field.sum, x, 2), (field.sum, x, (0, -2)), (field.sum, 1, 0),
                             (field.power, [1, 0], -48), (field.power, x, [1, 2]), (field.sqrt, 7)):
        with pytest.raises(ArgumentError):
            call(*arguments)
    for exponent in (0.5, True, None, [1.0]):
        with pytest.raises(TypeError, match="integer"):
            field.power(1, exponent)
    large = towerrr.Tower(2**61 - 1).field
    for call, *arguments in ((large.power, 1, 0), (large.sqrt, 1), (large.sum, [1])):
        with pytest.raises(towerrr.LimitError):
            call(*arguments)
