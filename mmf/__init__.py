"""Minimum maximal flows and matchings. Only the names in `__all__` are public; see docs/reference.md.

They are loaded on first use, so that the command line can catch Ctrl-C before anything slow is imported.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mmf.model.displayed import Displayed

if TYPE_CHECKING:
    from mmf.api import InputError, from_networkx, gamma, load, random_network, solve, trace

__all__ = ["InputError", "from_networkx", "gamma", "load", "random_network", "solve", "trace"]


def __getattr__(name: str) -> Any:
    if name in __all__:
        return getattr(import_module("mmf.api"), name)
    raise AttributeError(f"module 'mmf' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def _notebook_bundle(shown: Any) -> dict[str, str]:
    from mmf.hosts import notebook  # late, so that `import mmf` loads no figure

    return notebook.bundle(shown)


Displayed.bundle = _notebook_bundle
