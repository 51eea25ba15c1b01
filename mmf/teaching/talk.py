"""A lecturer's talk is the steps of a run that are worth showing, with a remark on any of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from mmf.model.network import InputError
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import OPENING, PHASES, Moment, Phase, ending, moment_at, position_of, step_count

LONGEST_REMARK = 140  # letters; a slide has room for these


@dataclass(frozen=True)
class Talk:
    """This holds the ticked steps and their remarks. With no step ticked, the talk is the whole run.

    Steps go by their names, so a talk outlives a change to its run.
    """

    steps: frozenset[Moment] = frozenset()
    remarks: Mapping[Moment, str] = field(default_factory=dict)

    @classmethod
    def parse(cls, steps: str, remarks: str = "") -> "Talk":
        """Read a talk from an address: the steps' names between commas, and a line “step:remark” for each remark."""
        talk = cls(frozenset(_parse_step(name.strip()) for name in steps.split(",") if name.strip()))
        for line in filter(None, remarks.split("\n")):
            name, _, remark = line.partition(":")
            talk = talk.remarked(_parse_step(name), remark)
        return talk

    @property
    def address(self) -> dict[str, str | None]:
        """Return the talk as the parameters `steps` and `remarks` of an address. An empty one is None."""
        steps = map(str, sorted(self.steps, key=_order_in_run))
        remarks = (f"{moment}:{self.remarks[moment]}" for moment in sorted(self.remarks, key=_order_in_run))
        return {"steps": ",".join(steps) or None, "remarks": "\n".join(remarks) or None}

    def ticked(self, moment: Moment, on: bool) -> "Talk":
        """Return the talk with this step in it, or without it if `on` is false."""
        return replace(self, steps=self.steps | {moment} if on else self.steps - {moment})

    def remarked(self, moment: Moment, text: str) -> "Talk":
        """Return the talk with this remark on a step, cut to one short line. An empty text removes the remark."""
        valid_unicode = text.encode(errors="replace").decode()
        one_line = " ".join(valid_unicode.split())
        remarks = {**self.remarks, moment: one_line[:LONGEST_REMARK]}
        return replace(self, remarks={step: remark for step, remark in remarks.items() if remark})

    def suggested(self, trace: Trace) -> "Talk":
        """Tick the problem, the box, one iteration, the last test and the ending, and any step that has a remark.

        The first iteration's test is left out unless the run stops there, since its picture repeats the one before.
        """
        steps = {*map(Moment, OPENING + ending(trace)), *self.remarks}
        if trace.iterations:
            steps |= {Moment(phase, 1) for phase in PHASES if phase != Phase.TEST}
            steps.add(Moment(Phase.TEST, len(trace.iterations)))
        return replace(self, steps=frozenset(steps))

    def positions(self, trace: Trace) -> Sequence[int]:
        """Return the positions of the ticked steps that the run has, in order, or all positions if it has none."""
        ticked = sorted(position_of(trace, step) for step in self.steps if _has_step(trace, step))
        return ticked or range(step_count(trace))

    def missing(self, trace: Trace) -> list[Moment]:
        """List the ticked steps that the run lacks. None is missing while the run goes on, since it may reach them."""
        return sorted((step for step in self.steps if trace.result and not _has_step(trace, step)), key=_order_in_run)

    def missing_in_words(self, trace: Trace) -> list[str]:
        """Say in plain text, for each missing step, that the talk passes over it."""
        messages = []
        for step in self.missing(trace):
            sentences = [f"This run has no step {step}, so the talk passes over it."]
            if step in self.remarks:
                sentences.append(f"Its remark is kept: “{self.remarks[step]}”")
            messages.append(" ".join(sentences))
        return messages


def _parse_step(name: str) -> Moment:
    """Return the moment that a name such as “2-cut” stands for, or raise InputError if it names no step."""
    if (moment := Moment.parse(name)) is None:
        raise InputError(
            f"“{name[:30]}” names no step. A step is graph, start, complete or answer; or an iteration's number, "
            f"from 1, with one of {', '.join(PHASES)}, as in 2-cut."
        )
    return moment


def _has_step(trace: Trace, moment: Moment) -> bool:
    """Tell whether the run has this step."""
    return moment_at(trace, position_of(trace, moment)) == moment


def _order_in_run(moment: Moment) -> tuple[bool, int, int]:
    """Return a key that sorts steps into the order in which any run has them."""
    is_ending = moment.phase in (Phase.COMPLETE, Phase.ANSWER)
    return is_ending, moment.iteration, list(Phase).index(moment.phase)
