"""Spacing rules, and the marks that say which units have an option."""

import datetime
import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from taktline import _core
from taktline.common.decimals import as_label, as_whole
from taktline.common.errors import InputError, option, quoted

_RATIO = re.compile(
    r"(?:at most |max\.? ?)?([1-9]\d{0,8}|0) ?"
    r"(?:[/:⁄]|in|of|out of|de|sur|von|aus) ?([1-9]\d{0,8}|0)"
)
# What a spreadsheet writes to a text file for a date or a time of day: 3-Jan, 01/03, 1:03:00.
_MONTH = r"[^\W\d]{3,9}\.?"
_DATE = re.compile(
    rf"\d+[-/.:]\d+[-/.:]\d+.*|\d+[-/:]0\d|0\d[-/:]\d+"
    rf"|\d+[-/. ]+{_MONTH}([-/ ]+\d+)?|{_MONTH}[-/. ]+\d+|\d+月\d+日"
)
_CURE = "format the cell as text and type the rule again, or write it as '1 in 3'"

_YES = {"1", "x", "y", "yes", "true", "✓", "✔", "✗", "×", "●", "•", "○", "*", "+"}
_YES |= {"ja", "j", "oui", "si", "sí", "sì", "sim", "evet", "tak", "да", "是", "有", "wahr", "vrai"}
_NO = {"", "0", "-", "–", "—", "n", "no", "false", "none"}
_NO |= {"nein", "non", "não", "nao", "hayır", "nie", "нет", "否", "无", "無", "falsch", "faux"}


@dataclass(frozen=True)
class SpacingRule:
    """At most `most` of any `window` units in a row have the option or the model `name`."""

    name: str
    most: int
    window: int

    def __post_init__(self) -> None:
        name = as_label(self.name, "the name of a rule")
        most = as_whole(self.most, f"P in the ratio of {name}", 0, 10**9)
        window = as_whole(self.window, f"Q in the ratio of {name}", 1, _core.MAX_UNITS)
        if most > window:
            raise InputError(
                f"the ratio of {name} is {most} in {window}, but P cannot be more than Q in "
                f"'at most P of any Q units'; was {window} in {most} meant?"
            )
        self.__dict__.update(name=name, most=most, window=window)

    @property
    def ratio(self) -> str:
        """In a form that no spreadsheet takes for a date."""
        return f"{self.most} in {self.window}"


def _tidy(ratio: object) -> str:
    return " ".join(ratio.lower().replace("：", ":").split()) if isinstance(ratio, str) else ""


def is_ratio(cell: object) -> bool:
    return bool(_RATIO.fullmatch(_tidy(cell)))


def as_rule(name: str, ratio: object) -> SpacingRule:
    """From 1/3, 1:3 or 1 in 3, or a pair. What a spreadsheet has made of those is refused."""
    what = f"the ratio of {name}"
    if isinstance(ratio, tuple | list) and len(ratio) == 2:
        return SpacingRule(name, *ratio)
    text = _tidy(ratio)
    if match := _RATIO.fullmatch(text):
        return SpacingRule(name, int(match[1]), int(match[2]))
    if isinstance(ratio, datetime.timedelta | datetime.time):
        raise InputError(f"{what} is the time {ratio}, as a spreadsheet reads 1:3; {_CURE}")
    if isinstance(ratio, datetime.date) or _DATE.fullmatch(text):
        raise InputError(f"{what} is the date {ratio}, as a spreadsheet reads 1/3; {_CURE}")
    if isinstance(ratio, numbers.Real) or re.fullmatch(r"\d*[.,]?\d+ ?%?", text):
        raise InputError(
            f"{what} is the number {ratio}, which does not tell 1 in 3 from 2 in 6; "
            f"a spreadsheet makes one of a fraction or a date, so {_CURE}"
        )
    raise InputError(f"{what} must be as in 1/3, 1:3 or '1 in 3', not {quoted(ratio)}")


def as_rules(ratio: object) -> tuple[SpacingRule, ...]:
    """From a mapping of names to ratios, or from rules and texts such as sunroof=1/3."""
    if ratio is None:
        return ()
    if isinstance(ratio, Mapping):
        return tuple(as_rule(as_label(k, "the name of a rule"), v) for k, v in ratio.items())
    if isinstance(ratio, Iterable) and not isinstance(ratio, str | bytes):
        return tuple(map(_one_rule, ratio))
    return (_one_rule(ratio),)


def _one_rule(item: object) -> SpacingRule:
    if isinstance(item, SpacingRule):
        return item
    name, _, ratio = item.rpartition("=") if isinstance(item, str) else ("", "", "")
    if not name.strip():
        example = option("ratio", "sunroof=1/3", python="ratio={'sunroof': '1/3'}")
        raise InputError(f"a rule needs a name and a ratio, as in {example}, not {quoted(item)}")
    return as_rule(name.strip(), ratio)


def option_named(header: str) -> str | None:
    """NAME, if the text is option:NAME."""
    match = re.fullmatch(
        r"(?:option|opci[oó]n|op[cç][aã]o|opzione)\s*[:：]\s*(.*)", header, re.I | re.S
    )
    return match[1].strip() if match else None


def find_name(wanted: str, *groups: Iterable[str]) -> str | None:
    """The name in the first group that has it: as it is written, or else in another case."""
    names = [name for group in groups for name in group]
    if wanted in names:
        return wanted
    wanted = option_named(wanted) or wanted
    alike = [name for name in dict.fromkeys(names) if name.casefold() == wanted.casefold()]
    return wanted if wanted in alike else alike[0] if len(alike) == 1 else None


def as_mark(cell: object, name: str) -> bool:
    """Whether the cell says that a unit has the option."""
    text = "" if cell is None else re.sub(r"(?<=^[01])[.,]0+$", "", str(cell).strip().casefold())
    if text not in _YES and text not in _NO:
        raise InputError(
            f"the mark for {name} must be 1, x or yes, or else 0, no or blank, not {quoted(cell)}"
        )
    return text in _YES
