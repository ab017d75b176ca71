"""A module of the package imports only those further down this list, also inside functions."""
import ast

from plain import ROOT

ORDER = """__init__ _choice _tower _code sage _decoder _interpolator _encoding _parameters _spaces
    _semigroup _divisor _place _field _arithmetic _received _batches _arrays _foreign _moduli
    _tower_base _pickles _calls _progress _errors _native""".split()

# For the type checker alone: what is made from a Tower or a Code gives it back under that type.
TYPES_FROM_ABOVE = {("_tower_base", "_tower"), ("_encoding", "_code"), ("sage", "_code")}

MODULES = {path.stem: ast.parse(path.read_text(encoding="utf-8"))
           for path in ROOT.glob("python/towerrr/*.py*") if path.suffix in (".py", ".pyi")}


def imports(node, for_types=False):
    """(module of ours, whether only the type checker sees that) for each import."""
    names = []
    if isinstance(node, ast.Import):
        names = [alias.name for alias in node.names]
    elif isinstance(node, ast.ImportFrom):
        names = [("towerrr." if node.level else "") + (node.module or "")]
    for package, _, module in (name.partition(".") for name in names):
        if package == "towerrr":
            yield module or "__init__", for_types
    guards = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in ast.iter_child_nodes(node):
        yield from imports(child, for_types or guards and child in node.body)


def test_every_module_has_its_rank():
    assert sorted(ORDER) == sorted(MODULES)


def test_imports_go_downward():
    upward = {(name, imported, for_types) for name, tree in MODULES.items()
              for imported, for_types in imports(tree)
              if ORDER.index(imported) <= ORDER.index(name)}
    assert upward == {(*pair, True) for pair in TYPES_FROM_ABOVE}
