"""The check command. Its docstring is its help."""

import taktline as tl
from taktline.cli import lines, mixes
from taktline.cli.command import Argument, command, reworded
from taktline.cli.output import Output
from taktline.io.cells.source import open_source
from taktline.io.check import limited_columns
from taktline.io.mix_reading import holds_mix
from taktline.io.reading import is_saved_result
from taktline.io.sequence_check import saved_question
from taktline.io.typed import Typed
from taktline.options.option import refuse
from taktline.options.table import OPTIONS, of_lines_only, of_mixes_only


@command(
    Argument("file", "A line or a mix, or a saved result."),
    Argument("answer", "A saved or edited result; else the current column.", "?"),
    stations=reworded("stations", "M", "The most stations allowed.", kind="count"),
    operators=reworded("operators", "W", "The most operators allowed."),
    objective=reworded("objective", "NAME", "The value to give, as in balance or sequence."),
)
def check(typed: Typed, file: str, answer: str | None) -> int:
    """Judge a given balance or sequence: every violation, and its figures.

    taktline check line.csv --cycle-time 60  the stations in its column "current"
    taktline check line.csv edited.xlsx      a result that was saved and edited

    A saved result is judged by the options that it was made with, but for those given here.
    """
    out = Output(typed, file, answer)
    opened = open_source(file, typed.get("encoding"))
    judged = opened if answer is None and is_saved_result(opened) else answer
    saved = None if judged is None else open_source(judged)
    given = [each for each in OPTIONS.values() if each.name in typed.texts]
    if typed.texts.keys() & {"station_length", "ratio"} or holds_mix(opened, typed.get("sheet")):
        refuse([each for each in given if of_lines_only(each)], "a line, not a mix")
        own = saved_question(saved) if saved else {}
        objective = typed.get("objective") or own.get("objective")
        mix, asked = mixes.read_as_asked(typed, opened, objective, own.get("rules", ()))
        return out.finish(tl.check(mix, saved, **asked))
    refuse([each for each in given if of_mixes_only(each)], "a sequence, not a balance")
    line, asked = lines.read_as_asked(typed, opened, limited_columns(saved) if saved else ())
    return out.finish(tl.check(line, saved, **asked))
