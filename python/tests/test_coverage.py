"""Every public C function is bound, or is listed here with the reason."""
import ast
import inspect
import re

import towerrr
from plain import ROOT

UNBOUND = {
    "agcode_encode": "a batch of one word does the same",
    "agcode_encode_systematic": "a batch of one word does the same",
    "agcode_is_codeword": "a batch of one word does the same",
    "agcode_syndrome": "a batch of one word does the same",
    "agcode_unencode": "a batch of one word does the same",
    "agcode_unencode_systematic": "a batch of one word does the same",
    "agcode_check_field": "elements under another modulus are converted, not refused",
    "agcode_check_polynomial": "elements under another modulus are converted, not refused",
    "agcode_curve": "every object keeps its Tower",
    "agcode_field_size": "every object keeps its Tower",
    "divisor_curve": "every object keeps its Tower",
    "divisor_field_size": "every object keeps its Tower",
    "agcode_characteristic": "every object keeps its Tower",
    "divisor_characteristic": "every object keeps its Tower",
    "tower_field_modulus": "tower_field_polynomial() does the same for any degree",
    "tower_field_size": "the characteristic and the degree give it, also past 64 bits",
    "rrbasis_divisor": "a Basis keeps its Divisor, which cannot change",
}

# Its inline functions make FLINT's C objects, which Python has no use for.
UNBOUND_HEADER = "flint.h"


def declared():
    text = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("include/**/*.h")
                   if path.name != UNBOUND_HEADER)
    text = re.sub(r"/\*.*?\*/|#[^\n]*", "", text, flags=re.DOTALL)
    return set(re.findall(r"\b([a-z]+_\w+)\(", text))


def bound():
    return {node.attr for path in ROOT.glob("python/towerrr/*.py")
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in ("lib", "_lib")}


def test_each_function_is_bound_or_listed():
    assert declared() - bound() == set(UNBOUND)


def test_each_name_in_use_exists():
    assert [name for name in bound() if not hasattr(towerrr._native.lib, name)] == []


def test_each_failure_has_an_exception():
    statuses = {name for name in dir(towerrr._native.lib) if name.startswith("TOWERRR_ERROR_")}
    # Only an exception cancels, and that one is raised instead.
    assert statuses - bound() == {"TOWERRR_ERROR_CANCELLED"}


def test_the_source_of_classes_and_functions_is_found():
    for name in set(towerrr.__all__) - {"POLE"}:
        thing = getattr(towerrr, name)
        if not (inspect.isclass(thing) and issubclass(thing, Exception)):
            assert re.search(rf"^(class|def) {name}\(", inspect.getsource(thing), re.MULTILINE)


def test_all_that_is_public_has_a_docstring():
    things = [getattr(towerrr, name) for name in towerrr.__all__]
    members = [member for thing in things if inspect.isclass(thing)
               for name, member in inspect.getmembers(thing) if not name.startswith("_")
               and (inspect.isfunction(member) or isinstance(member, property))]
    assert len(members) > 100
    assert [thing for thing in things + members if not thing.__doc__] == []
