"""The bar schedule as XLSX, with numbers as numbers and a user's text as text."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from armado.outputs.schedule import Item, by_diameter
from armado.outputs.words import Words
from armado.text import _

# A sheet's name, its headings with their number formats, and its rows.
Sheet = tuple[str, Sequence[tuple[str, str]], Iterable[Sequence[object]]]


def schedule_sheets(bars: Sequence[tuple[Item, bool]]) -> list[Sheet]:
    """The bar list and the summary by diameter; each item comes with its member's verdict."""
    text, whole, decimal = "@", "0", "0.00"
    listed = [
        (i.member, i.grade, i.mark, i.diameter, i.count, i.length, i.total, i.mass,
         _("FAILS: NOT FOR CONSTRUCTION") if not ok else None)
        for i, ok in bars
    ]  # fmt: skip
    totals: list[Sequence[object]] = []
    every = by_diameter(item for item, _ok in bars)
    for grade in dict.fromkeys(total.grade for total in every):
        own = [total for total in every if total.grade == grade]
        totals += [(grade, t.diameter, t.total, t.mass, t.with_waste) for t in own]
    for grade in (*dict.fromkeys(total.grade for total in every), ""):
        own = [total for total in every if grade in ("", total.grade)]
        label = _("Total {grade}", grade=grade) if grade else _("Total")
        totals.append((label, None, None, sum(t.mass for t in own), sum(t.with_waste for t in own)))
    steel, size = (_("Steel"), text), ("ø mm", "0.0")
    length, weight = (_("Total m"), decimal), (_("Weight kg"), decimal)
    piece = [(_("Mark"), text), size, (_("Count"), whole), (_("Length cm"), whole)]
    return [
        (_("Bar list"), [(_("Member"), text), steel, *piece, length, weight, ("", text)], listed),
        (_("Summary"), [steel, size, length, weight, (_("Weight + 10% kg"), decimal)], totals),
    ]


def to_xlsx(words: Words, sheets: Iterable[Sheet]) -> bytes:
    """Each sheet has one row of headings."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    book.properties.creator = "Armado"
    for name, columns, rows in sheets:
        sheet = book.create_sheet(words(name))
        sheet.freeze_panes = "A2"
        for i, (heading, _format) in enumerate(columns, start=1):
            sheet.column_dimensions[get_column_letter(i)].width = max(len(words(heading)) + 3, 12)

        def cell(value: Any, number_format: str, sheet: Any = sheet) -> Any:
            made = WriteOnlyCell(sheet, words(value) if isinstance(value, str) else value)
            made.number_format = number_format
            if isinstance(value, str):
                made.data_type = "s"  # or a name such as =V1 would be a formula
            return made

        headings = [cell(heading, "@") for heading, _format in columns]
        for each in headings:
            each.font = bold
        sheet.append(headings)
        for row in rows:
            sheet.append(
                [
                    None if v is None else cell(v, f)
                    for v, (_heading, f) in zip(row, columns, strict=True)
                ]
            )
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
