#!/bin/sh
# Usage: wheel.sh PYTHON
# Goes from the sources to a source distribution, a wheel, and an environment outside the tree.
. tests/build/assert.sh
python=$1
version=$(sh build-aux/version.sh)
unset PYTHONPATH
# Only the packaging is under test, and this is several times faster.
export CFLAGS='-O0 -g0'

pip() {
    "$scratch/env/bin/python" -m pip --disable-pip-version-check --no-cache-dir "$@" --no-index
}

# In a copy, since setuptools writes beside the sources.
mkdir "$scratch/tree"
cp -R COPYING MANIFEST.in README.md pyproject.toml setup.py include lib python "$scratch/tree"
cd "$scratch"
"$python" -m venv --system-site-packages --without-pip env

passes 'a source distribution' "$python" -m build --sdist --no-isolation --outdir . tree
rm -rf tree
passes 'a wheel from it' pip wheel --no-build-isolation --no-deps "towerrr-$version.tar.gz"
passes 'installing the wheel' pip install --ignore-installed --no-deps towerrr-*-abi3-*.whl
passes 'using it' prints "$version True [4, 8, 15]" env/bin/python -c '
import importlib.resources, towerrr
code = towerrr.Tower(7).code(length=100, dimension=3)
print(towerrr.__version__, (importlib.resources.files(towerrr) / "py.typed").is_file(),
      code.decode(code.encode([4, 8, 15])).tolist())'
finish wheel
