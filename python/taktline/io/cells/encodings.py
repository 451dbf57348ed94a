"""From the bytes of a text file to its text."""

import codecs
import re
from functools import partial
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

from taktline.common.errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def evident_encoding(data: bytes) -> str | None:
    """One of the Unicode encodings; None if the file must be in a code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 3 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 3 > odd.count(0):
        return "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decode(data: bytes, place: str, encoding: str) -> str:
    """The text, with line feeds for line ends."""
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"there is no text encoding {quoted(encoding)}") from None
    except ValueError as error:
        raise InputError(f"{place}: not readable as {encoding} ({error})") from None
    text = text.removeprefix("\ufeff").rstrip("\x00\x1a \r\n")
    if "\x00" in text:
        raise InputError(f"{place}: this is neither text nor a workbook")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def guess_code_page(data: bytes, place: str) -> str:
    """The code page under which the words that are not ASCII are the least surprising.

    A table has a few short names among its numbers, too little for detectors that are made for
    prose, such as charset-normalizer.
    """
    _refuse_damaged_utf8(data, place)
    found = (word for word in re.split(rb"[\x00-\x2f;]+", data[:1_000_000]) if not word.isascii())
    sample = b" ".join(list(dict.fromkeys(found))[:200])[:2000]
    for language in sorted(_LANGUAGES, key=partial(_surprise, sample)):
        try:
            data.decode(language.encoding)
        except UnicodeDecodeError:
            continue
        return language.encoding
    raise AssertionError("cp850 takes any bytes")


def _refuse_damaged_utf8(data: bytes, place: str) -> None:
    text = data[:1_000_000].decode(errors="replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - broken >= 2 * broken > 0:
        row = text.count("\n", 0, text.index("\ufffd")) + 1
        message = "this has a byte that is not UTF-8, though the rest of the file is"
        raise InputError(f"{place}, row {row}: {message}")


class _Language(NamedTuple):
    encoding: str
    rarity: int  # of the code page
    script: str  # "latin", "other" for another alphabet, or "wide" for two bytes a character
    # Its most frequent letters. For a wide script, a pattern of the codes of its everyday ones.
    usual: str


_WESTERN = ("áéíóúüñ", "áâãàçéêíóôõú", "àâçéèêëîïôùûœ", "äöüßé", "àèéìòù", "åäöæøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_LANGUAGES = (
    *(_Language("cp1252", 0, "latin", letters) for letters in _WESTERN),
    _Language("cp1254", 0, "latin", "çğıİöşüâî"),
    *(_Language("cp1250", 0, "latin", letters) for letters in _CENTRAL),
    *(_Language(page, 3, "latin", x) for page in ("cp850", "mac_roman") for x in _WESTERN),
    _Language("cp1257", 3, "latin", "ąčęėįšųūžāēīļņ"),
    _Language("cp1251", 0, "other", "оеаинтсрвлкмдпуяб"),
    _Language("cp866", 3, "other", "оеаинтсрвлкмдпуяб"),
    _Language("koi8_r", 3, "other", "оеаинтсрвлкмдпуяб"),
    _Language("cp1253", 2, "other", "αοιετσνηυρπκμλςάέίό"),
    _Language("cp1255", 2, "other", "יוהלמארתבשנםעכחק"),
    _Language("cp1256", 2, "other", "اليمونرتبةعدفهكقسح"),
    _Language("cp874", 2, "other", "านรอกเงมยลวดทสตะปบั่้ิี"),
    _Language("gb18030", 0, "wide", "[\xb0-\xd7][\xa1-\xfe]"),
    _Language("cp949", 0, "wide", "[\xb0-\xc8][\xa1-\xfe]"),
    _Language("cp932", 0, "wide", "[\x82\x83\x88-\x98].|\x81\\["),
    _Language("big5", 1, "wide", "[\xa4-\xc6]."),
    _Language("euc_jp", 3, "wide", "[\xa4\xa5\xb0-\xcf].|\xa1\xbc"),
)
_SIGNS = "\xa0°ºª–—‘’“”„…€µ×±²³½¼¾§®©«»·•¿¡øØ№、，。（）：；"
# Half of everyday Chinese has the codes of Korean syllables, but mostly of rare ones.
_KOREAN = "[ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎ-ᄒ][ᅡᅢᅥᅦᅧᅩᅪᅭᅮᅲᅳᅵ][ᆨᆫᆯᆷᆸᆼ]?"


def _surprise(sample: bytes, language: _Language) -> float:
    """Roughly the negative logarithm of the chance that the language gives these bytes."""
    text = sample.decode(language.encoding, "replace")
    total: float = language.rarity
    for before, letter in pairwise(f" {text}"):
        if not letter.isascii():
            total += _letter_surprise(letter, language)
        if not before.isascii() and letter in "@[\\^`{|}~":
            total += 4  # more likely the second byte of a wide character
        if before.isalpha() and letter.isalpha() and not (before + letter).isascii():
            # Accents stand among ASCII letters, and other scripts keep to themselves.
            if language.script == "latin":
                total += 0 if before.isascii() or letter.isascii() else 2
            else:
                total += 5 if before.isascii() or letter.isascii() else 0
            total += 5 if before.islower() and letter.isupper() else 0
    return total


def _letter_surprise(letter: str, language: _Language) -> float:
    if letter in _SIGNS:
        return 7
    if language.script != "wide":
        if letter in language.usual or letter.lower() in language.usual:
            return 4 if letter.isupper() else 3
        return 6 if letter.isalpha() else 12
    code = letter.encode(language.encoding, "replace").decode("latin-1")
    if not re.fullmatch(language.usual, code):
        return 16
    if language.encoding == "cp949":
        return 7 if re.fullmatch(_KOREAN, normalize("NFD", letter)) else 9.5
    return 8
