"""Work out which set of exercises a command means."""

import argparse
import secrets
from dataclasses import replace
from pathlib import Path

from mmf.cli.console import print_notes
from mmf.cli.options import loaded
from mmf.formats import link
from mmf.model.network import InputError, Problem
from mmf.screens.practice.sets import SEED_DIGITS, SetName, new_seed
from mmf.teaching.questions.editions import NEWEST

MOST_VARIANTS = 200


def wanted_set(options: argparse.Namespace, newest: bool = False) -> SetName:
    """Return the set that the options name. A Practice link fills in the rest, and then a new seed and the first level.

    A seed alone means edition 1, or with `newest` the newest edition.
    """
    if options.seed is not None and not 0 <= options.seed < 10**SEED_DIGITS:
        raise InputError(f"The seed must be a whole number of at most {SEED_DIGITS} digits.")
    if not 1 <= options.variants <= MOST_VARIANTS:
        raise InputError(f"--variants must be from 1 to {MOST_VARIANTS}, not {options.variants}.")
    address = link.address_in(options.file) or {}
    if address.keys() & {"rule", "show"}:  # a link from Explore or Jam, whose seed names no set
        address.pop("seed", None)
    names_a_network = options.file is not None and ("net" in address or "seed" not in address)
    problem = _titled_problem(options) if names_a_network else None
    linked = SetName.read(address)
    defaults = linked or SetName(new_seed(secrets.randbits(64)), level=1)

    seed = defaults.seed if options.seed is None else options.seed
    seed_is_new = linked is None and options.seed is None
    edition = address.get("edition") if options.edition is None else options.edition
    if edition is None and (newest or seed_is_new):
        edition = str(NEWEST)
    topics = address.get("topics") if options.topics is None else options.topics
    return SetName(seed, options.level or defaults.level, problem).with_options(edition, topics)


def _titled_problem(options: argparse.Namespace) -> Problem:
    """Read the network. If its file gives no title, it takes the file's name, by which a sheet or a bank names it."""
    problem = loaded(options.file, options)
    print_notes(options.file, problem)
    if problem.title or link.address_in(options.file) is not None:
        return problem
    stem = Path(options.file).stem
    return replace(problem, title=stem.encode(errors="replace").decode())  # a file's name need not be valid Unicode


def options_for(name: SetName) -> str:
    """Write the options that give this set again, with either command."""
    options = f"--seed {name.seed} --level {name.level} --edition {name.edition}"
    if name.topics:
        options += f" --topics {','.join(name.topics)}"
    return options
