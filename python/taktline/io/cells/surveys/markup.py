"""Walks a workbook's XML as leniently as the workbook library does.

Programs that write it by hand leave prefixes undeclared and control codes in text, either of which
stops ElementTree's own parser.
"""

import re
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

_CODES = bytes.maketrans(bytes(range(32)), b" " * 32)
_CODE_BY_NUMBER = re.compile(rb"&#(?:x0*1?[0-9a-fA-F]|0*(?:[12]?\d|3[01]));")
_CHUNK = 1 << 18


def local_name(element: Element) -> str:
    return element.tag.rpartition(":")[2]


def elements(xml: bytes, names: Collection[str]) -> Iterator[tuple[str, Element]]:
    """Each element with one of these local names, as it ends. Tags keep their prefixes."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    ended: list[Element] = []

    def end(tag: str) -> None:
        element = builder.end(tag)
        if tag.rpartition(":")[2] in names:
            ended.append(element)

    parser.StartElementHandler = builder.start
    parser.CharacterDataHandler = builder.data
    parser.EndElementHandler = end
    xml = _CODE_BY_NUMBER.sub(b" ", xml.translate(_CODES)).strip()
    for start in range(0, len(xml), _CHUNK):
        parser.Parse(xml[start : start + _CHUNK], start + _CHUNK >= len(xml))
        for element in ended:
            yield local_name(element), element
            element.clear()
        ended.clear()
