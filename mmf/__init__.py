"""Minimum maximal flows and matchings. Only the names in `__all__` are public; see docs/reference.md."""

from mmf.formats import from_networkx
from mmf.formats.samples import load
from mmf.model.network import InputError
from mmf.solvers import solve, trace

__all__ = ["InputError", "from_networkx", "load", "solve", "trace"]
