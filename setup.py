"""Compiles lib/ into the Python package. pyproject.toml has the rest of its description."""
import copy
import os
import re
import runpy
import shlex
import subprocess
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError, LinkError

SOURCES = ("include", "lib", "python/extension")

NEEDS = """
towerrr needs gcc or clang, Python's headers, FLINT 2.9 or later and GMP. On Debian or Ubuntu:
    apt-get install gcc python3-dev libflint-dev
For a FLINT in an unusual place, set PKG_CONFIG_PATH, or CPPFLAGS and LDFLAGS."""

# A free-threaded Python cannot load what is built for the stable ABI.
STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")


def files(pattern: str) -> list[str]:
    return sorted(str(path) for folder in SOURCES for path in Path(folder).rglob(pattern))


def version() -> str:
    header = Path("include/towerrr/common.h").read_text(encoding="utf-8")
    return str(re.findall(r'#define TOWERRR_VERSION "(.*)"', header)[0])


def flint_folders(option: str) -> list[str]:
    """What flint.pc names. FLINT 2.9 has no such file, and then the compiler's folders serve."""
    try:
        answer = subprocess.run([os.environ.get("PKG_CONFIG", "pkg-config"), option, "flint"],
                                capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return []
    return [flag[2:] for flag in shlex.split(answer.stdout)]


def own_library_folders() -> list[str]:
    """Where the user has the linker find FLINT or GMP. The loader must look there too."""
    flags = shlex.split(os.environ.get("LDFLAGS", ""))
    folders = [flag[2:] or following for flag, following in zip(flags, [*flags[1:], ""])
               if flag.startswith("-L")]
    folders += os.environ.get("LIBRARY_PATH", "").split(os.pathsep)
    return [os.path.abspath(folder) for folder in folders
            if folder and any([*Path(folder).glob("libflint.*"), *Path(folder).glob("libgmp.*")])]


def needed_flags(command: list[str]) -> list[str]:
    """As in build-aux/build.mk. From setuptools 75.7 on, CFLAGS replaces Python's own -O."""
    return [*([] if any(flag.startswith("-O") for flag in command) else ["-O2"]),
            *(["-masm=att"] if "-masm=intel" in command else [])]


class BuildExtension(build_ext):
    def build_extension(self, extension: Extension) -> None:
        generated = Path(self.build_temp, "native.c")
        generated.parent.mkdir(parents=True, exist_ok=True)
        runpy.run_path("python/extension/generate.py")["generate"](str(generated))
        needed = needed_flags(self.compiler.compiler_so)
        extension.extra_compile_args = [*extension.extra_compile_args, *needed]
        extension.extra_link_args = [*extension.extra_link_args, *needed]

        def compile_one(source: str) -> str:
            return str(self.compiler.compile(
                [source], output_dir=self.build_temp, include_dirs=extension.include_dirs,
                extra_postargs=extension.extra_compile_args)[0])

        # setuptools alone would compile on one core.
        whole = copy.copy(extension)
        whole.sources = [str(generated)]
        self.force = True
        try:
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                whole.extra_objects = list(pool.map(compile_one, extension.sources))
            super().build_extension(whole)
        except (CompileError, LinkError) as error:
            raise type(error)(f"{error}{NEEDS}") from None


library_folders = flint_folders("--libs-only-L")
setup(
    version=version(),
    cmdclass={"build_ext": BuildExtension},
    options={"build": {"build_base": "build/setuptools"},
             "bdist_wheel": {"py_limited_api": "cp39"} if STABLE_ABI else {}},
    ext_modules=[Extension(
        "towerrr._native",
        sources=files("*.c"),
        include_dirs=flint_folders("--cflags-only-I"),
        # Hidden, so that a libtowerrr.so in the same process cannot take the place of this copy.
        # -iquote, so that neither can the installed headers of one in a folder of CPPFLAGS.
        extra_compile_args=["-std=c11", "-D_GNU_SOURCE=1", "-DTWR_HAVE_THREADS", "-pthread",
                            "-fvisibility=hidden", *(f"-iquote{folder}" for folder in SOURCES)],
        extra_link_args=["-pthread"],
        libraries=["flint", "gmp", "m"],
        library_dirs=library_folders,
        runtime_library_dirs=[*own_library_folders(), *library_folders],
        py_limited_api=STABLE_ABI,
    )],
)
