"""Arrays over another package's field, with a stand-in for galois."""
import sys
import warnings
from types import SimpleNamespace

import numpy as np
import pytest

import towerrr
from plain import CONWAY, PlainBinaryField, PlainField, same, symbols


class FieldArray(np.ndarray):
    def __new__(cls, numbers):
        return np.array(numbers).view(cls)

    def __array_finalize__(self, source):
        """As in galois, a view checks the array that it is taken of."""
        assert isinstance(source, FieldArray) or not (source >= self.order).any()


def GF(order, modulus=(0, 0)):
    polynomial = SimpleNamespace(coeffs=np.array([1, *modulus[::-1]]))
    return type("GF", (FieldArray,), {"order": order, "irreducible_poly": polynomial})


OURS, OTHER = GF(49, CONWAY[7]), GF(49, (1, 0))


@pytest.fixture(autouse=True)
def galois(monkeypatch):
    monkeypatch.setitem(sys.modules, "galois", SimpleNamespace(FieldArray=FieldArray))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield


def test_a_masked_array_keeps_its_field(code):
    message, lost = OTHER(symbols(20)), np.arange(48) < 25
    word = PlainField(7, (1, 0)).matmul(message, code.encode(OTHER(np.eye(20, dtype=int))))
    for mask in (np.ma.nomask, False):
        encoded = code.encode(np.ma.array(message, mask=mask))
        assert type(encoded) is OTHER and same(encoded, word)
    masked = np.ma.array(OTHER(word * ~lost), mask=lost)
    for form, wanted in ((masked, message), ([masked, masked], [message, message])):
        assert type(code.decode(form)) is OTHER and same(code.decode(form), wanted)
    with pytest.raises(towerrr.MismatchError):
        code.encode(np.ma.array(GF(25)([1] * 20)))


def test_the_field_computes_in_the_kind_of_its_operands(tower):
    field, plain, x = tower.field, PlainField(7, (1, 0)), symbols(4, 4)
    for result, wanted in ((field.matmul(OTHER(x), OTHER(x)), plain.matmul(x, x)),
                           (field.power(OTHER(x), 9), plain.multiply(
                               plain.multiply(x, x), plain.join(x % 7, -(x // 7))))):
        assert type(result) is OTHER and same(result, wanted)
    with pytest.raises(TypeError, match="exponent"):
        field.power(2, OTHER(2))


def test_bytes_under_the_modulus_of_aes():
    code, aes = towerrr.code(q=256, length=300, dimension=20), GF(256, (1, 1, 0, 1, 1, 0, 0, 0))
    message = aes(symbols(20, q=256).astype(np.uint8))
    matrix = code.encode(aes(np.eye(20, dtype=int)))
    word = code.encode(message)
    assert type(word) is aes and same(word, PlainBinaryField(0x11B).matmul(message, matrix))
    assert same(code.unencode(word), message)
    assert code.tower.field.multiply(aes(0x57), aes(0x83)) == 0xC1


@pytest.mark.parametrize("order, advice", [
    (64, r"need Tower\(q=64\)"), (49, r"need Tower\(q=49\)"), (128, "no square.* 64, 256, 1024"),
    (27, "no square.* 9, 25"), (2**18, "too large.* 65536")])
def test_elements_of_another_field(order, advice):
    with pytest.raises(towerrr.MismatchError, match=f"from F_{order}, not from F_256; .*{advice}"):
        towerrr.Tower(q=256).field.negate(GF(order)([1]))


def test_erasures_over_the_field_of_two(code):
    message, lost = symbols(20), np.arange(48) < 25
    word, bits = code.encode(message) * ~lost, GF(2)(lost.astype(int))
    assert same(code.decode(word, bits), message)
    assert same(code.decode([word, word], [bits, bits]), [message, message])
    with pytest.raises(TypeError, match="mask of booleans"):
        code.decode(word, OURS(bits))


def test_integers_beside_elements(code):
    field, zero = code.tower.field, OTHER(0)
    for call in (lambda: code.encode([8, zero] + [0] * 18), lambda: field.add(zero, [1, 7]),
                 lambda: code.encode([[8] * 20, OTHER([0] * 20)]), lambda: field.add(8, zero),
                 lambda: code.interpolator([0]).complete([zero], [8] * 19),
                 lambda: code.decode([8, zero] + [0] * 46, np.arange(48) == 2)):
        with pytest.warns(UserWarning, match="read as a symbol") as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]
    # In these, both packages read the integers alike, or nothing depends on them.
    assert same(code.encode([8, OURS(0)] + [0] * 18), code.encode([8] + [0] * 19))
    assert field.add(6, zero) == 6
    assert not code.decode([8, zero] + [0] * 46, np.arange(48) == 0).any()
