"""Text files: their encoding, and CSV with any separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from taktline.errors import InputError, notice, option, quoted
from taktline.io.sheet import Sheet, looks_like_formula, trimmed

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# A few accented letters are too little for statistics. So a code page is tried by whether it
# gives the letters of one language and nothing else.
_SIGNS = "\xa0°ºª–—‘’“”„…€µ×±²³½¼¾§®©«»·•¿¡ø"
_WESTERN = ("áéíóúüñ", "áâãàçéêíóôõú", "àâçéèêëîïôùûüœ", "äöüßé", "àèéìòù", "åäöæøé")
_CODE_PAGES = (
    ("cp1252", _WESTERN),
    ("cp1254", ("çğıİöşüâî",)),
    ("cp1250", ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "ăâîşţ")),
    ("cp850", _WESTERN),
    ("mac_roman", _WESTERN),
)


def decode(data: bytes, place: str, encoding: str | None, *, quiet: bool = False) -> str:
    """The text, with line feeds for line ends. `quiet` is for formats that hold no names."""
    chosen = encoding or _marked_encoding(data)
    if chosen is None:
        try:
            data.decode()
            chosen = "utf-8"
        except UnicodeDecodeError as error:
            if not quiet and _mostly_utf8(data):
                row = data.count(b"\n", 0, error.start) + 1
                message = "this has a byte that is not UTF-8, though the rest of the file is"
                raise InputError(f"{place}, row {row}: {message}") from None
            chosen = "latin-1" if quiet else _guess_encoding(data, place)
    try:
        text = data.decode(chosen)
    except LookupError:
        raise InputError(f"there is no text encoding {quoted(chosen)}") from None
    except ValueError as error:
        raise InputError(f"{place}: not readable as {chosen} ({error})") from None
    text = text.removeprefix("\ufeff").rstrip("\x00\x1a \r\n")
    if "\x00" in text:
        raise InputError(f"{place}: this is neither text nor a workbook")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _mostly_utf8(data: bytes) -> bool:
    text = data[:1_000_000].decode(errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= 2 * broken > 0


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 3 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 3 > odd.count(0):
        return "utf-16-be"
    return None


def _guess_encoding(data: bytes, place: str) -> str:
    encoding = _latin_code_page(data)
    if encoding is None:
        from charset_normalizer import from_bytes

        common = ["cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1255", "cp1256", "cp874"]
        common += ["cp932", "gb18030", "big5", "cp949", "euc_jp", "koi8_r", "cp866"]
        best = from_bytes(data, cp_isolation=common).best()
        encoding = best.encoding if best else "latin-1"
    notice(
        f"{place} is not UTF-8 and is read as {encoding}; "
        f"if names look wrong, give {option('encoding', 'cp1250')} or the like"
    )
    return encoding


def _latin_code_page(data: bytes) -> str | None:
    if re.search(rb"[\x80-\xff]{5}", data):
        return None
    high = bytes(byte for byte in set(data) if byte > 127)
    # Last, any mixture of the Western languages.
    for encoding, alphabets in (*_CODE_PAGES, ("cp1252", ("".join(_WESTERN),))):
        found = set(high.decode(encoding, "replace"))
        capitals = "".join(letter for letter in found if letter.isupper())
        if capitals and re.search(f"[a-z][{capitals}][a-z]", data.decode(encoding, "replace")):
            continue
        if any(found <= set(letters + letters.upper() + _SIGNS + "Ø") for letters in alphabets):
            return encoding
    return None


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with the line that it starts on. Raises csv.Error with that line."""
    if separator == " ":
        # Where the first row is aligned by wider gaps, a single space belongs to its cell.
        gap = r"\s{2,}" if "  " in text.lstrip().partition("\n")[0].strip() else r"\s+"
        for number, line in enumerate(io.StringIO(text), 1):
            yield number, re.split(gap, line.strip())
        return
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text)
        ended = True

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if ended:
                raise csv.Error("a quote is opened and never closed")
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise csv.Error(f"row {number}: {error}") from None


def _find_separator(text: str) -> str:
    def score(separator: str) -> float:
        counts: Counter[int] = Counter()
        with suppress(csv.Error):  # reading the file will report it
            counts.update(len(cells) for _, cells in islice(_records(text, separator), 500))
        split = [rows for cells, rows in counts.items() if cells > 1]
        return sum(split) + max(split, default=0) / 1000

    # On a tie a comma is more likely a decimal comma than a semicolon is part of a list.
    best = max("\t;|,", key=score)
    lines = sum(1 for line in islice(io.StringIO(text), 500) if line.strip())
    return " " if score(best) < 1 or (score(best) < lines / 2 and score(" ") >= lines) else best


def read_delimited(text: str, place: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
        if separator == '"':
            raise InputError(f"{place}, row 1: a quote cannot be the separator")
    else:
        separator = _find_separator(text)
    sheet = Sheet(place, separator=separator)
    try:
        for number, cells in _records(text, separator):
            sheet.add(number, [trimmed(cell) for cell in cells])
    except csv.Error as error:
        raise InputError(f"{place}, {error}") from None
    return sheet


def write_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8, with a mark where Excel needs one. Text that looks like a formula is kept as text."""
    out = io.StringIO()
    csv.writer(out).writerows(
        [f"'{cell}" if isinstance(cell, str) and looks_like_formula(cell) else cell for cell in row]
        for row in rows
    )
    text = out.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")
