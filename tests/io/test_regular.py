"""The quick reader of benchmark files gives what the full readers give, or leaves the file."""

import random

import pytest

from taktline.common.errors import collected_notices
from taktline.io.cells.source import Opened
from taktline.io.formats.lines import TaskTableReader, read_any_line
from taktline.io.formats.regular import read_regular
from taktline.options.table import Reading

FILES = {
    "a.IN2": "4\n3\n10\n0\n5\n1,2\n4,2\n2,3\n-1,-1\n\nA note (1972)",
    "a.alb": "<number of tasks>\n4\n\n<cycle time>\n10\n\n<order strength>\n0,5\n\n<task times>\n"
    "1 3\n2 10\n4 5\n3 0\n\n<precedence relations>\n1,2\n4,2\n2,3\n\n<end>",
}
SLIPS = [*"01234 ,.-\n\r\té", "", "", "1,2\n", "3,1\n", "\n\n", "-1,-1\n", "<task times>\n"]


@pytest.mark.parametrize("name", FILES)
def test_it_agrees_with_the_full_readers(name):
    rng, options, read = random.Random(0), Reading(unit="s"), 0
    for _ in range(1500):
        text = FILES[name]
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(SLIPS) + text[at + rng.randrange(2) :]
        opened = Opened(name, text.encode())
        if line := read_regular(opened, options):
            with collected_notices() as notices:
                full = read_any_line(opened, TaskTableReader(options))
            assert (vars(line), notices) == (vars(full), []), text
            read += 1
    assert read > 30
