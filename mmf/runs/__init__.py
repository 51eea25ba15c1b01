"""Runs that are computed once, in the background, and shared between visitors."""

from mmf.runs.request import Request
from mmf.runs.shared import Run, Runs

__all__ = ["Request", "Run", "Runs"]
