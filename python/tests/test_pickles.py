import copy
import multiprocessing
import pickle

import pytest
from hypothesis import given

import towerrr
from plain import ROOT, corrupt, same, symbols
from strategies import codes, divisors, functions, pairs


def restored(thing):
    return pickle.loads(pickle.dumps(thing))


def one_of_each():
    tower = towerrr.Tower(7)
    divisor = tower.divisor(2, 20, {-2: -1, 0: 1}, {17: 2, 5: -1})
    code = towerrr.Code(divisor, range(40, 0, -1), range(1, 41))
    return [tower, tower.field, tower.place(2, 17), tower.infinity(2), divisor, tower.semigroup(4),
            tower.semigroup(2, 3), towerrr.Basis(divisor),
            towerrr.Function(towerrr.Basis(divisor), [8, 0, 15]), code, code.dual(),
            tower.code(3, 30), code.decoder(), code.interpolator([7, 2]), code.parameters]


def test_stored_pickles_still_load():
    """The file is data that users may hold too: never write it anew."""
    assert pickle.loads((ROOT / "tests/data/objects.pickle").read_bytes()) == one_of_each()


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_hold_only_public_names(protocol):
    data = pickle.dumps(one_of_each(), protocol)
    assert pickle.loads(data) == one_of_each() == copy.deepcopy(one_of_each())
    assert b"towerrr._" not in data and b"numpy" not in data
    assert set(pickle.loads(data)) == set(one_of_each())


def test_records_and_indices_hold_only_public_names(tower, code):
    things = [towerrr.Index.SPLIT, tower.place_group(2, 0), code.divisor.descent(1, 0),
              tower.basis(2)[0].series(0, 2), code.correct([0] * 48), towerrr.PoleError("why"),
              towerrr.kernels]
    assert b"towerrr._" not in pickle.dumps(things)
    for copied in (restored(things), copy.deepcopy(things)):
        assert copied[:5] == things[:5] and list(map(type, copied)) == list(map(type, things))


def test_a_pickle_is_the_description_alone():
    code = towerrr.Tower(7, threads=2, memory_limit=1 << 30).code(9, 3000)
    assert len(pickle.dumps(code)) < 200 and restored(code).tower.threads == 1


@given(divisors())
def test_divisors(divisor):
    assert restored(divisor) == divisor and str(restored(divisor)) == str(divisor)


@given(codes())
def test_codes_encode_alike(code):
    assert same(restored(code).generator_matrix(), code.generator_matrix())
    assert same(restored(code).parity_check_matrix(), code.parity_check_matrix())


@given(pairs(functions))
def test_functions(pair):
    f, g = pair
    for h in (f, f + g, f * g, (f - g) * g + f):
        assert restored(h) == h


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(code, method):
    messages = symbols(4, 3, 20)
    batches = [corrupt(code.encode(batch), 12) for batch in messages]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert same(pool.map(code.decode, batches), messages)
        with pytest.raises(towerrr.UndecodableError) as caught:
            pool.apply(code.decode, [corrupt(code.encode(messages[0]), [0, 30, 0])])
    assert caught.value.failed.tolist() == [False, True, False]
