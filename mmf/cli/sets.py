"""Which set of exercises a command means."""

import argparse
import secrets

from mmf.cli.console import print_notes
from mmf.cli.options import loaded
from mmf.formats import link
from mmf.model.network import InputError
from mmf.screens.practice.sets import SEED_DIGITS, SetName, new_seed
from mmf.teaching.questions.editions import NEWEST

MOST_VARIANTS = 200


def wanted_set(options: argparse.Namespace, newest: bool = False) -> SetName:
    """The options come first, then a Practice link, and then chance and the first level.

    With `newest`, a seed alone does not mean edition 1.
    """
    if options.seed is not None and not 0 <= options.seed < 10**SEED_DIGITS:
        raise InputError(f"The seed must be a whole number of at most {SEED_DIGITS} digits.")
    if not 1 <= options.variants <= MOST_VARIANTS:
        raise InputError(f"--variants must be from 1 to {MOST_VARIANTS}, not {options.variants}.")
    address, problem = link.address_in(options.file) or {}, None
    if address.keys() & {"rule", "show"}:  # from Explore or Jam, whose seeds name no set
        address.pop("seed", None)
    if options.file is not None and ("net" in address or "seed" not in address):
        problem = loaded(options.file, options)
        print_notes(options.file, problem)
    linked = SetName.read(address)
    name = linked or SetName(new_seed(secrets.randbits(64)), 1)
    seed = name.seed if options.seed is None else options.seed
    edition = address.get("edition") if options.edition is None else options.edition
    if edition is None and (newest or (not linked and options.seed is None)):
        edition = str(NEWEST)
    topics = address.get("topics") if options.topics is None else options.topics
    return SetName(seed, options.level or name.level, problem).with_options(edition, topics)


def options_for(name: SetName) -> str:
    """Write the options that give this set again, with either command."""
    options = f"--seed {name.seed} --level {name.level} --edition {name.edition}"
    if name.topics:
        options += f" --topics {','.join(name.topics)}"
    return options
