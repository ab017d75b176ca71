#!/bin/sh
# Usage: find-python.sh MODULE...
# Prints the first Python that has its C headers and these modules, or nothing. Only $PYTHON is
# tried if it is set. The system's comes second, since a python3 on PATH may not see its packages.
probe='import importlib.util, os, sys, sysconfig
ready = sys.version_info >= (3, 9) and all(map(importlib.util.find_spec, sys.argv[1:]))
if ready and os.path.exists(sysconfig.get_path("include") + "/Python.h"):
    print(sys.executable)'
for python in "${PYTHON:-python3}" "${PYTHON:-/usr/bin/python3}"; do
    "$python" -c "$probe" "$@" 2>/dev/null | grep . && break
done
exit 0
