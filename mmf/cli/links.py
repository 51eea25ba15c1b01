"""Take from a link to Explore what it says of the run, besides its network: the method, the choices and the talk."""

import sys

from mmf.formats import link
from mmf.model.network import InputError, Problem
from mmf.runs import Request
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED, RULES
from mmf.solvers.tracing import Algorithm
from mmf.teaching.talk import Talk


def wanted_run(
    file: str, problem: Problem, algorithm: str | None, early_stop: bool, rule: str | None, seed: int | None
) -> Request:
    """Return the run that the options ask for, with the rest filled in from FILE if that is a link.

    The link's choices hold only in the run in which they were made.
    """
    address = link.address_in(file) or {}
    implied_algorithm = "1" if address.get("choices") else None
    algorithm = algorithm or address.get("algorithm", implied_algorithm)
    if algorithm not in ("1", "2"):
        raise InputError("Give --algorithm 1 or --algorithm 2.")
    rule = rule or address.get("rule", DEFAULT_RULE)
    if "rule" in address:
        linked = _linked_run(address)
        seed = linked.seed if seed is None else seed
    if seed is None or not RULES[rule].seeded:  # a seed that goes unused makes no other run
        seed = DEFAULT_SEED
    early_stop = early_stop or address.get("early") == "1"
    wanted = Request(problem, Algorithm(int(algorithm)), early_stop, rule=rule, seed=seed)
    if not address.get("choices"):
        return wanted
    linked = _linked_run(address)
    if linked._replace(choices=()) == wanted:
        return linked
    print("The link's choices were made in another run than the options ask for, and are left out.", file=sys.stderr)
    return wanted


def wanted_talk(file: str, steps: str | None) -> Talk:
    """Return the talk of the steps that --steps names, or else of the link's. Its remarks stay with their steps."""
    address = link.address_in(file) or {}
    wanted_steps = address.get("steps", "") if steps is None else steps
    talk = Talk.parse(wanted_steps, address.get("remarks", ""))
    if steps is not None and not talk.steps:
        raise InputError("--steps names no step. Give, for instance, --steps 1-cut,answer.")
    return talk


def solver_for(file: str) -> str:
    """Return the algorithm that `mmf solve` uses for FILE by default: a link's own if it has choices, else “exact”.

    Nearly every link names an algorithm, but only choices make that matter to the answer.
    """
    address = link.address_in(file) or {}
    return address.get("algorithm", "1") if address.get("choices") else "exact"


def _linked_run(address: dict[str, str]) -> Request:
    """Return the run that Explore would show at this address. Raises InputError if the link is damaged."""
    from mmf.screens.explore import running, state  # slow to import
    from mmf.web.desk import Desk

    names = {"net", "algorithm", "early", "rule", "seed", "choices"}
    opened = state.State.start({name: address[name] for name in address.keys() & names}, None, Desk())
    if opened.refusal:
        raise InputError("The link's rule or choices are damaged or cut off. Copy the whole address again.")
    return running.request_of(opened)
