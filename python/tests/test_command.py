"""The package and the command give the same results."""
import json
import os
import subprocess

import numpy as np
import pytest

import towerrr
from plain import ROOT, corrupt, symbols
from towerrr import Code

COMMAND = os.environ.get("TOWERRR_COMMAND", ROOT / "build/towerrr")
T = towerrr.Tower(7)

CODES = {
    "-j 3 -s 50": lambda: T.code(3, 50),
    "-j 3 -k 40 -d -1:1,2:-2": lambda: Code(T.divisor(3, groups={-1: 1, 2: -2}), dimension=40),
    "-n 100 -k 50": lambda: T.code(length=100, dimension=50),
    "-j 2 -s 9 -d P17:2,P3:-1 --positions 10-40,4,7": lambda: Code(
        T.divisor(2, 9, places={17: 2, 3: -1}), [*range(10, 41), 4, 7]),
    "-j 2 -s 30 --positions all --dual": lambda: T.code(2, 30, positions="all").dual(),
    "-q 256 -n 300 -k 100": lambda: towerrr.code(q=256, length=300, dimension=100),
    "-q 16 -j 3 -k 40 -d theta:1": lambda: Code(towerrr.Tower(q=16).theta(3), dimension=40),
}


def lines(rows):
    return [" ".join(map(str, row)) for row in rows]


def run(arguments, rows=(), status=0):
    name, *options = arguments.split()
    field = [] if "-q" in options else ["-p", "7"]
    done = subprocess.run([COMMAND, name, *field, *options], capture_output=True, text=True,
                          input="".join(line + "\n" for line in lines(rows)))
    assert done.returncode == status, done.stderr
    return done.stdout.splitlines()


@pytest.mark.parametrize("options", CODES)
def test_parameters_and_matrices(options):
    code = CODES[options]()
    facts = json.loads("".join(run(f"code {options} --format json")))
    assert {name: facts[name] for name in code.parameters._fields} == code.parameters._asdict()
    assert run(f"matrix {options}") == lines(code.generator_matrix())
    assert run(f"matrix {options} --parity-check") == lines(code.parity_check_matrix())
    assert run(f"matrix {options} --systematic") == lines(code.generator_matrix(systematic=True))
    assert run(f"matrix {options} --information-set") == lines([code.information_set()])


@pytest.mark.parametrize("options", CODES)
def test_words(options):
    code = CODES[options]()
    messages = symbols(3, code.dimension, q=code.tower.q)
    words = corrupt(code.encode(messages), [0, 1, code.decoding_radius], code.tower.q)
    for flag, systematic in (("", False), ("--systematic", True)):
        assert run(f"encode {options} {flag}", messages) == lines(
            code.encode(messages, systematic=systematic))
        assert run(f"decode {options} {flag}", words) == lines(
            code.decode(words, systematic=systematic))
    syndromes = code.syndrome(words)
    assert run(f"syndrome {options}", words) == lines(syndromes)
    assert run(f"decode {options} --syndrome", syndromes) == lines(code.decode_syndrome(syndromes))
    outcome = code.correct(words)
    assert run(f"decode {options} --errors", words) == lines(
        [count, *np.flatnonzero(mask)] for count, mask in zip(outcome.error_count, outcome.errors))


def test_erasures_and_failures(code):
    words = corrupt(code.encode(symbols(3, 20)), [8, 20, 0])
    erasures = np.arange(48) < 9
    outcome = code.correct(words, erasures)
    assert outcome.ok.tolist() == [True, False, True]
    assert run("decode -j 2 -k 20", np.where(erasures, "?", words.astype(str)), status=1) == lines(
        message if ok else ["fail"] for ok, message in zip(outcome.ok, outcome.message))


def test_words_together_and_choices():
    code = towerrr.code(q=64, length=100, dimension=10)
    words = code.encode(symbols(4, 10, q=64))
    words[:, :65] = symbols(4, 65, q=64)
    assert run("decode -q 64 -n 100 -k 10 --together 4", words) == lines(
        code.decode_together(words))
    rows = json.loads("".join(run("choose -q 64 -n 520 -k 200 --format json")))
    assert [(row["curve"], row["length"], row["distance"]) for row in rows] == [
        (c.curve, c.length, c.distance) for c in towerrr.choose(q=64, length=520, dimension=200)]


def test_places_semigroups_and_bases():
    assert run("points -j 3 --positions 9,2") == lines(T.coordinates(3, [9, 2]))
    assert run("semigroup -j 6 --gaps") == lines([T.semigroup(6).gaps()])
    assert run("semigroup -j 3 --place 5 --generators") == lines([T.semigroup(3, 5).generators()])
    basis = towerrr.Basis(T.divisor(3, 20, {0: 1}, {17: 2}))
    assert run("basis -j 3 -s 20 -d 0:1,P17:2") == [
        f"{basis.pole_order(i)}\t{basis.formula(i)}" for i in range(len(basis))]
