"""Waits for work on Java's threads, so that Python stays free for Ctrl-C and for a progress bar."""

import sys
import time
from collections.abc import Callable
from typing import TypeAlias

from layered_fmm._jvm import Java

Progress: TypeAlias = bool | Callable[[str, float], object] | None
"""A bar or none; a function of the stage and the fraction done; None for a bar if someone looks."""

_POLL_MILLISECONDS = 100
_SECONDS_BEFORE_UNASKED_BAR = 2
_BAR_WIDTH = 24
_LINE_WIDTH = 79


def finish(computation: Java, progress: Progress) -> Java:
    """The result of a running Computation. Any exception in the meantime cancels it."""
    bar = _Bar(delay=0 if progress else _SECONDS_BEFORE_UNASKED_BAR)
    shows_bar = progress or (progress is None and _someone_looks())
    report = progress if callable(progress) else bar.draw if shows_bar else None
    try:
        while not computation.endsWithin(_POLL_MILLISECONDS):
            if report is not None:
                report(str(computation.stage()), float(computation.fraction()))
        result = computation.result()
        if report is not None:
            report("done", 1.0)
        return result
    finally:
        computation.cancel()
        bar.erase()


def _someone_looks() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class _Bar:
    def __init__(self, delay: float) -> None:
        self._started = time.monotonic()
        self._delay = delay
        self._is_shown = False

    def draw(self, stage: str, fraction: float) -> None:
        seconds = time.monotonic() - self._started
        if seconds >= self._delay:
            filled = "#" * int(_BAR_WIDTH * fraction)
            self._write(f"{seconds:6.1f} s  [{filled:-<{_BAR_WIDTH}}] {fraction:4.0%} {stage}")
            self._is_shown = True

    def erase(self) -> None:
        if self._is_shown:
            self._write("", end="\r")

    @staticmethod
    def _write(line: str, end: str = "") -> None:
        print(f"\r{line:{_LINE_WIDTH}.{_LINE_WIDTH}}", end=end, file=sys.stderr, flush=True)
