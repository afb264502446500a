"""Warnings."""

import sys
import warnings


def warn(message: str) -> None:
    """At the line of the user's that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
