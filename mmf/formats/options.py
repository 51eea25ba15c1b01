"""These records hold what a caller may decide about a reading, and what the file offers to decide between."""

from dataclasses import dataclass

from mmf.formats.wording import ON_COMMAND_LINE, Advice

NO_CAPACITY = "none"  # in place of an attribute's name: every capacity is 1


@dataclass(frozen=True, kw_only=True)
class Options:
    """These are the caller's decisions about a reading. None leaves a matter to the file."""

    format: str | None = None
    sheet: str | None = None
    capacity: str | None = None  # a column or an attribute
    directed: bool | None = None  # True makes an undirected edge one each way; False makes a matching problem
    two_way: bool = False  # with `directed`: also an edge whose direction the file leaves open is one each way
    header: bool | None = None  # whether a table's first row is a header, where that is in doubt
    source: str | None = None
    sink: str | None = None
    advice: Advice = ON_COMMAND_LINE


@dataclass
class Choices:
    """This is what could be chosen for a file. It is filled in as the reading goes, so a refusal leaves all known by
    then.
    """

    formats: tuple[str, ...] = ()  # only where the content leaves the format open
    sheets: tuple[str, ...] = ()
    capacities: tuple[str, ...] = ()
    nodes: tuple[str, ...] = ()  # for the terminals
    doubtful_header: str = ""  # the text of a first row that may be a header or data
    # What was taken, whether by the options or by assumption.
    header: bool = False
    sheet: str | None = None
    capacity: str | None = None
    directed: bool | None = None
    notes: tuple[str, ...] = ()
