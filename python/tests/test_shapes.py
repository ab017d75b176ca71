"""Batches have any leading shape, also an empty one, and broadcast."""
import numpy as np
import pytest

import towerrr
from plain import F49, corrupt, same, symbols

SHAPES = [(0,), (1,), (2, 3), (2, 0), (0, 2), (2, 1, 3)]


def scrambled(array):
    """The same entries, in a layout whose leading axes do not merge."""
    return np.asfortranarray(array)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("layout", [np.array, scrambled, np.uint32])
@pytest.mark.parametrize("systematic", [False, True])
def test_every_method_keeps_the_leading_shape(code, shape, layout, systematic):
    messages = symbols(*shape, 20)
    words = F49.matmul(messages, code.generator_matrix(systematic=systematic))
    errors = symbols(*shape, 48) * (np.arange(48) % 8 == 0)
    received = layout(F49.add(words, errors))
    assert same(code.encode(layout(messages), systematic=systematic), words)
    assert same(code.unencode(layout(words), systematic=systematic), messages)
    assert same(code.is_codeword(received), ~errors.any(-1)) and words in code
    assert same(code.syndrome(received), F49.matmul(errors, code.parity_check_matrix().T))
    assert same(code.decode_syndrome(layout(code.syndrome(received))), errors)
    assert same(code.decode(received, errors != 0, systematic=systematic), messages)
    assert code.correct(received, systematic=systematic) == (
        np.ones(shape, bool), messages, words, (errors != 0).sum(-1), errors != 0)
    assert same(code.interpolator(range(30)).complete(layout(words[..., :30])), words)


def test_nothing_is_left_to_correct(code):
    words = code.encode(symbols(3, 20))
    assert code.correct(words[~code.correct(words).ok]).message.shape == (0, 20)
    assert code.encode(np.empty((0, 20))).shape == (0, 48)
    assert code.encode(np.empty((0, 20), object)).shape == (0, 48)


def test_erasures_broadcast(code):
    messages = symbols(2, 3, 20)
    for shape in ((48,), (3, 48), (2, 1, 48), (1, 48)):
        lost = symbols(*shape) < 12
        assert same(code.decode(np.where(lost, 99, code.encode(messages)), lost), messages)


def test_failures_are_told_by_their_index(code):
    messages = symbols(2, 3, 20)
    words = scrambled(code.encode(messages))
    words[1, 2] = corrupt(words[1, 2], 30)
    failed = np.arange(6).reshape(2, 3) == 5
    for call, argument in ((code.decode, words), (code.unencode, words),
                           (code.decode_syndrome, code.syndrome(words)),
                           (code.interpolator(range(48)).complete, words)):
        with pytest.raises(towerrr.Error, match=r"1 of 6 rows failed; row \[1, 2\]") as caught:
            call(argument)
        assert same(caught.value.failed, failed) and not caught.value.partial[1, 2].any()
    assert same(code.correct(words).message, messages * ~failed[..., None])
    assert same(code.correct(words).error_count, -1 * failed)
    many = np.zeros((3, 20_000, 20), int)
    many[2, 19_000, 4] = 49
    for layout in (np.array, scrambled, np.uint32):
        with pytest.raises(towerrr.ArgumentError, match=r"49 at \[2, 19000, 4\]"):
            code.encode(layout(many))


@pytest.mark.parametrize("shapes", [((), (4,)), ((4,), ()), ((2, 1), (3,)), ((0,), ())])
def test_complete_broadcasts(code, shapes):
    sharing = code.interpolator([40, 3, 17])
    secrets, noise = symbols(*shapes[0], 3), symbols(*shapes[1], 17)
    words = sharing.complete(secrets, noise)
    assert words.shape == (*np.broadcast_shapes(*shapes), 48) and words in code
    assert (words[..., [40, 3, 17]] == secrets).all()
    assert (words[..., sharing.chosen_positions()] == noise).all()
