"""Heavy libraries are imported on use, since each takes longer than a small solve."""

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


def test_a_plain_solve_imports_no_heavy_library(put):
    path = put("task,time,predecessors\na,3,\nb,4,a\nc,5,a\n")
    command = [sys.executable, "-c", LIST_IMPORTS, "balance", str(path), "--cycle-time", "9"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    answer, _, imported = done.stdout.partition("imported:")
    assert "2 stations at a cycle time of 9: proved optimal" in answer
    modules = set(imported.split())
    assert {name.partition(".")[0] for name in modules} <= {"taktline", *sys.stdlib_module_names}
