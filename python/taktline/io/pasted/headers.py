"""Where the headers end in a row such as `Work Element Task Time (min) Immediate Predecessor`."""

import re
from typing import NamedTuple

from taktline.io import words

_WORD = re.compile(r'"[^"]*"|(?:[^\s(\[]|[(\[][^()\[\]]*[)\]]|[(\[])+(?:\s+[(\[][^()\[\]]*[)\]])*')
_NEVER_FIRST = ("that", "which", "of", "by", "que")
_MOST_WORDS, _LONGEST, _KEPT = 40, 8, 80


class Field(NamedTuple):
    header: str
    role: str  # empty if it is unknown; "sign" for a sign that stands between two columns


class _Reading(NamedTuple):
    doubt: float
    fields: tuple[Field, ...]


def header_readings(text: str, boundary: str = "") -> list[tuple[Field, ...]]:
    """The ways to part the words into headers of which one is a time, the likeliest first."""
    found = _WORD.findall(text.replace(boundary, f" {boundary} ") if boundary else text)
    if not 1 < len(found) <= _MOST_WORDS:
        return []
    half = found[: len(found) // 2]
    if len(half) > 1 and half * 2 == found:  # a table that is printed in two halves
        return [fields * 2 for fields in header_readings(" ".join(half))]
    # A beam search: the best readings of the first so many words.
    best: list[list[_Reading]] = [[_Reading(0, ())]]
    for end in range(1, len(found) + 1):
        readings = []
        for start in range(max(0, end - _LONGEST), end):
            if judged := _judge(found[start:end], boundary):
                doubt, field = judged
                readings += [
                    _Reading(head.doubt + doubt + _clash(head.fields, field), (*head.fields, field))
                    for head in best[start]
                ]
        readings.sort(key=lambda reading: (reading.doubt, -len(reading.fields)))
        # Of the readings that give the same roles in the same places, only the best counts.
        distinct: dict[tuple[str, ...], _Reading] = {}
        for reading in readings:
            distinct.setdefault(tuple(field.role for field in reading.fields), reading)
        best.append(list(distinct.values())[:_KEPT])
    return [
        fields
        for _, fields in best[-1]
        if len(fields) > 1 and any(field.role == "time" for field in fields)
    ]


def _clash(fields: tuple[Field, ...], field: Field) -> float:
    """The doubt that a header adds by what stands before it. Two columns seldom have one role, and
    the ids seldom stand after the times."""
    if fields and words.further_role(f"{fields[-1].header} {field.header}"):
        return 1.5  # these are the halves of a header such as "M/C Type"
    if field.role == "task" and any(other.role == "time" for other in fields):
        return 1.5
    if field.role == "name" and any(other.role in ("name", *words.LINK_ROLES) for other in fields):
        return 0.3
    repeated = field.role in ("task", "time", "machine", *words.LINK_ROLES)
    return 1.5 if repeated and any(other.role == field.role for other in fields) else 0


def _judge(parts: list[str], boundary: str) -> tuple[float, Field] | None:
    """How doubtful these words are as one header; None if they cannot be one."""
    header = " ".join(parts).strip('"')
    if boundary in parts:
        return (0, Field(boundary, "sign")) if len(parts) == 1 else None
    role, level = ("time", words.OWN) if words.model_of(parts[0]) else words.role_of(header)
    if words.model_of(parts[0]) and len(parts) > 1:
        return None
    if role in ("task", "name") and {"that", "which"}.intersection(parts):
        return None  # the start of "Tasks that must precede"
    if words.further_role(header) and level < words.COMMON:
        return 0, Field(header, words.further_role(header))
    if level >= words.COMMON:
        return 0, Field(header, role)
    if parts[0].casefold() in _NEVER_FIRST:
        return None
    others = [words.role_of(part) for part in parts]
    if any(own != role and own in words.LINK_ROLES for own, _ in others):
        return None
    # "Task" is also the first word of many a header, as in "Task performance time".
    strangers = sum(own != role and sure >= words.COMMON for own, sure in others)
    # A word that heads a column by itself is seldom part of a longer header.
    alone = (words.further_role(x) or words.role_of(x)[0] == words.OTHER for x in parts)
    strangers += 3 * sum(map(bool, alone)) * (len(parts) > 1)
    timed = role not in ("time", words.OTHER) and any(own == "time" for own, _ in others)
    doubt = (0.2 if role else 0.8) + 0.2 * len(parts) + 0.3 * strangers + 2 * timed
    return doubt, Field(header, role)
