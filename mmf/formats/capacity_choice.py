"""Choose the attribute or column that holds the capacities. Of rivals, the one that the format means is taken."""

import math
import re
from collections import defaultdict

from mmf.formats.attributes import capacity_names, is_label, is_weight, label_capacity, label_numbers, plain_name
from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number_or_formula
from mmf.formats.options import NO_CAPACITY, Choices, Options
from mmf.formats.wording import Advice, quoted, sentences
from mmf.model.network import InputError, listed

Column = dict[int, str]  # by the edge's number

_BOOKKEEPING = {"id", "key", "networkx_key", "suid", "pos", "lp"}


def capacity_texts(draft: Draft, options: Options, choices: Choices) -> tuple[list[str], dict[str, Column]]:
    """Return every edge's capacity as written, or no texts if each is 1, and the attributes that are left unused.

    What could be chosen and what was taken are recorded in `choices`.
    """
    wanted = options.capacity
    advice = options.advice
    table = _Attributes(draft, advice)
    choices.capacities = (*table.offered, NO_CAPACITY)
    names = table.likeliest() if wanted is None else table.called(wanted)
    choices.capacity = names[0] if names else NO_CAPACITY
    if not names:
        if draft.edges and draft.directed:
            draft.notes.append(
                sentences("No capacities are taken, so each is 1.", _how_to_use_instead(table.offered, advice))
            )
        return [], table.unused([], {})
    texts: Column = {}
    for name in names:  # several, where edges spell it differently
        for i, text in table.capacities(name).items():
            if texts.setdefault(i, text) != text:
                raise _rivals_refusal(names, advice)
    taken = set(names)
    rivals = [name for name in table.offered if name not in taken and table.capacities(name) != texts]
    for i, edge in enumerate(draft.edges):
        if i not in texts:
            cause = f"The edge {edge} has no capacity, though others have {quoted(names[0])}."
            raise InputError(sentences(cause, _how_to_use_instead(rivals, advice)))
    if wanted is None:
        _note_choice(draft, names[0], rivals, table.columns[names[0]], advice)
    return [texts[i] for i in range(len(draft.edges))], table.unused(names, texts)


def matching_columns(draft: Draft, options: Options) -> dict[str, Column]:
    """Return the attributes that a matching problem leaves unused. That it has no capacities goes without saying."""
    table = _Attributes(draft, options.advice)
    return table.unused(["capacity"], table.columns.get("capacity", {}))


class _Attributes:
    """This holds the edges' attributes by name. Each number in a label is an attribute too."""

    def __init__(self, draft: Draft, advice: Advice) -> None:
        self.draft = draft
        self.advice = advice
        self.columns: dict[str, Column] = defaultdict(dict)
        for i, edge in enumerate(draft.edges):
            for name, text in edge.attributes.items():
                self.columns[name][i] = text
        self.written = list(self.columns)
        self.labels = [name for name in self.written if is_label(name)]
        self.parts = {name: self._add_label_parts(name) for name in self.labels}
        self.offered = [
            name
            for name in self.columns
            if name.casefold() not in _BOOKKEEPING and any(map(is_number_or_formula, self.capacities(name).values()))
        ]

    def _add_label_parts(self, label: str) -> list[str]:
        """Add the numbers in a label as attributes of their own, and return their names."""
        parts: dict[str, Column] = defaultdict(dict)
        texts = self.columns[label]
        if all(text.isdecimal() for text in texts.values()):
            return []
        for i, text in texts.items():
            for name, number in label_numbers(label, text).items():
                free_name = f"{label} {name}" if name in self.columns else name
                parts[free_name][i] = number
        self.columns.update(parts)
        return list(parts)

    def capacities(self, name: str) -> Column:
        """Return the capacity that this attribute would give each edge, as text."""
        column = self.columns[name]
        if name in self.parts:
            found = {text: label_capacity(text) for text in set(column.values())}
            return {i: capacity for i, text in column.items() if (capacity := found[text])}
        if pair := re.search(r"(?i)(flow\s*/)|/\s*flow", name):  # a heading such as “flow/capacity”
            place = -1 if pair[1] else 0
            return {i: text.split("/")[place] for i, text in column.items()}
        return column

    def unused(self, taken: list[str], texts: Column) -> dict[str, Column]:
        """Return the attributes that say something other than the capacities in `texts` do.

        A label's bare numbers are named as the label.
        """
        same = {name for name, column in self.columns.items() if texts and texts in (column, self.capacities(name))}
        used = same.union(taken)
        for label, parts in self.parts.items():
            if label in used or used.isdisjoint(parts):
                used.update(part for part in parts if is_label(part))
            else:
                used.add(label)
        return {name: column for name, column in self.columns.items() if name not in used}

    def called(self, wanted: str) -> list[str]:
        """Return the attributes that have the name which the user chose, in any case. Raises InputError if none has."""
        alike = [name for name in self.columns if name.casefold() == wanted.strip().casefold()]
        if alike:
            self._check_labels(alike, chosen=True)
        elif wanted != NO_CAPACITY:
            others = f"Numbers are in {listed(self.offered)}." if self.offered else "The edges carry no numbers."
            raise InputError(f"No edge has a column or an attribute {quoted(wanted)}. {others}")
        return [wanted] if wanted in alike else alike

    def likeliest(self) -> list[str]:
        """Return the attributes that hold the capacities if the user chooses none, by the order in docs/formats.md."""
        named = capacity_names(self.written)
        if named and not is_weight(named[0]):
            return named
        labels = list(filter(self._has_amounts, self.labels))
        if named and not (labels and self._labels_beat(named[0], labels)):
            return named
        likely = [name for name in self.draft.likely_capacities if name in self.columns]
        if len(likely) > 1:
            raise _rivals_refusal(likely, self.advice)
        if likely:
            return likely
        self._check_labels(labels, chosen=False)
        return labels or [name for name in self.offered if plain_name(name) == "value"]

    def _has_amounts(self, label: str) -> bool:
        """Tell whether a label gives amounts, as “4”, “(4, 2)” and “4 t/h” do, but not “Route 66”."""
        leading = all(text[0].isdigit() for text in self.columns[label].values())
        return bool(self.capacities(label)) or len(self.parts[label]) > 1 or leading

    def _labels_beat(self, weight: str, labels: list[str]) -> bool:
        """Tell whether the labels are likelier to be the capacities than the weights are.

        Editors give every edge the weight 1. In DOT, weights lose to labels that are mostly numbers.
        """
        if set(self.columns[weight].values()) <= {"1", "1.0"}:
            return True
        texts = [text for name in labels for text in self.columns[name].values()]
        with_numbers = [text for text in texts if label_numbers("", text)]
        return self.draft.weight_is_layout and 2 * len(with_numbers) > len(texts)

    def _check_labels(self, names: list[str], *, chosen: bool) -> None:
        """Raise InputError if one of these attributes is a label with several numbers that could be the capacity."""
        for name in filter(self.parts.get, names):
            texts = self.columns[name]
            capacities = self.capacities(name)
            # Where every label has a comma, it may as well part two numbers as mark decimals.
            pairs = not chosen and all(re.fullmatch(r"\d+,\d+", text) for text in texts.values())
            for i, text in texts.items():
                if pairs or (i not in capacities and (not capacities or len(label_numbers(name, text)) > 1)):
                    cause = f"The label {quoted(text)} of the edge {self.draft.edges[i]} is not one number."
                    raise _rivals_refusal(
                        [other for other in self.offered if pairs or other != name], self.advice, cause
                    )


def _rivals_refusal(names: list[str], advice: Advice, cause: str = "") -> InputError:
    if len(names) > 1:
        rivals = f"The capacity could be any of {listed(names)}."
    elif names:
        rivals = f"The capacity could be {listed(names)}."
    else:
        rivals = ""
    how = advice.capacity_or_none.format(name=_as_argument(names))
    return InputError(sentences(cause, rivals, how))


def _how_to_use_instead(names: list[str], advice: Advice) -> str:
    if not names:
        return ""
    how = advice.capacity.format(name=_as_argument(names))
    if len(names) > 1:
        return f"To use one of {listed(names)} instead, {how}."
    return f"To use {listed(names)} instead, {how}."


def _as_argument(names: list[str]) -> str:
    """Return what to type after --capacity: the one name, quoted for a shell if need be, or else NAME."""
    if len(names) != 1:
        return "NAME"
    return names[0] if re.fullmatch(r"\w+", names[0]) else f'"{names[0][:60]}"'


def _note_choice(draft: Draft, name: str, rivals: list[str], column: Column, advice: Advice) -> None:
    """Note which attribute was taken as the capacity, unless that is plain, and how a slash in it was read."""
    if plain_name(name) == "capacity":
        rivals = [rival for rival in rivals if capacity_names([rival]) or rival in ("label", "value")]
    if plain_name(name) != "capacity" or rivals:
        weights = _how_to_use_instead([rival for rival in rivals if is_weight(rival)], advice)
        others = _how_to_use_instead([rival for rival in rivals if not is_weight(rival)], advice)
        draft.notes.append(sentences(f"{quoted(name)} is taken as the capacity.", weights, others))
    if is_label(name) or "flow" in plain_name(name):
        if pair := next((text for text in column.values() if "/" in text), None):
            draft.notes.append(f"In {quoted(pair)}, the other number is taken as a flow.")
    elif pair := next(filter(_is_unreduced, column.values()), None):
        draft.notes.append(f"{quoted(pair)} is read as a fraction. For flow over capacity, call it “label” instead.")


def _is_unreduced(text: str) -> bool:
    """Tell whether a fraction is not in lowest terms. Nobody writes the number 2/4, but many a flow over a capacity."""
    pair = re.fullmatch(r"(\d{1,15})/(\d{1,15})", text)
    return pair is not None and math.gcd(int(pair[1]), int(pair[2])) > 1
