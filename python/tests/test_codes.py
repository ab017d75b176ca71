import hashlib
import json

import numpy as np
import pytest

import towerrr
from plain import F49, corrupt, known_answers, plain_field, same, symbols
from strategies import booleans, codes, everywhere, seeds


def checksum(matrix):
    text = "".join(" ".join(map(str, row)) + "\n" for row in matrix.tolist())
    return hashlib.sha256(text.encode()).hexdigest()


def divisor_of(row):
    terms = [term.split(":") for term in row["divisor"].split(",") if term != "-"]
    return towerrr.Tower(int(row["p"])).divisor(
        int(row["level"]), int(row["s"]), {int(r): int(c) for r, c in terms if r[0] != "P"},
        {int(r[1:]): int(c) for r, c in terms if r[0] == "P"})


@pytest.mark.parametrize("row", [r for r in known_answers("codes.tsv") if int(r["length"]) < 800])
def test_known_codes(row):
    divisor = divisor_of(row)
    code = towerrr.Code(divisor)
    known = [int(row[name]) for name in "length dimension s goppa order varshamov".split()]
    assert list(code.parameters) == known + [(known[4] - 1) // 2]
    assert towerrr.code_parameters(divisor) == code.parameters
    assert checksum(code.generator_matrix()) == row["matrix_sha256"]
    assert checksum(code.tower.coordinates(code.level)) == row["points_sha256"]


@pytest.mark.parametrize("row", known_answers("any-places.tsv"))
def test_known_codes_on_chosen_places(row):
    runs = [[int(end) for end in run.split("-")] for run in row["positions"].split(",")]
    places = [place for run in runs for place in range(run[0], run[-1] + 1)]
    code = towerrr.Code(divisor_of(row), places)
    assert (code.dimension, code.order_bound) == (int(row["dimension"]), int(row["order"]))
    assert code.places().tolist() == places
    assert checksum(code.generator_matrix(systematic=True)) == row["systematic_sha256"]


@pytest.mark.parametrize("row", [r for r in known_answers("binary-codes.tsv")
                                 if int(r["length"]) <= 1024])
def test_known_codes_in_characteristic_two(row):
    q, level, theta, s = (int(row[name]) for name in ("q", "level", "theta", "s"))
    tower = towerrr.Tower(q=q, curve=row["curve"])
    code = towerrr.Code(tower.divisor(level, s) + (theta and theta * tower.theta(level)))
    assert [tower.genus(level), code.length, code.dimension, code.order_bound] == [
        int(row[name]) for name in ("genus", "length", "dimension", "order")]
    message = [(i * i + 1) * 2654435761 % 2**32 * q >> 32 for i in range(code.dimension)]
    assert checksum(code.encode([message])) == row["word_sha256"]
    assert checksum(tower.coordinates(level)) == row["points_sha256"]


def test_ways_to_ask_for_a_code(tower):
    code = tower.code(length=1000, dimension=500)
    assert (code.length, code.dimension, code.level) == (1000, 500, 7)
    assert code == towerrr.code(q=49, length=1000, dimension=500)
    assert code == tower.code(length=1000, s=code.divisor.s)
    assert code == tower.code(7, dimension=500, positions=np.arange(1000))
    assert tower.code(8, length=1000, dimension=500).level == 8
    assert tower.code(2, 9, positions="all").length == tower.rational_place_count(2) - 1
    assert tower.code(2, 9, positions=range(30, 3, -9)).places().tolist() == [30, 21, 12]
    assert tower.code(2, 9, positions=[tower.place(2, 5), 3]).places().tolist() == [5, 3]
    assert tower.code(2, 9, positions=[]).length == 0


@everywhere(codes, booleans, seeds)
def test_maps_are_their_matrices(code, systematic, seed):
    field, q = plain_field(code.tower.q), code.tower.q
    messages = symbols(3, code.dimension, q=q, seed=seed)
    words = code.encode(messages, systematic=systematic)
    assert same(words, field.matmul(messages, code.generator_matrix(systematic=systematic)))
    assert same(code.unencode(words, systematic=systematic), messages)
    assert code.is_codeword(words).all() and words[0] in code
    if systematic:
        assert same(words[:, code.information_set()], messages)
    noise = symbols(3, code.length, q=q, seed=seed)
    syndromes = field.matmul(noise, code.parity_check_matrix().T)
    assert same(code.syndrome(noise), syndromes)
    assert same(code.is_codeword(noise), ~syndromes.any(1))


@everywhere(codes, booleans, seeds)
def test_errors_and_erasures_are_corrected(code, systematic, seed):
    q, random = code.tower.q, np.random.default_rng(seed)
    erased = random.integers(code.order_bound) if seed % 3 else 0
    most = (code.order_bound - 1 - erased) // 2
    wrong = random.integers(most + 1) if seed % 2 else most
    order = random.permutation(code.length)
    message = symbols(code.dimension, q=q)
    sent = code.encode(message, systematic=systematic)
    erasures, errors = (np.isin(np.arange(code.length), part)
                        for part in (order[:erased], order[erased:erased + wrong]))
    word = np.where(erasures, -1, (sent.astype(int) + errors) % q)
    assert same(code.decode(word, erasures, systematic=systematic), message)
    outcome = code.correct(word, erasures, systematic=systematic)
    assert outcome.ok is True and outcome.error_count == wrong
    assert same(outcome.message, message) and same(outcome.codeword, sent)
    assert same(outcome.errors, errors)


def test_masks(code):
    messages = symbols(4, 20)
    each = np.random.default_rng(3).random((4, 48)) < 0.2
    shared = np.arange(48) < 8
    words = code.encode(messages)
    assert same(code.decode(np.where(each, 99, words), each.tolist()), messages)
    assert same(code.decode(np.where(shared, 99, words), shared), messages)
    masked = np.ma.array(np.where(each | shared, 99, words), mask=each)
    assert same(code.decode(masked, shared), messages)
    code.decode(words, each)
    assert same(words, code.encode(messages))


def test_masked_words_in_lists(code):
    messages = symbols(2, 20)
    lost = np.arange(48) % 2 == [[0], [1]]
    a, b = np.ma.array(code.encode(messages) ^ lost, mask=lost)
    for form in ([a, b], (list(a), b), [a.astype(object), b], [a, code.encode(messages[1])]):
        assert same(code.decode(form), messages)
    assert same(code.decode([[a], [b]]), messages[:, None])
    assert not code.correct([a, b]).errors.any()


@pytest.mark.parametrize("junk", [None, "?", float("nan"), -1, 2**70, np.uint64(2**64 - 1)])
def test_anything_may_stand_at_an_erased_position(code, junk):
    message, lost = symbols(20), np.arange(48) % 2 == 0
    word = [junk if gone else x for x, gone in zip(code.encode(message).tolist(), lost)]
    for form in (word, np.array(word, object)):
        assert same(code.decode(form, lost), message)
        assert same(code.decode([form, form], lost), [message, message])
    assert same(code.decode(np.ma.array(np.array(word, object), mask=lost)), message)
    widest = np.where(lost, np.uint64(2**64 - 1), code.encode(message))
    assert same(code.decode([widest, word], lost), [message, message])


def test_single_results_have_python_types(code):
    word = code.encode(symbols(20))
    for received, ok, count in ((corrupt(word, 2), "true", 2), (corrupt(word, 30), "false", -1)):
        outcome = code.correct(received)
        assert json.dumps([outcome.ok, outcome.error_count]) == f"[{ok}, {count}]"
        assert outcome == code.correct(received) != code.correct(word)
    field = code.tower.field
    scalars = [code.is_codeword(word), field.dot(word, word), field.sum(word), field.sqrt(4),
               field.matmul(word, word), field.power(8, 3), *code.parameters]
    assert {type(x) for x in scalars} == {bool, int}


def test_one_undecodable_word_loses_no_other(code):
    messages = symbols(5, 20)
    words = corrupt(code.encode(messages), [0, 12, 30, 3, 30])
    good = np.array([True, True, False, True, False])
    with pytest.raises(towerrr.UndecodableError, match="2 of 5 .* row 2: .* 12 errors") as caught:
        code.decode(words)
    assert same(caught.value.failed, ~good)
    assert same(caught.value.partial, messages * good[:, None])
    outcome = code.correct(words)
    assert same(outcome.ok, good) and same(outcome.message, caught.value.partial)
    assert outcome.error_count.tolist() == [0, 12, -1, 3, -1]
    assert code.correct(words[2])[::3] == (False, -1)
    with pytest.raises(towerrr.UndecodableError, match="^the word has more than 12 errors"):
        code.decode(words[2])


@pytest.mark.parametrize("systematic", [False, True])
def test_one_bad_word_loses_no_other_message(code, systematic):
    messages = symbols(3, 20)
    with pytest.raises(towerrr.NotCodewordError, match="1 of 3 .* row 1") as caught:
        code.unencode(corrupt(code.encode(messages, systematic=systematic), [0, 1, 0]),
                      systematic=systematic)
    assert same(caught.value.partial, messages * [[1], [0], [1]])


def test_syndromes_give_the_errors(code):
    errors = corrupt(np.zeros((3, 48)), [12, 30, 1])
    syndromes = code.syndrome(errors)
    assert same(code.decode_syndrome(syndromes[0]), errors[0])
    with pytest.raises(towerrr.UndecodableError, match="row 1") as caught:
        code.decode_syndrome(syndromes)
    assert same(caught.value.partial, errors * [[1], [0], [1]])


def test_interpolation(code):
    fixed = [40, 3, 17]
    sharing = code.interpolator(fixed)
    assert sharing.freedom == 17 and sharing.fixed_positions().tolist() == fixed
    secrets, noise = symbols(4, 3), symbols(4, 17)
    words = sharing.complete(secrets, noise)
    assert words in code
    assert same(words[:, fixed], secrets) and same(words[:, sharing.chosen_positions()], noise)
    recovery = code.interpolator(range(10, 40))
    assert same(recovery.complete(words[0, 10:40]), words[0])
    with pytest.raises(towerrr.NotCodewordError, match="row 2: no codeword") as caught:
        recovery.complete(corrupt(words[:, 10:40], [0, 0, 1, 0]))
    assert same(caught.value.partial, words * [[1], [1], [0], [1]])


def test_derived_codes(tower, code):
    matrix, dual = code.generator_matrix(), code.dual()
    assert not F49.matmul(matrix, dual.generator_matrix().T).any() and dual.dimension == 28
    assert dual.divisor == code.dual_divisor() and same(dual.multipliers(), code.dual_multipliers())
    assert same(code.puncture([5, 0]).generator_matrix(), np.delete(matrix, [0, 5], 1))
    short = code.shorten([0, 1])
    assert short.dimension == 18 and np.pad(short.generator_matrix(), ((0, 0), (2, 0))) in code
    factors = symbols(48, q=48) + 1
    assert same(code.with_multipliers(factors).generator_matrix(), F49.multiply(matrix, factors))
    small = tower.code(2, 8)
    assert code.product(small) == tower.code(2, code.divisor.s + 8)
    assert small <= code and code >= small and not code <= small


def test_ranges_of_rows_and_tables(tower, code):
    assert same(code.generator_matrix(range(3, 9)), code.generator_matrix()[3:9])
    assert same(code.parity_check_matrix(range(27, 28)), code.parity_check_matrix()[27:])
    assert [code.row_pole_order(row) for row in range(4)] == [0, 3, 4, 6]
    table = code.parameter_table()
    assert table.dimension.tolist() == list(range(49)) and tuple(table[20]) == code.parameters
    assert same(towerrr.parameter_table(tower.divisor(2), range(5, 9)), table[5:9])
    assert code.decoder().radius == code.decoding_radius == 12


INTEGER_TYPES = [order + kind + str(size) for order in "<>" for kind in "iu"
                 for size in (1, 2, 4, 8)]


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize("dtype", INTEGER_TYPES)
def test_any_integer_type_and_layout(code, dtype):
    messages = symbols(6, 20).astype(dtype)
    wanted = F49.matmul(messages, code.generator_matrix())
    for form in (messages, np.asfortranarray(messages), messages.repeat(2, 1)[:, ::2],
                 messages[::-1].copy()[::-1], unaligned(messages), messages.astype(object),
                 messages.tolist(), list(messages), [tuple(row) for row in messages],
                 np.ma.array(messages)):
        words = code.encode(form)
        assert words.dtype == np.uint32 and same(words, wanted)
    assert same(code.decode(wanted.astype(dtype).T.copy().T, np.arange(48) < 9), messages)


def test_other_sequences(code):
    wanted = code.encode(list(range(20)))
    assert wanted.shape == (48,)
    for form in (range(20), bytes(range(20)), bytearray(range(20))):
        assert same(code.encode(form), wanted)


def test_batches_of_many_pieces():
    code = towerrr.Tower(7, threads=2).code(2, dimension=20)
    few = symbols(7, 20)
    messages = np.resize(few, (70_001, 20))
    words = code.encode(messages)
    assert same(words, np.resize(code.encode(few), (70_001, 48)))
    words[-2, 0] = (words[-2, 0] + 1) % 49
    with pytest.raises(towerrr.NotCodewordError, match="1 of 70001 .* row 69999") as caught:
        code.unencode(words)
    assert same(caught.value.partial[:-2], messages[:-2])
    erasures = np.eye(48, dtype=bool)[np.arange(6000) % 47]
    received = np.where(erasures, -1, words[:6000].astype(int))
    assert same(code.decode(received, erasures), messages[:6000])
    messages[-1, 4] = 49
    for dtype in (np.int64, np.uint32, np.uint8):
        with pytest.raises(towerrr.ArgumentError, match=r"49 at \[70000, 4\]"):
            code.encode(messages.astype(dtype))


def test_the_largest_symbols():
    field, largest = towerrr.Tower(65521).field, [65521**2 - 1, 2**31]
    assert field.multiply(largest, 1).tolist() == largest
    with pytest.raises(towerrr.ArgumentError):
        field.multiply(np.array([0, -2**31], np.int32), 1)
