"""What a header or a label means, by the words in it."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import filterfalse

from taktline.io import vocabulary

# How sure a header is: our own name, a common name, or only a word in it.
OWN, COMMON, HINT = 3, 2, 1

LINK_ROLES = ("predecessors", "successors")
OTHER = vocabulary.OTHER
DASHES = ("-", "–", "—")

# "Number of followers" counts tasks and does not name them.
_COUNTING = re.compile(r"^(number|no|nr|num|numero|nombre|#) (of|de)\b|\b(count|anzahl|sayisi)\b")
_STROKES = str.maketrans("ıđł", "idl")
_FIRST_UNSPACED = "\u1100"  # Korean, Japanese and Chinese come after the alphabets


def _bare(text: str) -> str:
    """The text in lower case and one width, without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_STROKES)
    return "".join(filterfalse(unicodedata.combining, letters))


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text[:200].replace("ı", "i"))
    return " ".join(re.findall(r"[^\W_]+|#", _bare(text)))


def phrases(text: str) -> frozenset[str]:
    """The plain spellings of a list with commas."""
    return frozenset(" ".join(phrase.split()) for phrase in _bare(text).split(","))


TOTALS = phrases(vocabulary.TOTALS)
CYCLE_TIME = phrases(vocabulary.CYCLE_TIME)
STATISTICS = phrases(vocabulary.STATISTICS)
FOOTERS = CYCLE_TIME | STATISTICS | phrases("demand, efficiency, available time")
FIGURES = TOTALS | (CYCLE_TIME - {"cycle"}) | phrases(vocabulary.FIGURES)
SETTINGS = FIGURES | FOOTERS | phrases(vocabulary.SETTINGS)
LENGTH = phrases(vocabulary.LENGTH)
NO_STATIONS = TOTALS | phrases(vocabulary.NO_STATIONS)
NOTES = phrases(vocabulary.NOTES)
NOTHING = phrases(vocabulary.NOTHING)
STANDARD = phrases(vocabulary.STANDARD)
READING = phrases(vocabulary.READING)
BOTH_SIDES = phrases(vocabulary.BOTH_SIDES)
SIDES = {word: side for side, text in vocabulary.SIDES.items() for word in phrases(text)}
SIDES |= dict.fromkeys(BOTH_SIDES, "E")
UNITS = {word: unit for unit, text in vocabulary.UNITS.items() for word in _bare(text).split()}


def _by_name(names: dict[str, str]) -> dict[str, str]:
    """The role of each name, also as it is spelt without spaces, since capitals (TASKTIME) and
    Korean often go without."""
    roles = {name: role for role, text in names.items() for name in {role, *phrases(text)} - {""}}
    long = (name for name in roles if len(name) > 5 or not name.isascii())
    return {name.replace(" ", ""): roles[name] for name in long} | roles


@cache
def _roles() -> dict[str, str]:
    return _by_name(vocabulary.NAMES)


@cache
def _further_roles() -> dict[str, str]:
    return _by_name(vocabulary.FURTHER_NAMES)


@cache
def _stem_patterns(stems: str) -> list[tuple[str, str]]:
    """Each pattern comes with letters that a name must have to match it, which are quicker to
    look for than the pattern is to compile."""
    found = []
    for stem in _bare(stems).split():
        whole = stem if stem[0] >= _FIRST_UNSPACED else r"(?<!\S)" + stem.replace("$", r"(?!\S)")
        start = stem[:3].rstrip("$")
        sure = start.isalpha() and stem[3:4] not in ("?", "*")
        found.append((start if sure else "", whole.replace("_", " ")))
    return found


def mentions(text: str, phrases: frozenset[str]) -> bool:
    words = plain(text).split()
    return any(" ".join(words[i : i + n]) in phrases for i in range(len(words)) for n in (1, 2, 3))


def is_telling(text: str) -> bool:
    """Whether it is long enough to be a header. One or two letters are as likely a task's id."""
    return len(text) > 2 or (len(text) == 2 and text[0] >= "\u3040" and text[0] < "\uff00")


def _narrow(header: str) -> str:
    """The header with plain brackets and colons in place of full-width and other ones."""
    header = header[:200]
    if header.isascii():
        return header
    return unicodedata.normalize("NFKC", header).translate(str.maketrans("【】〔〕", "[][]"))


def _unglued(name: str) -> str:
    """Parts a unit from the word that it is joined to: durationsec becomes `duration sec`."""
    for length in range(1, min(8, len(name) - 1)):
        stem, unit = name[:-length], name[-length:]
        # A plural is no unit.
        if unit in UNITS and (length > 1 or unit >= _FIRST_UNSPACED):
            stem = stem if stem in _roles() else stem.removesuffix("in")
            if _roles().get(stem) == "time" and is_telling(stem):
                return f"{stem} {unit}"
    return name


def unit_in(header: str) -> str | None:
    header = _narrow(header)
    if re.search(r"m\w*:s", header.casefold()):
        return "s"
    if re.search(r"100|0[.,]01|centi|centes|hundredth", plain(header) + header):
        return None  # hundredths of a minute, which are a unit of their own
    words = plain(re.sub(r"(?<=\w)\(s\)", r" (s)" if role_of(header)[0] == "time" else "", header))
    return next((UNITS[word] for word in reversed(_unglued(words).split()) if word in UNITS), None)


def unit_named(word: str) -> str | None:
    return UNITS.get(plain(word))


def without_unit(header: str) -> str:
    words = _unglued(plain(re.sub(r"[(\[].*?[)\]]", " ", _narrow(header)))).split()
    while len(words) > 1 and (words[-1] in UNITS or words[-1] in ("in", "en", "em", "в")):
        words.pop()
    return " ".join(words) or plain(header)


@lru_cache(maxsize=4096)
def role_of(header: str) -> tuple[str, int]:
    """The role that a header names and how surely; ("", 0) for none."""
    name = without_unit(header)
    if name in _roles():
        return _roles()[name], OWN if name in vocabulary.NAMES else COMMON
    role = next((role for role, stems in vocabulary.HINTS if _has_stem(name, stems)), "")
    if role in LINK_ROLES and _COUNTING.search(name):
        role = OTHER
    # A unit of time tells in any language. The s of "Tool(s)" is none.
    bracketed = re.search(r"(?!(?<=[a-z])\(s\))[(\[]\s*(\w+)\.?\s*[)\]]", _narrow(header))
    if role in ("", "task") and bracketed and unit_named(bracketed[1]):
        role = "time"
    return role, HINT if role else 0


@lru_cache(maxsize=4096)
def further_role(header: str) -> str:
    """The role, such as machine or rating, that a column takes if no other needs it."""
    if unit_in(header) and not re.search(r"[a-z]\(s\)", header, re.IGNORECASE):
        return ""  # "Machine (s)" is a time
    name = re.sub(r" (in )?(percent|pct)$", "", without_unit(header))
    return _further_roles().get(name, "")


def _has_stem(name: str, stems: str) -> bool:
    return any(start in name and re.search(stem, name) for start, stem in _stem_patterns(stems))


def reads_both_ways(header: str) -> bool:
    """Whether people use the header for predecessors and for successors alike."""
    stems = """precedes?$ preceden[cz] follows?$ following$ dependent dependen[cz] oncelik
        mendahului poprzedza$ предшествует"""
    return _has_stem(plain(header), stems)


def model_of(header: str) -> str | None:
    """MODEL, if the header is `time:MODEL` in any of the languages."""
    time, _, model = (part.strip() for part in header.replace("：", ":", 1).partition(":"))
    if not model or time.count("(") != time.count(")") or time.count("[") != time.count("]"):
        return None
    if unit_named(time) or (len(model) > 3 and unit_named(model)):  # "min:sec", "Time: seconds"
        return None
    role, level = role_of(time)
    return model if role == "time" and level >= COMMON else None


def is_rate(header: str) -> bool:
    """Whether it counts units in a time, as `pcs/h` and `Output per hour` do."""
    period = r"h|hr|hour|hora|heure|stunde|std|min|minute|shift|turno|day|dia"
    per = rf"(/|\b(per|an|por|par|pro) ) ?({period})\b|\b([upj]ph|hourly)\b"
    return bool(re.search(per, _bare(header[:200]))) and not is_surely(header, "time")


def numbered(header: str) -> tuple[str, int] | None:
    """The words and the number of a header in a series: Cycle 3, 3rd reading, 第3次 or just 3."""
    name = without_unit(header)
    match = re.fullmatch(r"第?(\D*?) ?(\d{1,4})(?:st|nd|rd|th|[oa])?(?![a-z]) ?(\D*)", name)
    return (f"{match[1]} {match[3]}".strip(" #"), int(match[2])) if match else None


def is_station_word(text: str) -> bool:
    return role_of(text)[0] == "current" or plain(text) in phrases(vocabulary.STATION)


def is_surely(header: str, *roles: str) -> bool:
    role, level = role_of(header)
    return role in roles and level >= COMMON
