"""Warnings that an equation may not have been read as it was meant."""

import sys
import warnings
from types import FrameType


def warn(message: str) -> None:
    """Warns at the line that called the package, however deep inside it this is."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
