"""Let a notebook show networks, answers and traces as figures."""

from collections.abc import Callable
from typing import Any, ClassVar


class Displayed:
    """A notebook shows an instance of any subclass as a figure."""

    bundle: ClassVar[Callable[[Any], dict[str, str]]]  # by media type; `mmf/__init__.py` supplies it

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return Displayed.bundle(self)
