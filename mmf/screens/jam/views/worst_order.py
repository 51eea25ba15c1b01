"""In Watch the worst order, the paths of the worst jam are sent one by one."""

from dataclasses import dataclass
from typing import Self

from mmf.model.flows import Route
from mmf.model.network import Problem
from mmf.screens.jam.views.view import Panels, Scene, waiting
from mmf.screens.jam.views.watched import WatchedOrder, linked_step
from mmf.web.address import Address


@dataclass(frozen=True)
class WorstOrder(WatchedOrder):
    """This view plays the moves that lead to the worst jam."""

    name = "worst"
    label = graph_label = "Watch the worst order"
    parameters = ("step",)

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view at the step that an address names."""
        return cls(linked_step(address))

    @property
    def place(self) -> dict[str, object]:
        """Return the step, for the address."""
        return {"step": self.step}

    def order(self, scene: Scene) -> tuple[Route, ...]:
        """Return the routes of the worst jam, or none while that is being sought."""
        return scene.answer.routes if scene.answer else ()

    def panels(self, scene: Scene) -> Panels:
        """Show this step of the worst order, once that is found."""
        if scene.answer is None:
            return waiting(scene)
        title = "The worst order" if scene.answer.status == "optimal" else "The worst order found"
        return self.step_panels(title, scene)
