"""What a plain solve imports, since imports are most of its time."""

import subprocess
import sys

LIST_IMPORTS = """
import sys
before = set(sys.modules)
from taktline.cli import main
try:
    main()
finally:
    print("imported:", *sorted(set(sys.modules) - before))
"""
MOST_OF_OUR_MODULES = 104
NOT_NEEDED = (
    *("difflib", "json", "logging", "multiprocessing", "pathlib", "random", "shutil"),
    *("subprocess", "tempfile", "textwrap", "xml", "zipfile"),
    *(f"taktline.{name}" for name in ("batches", "board", "planning", "sequencing")),
    *(f"taktline.io.{name}" for name in ("cells.workbook", "graphs", "pasted", "shapes")),
    *(f"taktline.balancing.{name}" for name in ("compare", "diagnosis.conflicts", "sweep")),
    *(f"taktline.report.{name}" for name in ("balancing.charts", "sequencing", "write")),
)


def test_a_plain_solve_imports_only_what_it_needs(put):
    path = put("task,time,predecessors\na,3,\nb,4,a\nc,5,a\n")
    command = [sys.executable, "-c", LIST_IMPORTS, "balance", str(path), "--cycle-time", "9"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    answer, _, imported = done.stdout.partition("imported:")
    assert "2 stations at a cycle time of 9: proved optimal" in answer
    modules = set(imported.split())
    assert not modules.intersection(NOT_NEEDED)
    assert {name.partition(".")[0] for name in modules} <= {"taktline", *sys.stdlib_module_names}
    assert sum(name.startswith("taktline") for name in modules) <= MOST_OF_OUR_MODULES
