"""The isomorphism between our F_q and the same field under another modulus.

There an element is a polynomial in a root w of that modulus, and its *number* has the coefficients
as digits in base p. Our z goes to the root of the Conway polynomial that has the least number.
"""
from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# The coefficients of a monic polynomial, from the constant on.
Modulus = tuple[int, ...]

Conversion = Callable[[NDArray[Any]], NDArray[np.uint32]]


class Isomorphism(NamedTuple):
    to_numbers: Conversion
    to_symbols: Conversion


def _unchanged(numbers: NDArray[Any]) -> NDArray[np.uint32]:
    return numbers.astype(np.uint32)


def _substitute(p: int, a: int, b: int, numbers: NDArray[Any]) -> NDArray[np.uint32]:
    """Puts a + b w in the place of the generator."""
    high, low = np.divmod(numbers.astype(np.int64), p)
    return np.asarray((low + high * a) % p + high * b % p * p, np.uint32)


def _quadratic(p: int, ours: Modulus, theirs: Modulus) -> Isomorphism:
    """Twice a root plus the middle coefficient squares to the discriminant.

    Two such square roots differ by a factor b in F_p, and z is then a + b w.
    """
    wanted, given = (middle * middle - 4 * low for low, middle, _ in (ours, theirs))
    b = next(b for b in range(1, p) if (b * b * given - wanted) % p == 0)
    a = (b * theirs[1] - ours[1]) * (p + 1) // 2 % p
    inverse = pow(b, -1, p)
    return Isomorphism(partial(_substitute, p, a, b),
                       partial(_substitute, p, -a * inverse % p, inverse))


def _binary_product(x: Any, y: Any, modulus: Modulus) -> Any:
    degree, bits = len(modulus) - 1, sum(c << i for i, c in enumerate(modulus))
    product = 0
    for i in reversed(range(degree)):
        product = (product << 1) ^ (product >> (degree - 1)) * bits ^ (y >> i & 1) * x
    return product


def _look_up(table: NDArray[np.uint32], numbers: NDArray[Any]) -> NDArray[np.uint32]:
    return np.asarray(table[numbers.astype(np.intp)])


def _binary(ours: Modulus, theirs: Modulus) -> Isomorphism:
    """These fields are small enough to try each element as a root, and to tabulate the map."""
    everything = np.arange(2 ** (len(ours) - 1), dtype=np.int32)
    values = np.zeros_like(everything)
    for coefficient in reversed(ours):
        values = _binary_product(values, everything, theirs) ^ coefficient
    root, power = int(values.argmin()), 1
    numbers = np.zeros(1, np.uint32)
    while len(numbers) < len(everything):
        numbers = np.concatenate([numbers, numbers ^ np.uint32(power)])
        power = _binary_product(power, root, theirs)
    return Isomorphism(partial(_look_up, numbers),
                       partial(_look_up, numbers.argsort().astype(np.uint32)))


@lru_cache(maxsize=64)
def isomorphism(p: int, ours: Modulus, theirs: Modulus) -> Isomorphism:
    if ours == theirs:
        return Isomorphism(_unchanged, _unchanged)
    return _binary(ours, theirs) if p == 2 else _quadratic(p, ours, theirs)
