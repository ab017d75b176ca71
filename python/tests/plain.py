"""Arithmetic and test data that owe nothing to the library."""
import csv
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]

# The two low coefficients of the Conway polynomials.
CONWAY = {3: (2, 2), 5: (2, 4), 7: (3, 6), 17: (3, 16)}

# In characteristic 2, all their coefficients as bits.
BINARY_CONWAY = {4: 0x7, 16: 0x13, 64: 0x5B, 256: 0x11D, 1024: 0x46F, 4096: 0x10EB,
                 16384: 0x40A9, 65536: 0x1002D}


class PlainField:
    def __init__(self, p, modulus=None):
        self.p = p
        self.low, self.middle = modulus or CONWAY[p]

    def parts(self, x):
        return np.divmod(np.asarray(x, np.int64), self.p)[::-1]

    def join(self, a, b):
        return a % self.p + b % self.p * self.p

    def add(self, x, y):
        (a, b), (c, d) = self.parts(x), self.parts(y)
        return self.join(a + c, b + d)

    def multiply(self, x, y, times=np.multiply):
        (a, b), (c, d) = self.parts(x), self.parts(y)
        top = times(b, d)
        return self.join(times(a, c) - self.low * top,
                         times(a, d) + times(b, c) - self.middle * top)

    def matmul(self, x, y):
        return self.multiply(x, y, np.matmul)


class PlainBinaryField:
    def __init__(self, modulus):
        self.modulus, self.degree = modulus, modulus.bit_length() - 1

    def add(self, x, y):
        return np.asarray(x, np.int64) ^ np.asarray(y, np.int64)

    def multiply(self, x, y):
        x, y = np.asarray(x, np.int64), np.asarray(y, np.int64)
        product = 0
        for i in range(self.degree):
            product = product ^ (x << i) * (y >> i & 1)
        for i in reversed(range(self.degree - 1)):
            product = product ^ (self.modulus << i) * (product >> (self.degree + i) & 1)
        return product

    def matmul(self, x, y):
        return np.bitwise_xor.reduce(self.multiply(np.asarray(x)[..., None], y), axis=-2)


def plain_field(q):
    return PlainBinaryField(BINARY_CONWAY[q]) if q % 2 == 0 else PlainField(round(q ** 0.5))


F49 = PlainField(7)


def symbols(*shape, q=49, seed=1):
    return np.random.default_rng(seed).integers(q, size=shape)


def corrupt(words, counts, q=49, seed=2):
    """A copy in which row i has counts[i] errors."""
    random = np.random.default_rng(seed)
    words = np.array(words, np.int64)
    for word, count in zip(np.atleast_2d(words), np.broadcast_to(counts, len(words))):
        where = random.choice(len(word), count, replace=False)
        word[where] = (word[where] + random.integers(1, q, count)) % q
    return words


def known_answers(name):
    with open(ROOT / "tests/data" / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def same(a, b):
    return np.array_equal(a, b)
