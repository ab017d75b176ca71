"""Arithmetic and test data that owe nothing to the library."""
import csv
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]

# The two low coefficients of the Conway polynomials.
CONWAY = {3: (2, 2), 5: (2, 4), 7: (3, 6), 17: (3, 16)}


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
