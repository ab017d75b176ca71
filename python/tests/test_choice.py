import pickle

import pytest

import towerrr


@pytest.mark.parametrize("wish", [{"length": 200, "dimension": 90}, {"length": 200, "distance": 40},
                                  {"dimension": 20, "distance": 9}])
def test_each_choice_is_the_code_that_it_makes(wish):
    choices = towerrr.choose(**wish, max_q=64)
    assert {choice.curve for choice in choices} == {"tame", "hermitian", "wild"}
    assert [c.q for c in choices] == sorted(c.q for c in choices) and choices[-1].q == 64
    for choice in choices:
        code = choice.code(threads=2)
        assert choice[:8] == (code.tower.q, code.curve, code.level, code.length, code.dimension,
                              code.order_bound, code.parameters.varshamov_bound,
                              code.length - code.dimension + 1)
        assert choice.is_shorter == (choice.length < wish.get("length", 0))
        assert choice.dimension >= wish.get("dimension", 0) and code.tower.threads == 2
        assert choice.distance >= wish.get("distance", 0)


def test_a_shorter_code_is_pointed_out():
    choices = towerrr.choose(length=416, dimension=200, q=49)
    assert [(c.length, c.distance, c.is_shorter) for c in choices] == [(416, 112, False),
                                                                       (415, 167, True)]
    _, full, shorter = repr(choices).splitlines()
    assert full.endswith("217") and shorter.endswith("216  beats Varshamov, shorter")
    assert pickle.loads(pickle.dumps(choices)) == choices
    assert b"towerrr._" not in pickle.dumps(choices)


def test_one_curve():
    choices = towerrr.choose(length=1000, dimension=500, curve="hermitian")
    assert [(c.q, c.curve) for c in choices if not c.is_shorter] == [(256, "hermitian"),
                                                                     (1024, "hermitian")]


@pytest.mark.parametrize("wish, error, message", [
    ({}, TypeError, "give two"), ({"dimension": 2, "distance": 2}, TypeError, "give two"),
    ({"dimension": 2.0}, TypeError, "integer"), ({"dimension": 0}, ValueError, "at least 1"),
    ({"dimension": 10}, ValueError, "dimension"),
    ({"dimension": 2, "q": 128}, ValueError, "square"),
    ({"dimension": 2, "q": 4, "max_q": 9}, ValueError, "field"),
    ({"dimension": 2, "curve": "gs"}, ValueError, "curve")])
def test_bad_wishes(wish, error, message):
    with pytest.raises(error, match=message):
        towerrr.choose(length=9, **wish)
