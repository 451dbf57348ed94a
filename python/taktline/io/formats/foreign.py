"""Files of other programs, which get a message that says what they look like."""

import json
import re

from taktline.common.errors import InputError, listed
from taktline.io.cells.source import Opened

_COMMENT = r"^[ \t]*(?:#|%|//).*$"
# Each with the pattern of a statement, whose first group is the name that it gives a value.
_LANGUAGES = (
    (
        "an AMPL or MathProg data file",
        r"^[ \t]*(?:data\s*;\s*)?(?:param|set)\b[ \t:]*(\w+)[^;=]*:=",
    ),
    ("an AMPL or MathProg model", r"^[ \t]*(?:param|set|var)[ \t]+(\w+)[^;,\n]*[;{]"),
    (
        "a MiniZinc model",
        r"^[ \t]*(?:(?:var |set of )?int|array\s*\[[^\]\n]*\] of [^:\n]*):\s*(\w+)",
    ),
    (
        "a MiniZinc or OPL data file",
        r"^[ \t]*([A-Za-z]\w*)[ \t]*=\s*(?:[-\d.]+[ \t]*;|(?:array\dd\(|[\[{])(?=[^;=]*;))",
    ),
    ("a GAMS model", r"(?i)^[ \t]*(?:sets?|parameters?|scalars?)\s+(\w+)[^/;,]*/[^/;]*/"),
    ("the source of a program", r"^([A-Za-z_]\w*)[ \t]*(?:=|<-)[ \t]*(?:c\(|[\[{(])"),
)


def refuse_foreign(opened: Opened, wanted: str) -> None:
    """`wanted` is a sentence on what can be read in its place."""
    if opened.data.startswith(b"%PDF-"):
        raise InputError(f"{opened.place}: this is a PDF; paste its table into a text file")
    if kind := _kind(opened.plain_text()):
        raise InputError(f"{opened.place}: this looks like {kind}, which is not read. {wanted}")


def _kind(text: str) -> str:
    if (keys := _json_keys(text)) is not None:
        return "another program's JSON" + (f" (with {listed(keys, 6)})" if keys else "")
    start = re.sub(_COMMENT, "", text[:20_000], flags=re.MULTILINE)
    # A statement stands at the top of such a file, while a table may have one in some cell.
    top = len("\n".join(start.lstrip().split("\n")[:4]))
    for kind, pattern in _LANGUAGES:
        found = list(re.finditer(pattern, start.lstrip(), re.MULTILINE))
        if found and found[0].start() <= top and _has_no_table(start):
            return f"{kind} (with {listed(dict.fromkeys(match[1] for match in found), 6)})"
    return ""


def _has_no_table(text: str) -> bool:
    return not re.search(r"(?im)^\W*(?:task|id)\W+(?:name\W+)?time\b", text)


def _json_keys(text: str) -> list[str] | None:
    """None if it is no JSON, or is Taktline's."""
    if not re.match(r'\s*(?:\{\s*["}]|\[\s*[\[{"\d])', text[:1000]):
        return None
    try:
        data, end = json.JSONDecoder().raw_decode(text.lstrip())
    except (ValueError, RecursionError):
        return None
    if isinstance(data, dict) and str(data.get("format")).startswith("taktline."):
        return None
    if text.lstrip()[end:].strip()[:1] not in ("", "{"):  # a table whose first cell is a list
        return None
    record = data[0] if isinstance(data, list) and data else data
    return [key[:40] for key in record] if isinstance(record, dict) else []
