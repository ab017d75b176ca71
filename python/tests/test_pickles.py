import copy
import multiprocessing
import pickle

import pytest

import towerrr
from plain import ROOT, corrupt, same, symbols
from strategies import codes, divisors, everywhere, functions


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


def one_of_each_in_characteristic_two():
    things = []
    for curve, level in (("hermitian", 2), ("wild", 2), (None, 1), (None, 3)):
        tower = towerrr.Tower(q=16, curve=curve)
        divisor = tower.divisor(level, 20, places={17: 2, 5: -1})
        divisor += tower.theta(level) if tower.curve(level) == "wild" else 0
        code = towerrr.Code(divisor, range(30, 15, -1), range(1, 16))
        things += [tower, tower.field, tower.place(level, 17), tower.infinity(level), divisor,
                   tower.semigroup(level), towerrr.Function(towerrr.Basis(divisor), [8, 0, 15]),
                   code.dual(), code.decoder(), code.interpolator([7, 2])]
    return [*things, towerrr.Index.THETA]


@pytest.mark.parametrize("name, make", [("objects", one_of_each),
                                        ("binary-objects", one_of_each_in_characteristic_two)])
def test_stored_pickles_still_load(name, make):
    """The files are data that users may hold too: never write them anew."""
    assert pickle.loads((ROOT / f"tests/data/{name}.pickle").read_bytes()) == make()


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_hold_only_public_names(protocol):
    things = one_of_each() + one_of_each_in_characteristic_two()
    data = pickle.dumps(things, protocol)
    assert pickle.loads(data) == things == copy.deepcopy(things)
    assert b"towerrr._" not in data and b"numpy" not in data
    assert set(pickle.loads(data)) == set(things)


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


@everywhere(divisors)
def test_divisors(divisor):
    assert restored(divisor) == divisor and str(restored(divisor)) == str(divisor)


@everywhere(codes)
def test_codes_encode_alike(code):
    assert same(restored(code).generator_matrix(), code.generator_matrix())
    assert same(restored(code).parity_check_matrix(), code.parity_check_matrix())


@everywhere(functions, functions)
def test_functions(f, g):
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
