"""Finds public names in the modules where an earlier release had them, for its pickles."""

import importlib
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

# A pickle names the module of each class. One that held a public name is listed here when it moves.
_OLD_MODULES = {
    f"taktline.{name}"
    for name in (
        *("balancing.line", "balancing.result", "balancing.takt", "checking", "errors", "outcome"),
        *("report.balance_charts", "report.precedence_chart", "report.sequence_charts"),
        *("run", "runs", "runs.batch", "runs.table", "writing"),
    )
}
# Private classes whose objects reached callers.
_PRIVATE = {"ItemError": "taktline.common.errors", "Takt": "taktline.balancing.model.takt"}


def _look_up(name: str) -> object:
    if name.startswith("__"):
        raise AttributeError(name)
    return getattr(importlib.import_module(_PRIVATE.get(name, "taktline")), name)


def forwarding(*names: str) -> Callable[[str], object]:
    """The `__getattr__` of a module that is still there, but that these public names have left."""

    def look_up(name: str) -> object:
        if name not in names:
            raise AttributeError(name)
        return _look_up(name)

    return look_up


class _Finder:
    """Last in line, so it is asked only for modules that are gone."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _OLD_MODULES:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = _look_up


def install() -> None:
    sys.meta_path.append(_Finder())
