"""Watch the worst order: the paths of the worst jam are sent one by one."""

from dataclasses import dataclass
from typing import Self

from mmf.model.flows import Route
from mmf.model.network import Problem
from mmf.screens.jam.views.view import Panels, Scene, waiting
from mmf.screens.jam.views.watched import WatchedOrder, linked_step
from mmf.web.address import Address


@dataclass(frozen=True)
class WorstOrder(WatchedOrder):
    name = "worst"
    label = graph_label = "Watch the worst order"
    parameters = ("step",)

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        return cls(linked_step(address))

    @property
    def place(self) -> dict[str, object]:
        return {"step": self.step}

    def order(self, scene: Scene) -> tuple[Route, ...]:
        return scene.answer.routes if scene.answer else ()

    def panels(self, scene: Scene) -> Panels:
        if scene.answer is None:
            return waiting(scene)
        title = "The worst order" if scene.answer.status == "optimal" else "The worst order found"
        return self.step_panels(title, scene)
