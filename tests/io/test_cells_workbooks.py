"""What a workbook holds besides values, in each format: faults, merged cells and hidden rows."""

import io
import re
import struct
import sys
import zipfile
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

import pytest

import taktline as tl
from taktline.io.cells.sheet import ERROR, UNCALCULATED, Fault
from taktline.io.cells.source import open_source

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

HEAD = ["task", "time", "predecessors", "zone"]
NA = "#N/A"


def is_formula(value):
    return isinstance(value, str) and value.startswith("=")


def cells_of(rows):
    return [(r, c, x) for r, row in enumerate(rows) for c, x in enumerate(row) if x is not None]


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def edited(data, part, change):
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name) for name in archive.namelist()}
    changed = change(parts[part].decode())
    assert changed != parts[part].decode()
    return zipped({**parts, part: changed})


def with_cells(data, **cells):
    """An .xlsx with the XML of these cells replaced."""
    for name, xml in cells.items():
        data = edited(
            data,
            "xl/worksheets/sheet1.xml",
            lambda text, name=name, xml=xml: re.sub(
                rf'<c r="{name}".*?</c>', f'<c r="{name}"{xml}</c>', text, count=1
            ),
        )
    return data


def as_saved_by_excel(data):
    return edited(data, "xl/workbook.xml", lambda text: text.replace(' fullCalcOnLoad="1"', ""))


# Each writer leaves its formulas uncalculated. Rows count from 0; `merge` is (top, bottom, column).
def xlsx(rows, hide=(), merge=(), hide_across=()):
    import xlsxwriter

    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Line")
        book.add_worksheet("Bob's times").write_column(0, 0, [0, 7])
        for top, bottom, column in merge:
            sheet.merge_range(top, column, bottom, column, "")
        for r, c, value in cells_of(rows):
            sheet.write_formula(r, c, "=NA()", None, NA) if value == NA else sheet.write(
                r, c, value
            )
        for row in hide:
            sheet.set_row(row, options={"hidden": True})
        for column in hide_across:
            sheet.set_column(column, column, options={"hidden": True})
    return out.getvalue()


def prefixed(*arguments, **options):
    def change(text):
        text = re.sub(r"<(/?)(?=\w)", r"<\1x:", text).replace("xmlns=", "xmlns:x=")
        return re.sub("<[^>]*>", lambda tag: tag[0].replace('"', "'"), text)

    return edited(xlsx(*arguments, **options), "xl/worksheets/sheet1.xml", change)


def xls(rows, hide=(), merge=(), hide_across=()):
    import xlwt

    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Line", cell_overwrite_ok=True)
    for top, bottom, column in merge:
        sheet.merge(top, bottom, column, column)
    for r, c, value in cells_of(rows):
        if value == NA:
            sheet.row(r).set_cell_error(c, "#N/A!")
        else:
            sheet.write(r, c, xlwt.Formula(value[1:]) if is_formula(value) else value)
    for row in hide:
        sheet.row(row).hidden = True
    for column in hide_across:
        sheet.col(column).hidden = True
    book.save(out)
    # xlwt stores empty text as each result, where the other writers store 0.
    return out.getvalue().replace(struct.pack("<Q", 0xFFFF000000000003), bytes(8))


def ods_cell(value):
    if isinstance(value, tuple):
        return value
    if value is None:
        return "", ""
    if value == NA:
        return (
            'table:formula="of:=NA()" office:value-type="string" office:string-value="" calcext:value-type="error"',
            f"<text:p>{NA}</text:p>",
        )
    if is_formula(value):
        text = re.sub(
            r"([A-Z]\d+)(?::([A-Z]\d+))?",
            lambda m: f"[.{m[1]}:.{m[2]}]" if m[2] else f"[.{m[1]}]",
            value,
        ).replace(",", ";")
        return (
            f'table:formula={quoteattr("of:" + text)} office:value-type="float" office:value="0"',
            "<text:p>0</text:p>",
        )
    kind = (
        'office:value-type="string"'
        if isinstance(value, str)
        else f'office:value-type="float" office:value="{value}"'
    )
    return kind, f"<text:p>{escape(str(value))}</text:p>"


def ods(rows, hide=(), merge=(), hide_across=(), generator="a library", end=""):
    body = "".join(
        f'<table:table-column table:visibility="{"collapse" if c in hide_across else "visible"}"/>'
        for c in range(9)
    )
    for r, row in enumerate(rows):
        body += '<table:table-row table:visibility="filter">' if r in hide else "<table:table-row>"
        for c, value in enumerate(row):
            attributes, content = ods_cell(value)
            attributes += "".join(
                f' table:number-rows-spanned="{b - a + 1}"'
                for a, b, column in merge
                if (a, column) == (r, c)
            )
            tag = (
                "covered-table-cell"
                if any(a < r <= b and column == c for a, b, column in merge)
                else "table-cell"
            )
            body += f"<table:{tag} {attributes}>{content}</table:{tag}>"
        body += "</table:table-row>"
    spaces = " ".join(
        f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"'
        for x in ("office", "table", "text", "meta")
    )
    spaces += (
        ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    )
    return zipped({
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "meta.xml": f"<office:document-meta {spaces}><meta:generator>{generator}</meta:generator></office:document-meta>",
        "content.xml": f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Line">{body}{end}</table:table></office:spreadsheet></office:body></office:document-content>',
    })  # fmt: skip


class RichText(str):
    pass


def xlsb(rows, hide=(), merge=(), hide_across=()):
    def record(kind, content=b""):
        return (
            bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7])
            + bytes([len(content)])
            + content
        )

    def string(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 9))
    sheet += b"".join(record(60, struct.pack("<4IH", c, c, 0, 0, 1)) for c in hide_across) + record(
        145
    )
    for r, row in enumerate(rows):
        sheet += record(0, struct.pack("<I7xB5x", r, 0x10 * (r in hide)))
        for _, c, value in cells_of([row]):
            kind, content = (
                (3, b"\x2a")
                if value == NA
                else (62, b"\0" + string(value))
                if isinstance(value, RichText)
                else (6, string(value))
                if isinstance(value, str)
                else (5, struct.pack("<d", value))
            )
            sheet += record(kind, struct.pack("<II", c, 0) + content)
    sheet += record(146) + b"".join(
        record(176, struct.pack("<4I", a, b, c, c)) for a, b, c in merge
    )
    return zipped({
        "_rels/.rels": '<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.bin"/></Relationships>',
        "xl/_rels/workbook.bin.rels": '<Relationships><Relationship Id="r" Target="worksheets/sheet1.bin"/></Relationships>',
        "xl/workbook.bin": record(156, bytes(8) + string("r") + string("Line")) + record(144) + record(157) + record(132),
        "xl/worksheets/sheet1.bin": sheet + record(130),
    })  # fmt: skip


WITH_FORMULAS = pytest.mark.parametrize("write", [xlsx, prefixed, xls, ods])
EVERY_FORMAT = pytest.mark.parametrize("write", [xlsx, prefixed, xls, ods, xlsb])


def faults(data):
    sheet = open_source(data).sheets("Line")[0][0]
    return {cell.cell: cell for row in sheet.rows for cell in row.cells if isinstance(cell, Fault)}


def table(time=7, before="B"):
    return [HEAD[:3], ["A", 6], ["B", time, "A"], ["C", 4, before]]


@WITH_FORMULAS
@pytest.mark.parametrize(
    ("rows", "cell"), [(table(time="=60*0.12"), "B3"), (table(before="=A3"), "C4")]
)
def test_a_formula_that_was_never_calculated_is_refused_by_cell(write, rows, cell):
    with pytest.raises(tl.InputError, match=f"sheet Line, .*{cell} .*never calculated"):
        tl.read_line(write(rows))


ZERO = [
    "=B2-6",
    "=0.3-0.1-0.2",
    "=H9",
    "=SUM(B2:B2,-B4)-2",
    "=MAX(0,B4-B2)",
    '=IF(A2="a",0,1)',
    "=ROUND(B4/9,0)",
    "=(B2>7)*3",
    "=50%*B4-2",
    "=AVERAGE(A2:B2)-B2",
]
NOT_ZERO = [
    "=B2-5",
    "=SUM(B2:B2)",
    '=IF(A2<>"A",0,1)',
    "=ROUND(B4/8,0)",
    "=A2&A3",
    "=-B2",
    "=MIN(B2,B4)",
    "=ABS(B4-B2)",
    '=""',
]


@WITH_FORMULAS
def test_a_stored_0_is_judged_by_what_the_formula_gives(write):
    rows = table() + [[None] * 4 + [formula] for formula in ZERO + NOT_ZERO]
    first = len(rows) - len(NOT_ZERO) + 1
    assert faults(write(rows)) == {f"E{first + i}": UNCALCULATED for i in range(len(NOT_ZERO))}
    assert [task.time for task in tl.read_line(write(table(time="=B2-6"))).tasks] == [6, 0, 4]


@WITH_FORMULAS
def test_a_0_that_comes_from_an_uncalculated_cell_is_none(write):
    rows = [[1, "=C1", "=A1*2", "=E1", "=A1-1", "=F1"]]
    assert set(faults(write(rows))) == {"B1", "C1", "F1"}


def test_other_sheets_are_read_by_a_formula():
    assert set(faults(xlsx([["='Bob''s times'!A1", "='Bob''s times'!$A$2"]]))) == {"B1"}


def test_a_formula_beyond_arithmetic_goes_by_what_the_file_shows_of_its_writer():
    rows = table(time="=SIN(0)")
    assert [set(faults(write(rows))) for write in (xlsx, xls, ods)] == [{"B3"}] * 3
    assert not faults(as_saved_by_excel(xlsx(rows)))
    assert not faults(ods(rows, generator="LibreOffice/7.6"))
    assert not faults(with_cells(xlsx(rows), B2="><f>SQRT(36)</f><v>6</v>"))
    # One formula that is plainly wrong shows that the file's word is worth nothing.
    assert set(faults(as_saved_by_excel(xlsx(table("=SIN(0)", "=A3"))))) == {"B3", "C4"}


@pytest.mark.parametrize(
    ("xml", "fault"),
    [
        ("><f>A3</f>", UNCALCULATED),
        ("><f>A3</f><v/>", UNCALCULATED),
        (' t="str"><f>A3</f>', UNCALCULATED),
        (' t="str"><f>A3</f><v></v>', UNCALCULATED),
        (' t="str"><f>A3</f><v>0</v>', UNCALCULATED),
        ('><f t="shared" si="0"/>', UNCALCULATED),
        (' t="str"><f t="shared" si="0"/>', UNCALCULATED),
        ('><f t="shared" si="0"/><v>0</v>', UNCALCULATED),
        pytest.param(
            ' t="e"><v>#SPILL!</v>',
            ERROR,
            marks=pytest.mark.xfail(
                sys.version_info < (3, 11),
                reason="python-calamine for Python 3.10 refuses the whole workbook",
                raises=tl.InputError,
            ),
        ),
        (' t="e"><f>1/0</f><v>#DIV/0!</v>', ERROR),
        (' t="str"><f>IF(B4>5,A3,"")</f><v></v>', None),
        (' t="str"><f>LOOKUP(1,H1:H2)</f><v/>', None),
        (' t="str"><f t="shared" si="0"/><v>B</v>', None),
    ],
)
def test_each_way_that_xlsx_has_of_giving_no_value(xml, fault):
    master = ' t="str"><f t="shared" si="0" ref="C3:C4">A2</f><v>A</v>'
    data = as_saved_by_excel(with_cells(xlsx(table()), C3=master, C4=xml))
    assert faults(data) == ({"C4": fault} if fault else {})


def test_a_shared_formula_moves_its_references_but_for_those_with_a_dollar():
    cells = {"C1": '><f t="shared" si="0" ref="C1:C3">A1-$B$1</f><v>0</v>'}
    cells |= dict.fromkeys(["C2", "C3"], '><f t="shared" si="0"/><v>0</v>')
    assert set(faults(with_cells(xlsx([[5, 5, 0], [6, 6, 0], [5, 7, 0]]), **cells))) == {"C2"}


def test_an_array_formula_leaves_its_whole_area_uncalculated():
    data = with_cells(
        xlsx([[1, 0], [2, 0], [3, 0]]), B1='><f t="array" ref="B1:B2">A1:A2*2</f><v>0</v>'
    )
    assert set(faults(data)) == {"B1", "B2"}


def test_xml_that_only_a_lenient_parser_takes():
    def careless(text):
        return re.sub(r' xmlns:calcext="[^"]*"', "", text).replace(">A<", ">A\x0b&#1;<")

    assert faults(edited(ods(table(before=NA)), "content.xml", careless)) == {"C4": ERROR}
    inline = ' x:y="1" t="inlineStr"><is><t>A\x0b</t></is>'
    assert faults(with_cells(xlsx(table(before=NA)), A2=inline)) == {"C4": ERROR}


def test_cells_that_do_not_say_where_they_are():
    data = edited(
        xlsx(table(before=NA)),
        "xl/worksheets/sheet1.xml",
        lambda text: re.sub(r' r="\w+"', "", text),
    )
    assert faults(data) == {"C4": ERROR}


@pytest.mark.parametrize(
    ("attributes", "content", "fault"),
    [
        ("", "", UNCALCULATED),
        ('office:value-type="string"', "", UNCALCULATED),
        ("", "<text:p/>", None),
        ('office:value-type="string" office:string-value=""', "", None),
        ('office:value-type="string"', "<text:p>#7</text:p>", None),
        ('office:value-type="float" office:value="0"', "<text:p>#DIV/0!</text:p>", ERROR),
        ('office:value-type="string" office:string-value=""', "<text:p>Err:502</text:p>", ERROR),
        ('office:value-type="string" office:string-value=""', "<text:p>#N/A</text:p>", ERROR),
    ],
)
def test_each_way_that_ods_has_of_giving_no_value(attributes, content, fault):
    cell = (f'table:formula="of:=LOOKUP(1;[.H1:.H2])" {attributes}', content)
    assert faults(ods(table(before=cell), generator="OpenOffice/4")) == (
        {"C4": fault} if fault else {}
    )


def test_xls_formulas_with_empty_text_or_an_error_as_their_result():
    data = xls(table(before="=A3"))
    at = data.index(struct.pack("<HH", 3, 2), data.index(b"\x06\x00\x1b\x00")) + 6
    for kind, fault in ((3, UNCALCULATED), (2, ERROR)):
        result = struct.pack("<BxB3xH", kind, 0x2A, 0xFFFF)
        assert faults(data[:at] + result + data[at + 8 :]) == {"C4": fault}


@EVERY_FORMAT
def test_an_error_is_refused_by_cell(write):
    with pytest.raises(tl.InputError, match=r"sheet Line, .*C4 holds an error"):
        tl.read_line(write(table(before=NA)))


@WITH_FORMULAS
@pytest.mark.parametrize("label", ["Total", None])
def test_faults_outside_of_what_is_read_do_no_harm(write, label):
    rows = [
        [*HEAD[:3], "share"],
        ["A", 6, None, "=B2/B5"],
        ["B", 7, "A", NA],
        ["C", 4, "B", "=B4/B5"],
        [label, "=SUM(B2:B4)"],
    ]
    assert [task.time for task in tl.read_line(write(rows)).tasks] == [6, 7, 4]


@EVERY_FORMAT
def test_a_merged_cell_counts_for_all_of_its_rows(write):
    rows = [
        HEAD,
        ["A", 4, None, "front"],
        ["B", 4, "A", None],
        ["C", 2, None, "rear"],
        ["D", 8, "C", None],
    ]
    line = tl.read_line(write(rows, merge=[(1, 2, 3), (3, 4, 3), (2, 3, 2)]))
    assert [task.zone for task in line.tasks] == ["front", "front", "rear", "rear"]
    assert [list(task.predecessors) for task in line.tasks] == [[], ["A"], ["A"], ["C"]]


@EVERY_FORMAT
def test_hidden_rows_are_counted_and_only_the_tables_are_named(write):
    rows = [
        ["Line 4"],
        HEAD[:3],
        *([f"T{i}", 1, f"T{i - 1}" if i else None] for i in range(8)),
        ["Total", 8],
    ]
    with pytest.warns(tl.Notice, match="rows 4 and 6 to 9 are hidden or filtered out"):
        assert len(tl.read_line(write(rows, hide=[0, 3, 5, 6, 7, 8, 10])).tasks) == 8


@EVERY_FORMAT
def test_a_table_that_runs_across_names_its_hidden_columns(write):
    rows = [
        ["task", "A", "B", "C", "D"],
        ["time", 1, 2, 3, 4],
        ["predecessors", None, "A", "B", "C"],
    ]
    with pytest.warns(tl.Notice, match="column C is hidden"):
        assert len(tl.read_line(write(rows, hide=[1], hide_across=[2])).tasks) == 4


def test_repeats_in_ods_cost_nothing_when_empty_and_are_refused_when_not():
    def repeated(cell):
        return f'<table:table-row table:visibility="collapse" table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="1000" {cell}/></table:table-row>'

    assert len(tl.read_line(ods(table(), end=repeated(""))).tasks) == 3
    for cell in ('table:formula="of:=1"', 'office:value-type="float" office:value="1"'):
        with pytest.raises(tl.InputError, match="cells at most"):
            tl.read_line(ods(table(), end=repeated(cell)))


def test_long_chains_of_formulas_are_judged_in_either_direction():
    count = 1500
    rows = [
        [f"=A{r}" if r else 0, f"=B{r + 2}" if r < count - 1 else 1, f"=SUM(B$1:B{r + 1})"]
        for r in range(count)
    ]
    assert set(faults(xlsx(rows))) == {
        f"{column}{r + 1}" for column in "BC" for r in range(count)
    } - {f"B{count}"}


def test_rich_text_in_an_xlsb_cell_is_read():
    line = tl.read_line(xlsb(table(before=RichText("B"))))
    assert line.tasks[2].predecessors == ("B",)


def test_libreoffice_has_calculated_the_xls_that_it_saves():
    data = xls(table(time="=SIN(0)"))
    assert faults(data)
    assert not faults(data.replace(b"None   ", b"\x04\x00\x00Calc", 1))


@pytest.mark.parametrize("name", ["a\x01b", "<r>a & b</r>"])
def test_any_name_gives_a_sound_workbook(tmp_path, name):
    """XlsxWriter before 3.3.5 writes these names as XML that is not well formed."""
    result = tl.sequence(tl.Mix({name: 2, "B": 1}))
    tl.write(result, path := tmp_path / "out.xlsx")
    with zipfile.ZipFile(path) as book:
        for part in book.namelist():
            ElementTree.fromstring(book.read(part))
    assert tl.check(result.mix, path).sequence == result.sequence
