"""What is declared about an option, and the classes whose fields are such declarations."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any, Literal, NamedTuple, TypeVar

from taktline.common.decimals import as_flag
from taktline.common.errors import InputError, listed, option

# How an option is typed on the command line or the board. `io/typed.py` parses each kind.
Kind = Literal[
    "switch",  # on if it is given
    "either",  # a switch that also has a --no- form
    "text",
    "texts",  # repeatable
    "count",
    "time",  # in the unit of the file, unless it names its own
    "times",  # one time, or a list
    "seconds",  # of wall time, or inf
    "pairs",  # NAME=TEXT, repeatable
    "amounts",  # NAME=NUMBER, repeatable
    "demands",  # NAME=NUMBER,NAME=NUMBER
]


class Group(NamedTuple):
    """A heading of the help, and the commands that take its options unless a row names others."""

    heading: str
    commands: tuple[str, ...] = ()


class Control(NamedTuple):
    """An option on the board. Without a `section` of the question's form, the page draws a control
    of its own for it, and the label only serves in messages."""

    label: str
    section: str = ""
    blank: str = "any"  # what an empty field means
    when: str = ""  # the other fields' values under which it shows, as in "pace=demand"
    data: tuple[str, ...] = ()  # it is offered only if the tasks have one of these columns
    menu: Mapping[str, str] = {}  # the label of each value


@dataclass(frozen=True)
class Option:
    """One row of the table. Its `name` is its keyword in Python."""

    group: Group
    kind: Kind
    placeholder: str  # stands for its value in the help
    help: str
    name: str = ""
    default: Any = None
    commands: tuple[str, ...] = ()  # if they are not those of its group
    flags: tuple[str, ...] = ()  # if its flag is not its name
    noun: str = ""  # what messages call its value, or each entry as in "the limit on {}"
    example: str = ""  # of an entry, for the message about one that has another form
    check: Callable[[Any, str], Any] | None = None  # takes the value and its spelling
    needs: str = ""  # a switch without which it means nothing
    reads_file: bool = False  # its value may name an input file, which -o must not overwrite
    field: str = ""  # of a balance and its JSON, if the option is stored there
    header: str = ""  # of its column in a saved table, or the start of each as in "limit:"
    version: int = 1  # of the oldest format that holds a balance with this option
    control: Control | None = None

    def taken_by(self, command: str) -> bool:
        return command in (self.commands or self.group.commands)

    @property
    def has_entries(self) -> bool:
        """Whether its value is a mapping from names."""
        return self.kind in ("pairs", "amounts", "demands")

    @property
    def flag(self) -> str:
        return self.flags[0] if self.flags else "--" + self.name.replace("_", "-")

    @property
    def flag_name(self) -> str:
        """Its flag as `errors.option` takes it, such as "keep_row"."""
        return self.flag.lstrip("-").replace("-", "_")

    def called(self) -> str:
        """What a message calls its value."""
        return self.noun or (self.name if self.kind in ("switch", "either") else self.spelt())

    def spelt(self) -> str:
        """As the caller would type it: a flag, a keyword, or the label of a control."""
        return option(self.flag_name, python=f"{self.name}=")


def named(**options: Option) -> dict[str, Option]:
    return {name: replace(each, name=name) for name, each in options.items()}


def row(group: Group, kind: Kind, placeholder: str, help: str, **more: Any) -> Any:
    """Declare a field of a `Declared` class as an option. `more` are further fields of `Option`."""
    declared = Option(group, kind, placeholder, help, **more)
    return field(default_factory=lambda: declared.default, metadata={"option": declared})


def switch(group: Group, help: str, **more: Any) -> Any:
    return row(group, "switch", "", help, default=False, check=as_flag, **more)


_Declared = TypeVar("_Declared", bound="Declared")


@dataclass(frozen=True)
class Declared:
    """The values of some options. They are checked when it is made, and None means the default."""

    def __post_init__(self) -> None:
        self._check(self.__dict__)

    def _check(self, names: Iterable[str]) -> None:
        values, options = self.__dict__, self.options()
        for name in names:
            if (each := options.get(name)) is None or values[name] is each.default:
                continue
            if values[name] is None:
                values[name] = each.default
            elif each.check:
                values[name] = each.check(values[name], each.called())
                if each.needs and not values[each.needs]:
                    needed = option(each.needs, python=f"{each.needs}=True")
                    raise InputError(f"{option(name, values[name])} needs {needed}")

    @classmethod
    @cache
    def options(cls) -> dict[str, Option]:
        return named(
            **{each.name: each.metadata["option"] for each in fields(cls) if each.metadata}
        )

    @classmethod
    def of(cls: type[_Declared], arguments: Mapping[str, Any]) -> _Declared:
        """From those of a function's arguments that are its fields."""
        given = {
            key: x for key in cls.__dataclass_fields__ if (x := arguments.get(key)) is not None
        }
        plain: _Declared = cls._plain()
        return plain.but(**given)

    @classmethod
    @cache
    def _plain(cls: type[_Declared]) -> _Declared:
        return cls()

    def but(self: _Declared, **changes: Any) -> _Declared:
        """A copy in which only the changes are checked, since each small solve makes several."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **changes)
        copy._check(changes)
        return copy

    def given(self) -> list[str]:
        """The names of the options that are not at their defaults."""
        values = self.__dict__
        return [name for name, each in self.options().items() if values[name] is not each.default]


def refuse(options: list[Option], purpose: str) -> None:
    if options:
        spelt = listed(each.spelt() for each in options)
        raise InputError(f"{spelt} {'is' if len(options) == 1 else 'are'} for {purpose}")
