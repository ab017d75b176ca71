"""Progress reports, and the way of an exception such as Ctrl-C's through a running C call.

Every tower has the same callback, which never changes, so threads may share a tower. Entering
Python there lets pending signal handlers run. What they or the listener raise is put aside, the
call is cancelled, and the exception is raised again when the call has returned.
"""
from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import get_ident
from typing import Any, Optional

from ._native import ffi

Listener = Callable[[str, float], object]

_listener: ContextVar[Optional[Listener]] = ContextVar("towerrr.progress", default=None)

# By thread.
interruptions: dict[int, BaseException] = {}


@contextmanager
def _listening(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def _report(stage: str, fraction: float) -> None:
    listener = _listener.get()
    if listener is not None:
        # A listener that uses the library must not hear of that.
        with _listening(None):
            listener(stage, fraction)


def _put_aside(kind: object, exception: BaseException, traceback: Any) -> None:
    interruptions[get_ident()] = exception.with_traceback(traceback)


def _on_report(stage: Any, fraction: float) -> int:
    _report(ffi.string(stage).decode(), fraction)
    return 0


ffi.def_extern(name="twr_python_report", error=1, onerror=_put_aside)(_on_report)


class _Bar:
    """One line on standard error, which is wiped at the end."""

    WIDTH = 30

    def __init__(self) -> None:
        self._shown = 0

    def __call__(self, stage: str, fraction: float) -> None:
        self._show(f"[{'#' * int(fraction * self.WIDTH):{self.WIDTH}}] {fraction:4.0%} {stage}")

    def _show(self, line: str, end: str = "") -> None:
        print("\r" + line.ljust(self._shown), end=end, file=sys.stderr, flush=True)
        self._shown = len(line)

    def wipe(self) -> None:
        if self._shown:
            self._show("", end="\r")


@contextmanager
def progress(listener: Listener | None = None) -> Iterator[None]:
    """Shows how far the long calls in a `with` block have come, as a bar on standard error.

    A `listener(stage, fraction)` takes the place of the bar. It hears only of this thread's calls,
    and an exception that it raises ends the call.
    """
    if listener is not None and not callable(listener):
        raise TypeError(f"the listener must be callable, not {type(listener).__name__}")
    bar = _Bar()
    try:
        with _listening(bar if listener is None else listener):
            yield
    finally:
        bar.wipe()


# A piece that ends sooner than this, in seconds, is followed by one twice as large.
_SHORT_PIECE = 0.1


def in_pieces(stage: str, count: int, sizes: tuple[int, int],
              work: Callable[[int, int], None]) -> None:
    """Calls work(start, stop) until range(count) is covered, with sizes between the two given.

    Most calls do not stop while they write into an array, so signals are handled in between.
    """
    size, most = sizes
    if count <= size:
        work(0, count)
        return
    done = 0
    outer = _listener.get()

    def report_whole(inner_stage: str, inner_fraction: float) -> None:
        if outer is not None:
            outer(stage, done / count)

    while done < count:
        _report(stage, done / count)
        began = time.monotonic()
        stop = min(done + size, count)
        with _listening(report_whole):
            work(done, stop)
        done = stop
        if 2 * size <= most and time.monotonic() - began < _SHORT_PIECE:
            size *= 2
    _report(stage, 1.0)
