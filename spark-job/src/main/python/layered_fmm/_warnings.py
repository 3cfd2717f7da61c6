"""Passes Java's warnings on."""

import inspect
import warnings
from collections.abc import Iterable


class FmmWarning(UserWarning):
    """Input that is probably not what was meant, or a result that falls short of its tolerance."""


def warn(messages: Iterable[object]) -> None:
    """Issues each message as a warning about the caller's line, outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(str(message), FmmWarning, stacklevel=level)
