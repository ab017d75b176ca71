"""Past half the distance: words decoded together, and the powers of a word."""
import numpy as np
import pytest

import towerrr
from plain import corrupt, same, symbols


@pytest.fixture(scope="module", params=[(49, "tame"), (64, "hermitian"), (64, "wild")], ids=str)
def code(request):
    q, curve = request.param
    return towerrr.code(q=q, curve=curve, length=96, dimension=9)


def hit(code, words, count, seed=3):
    """The words with errors at `count` positions that they share, and the mask of those."""
    q, mask = code.tower.q, np.random.default_rng(seed).permutation(code.length) < count
    return (words + mask * (1 + symbols(*words.shape, q=q - 1, seed=seed))) % q, mask


@pytest.mark.parametrize("count, powers", [(1, 1), (8, 1), (1, 3), (2, 2)])
def test_the_radius_is_where_the_equations_run_out(code, count, powers):
    def equations(t):
        return count * sum(max(0, code.length - i * code.divisor.degree - t - 1)
                           for i in range(1, powers + 1))

    reach = max(t for t in range(code.length) if equations(t) >= t)
    assert code.radius_together(count, powers=powers) == max(reach, code.decoding_radius)


@pytest.mark.parametrize("systematic", [False, True])
@pytest.mark.parametrize("erased", [0, 10])
def test_words_together(code, systematic, erased):
    messages = symbols(8, 9, q=code.tower.q)
    sent, count = code.encode(messages, systematic=systematic), code.radius_together(
        8, erasures=erased) - 1
    words, wrong = hit(code, sent, count)
    lost = np.isin(np.arange(96), np.flatnonzero(~wrong)[:erased])
    assert not code.correct(words, lost).ok.any()
    assert same(code.decode_together(words, lost, systematic=systematic), messages)
    assert code.correct_together(np.where(lost, -1, words), lost, systematic=systematic) == (
        np.ones(8, bool), messages, sent, np.full(8, count), np.tile(wrong, (8, 1)))


def test_powers(code):
    messages = symbols(3, 9, q=code.tower.q)
    words = corrupt(code.encode(messages), code.radius_together(powers=2) - 2, code.tower.q)
    assert not code.correct(words).ok.any() and code.correct(words, powers=2).ok.all()
    assert same(code.decode(words, powers=2), messages)
    for method in (code.decode, code.decode_together):
        assert same(method(words[0], powers=2), messages[0])


def test_one_group_that_fails_loses_no_other(code):
    messages, radius = symbols(3, 4, 9, q=code.tower.q), code.radius_together(4)
    words = np.array([hit(code, group, count, seed=count)[0] for group, count in zip(
        code.encode(messages), (radius - 2, radius + 5, radius - 3))])
    with pytest.raises(towerrr.UndecodableError,
                       match=rf"4 of 12 .* row \[1, 0\]: .* more than {radius} pos") as caught:
        code.decode_together(words)
    assert same(caught.value.partial, messages * [[[1]], [[0]], [[1]]])
    assert same(code.correct_together(words).ok, ~caught.value.failed)
    with pytest.raises(towerrr.UndecodableError, match="eras"):
        code.decode_together(words[0], np.arange(96) > 2)


def test_no_group_is_cut_between_pieces():
    code = towerrr.code(q=256, length=256, dimension=240)
    messages = symbols(350, 3, 240, q=256).astype(np.uint8)
    words = np.array([hit(code, group, code.radius_together(3) - 1, seed)[0]
                      for seed, group in enumerate(code.encode(messages))], np.uint8)
    reports = []
    with towerrr.progress(lambda *report: reports.append(report)):
        decoded = code.decode_together(words)
    assert decoded.dtype == np.uint8 and same(decoded, messages) and len(reports) > 2


def test_empty_groups_and_bad_numbers(code):
    for shape in ((0,), (0, 3), (3, 0)):
        assert code.decode_together(np.zeros((*shape, 96), int)).shape == (*shape, 9)
    for call in (lambda: code.radius_together(0), lambda: code.radius_together(powers=0),
                 lambda: code.decode([0] * 96, powers=0)):
        with pytest.raises(towerrr.ArgumentError, match="at least 1"):
            call()
