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

# A FLINT that only the flags name, beside the headers of some other release of ours.
flint_file=$(cc -print-file-name=libflint.so)
mkdir -p prefix/lib prefix/include/towerrr
ln -s "$flint_file" prefix/lib/libflint.so
ln -s "$flint_file" "prefix/lib/$(objdump -p "$flint_file" | awk '$1 == "SONAME" { print $2 }')"
echo '#error an installed header' | tee prefix/include/towerrr.h >prefix/include/towerrr/common.h
export CPPFLAGS="-I$scratch/prefix/include" LDFLAGS="-L $scratch/prefix/lib"

passes 'a source distribution' "$python" -m build --sdist --no-isolation --outdir . tree
rm -rf tree
passes 'a wheel from it' pip wheel --no-build-isolation --no-deps "towerrr-$version.tar.gz"
passes 'installing the wheel' pip install --ignore-installed --no-deps towerrr-*-abi3-*.whl
passes 'using it' prints "$version True [4, 8, 15]" env/bin/python -c '
import importlib.resources, towerrr
code = towerrr.Tower(7).code(length=100, dimension=3)
print(towerrr.__version__, (importlib.resources.files(towerrr) / "py.typed").is_file(),
      code.decode(code.encode([4, 8, 15])).tolist())'
passes 'it loads the FLINT of LDFLAGS' prints "$scratch/prefix/lib/libflint" \
    ldd env/lib/*/site-packages/towerrr/_native*.so

# Stand-ins for a free-threaded Python that gives no flags of its own, and for a compiler.
mkdir stand-ins
cat >stand-ins/sitecustomize.py <<'END'
import sys, sysconfig
sysconfig.get_config_vars().update(CFLAGS="", Py_GIL_DISABLED=1)
if sys.version_info >= (3, 13):
    sysconfig.get_config_vars().update(SOABI=f"cpython-3{sys.version_info.minor}t-linux")
END
cat >stand-ins/cc <<'END'
echo "$*" >>"$0.log"
while [ "$1" != -o ]; do
    case $1 in *native.c) head -n 1 "$1" >"$0.glue" ;; esac
    shift
done
: >"$2"
END
tar -xzf "towerrr-$version.tar.gz"
passes 'a wheel for free threads' env PYTHONPATH="$scratch/stand-ins" CFLAGS=-masm=intel \
    CC="sh $scratch/stand-ins/cc" "$python" -m build --wheel --no-isolation "towerrr-$version"
passes 'it is for that Python alone' ls "towerrr-$version"/dist/towerrr-*-cp3*-cp3*.whl
passes 'and so is its glue' grep -x '#define _CFFI_NO_LIMITED_API' stand-ins/cc.glue
passes 'every file gets the flags that it needs' \
    awk '/ -c / { all++; right += / -O2 -masm=att/ } END { exit !all || right != all }' \
    stand-ins/cc.log
finish wheel
