import math

import pytest

from manual import blocks, run_program, run_sessions, simulate


@pytest.mark.parametrize("page", ["README.md", "doc/python.md"])
def test_sessions(page):
    failed, tried = run_sessions(page, lambda heading: heading not in ("SageMath", "galois"), {})
    assert failed == 0 < tried


@pytest.mark.parametrize("page", ["doc/sharing.md", "doc/quantum.md"])
def test_programs(page):
    printed, shown = zip(*run_program(page))
    assert printed == shown and len(shown) == len(list(blocks(page, "python")))


@pytest.mark.guide
def test_simulation(tmp_path, monkeypatch):
    """A word fails when it has too many errors, and hardly else: the rates are binomial tails."""
    monkeypatch.chdir(tmp_path)
    names = simulate()
    count = names["GROUPS"]
    assert len(names["results"]) == 9
    for (length, radius), rates in names["results"].items():
        for rate, measured in zip(*rates):
            tail = sum(math.comb(length, e) * rate**e * (1 - rate)**(length - e)
                       for e in range(radius + 1, length + 1))
            assert abs(measured - tail) < 4 * math.sqrt(tail * (1 - tail) / count) + 1 / count
    assert (tmp_path / "word-errors.svg").stat().st_size > 0
