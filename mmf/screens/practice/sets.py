"""What names a set of exercises, and how that name is written: as an address, as a code, and in words."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from markupsafe import Markup

from mmf.formats import link
from mmf.model.generate import Dice
from mmf.model.network import Drawing, Graph, InputError, Problem, isolated
from mmf.model.plurals import counted
from mmf.teaching.notation import say
from mmf.teaching.questions.editions import EDITIONS, NEWEST, Topics, exercises, left_out, topic_titles
from mmf.teaching.questions.exercises import LEVELS
from mmf.teaching.questions.own_network import check_size
from mmf.teaching.questions.question import Question
from mmf.web.address import VERSION, Address, check_version, linked_drawing
from mmf.web.files import file_stem

SEED_DIGITS = 9
RANDOM = "random"  # stands for the network in the key of a set on random networks
LONGEST_TITLE = 60  # letters of a title or a node's name in a set's description

# Codes are printed on paper, so these letters never change. N is taken: it begins a network's tag.
LEVEL_LETTERS = {1: "E", 2: "M", 3: "H"}
TOPIC_LETTERS = {
    "maximal": "M",
    "blocking-cut": "J",
    "augmenting": "A",
    "balance": "B",
    "gamma": "G",
    "cut": "C",
    "survivors": "V",
    "stop": "S",
    "least-flow": "F",
    "matching": "P",
}


def new_seed(random_number: int) -> int:
    """Turn any random number into a seed that is short enough to read out."""
    return Dice(random_number).between(10_000, 99_999)


def network_tag(problem: Problem) -> str:
    """Return the part of a set's code that tells its network from others, such as “N048121”."""
    return f"N{int(link.fingerprint(problem), 16) % 10**6:06}"


def as_shared(drawing: Drawing) -> Problem:
    """Return the problem as a link gives it back, so that the lecturer and the class have one and the same set.

    Raises InputError if the drawing is no problem, or is too large for questions.
    """
    check_size(drawing)  # this refusal says more than that of a link that is too long
    return link.decode(link.encode(drawing.problem())).problem()


class SetName(NamedTuple):
    """These five things fix the questions of a set."""

    seed: int
    level: int
    problem: Problem | None = None  # None for random networks
    edition: int = 1
    topics: Topics = ()

    @property
    def address(self) -> dict[str, str]:
        """The level comes last, since a link without it is refused. So a link that is cut short opens no other set."""
        address = {"v": link.OWN_EXERCISES_VERSION if self.problem else VERSION, "seed": str(self.seed)}
        if self.edition > 1 or self.topics:
            address["edition"] = str(self.edition)
        if self.topics:
            address["topics"] = ",".join(self.topics)
        if self.problem:
            address["net"] = link.encode(self.problem)
        address["level"] = str(self.level)
        return address

    @property
    def code(self) -> str:
        """The code is the whole name in a form that can be typed. `codes.py` reads it.

        >>> SetName(42, 2).code, SetName(42, 3, edition=2, topics=("gamma", "cut")).code
        ('42-M1', '42-H2-GC')
        """
        parts = [str(self.seed), f"{LEVEL_LETTERS[self.level]}{self.edition}"]
        if self.topics:
            parts.append("".join(TOPIC_LETTERS[topic] for topic in self.topics))
        if self.problem:
            parts.append(network_tag(self.problem))
        return "-".join(parts)

    @property
    def description(self) -> str:
        """The description spells out the level, the edition, the topics and the network.

        >>> SetName(42, 2).description
        'Medium · Edition 1 · All topics · Random networks'
        """
        titles = topic_titles(self.edition)
        topics = ", ".join(titles[topic] for topic in self.topics) or "All topics"
        return " · ".join([LEVELS[self.level].name, f"Edition {self.edition}", topics, self.network_label])

    @property
    def network_label(self) -> str:
        """The label names the set's network by its title, or by its size and its terminals if it has no title."""
        if self.problem is None:
            return "Random networks"
        if self.problem.title:
            return f"Network “{isolated(self.problem.title[:LONGEST_TITLE])}”"
        nodes = counted(len(self.problem.nodes), "node")
        edges = counted(len(self.problem.edges), "edge")
        if isinstance(self.problem, Graph):
            return f"Graph of {nodes} and {edges}"
        source = isolated(self.problem.source[:LONGEST_TITLE])
        sink = isolated(self.problem.sink[:LONGEST_TITLE])
        return f"Network of {nodes} and {edges}, from {source} to {sink}"

    def file_stem(self, kind: str) -> str:
        """Return a file's name without its ending, such as “worksheet-42-M1” for the kind “worksheet”."""
        if self.problem:
            return f"{file_stem(self.problem)}-{kind}-{self.code}"
        return f"{kind}-{self.code}"

    @property
    def key(self) -> str:
        """Answers are kept under this key. It leaves out the topics, since they change no question."""
        network = link.fingerprint(self.problem) if self.problem else RANDOM
        return f"{self.edition} {self.seed} {self.level} {network}"

    def answer_key(self, kind: str) -> str:
        """Return the key under which the answer to this kind of question is kept."""
        return f"{self.key} {kind}"

    @property
    def place_key(self) -> str:
        """This key tells the set from every other. The student's place in the set is kept under it."""
        return " ".join((self.key, *self.topics))

    @property
    def questions(self) -> Mapping[str, Question]:
        """The questions come in their order, by their kinds. Raises InputError if the network suits none."""
        return exercises(self.seed, self.level, self.problem, self.edition, self.topics)

    @property
    def left_out(self) -> str:
        """This note names the questions that the network does not allow. It is empty if there are none."""
        return left_out(self.seed, self.level, self.problem, self.edition, self.topics)

    @property
    def remark(self) -> Markup:
        """On a graph, this remark says which network the questions on flows are about. Otherwise it is empty."""
        if isinstance(self.problem, Graph):
            return say(
                "In the questions on flows, the graph is its network `N̄`: the source feeds one side, the edges lead "
                "across, and the other side drains to the sink. Every capacity is 1."
            )
        return Markup()

    def remark_at(self, position: int) -> Markup:
        """Return the remark at the first question on a flow, and nothing at any other."""
        first_on_a_flow = 1 if "matching" in self.questions else 0
        return self.remark if position == first_on_a_flow else Markup()

    def with_topics(self, chosen: Collection[str]) -> "SetName":
        """Keep to those of the chosen topics that the edition has. If that is all or none, the set has them all."""
        known = tuple(topic_titles(self.edition))
        topics = tuple(topic for topic in known if topic in chosen)
        return self._replace(topics=() if topics == known else topics)

    def with_options(self, edition: str | None, topics: str | None) -> "SetName":
        """Take the edition and the topics as an address or a command writes them, or raise InputError.

        With no edition, topics mean the newest, and no topics mean the first.
        """
        if edition is None:
            edition = "1" if topics is None else str(NEWEST)
        if edition not in map(str, EDITIONS):
            raise InputError(f"The edition must be from 1 to {NEWEST}. A later one needs a newer version of this app.")
        known = topic_titles(int(edition))
        chosen = [] if topics is None else [topic.strip() for topic in topics.split(",")]
        for topic in chosen:
            if topic not in known:
                raise InputError(f"“{topic[:40]}” is no topic of edition {edition}, which has {', '.join(known)}.")
        return self._replace(edition=int(edition)).with_topics(chosen)

    @classmethod
    def read(cls, address: Address) -> "SetName | None":
        """Return the set that an address names, or None if it names none.

        A damaged address raises InputError, since a guess would give a class different exercises.
        """
        if "seed" not in address and "level" not in address:
            return None
        check_version(address)
        seed = address.get("seed", "")
        if not (seed.isascii() and seed.isdecimal() and len(seed) <= SEED_DIGITS):
            raise InputError(f"The link is damaged: its seed must be a whole number of at most {SEED_DIGITS} digits.")
        if "level" not in address:
            raise InputError("The link is cut off: it names no level.")
        if address["level"] not in map(str, LEVELS):
            raise InputError(f"The link is damaged: its level must be from 1 to {len(LEVELS)}.")
        drawing = linked_drawing(address)
        name = cls(int(seed), int(address["level"]), drawing.problem() if drawing else None)
        return name.with_options(address.get("edition"), address.get("topics"))
