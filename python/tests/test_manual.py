import math

import pytest

from manual import run_sessions, simulate


@pytest.mark.parametrize("page", ["README.md", "doc/python.md"])
def test_sessions(page):
    failed, tried = run_sessions(page, lambda heading: heading not in ("SageMath", "galois"), {})
    assert failed == 0 < tried


@pytest.mark.guide
def test_simulation(tmp_path, monkeypatch):
    """A word fails just when it has too many errors, so the rates follow the binomial tail."""
    monkeypatch.chdir(tmp_path)
    names = simulate()
    code, count = names["code"], names["WORDS"]
    for rate, measured in zip(names["channel_rates"], names["word_rates"]):
        tail = sum(math.comb(code.length, e) * rate**e * (1 - rate)**(code.length - e)
                   for e in range(code.decoding_radius + 1, code.length + 1))
        assert abs(measured - tail) < 4 * math.sqrt(tail * (1 - tail) / count) + 1 / count
    assert (tmp_path / "word-errors.svg").stat().st_size > 0
