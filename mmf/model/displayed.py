"""What lets a notebook show a thing as a figure."""

from importlib import import_module


class Displayed:
    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # The one call against the order of the layers. It is late, so that `import mmf` loads no figure.
        return import_module("mmf.hosts.notebook").bundle(self)
