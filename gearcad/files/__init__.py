"""Design files in and out."""

from gearcad.files.reading import load, loads
from gearcad.files.writing import dumps

__all__ = ["dumps", "load", "loads"]
