"""What the process that runs HiGHS does; see solve.py."""

import math
import os
import tempfile
from typing import Any

import highspy

from taktline import _core
from taktline.common.highs.program import Model
from taktline.common.worker import send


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
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("log_to_console", False)
    if highs.passModel(program) == highspy.HighsStatus.kError:
        raise ValueError("it refused the model")
    return highs


def solve_here(model: Model, settings: dict[str, int], suffixes: list[str]) -> None:
    highs = _load(model)
    for suffix in suffixes:
        with tempfile.TemporaryDirectory() as folder:
            highs.writeModel(path := os.path.join(folder, "model" + suffix))
            with open(path, "rb") as file:
                content = file.read()
        send("file", content)
    for name, value in {**settings, "mip_rel_gap": 0.0, "mip_abs_gap": 0.9}.items():
        highs.setOptionValue(name, value)
    told = 0

    def tell_bound(bound: float) -> None:
        nonlocal told
        if math.isfinite(bound) and math.ceil(bound - 0.05) > told:
            told = math.ceil(bound - 0.05)
            send("bound", told)

    highs.cbMipImprovingSolution.subscribe(
        lambda e: send("answer", model.decode(e.data_out.mip_solution))
    )
    highs.cbMipInterrupt.subscribe(lambda e: tell_bound(e.data_out.mip_dual_bound))
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        send("bound", _core.INFEASIBLE)
    else:
        if highs.getSolution().value_valid:
            send("answer", model.decode(highs.getSolution().col_value))
        tell_bound(highs.getInfo().mip_dual_bound)
