"""Drives vlcm, the virtual DWIN serial display module, from Python. docs/kits.md is the manual."""

from ._emulator import Emulator, quote
from ._errors import Error, Failure

__all__ = ["Emulator", "Error", "Failure", "quote"]
