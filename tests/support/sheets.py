"""One small line that the tests of the readers write down in many ways."""

from taktline.options.table import HOLDS, SHAPE, STORED

TIMES = [1.5, 20, 3, 4.25]
BEFORE = [[], [], [0, 1], [2]]
PLAIN = 'task,time,predecessors\n1,1.5,\n2,20,\n3,3,"1,2"\n4,4.25,3\n'
HEAD = "task,time,predecessors\n"
ROWS = [
    ["task", "time", "predecessors"],
    [1, 1.5, None],
    [2, 20, None],
    [3, 3, "1;2"],
    [4, 4.25, 3],
]


def assert_usual(line):
    ids = [task.id for task in line.tasks]
    assert [task.time for task in line.tasks] == TIMES
    assert [sorted(map(ids.index, task.predecessors)) for task in line.tasks] == BEFORE


def workbook(path, merge=(), **sheets):
    """`merge` has ranges of the last sheet."""
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merge:
        sheet.merge_cells(cells)
    book.save(path)
    return path


def shape_of(result):
    """The options of a balance that say what a station may be and hold."""
    return {
        each.name: getattr(result, each.field) for each in STORED if each.group in (SHAPE, HOLDS)
    }
