"""A study asks a question about a network's jams that takes many computations. Its answer comes item by item."""

import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from mmf.model.budget import Budget, OutOfBudget
from mmf.model.network import Problem

Item = TypeVar("Item")

SECONDS_BETWEEN_FINDINGS = 0.25


@dataclass(frozen=True)
class Findings(Generic[Item]):
    """The findings are the items that a study has found so far."""

    items: tuple[Item, ...]
    whole: bool = False  # whether no item is missing
    status: str = "limit"  # "optimal" once they are whole, and none is only a bound


class Study(ABC, Generic[Item]):
    """A subclass must be a frozen dataclass, since a study is part of its run's key."""

    @abstractmethod
    def items(self, problem: Any, budget: Budget) -> Iterator[Item]:
        """Yield the study's results one by one."""

    def findings(self, problem: Problem, budget: Budget) -> Iterator[Findings[Item]]:
        """Yield all the items so far, a few times a second and at the end.

        If the budget runs out first, the last findings are not `whole`.
        """
        items: list[Item] = []
        last_report = time.monotonic()
        try:
            for item in self.items(problem, budget):
                items.append(item)
                budget.check()
                if time.monotonic() - last_report > SECONDS_BETWEEN_FINDINGS:
                    last_report = time.monotonic()
                    yield Findings(tuple(items))
        except OutOfBudget:
            yield Findings(tuple(items))
        else:
            proved = all(getattr(item, "status", "") != "limit" for item in items)
            yield Findings(tuple(items), whole=True, status="optimal" if proved else "limit")
