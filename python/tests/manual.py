"""Usage: manual.py FOLDER

The Python blocks of the manual. As a program, runs the guide's simulation in FOLDER.
"""
import doctest
import io
import os
import re
import sys
from contextlib import redirect_stdout

from plain import ROOT


def blocks(page, language):
    """(heading, line, text) of each block."""
    text = (ROOT / page).read_text(encoding="utf-8")
    for block in re.finditer(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
        before = text[:block.start(1)]
        yield re.findall("^#+ (.*)", before, re.MULTILINE)[-1], before.count("\n"), block[1]


def run_sessions(page, wanted, names):
    """Runs the `pycon` blocks under the wanted headings as one session. Gives doctest's counts."""
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for heading, line, text in blocks(page, "pycon"):
        if wanted(heading):
            test = doctest.DocTestParser().get_doctest(text, names, heading, page, line)
            runner.run(test, clear_globs=False)
            names = test.globs
    return runner.summarize(verbose=False)


def run_program(page):
    """Runs the `python` blocks as one program. Gives what each prints, and the `text` after it."""
    names = {"__name__": "__main__"}
    for (_, line, source), (_, _, shown) in zip(blocks(page, "python"), blocks(page, "text")):
        with redirect_stdout(io.StringIO()) as printed:
            exec(compile("\n" * line + source, page, "exec"), names)
        yield printed.getvalue(), shown


def simulate():
    (_, _, script), = blocks("doc/python.md", "python")
    os.environ["MPLBACKEND"] = "agg"
    names = {"__name__": "__main__"}
    exec(script, names)
    return names


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    simulate()
