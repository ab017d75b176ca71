"""Over an even q up to 256, bytes that go in come back as bytes."""
import tracemalloc

import numpy as np
import pytest

import towerrr
from plain import corrupt, same, symbols


def array(data):
    return np.array(list(data), np.uint8)


def is_like(result, kind, wanted):
    return isinstance(result, type(kind([0]))) and bytes(result) == bytes(array(wanted))


@pytest.fixture(scope="module", params=[16, 256])
def code(request):
    return towerrr.code(q=request.param, length=60, dimension=20)


@pytest.mark.parametrize("kind", [bytes, bytearray, array])
@pytest.mark.parametrize("systematic", [False, True])
def test_one_word(code, kind, systematic):
    q = code.tower.q
    message = symbols(20, q=q).tolist()
    word = code.encode(message, systematic=systematic).tolist()
    noisy = corrupt(word, 5, q).tolist()
    assert is_like(code.encode(kind(message), systematic=systematic), kind, word)
    assert is_like(code.unencode(kind(word), systematic=systematic), kind, message)
    assert is_like(code.syndrome(kind(noisy)), kind, code.syndrome(noisy))
    assert is_like(code.interpolator(range(40)).complete(kind(word[:40])), kind, word)
    assert is_like(code.tower.field.add(7, kind(word)), kind, np.array(word) ^ 7)
    assert kind(word) in code and kind(noisy) not in code
    lost = np.arange(60) < 9
    assert is_like(code.decode(kind(noisy), lost, systematic=systematic), kind, message)
    assert is_like(code.decode_syndrome(code.syndrome(kind(noisy))), kind, array(noisy) ^ word)
    outcome = code.correct(kind(noisy), systematic=systematic)
    assert is_like(outcome.message, kind, message) and is_like(outcome.codeword, kind, word)
    assert outcome.error_count == 5 and outcome == code.correct(kind(noisy), systematic=systematic)


def test_batches(code):
    messages = symbols(3, 20, q=code.tower.q).astype(np.uint8)
    wanted = code.encode(messages.astype(int))
    assert wanted.dtype == np.uint32
    for form in (messages, list(messages), [bytes(row) for row in messages], np.ma.array(messages)):
        words = code.encode(form)
        assert words.dtype == np.uint8 and same(words, wanted)
    words[1] = corrupt(words[1], 40, code.tower.q)
    for call in (code.unencode, code.decode):
        with pytest.raises(towerrr.Error, match="row 1") as caught:
            call(words)
        assert caught.value.partial.dtype == np.uint8
        assert same(caught.value.partial, messages * [[1], [0], [1]])


def test_no_bytes():
    assert towerrr.code(q=256, length=3, dimension=0).encode(b"") == bytes(3)


def test_a_byte_outside_the_field():
    with pytest.raises(towerrr.ArgumentError, match=r"16 at \[1\], outside the field"):
        towerrr.code(q=16, length=9, dimension=2).encode(b"\x0f\x10")


@pytest.mark.parametrize("q", [49, 1024])
def test_other_fields_give_wide_symbols(q):
    code = towerrr.code(q=q, length=30, dimension=3)
    word = code.encode(b"\x01\x02\x03")
    assert word.dtype == np.uint32 and same(word, code.encode([1, 2, 3]))


def test_a_large_batch_is_never_widened_whole():
    code = towerrr.code(q=256, length=256, dimension=128)
    messages = np.resize(symbols(7, 128, q=256).astype(np.uint8), (16_000, 128))
    tracemalloc.start()
    try:
        words = code.encode(messages)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert words.nbytes < peak < 2 * words.nbytes and same(words[-7:], code.encode(messages[-7:]))


def test_random_bytes_are_no_free_part_over_a_larger_field():
    dealer = towerrr.code(q=1024, length=20, dimension=4).interpolator([0])
    with pytest.warns(Warning, match="not uniform over F_1024"):
        assert dealer.complete([7], b"abc")[0] == 7
