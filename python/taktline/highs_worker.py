"""The process in which HiGHS runs; see highs.py."""

import math
import os
import pickle
import sys
import tempfile
import threading
from collections.abc import Callable
from typing import IO, Any

import highspy

from taktline import _core
from taktline.highs import Model


def serve() -> None:
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # keeps whatever HiGHS prints out of the channel
    job = pickle.load(sys.stdin.buffer)

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(0)

    try:
        threading.Thread(target=end_with_parent, daemon=True).start()
        _solve_here(channel, *job)
    except Exception as error:
        _send(channel, "error", repr(error))


def _send(channel: IO[bytes], kind: str, content: object = None) -> None:
    channel.write(pickle.dumps((kind, content)))
    channel.flush()


def _load(model: Model) -> Any:
    program: Any = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(model.columns), len(model.rows)
    names, program.col_lower_, program.col_upper_, program.col_cost_, whole = zip(
        *model.columns, strict=True
    )
    program.col_names_ = list(names)
    kinds = highspy.HighsVarType
    program.integrality_ = [kinds.kInteger if flag else kinds.kContinuous for flag in whole]
    program.row_lower_, program.row_upper_ = zip(*model.rows, strict=True)
    matrix = program.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_, matrix.value_ = model.starts, model.indices, model.entries
    highs = highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    if highs.passModel(program) == highspy.HighsStatus.kError:
        raise ValueError("it refused the model")
    return highs


def _solve_here(
    channel: IO[bytes], build: Callable[[], Model], settings: dict[str, int], suffixes: list[str]
) -> None:
    model = build()
    highs = _load(model)
    for suffix in suffixes:
        with tempfile.TemporaryDirectory() as folder:
            highs.writeModel(path := os.path.join(folder, "model" + suffix))
            with open(path, "rb") as file:
                content = file.read()
        _send(channel, "file", content)
    for name, value in {**settings, "mip_rel_gap": 0.0, "mip_abs_gap": 0.9}.items():
        highs.setOptionValue(name, value)
    told = 0

    def tell_bound(bound: float) -> None:
        nonlocal told
        if math.isfinite(bound) and math.ceil(bound - 0.05) > told:
            told = math.ceil(bound - 0.05)
            _send(channel, "bound", told)

    highs.cbMipImprovingSolution.subscribe(
        lambda e: _send(channel, "answer", model.decode(e.data_out.mip_solution))
    )
    highs.cbMipInterrupt.subscribe(lambda e: tell_bound(e.data_out.mip_dual_bound))
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        _send(channel, "bound", _core.INFEASIBLE)
    else:
        if highs.getSolution().value_valid:
            _send(channel, "answer", model.decode(highs.getSolution().col_value))
        tell_bound(highs.getInfo().mip_dual_bound)
    _send(channel, "end")
