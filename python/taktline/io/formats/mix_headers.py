"""What the headers of a mix table or an order list name, besides the roles that all tables have."""

import re

from taktline.io import vocabulary, words
from taktline.io.audit.mixes import what_they_are

_PARTS = words.phrases(vocabulary.PARTS)
_PIECES = words.phrases(vocabulary.PIECES)
_PERIODS = words.phrases(vocabulary.PERIODS)
_DETAILS = words.phrases(vocabulary.DETAILS) | words.NOTES
_IDS = words.phrases("number, no, nr, id, code")
_LOTS = words.phrases("batch, lot")
_MEASURES = words.phrases("weight, position, value") | _LOTS


def _words(header: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", words.plain(header))) - _IDS


def names_a_period(header: str) -> bool:
    found = _words(header)
    return bool(found and found <= _PERIODS) or what_they_are([header]) == "dates"


def names_a_station(header: str) -> bool:
    """Whether it has a word for a station or a time, or is a short code such as s1 or WS 2."""
    coded = re.fullmatch(r"[^\W\d]{0,3}[ _-]?\d{1,4}", header)
    worded = words.role_of(header)[0] == "time" or any(map(words.is_station_word, _words(header)))
    other = names_a_period(header) or words.mentions(header, words.NO_STATIONS | {"due", "date"})
    return bool(coded or worded) and not other


def names_a_detail(header: str) -> bool:
    """Whether it names something that a plan says of a model, such as its price or its colour."""
    named = words.mentions(header, _DETAILS | words.NO_STATIONS) or names_a_period(header)
    return named and not names_a_station(header)


def may_name_a_detail(header: str) -> bool:
    named = words.mentions(header, _IDS | _MEASURES) and not names_a_station(header)
    return named or names_a_detail(header)


def is_no_station(header: str) -> bool:
    """Whether it names a detail beyond doubt. "Colour" and "Stock prep" could be stations too."""
    only = _words(header) <= (_DETAILS | _PERIODS) - {"colour", "color", "tag", "data"}
    return names_a_detail(header) and (only or words.mentions(header, words.NO_STATIONS))


def names_pieces(header: str) -> bool:
    """Whether it names a demand, as "Qty", "Sum of pcs" and "No. of units" do."""
    counted = re.sub(r"^(no|nr|number|sum|total)( of)? ", "", words.plain(header))
    named = words.mentions(counted, _PIECES) or counted.split()[:1] == ["units"]
    return (named and not may_name_a_detail(counted)) or words.role_of(header)[0] == "demand"


def may_name_pieces(header: str) -> bool:
    """Whether it heads the demands in some plans and a detail in others, as "Week 12" does."""
    return words.mentions(header, words.TOTALS | _LOTS) or names_a_period(header)


def names_a_part(header: str) -> bool:
    """Whether it is a word for what is made, perhaps with one such as "code" after it."""
    stem = re.sub(r" ?(code|name|no|nr|number|id|#)$", "", words.plain(header))
    return stem in _PARTS or words.is_surely(stem, "model")
