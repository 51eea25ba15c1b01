"""The samples' exact answers, which the builder finds with CP-SAT. Each checks itself again as it is read."""

import json
from fractions import Fraction
from typing import Any

from mmf.formats.samples import ROOT, samples
from mmf.model.network import Graph
from mmf.runs.request import Outcome, Request
from mmf.solvers.answer import Answer, FlowAnswer, MatchingAnswer

FILE = "answers.json"


def as_data(answer: Answer) -> list[Any]:
    return [str(answer.lower_bound), list(map(str, answer.flow)) if isinstance(answer, FlowAnswer) else answer.matching]


def known() -> dict[Request, Outcome]:
    answers: dict[Request, Outcome] = {}
    for name, (bound, parts) in json.loads((ROOT / FILE).read_text("utf-8")).items():
        problem = samples()[name].changed(notes=()).problem()
        if isinstance(problem, Graph):
            answers[Request(problem, None)] = MatchingAnswer(problem, tuple(map(tuple, parts)), Fraction(bound))
        else:
            answers[Request(problem, None)] = FlowAnswer(problem, tuple(map(Fraction, parts)), Fraction(bound))
    return answers
