"""SageMath and galois. Neither is a dependency, so these run only on request."""
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pytest

import towerrr
from manual import run_sessions
from plain import corrupt, same, symbols

pytestmark = pytest.mark.hosts


@pytest.fixture
def sage():
    return pytest.importorskip("sage.all")


@pytest.fixture
def galois():
    return pytest.importorskip("galois")


@pytest.fixture(params=["ours", "another modulus", "pari"])
def field(request, sage):
    if request.param == "ours":
        return None
    kind = {"impl": "pari_ffelt"} if request.param == "pari" else {}
    return sage.GF(49, "w", modulus=sage.GF(7)["x"]([3, 1, 1] if kind else [1, 0, 1]), **kind)


@pytest.mark.parametrize("heading, module", [("SageMath", "sage.all"), ("galois", "galois")])
def test_guide(heading, module):
    pytest.importorskip(module)
    failed, tried = run_sessions("doc/python.md", heading.__eq__, {"towerrr": towerrr})
    assert failed == 0 < tried


def test_sage_encoders(sage, code, field):
    ours = code.to_sage(field)
    plain = sage.LinearCode(ours.generator_matrix())
    message = sage.random_vector(ours.base_field(), 20)
    assert ours.encode(message) == message * ours.generator_matrix() == ours(message)
    assert ours.systematic_generator_matrix() == ours.generator_matrix().rref()
    assert ours.encode(message, "Systematic") == message * ours.generator_matrix().rref()
    assert ours.information_set() == plain.information_set()
    assert ours.standard_form()[0] == plain.standard_form()[0]
    noise = sage.random_vector(ours.base_field(), 48)
    assert ours.syndrome(noise) == ours.parity_check_matrix() * noise and noise not in ours
    for name in ("Evaluation", "Systematic"):
        assert ours.unencode(ours.encode(message, name), name) == message
        near = ours.encode(ours.unencode(noise, name, nocheck=True), name)
        assert all(near[i] == noise[i] for i in ours.information_set())
    assert ours == plain == pickle.loads(pickle.dumps(ours))
    assert ours.dual_code() == plain.dual_code()
    assert ours.shortened([1, 5]) == plain.shortened([1, 5])
    assert ours.punctured([1, 5]).structured_representation() == plain.punctured([1, 5])
    assert ours.random_element() in plain and ours.zero() in ours


def test_sage_channels(sage, code, field):
    from sage.coding.decoder import DecodingError
    ours = code.to_sage(field)
    message = sage.random_vector(ours.base_field(), 20)
    word, space = ours.encode(message), ours.ambient_space()
    for channel in (sage.channels.StaticErrorRateChannel(space, 12),
                    sage.channels.ErrorErasureChannel(space, 8, 9)):
        assert ours.decode_to_code(channel(word)) == word
        assert ours.decode_to_message(channel(word)) == message
    with pytest.raises(DecodingError, match="more than 12 errors"):
        ours.decode_to_code(sage.channels.StaticErrorRateChannel(space, 20)(word))


def test_sage_erasure_vectors(sage, code, field):
    ours = code.to_sage(field)
    message = sage.random_vector(ours.base_field(), 20)
    channel = sage.channels.ErrorErasureChannel(ours.ambient_space(), 2, 21)
    words, erasures = zip(*(channel(ours.encode(message)) for _ in range(2)))
    assert code.decode(words[0], erasures[0]) == code.decode(words[0], list(erasures[0])) == message
    for form in (erasures, sage.matrix(erasures)):
        assert code.decode(words, form).rows() == [message, message]
    with pytest.raises(TypeError, match="mask of booleans"):
        code.decode(words[0], words[0])


def test_sage_elements_beside_integers(sage, tower, code):
    F = sage.GF(49, "w")
    for eight in (8, sage.Integer(8)):
        with pytest.warns(UserWarning, match="read as a symbol"):
            code.encode([eight, F(0)] + [0] * 18)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert code.encode([6, F(0)] + [0] * 18) == code.encode(sage.vector(F, [6] + [0] * 19))
    one, _, f = tower.basis(3, 8)
    P, zero = tower.place(3, 0), sage.Integer(0)
    assert F.gen() + f == f + 7 and one == F(1) and one == zero + 1 and one != sage.GF(25)(1)
    assert f**sage.Integer(2) == f * f and P - P == zero and zero == P - P and zero <= P


def test_sage_matrices(sage, tower, code, field):
    from towerrr.sage import to_sage
    x, y = (to_sage(tower, symbols(*shape), field) for shape in ((4, 20), (20, 9)))
    ours = tower.field
    assert ours.matmul(x, y) == x * y and ours.row_reduce(y * y.T) == (y * y.T).rref()
    assert ours.negate(x) == -x and ours.sum(x, 0) == sum(x.rows())
    assert list(ours.trace(x[0])) == [a.trace() for a in x[0]]
    assert list(ours.power(x[0], sage.Integer(10)**30)) == [a**(10**30) for a in x[0]]
    assert ours.sqrt(x[0, 0]**2) in (x[0, 0], -x[0, 0])
    assert code.encode([x, 2 * x]) == [code.encode(x), 2 * code.encode(x)]
    assert code.encode(x[:0]).dimensions() == (0, 48)


def test_sage_without_sage_all(sage):
    """Sage is started, and then made to look as modular Sage does."""
    subprocess.run([sys.executable, "-c", """if True:
        import sys, types, sage.all, towerrr
        import sage.coding.information_set_decoder  # In Sage 9 it needs sage.all itself.
        sys.modules["sage.all"] = None
        del sage.all
        sys.modules["sage.all__sagemath_modules"] = types.ModuleType("modules")
        code = towerrr.Tower(7).code(level=1, dimension=4).to_sage()
        assert code.generator_matrix().dimensions() == (4, 24)"""], check=True)


def test_sage_subfield_subcode(sage, tower, field):
    subcode = sage.codes.SubfieldSubcode(tower.code(2, dimension=36).to_sage(field), sage.GF(7))
    assert subcode.dimension() >= 48 - 2 * 12
    word = subcode.random_element()
    received = sage.channels.StaticErrorRateChannel(subcode.ambient_space(), 4)(word)
    assert subcode.decode_to_code(received, "OriginalCode") == word


def test_sage_conversions(sage, tower, code, field):
    from towerrr.sage import from_sage, to_sage
    messages = symbols(3, 20)
    matrix = to_sage(tower, messages, field)
    assert same(from_sage(tower, matrix), messages)
    assert from_sage(tower, matrix[1, 2]) == messages[1, 2]
    words = code.encode(matrix)
    assert words == matrix * to_sage(tower, code.generator_matrix(), field)
    assert code.decode(words.rows()) == matrix and code.decode(list(words[0])) == matrix[0]
    assert tower.field.dot(matrix[0], matrix[1]) == matrix[0] * matrix[1]
    assert same(code.encode(sage.matrix(sage.ZZ, messages)), code.encode(messages))


def test_sage_numbers(sage, code):
    two = sage.Integer(2)
    tower = towerrr.Tower(sage.Integer(7))
    assert two * tower.place(two, two) == tower.divisor(2, places={2: 2})
    assert two * tower.basis(2)[0] == tower.basis(2)[0] * 2 and 0 * two in tower.semigroup(two)
    assert same(code.encode([two] * 20), code.encode([2] * 20))
    for ring in (sage.GF(7), sage.GF(25), sage.GF(7**4), sage.Zmod(49), sage.QQ, sage.RR):
        for form in (sage.vector(ring, [1] * 20), [ring(1)] * 20, sage.matrix(ring, [[1] * 20])):
            with pytest.raises(towerrr.MismatchError):
                code.encode(form)
    with pytest.raises(towerrr.MismatchError):
        code.to_sage(sage.GF(25))
    with pytest.raises(TypeError):
        tower.genus(sage.GF(7)(1))


def test_sage_with_a_large_field(sage):
    ours = towerrr.Tower(1021).code(length=30, dimension=5).to_sage(sage.GF(1021**2, "a"))
    message = sage.random_vector(ours.base_field(), 5)
    assert ours.encode(message) == message * ours.generator_matrix()


@pytest.mark.parametrize("q, modulus, implementation", [
    (4, "conway", None), (256, "conway", None), (256, [1, 1, 0, 1, 1, 0, 0, 0, 1], None),
    (256, "first_lexicographic", "ntl"), (1024, "first_lexicographic", None),
    (65536, "minimal_weight", None)])
def test_sage_in_characteristic_two(sage, q, modulus, implementation):
    from towerrr.sage import field_of, from_sage, to_sage
    field = sage.GF(q, "w", modulus=modulus, impl=implementation)
    code = towerrr.code(q=q, length=70, dimension=12)
    ours, message = code.to_sage(field), sage.random_vector(field, 12)
    word = ours.encode(message)
    assert word == message * ours.generator_matrix() == code.encode(message)
    assert (ours.generator_matrix() * ours.dual_code().generator_matrix().T).is_zero()
    channel = sage.channels.StaticErrorRateChannel(ours.ambient_space(), code.decoding_radius)
    assert ours.decode_to_message(channel(word)) == message
    assert ours.designed_distance() == code.order_bound and code.curve in repr(ours)
    assert to_sage(code.tower, from_sage(code.tower, word), field) == word
    assert to_sage(code.tower, 2) == field_of(code.tower).gen()
    assert field_of(code.tower).modulus() == sage.GF(q, "w", modulus="conway").modulus()
    with pytest.raises(towerrr.MismatchError, match="F_128.* no square.* 64, 256"):
        code.encode(sage.random_vector(sage.GF(128), 12))


@pytest.mark.parametrize("q, modulus", [(256, None), (256, 0x11B), (1024, None), (1024, 0x409)])
def test_galois_in_characteristic_two(galois, q, modulus):
    field = galois.GF(q, irreducible_poly=modulus, compile="python-calculate")
    code, messages = towerrr.code(q=q, length=70, dimension=12), field(symbols(3, 12, q=q))
    words = code.encode(messages)
    assert type(words) is field and same(words, messages @ code.encode(field.Identity(12)))
    assert same(code.tower.field.multiply(words, words[::-1]), words * words[::-1])
    assert same(code.decode(field(corrupt(words, 20, q))), messages)


@pytest.mark.parametrize("modulus", [None, "x^2 + 1"])
def test_galois(galois, code, modulus):
    field = galois.GF(49, irreducible_poly=modulus, compile="python-calculate")
    messages = field(symbols(3, 20))
    words = code.encode(messages)
    assert type(words) is field
    assert same(words, messages @ code.encode(field.Identity(20)))
    assert same(words, code.encode(np.asarray(messages))) == (modulus is None)
    received = field(corrupt(words, 12))
    for form in (received, list(received), [list(row) for row in received]):
        assert type(code.decode(form)) is field and same(code.decode(form), messages)
    assert type(code.correct(received[0], np.arange(48) < 1).codeword) is field
    assert same(code.tower.field.multiply(words, received), words * received)
    assert same(code.encode(np.ma.array(messages)), words)
    lost = np.arange(48) < 25
    masked = np.ma.array(words[0], mask=lost)
    assert same(code.decode([masked, masked]), messages[[0, 0]])
    assert same(code.decode(words, galois.GF(2)(lost.astype(int))), messages)
    assert same(code.tower.field.row_reduce(words), words.row_reduce())
    for other in (galois.GF(7), galois.GF(25, compile="python-calculate")):
        for form in (other.Ones(20), list(other.Ones(20))):
            with pytest.raises(towerrr.MismatchError):
                code.encode(form)
