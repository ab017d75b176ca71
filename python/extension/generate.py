"""Usage: generate.py FILE.c

Writes the source of towerrr._native. CFFI gets its declarations from the public headers, so there
is no second copy of them to keep in step.
"""
import re
import sys
import sysconfig
from pathlib import Path

import cffi

ROOT = Path(__file__).resolve().parents[2]

IN_PYTHON = 'extern "Python+C" int twr_python_report(const char *stage, double fraction);'


def declarations(header: Path, seen: set[Path]) -> str:
    """The header and those that it includes, without what CFFI's parser cannot read."""
    if header in seen:
        return ""
    seen.add(header)
    text = header.read_text(encoding="utf-8")
    text = re.sub(r"/\*.*?\*/|#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
    included = re.findall(r'^#include "(.*)"', text, flags=re.MULTILINE)
    integers = re.findall(r'^#define (TOWERRR_\w+) +[^" ]', text, flags=re.MULTILINE)
    return "".join([*(declarations(header.parent / name, seen) for name in included),
                    *(f"#define {name} ...\n" for name in integers),
                    re.sub(r"^#(.*\\\n)*.*", "", text, flags=re.MULTILINE)])


def generate(path: str) -> None:
    builder = cffi.FFI()
    for header in ("include/towerrr.h", "python/extension/glue.h"):
        builder.cdef(declarations(ROOT / header, set()))
    builder.cdef(IN_PYTHON)
    builder.set_source("towerrr._native", '#include "towerrr.h"\n#include "glue.h"')
    builder.emit_c_code(path)
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        source = Path(path)
        source.write_bytes(b"#define _CFFI_NO_LIMITED_API\n" + source.read_bytes())


if __name__ == "__main__":
    generate(sys.argv[1])
