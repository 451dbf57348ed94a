"""Tells a formula whose result is 0 from one that was never calculated.

A program that writes formulas without calculating them stores 0 or empty text as the result. So
each formula with such a result is worked out again, if it is plain arithmetic; the value serves
only to judge the stored one. Any other goes by what the file shows of its writer.
"""

import ast
import datetime
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

from taktline.io.cells.surveys.survey import Formula, Position, Survey, position_of

Grid = Sequence[Sequence[object]]
Value = float | str | None  # None is a blank cell; a truth value is a number

_MOST_CELLS_READ = 1_000_000  # running sums down a long column would take quadratic time
_DEEPEST = 20  # of formulas that wait for each other
_LONGEST = 1000
_ROUNDING = 1e-9

_CELL = r"\$?[A-Z]{1,3}\$?\d{1,7}"
_TOKEN = re.compile(
    rf"""(?P<text>"(?:[^"]|"")*")
    |(?P<area>(?:(?:'(?:[^']|'')+'|[\w.]+)!)?{_CELL}(?::{_CELL})?(?![\w(]))
    |(?P<number>(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?%?)
    |(?P<function>[A-Z]+\()
    |(?P<sign><>|<=|>=|[-+*/&<>=(),\s])
    |.""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_ARITHMETIC: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_OF_AREAS: dict[str, Callable[[list[float]], float]] = {
    "SUM": math.fsum,
    "AVERAGE": lambda numbers: math.fsum(numbers) / len(numbers),
    "MIN": lambda numbers: min(numbers, default=0),
    "MAX": lambda numbers: max(numbers, default=0),
}
_OF_NUMBERS: dict[str, Callable[..., float]] = {
    "ABS": abs,
    "ROUND": lambda x, digits: math.copysign(math.floor(abs(x) * 10**digits + 0.5), x) / 10**digits,
}


class _Unknown(Exception):
    """The formula is beyond what is worked out here."""


class _Stale(Exception):
    """The formula reads a cell that was never calculated."""


def never_calculated(
    grids: Mapping[str, Grid], surveys: Mapping[str, Survey]
) -> dict[str, list[Position]]:
    """Where each sheet has such formulas. `grids` has the stored values."""
    judge, found = _Judge(grids, surveys), {}
    for name, survey in surveys.items():
        verdicts = {position: judge.holds(name, position) for position in survey.formulas}
        suspect = survey.suspect or False in verdicts.values()
        found[name] = [
            (row, column)
            for (row, column), holds in verdicts.items()
            if holds is False or (holds is None and suspect and column not in survey.calculated)
        ]
    return found


def _in_python(token: re.Match[str]) -> str:
    text = token[0]
    match token.lastgroup:
        case "text":
            return repr(text[1:-1].replace('""', '"'))
        case "area":
            return f"area[{text!r}]"
        case "number":
            return repr(float(text.rstrip("%")) / (100 if text.endswith("%") else 1))
        case "function":
            return text.upper()
        case "sign":
            return {"=": "==", "<>": "!="}.get(text, text.strip())
    raise _Unknown


@lru_cache(1024)
def _parse(text: str) -> ast.expr:
    """Python's operators bind as a spreadsheet's do, so its parser serves. Nothing is run."""
    if len(text) > _LONGEST:
        raise _Unknown
    try:
        return ast.parse(" ".join(map(_in_python, _TOKEN.finditer(text))).strip(), mode="eval").body
    except (SyntaxError, ValueError, MemoryError):
        raise _Unknown from None


def _number(value: Value) -> float:
    if isinstance(value, str):
        raise _Unknown  # programs differ on what text is worth
    return value or 0.0


def _arithmetic(how: ast.AST, left: float, right: float) -> float:
    if type(how) not in _ARITHMETIC:
        raise _Unknown
    if math.isclose(left, right, rel_tol=1e-14):
        right = left  # a spreadsheet takes numbers that differ only by rounding for equal
    return float(_ARITHMETIC[type(how)](left, right))


def _equal(first: Value, second: Value) -> bool:
    if first is None or second is None:
        return not first and not second
    if isinstance(first, str) or isinstance(second, str):
        return type(first) is type(second) and str(first).casefold() == str(second).casefold()
    return abs(first - second) < _ROUNDING


def _as_value(stored: object) -> Value:
    if isinstance(stored, datetime.time):
        stored = datetime.datetime.combine(datetime.date.min, stored) - datetime.datetime.min
    if isinstance(stored, datetime.timedelta):
        return stored / datetime.timedelta(days=1)
    if isinstance(stored, str):
        return stored or None
    if isinstance(stored, bool) or not isinstance(stored, int | float):
        raise _Unknown
    return float(stored)


class _Judge:
    def __init__(self, grids: Mapping[str, Grid], surveys: Mapping[str, Survey]) -> None:
        self.grids, self.surveys = grids, surveys
        self.verdicts: dict[tuple[str, Position], bool | None] = {}
        self.waiting: list[tuple[str, Formula]] = []  # the last is being worked out
        self.cells_read = 0

    def holds(self, sheet: str, position: Position) -> bool | None:
        """Whether the stored result is the formula's; None if that cannot be told."""
        key = sheet, position
        if key not in self.verdicts and len(self.waiting) < _DEEPEST:
            self.verdicts[key] = None  # for a formula that refers to itself
            self.verdicts[key] = self._judge(sheet, self.surveys[sheet].formulas[position])
        return self.verdicts.get(key)

    def _judge(self, sheet: str, formula: Formula) -> bool | None:
        if formula.stored is None:
            return False
        self.waiting.append((sheet, formula))
        try:
            return _equal(self._value(_parse(formula.text)), formula.stored)
        except _Stale:
            return False
        except (_Unknown, ArithmeticError, ValueError, TypeError, RecursionError):
            return None
        finally:
            self.waiting.pop()

    def _value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(float(value) | str(value)):
                return value
            case ast.Subscript(ast.Name(), ast.Constant(str(area))) if ":" not in area:
                return next(self._cells(area), None)
            case ast.UnaryOp(ast.UAdd(), operand):
                return self._value(operand)
            case ast.UnaryOp(ast.USub(), operand):
                return -_number(self._value(operand))
            case ast.BinOp(left, ast.BitAnd(), right):
                parts = self._value(left), self._value(right)
                return "".join(f"{x:.15g}" if isinstance(x, float) else x or "" for x in parts)
            case ast.Compare(left, [ast.Eq() | ast.NotEq() as sign], [right]):
                equal = _equal(self._value(left), self._value(right))
                return float(equal == isinstance(sign, ast.Eq))
            case ast.BinOp(left, how, right) | ast.Compare(left, [how], [right]):
                return _arithmetic(how, _number(self._value(left)), _number(self._value(right)))
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments)
        raise _Unknown

    def _call(self, name: str, arguments: list[ast.expr]) -> Value:
        if name == "IF" and len(arguments) == 3:
            return self._value(arguments[1 if _number(self._value(arguments[0])) else 2])
        if name in _OF_NUMBERS:
            return _OF_NUMBERS[name](*(_number(self._value(node)) for node in arguments))
        if name not in _OF_AREAS:
            raise _Unknown
        numbers: list[float] = []
        for node in arguments:
            match node:
                case ast.Subscript(ast.Name(), ast.Constant(str(area))):
                    numbers += [value for value in self._cells(area) if isinstance(value, float)]
                case _:
                    numbers.append(_number(self._value(node)))
        return float(_OF_AREAS[name](numbers))

    def _cells(self, area: str) -> Iterator[Value]:
        sheet, formula = self.waiting[-1]
        name, _, corners = area.rpartition("!")
        sheet = name.strip("'").replace("''", "'") or sheet
        if sheet not in self.surveys:
            raise _Unknown
        rows, columns = zip(*(_shifted(c, formula.shift) for c in corners.split(":")), strict=True)
        grid, survey = self.grids[sheet], self.surveys[sheet]
        self.cells_read += (max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1) - 1
        if ":" in corners and self.cells_read > _MOST_CELLS_READ:
            raise _Unknown
        for row in range(min(rows), max(rows) + 1):
            for column in range(min(columns), max(columns) + 1):
                if (row, column) in survey.errors:
                    raise _Unknown
                holds = (row, column) not in survey.formulas or self.holds(sheet, (row, column))
                if not holds:
                    raise _Unknown if holds is None else _Stale
                if row < len(grid) and column < len(grid[row]):
                    yield _as_value(grid[row][column])


def _shifted(reference: str, shift: Position) -> Position:
    """As a shared formula reads it in another cell: what has a $ stays."""
    row, column = position_of(reference)
    row += 0 if "$" in reference[1:] else shift[0]
    column += 0 if reference.startswith("$") else shift[1]
    if min(row, column) < 0:
        raise _Unknown
    return row, column
