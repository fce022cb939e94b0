"""A file's rows, each with the headings above it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from armado.files.sheets import headings
from armado.files.sheets.cells import Cells, Rows, sheets_in
from armado.files.sheets.headings import NOTE, Heading
from armado.files.sheets.rows import Layout, Row
from armado.files.source import Source
from armado.model.errors import InputError
from armado.model.fields import nearest
from armado.model.units import is_unit
from armado.text import _

_ENOUGH = 3  # known headings make a row of headings
_NEEDED = {
    "beam": (("L",), ("g",)),
    "column": (("hx",), ("hy",), ("N", "Nk"), ("height", "le", "lex")),
}
_NUMBER = re.compile(r"[+-]?[.,]?\d.*")


def rows_in(content: bytes, path: Path) -> Iterator[Row | InputError]:
    """A sheet whose headings are wrong gives one error, and one with none is passed over."""
    with Source(path).blamed():
        sheets = sheets_in(content, headings.known)
    found = [each for name, rows in sheets.items() for each in _sheet(path, name, rows)]
    if not found:
        problem = _("no member was found under headings such as name, L1, bw, h, fck, g and q; "
                    "armado example sheet prints a template")  # fmt: skip
        raise InputError(problem, source=str(path))
    return iter(found)


def _sheet(path: Path, name: str, rows: Rows) -> Iterator[Row | InputError]:
    starts = [i for i, (_number, cells) in enumerate(rows) if _is_heading(cells)]
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=False):
        number, cells = rows[start]
        kind, below = headings.kind_of(cells), rows[start + 1 : end]
        columns = {i: headings.heading(cell, kind) for i, cell in cells.items()}
        if below and all(
            is_unit(str(cell).strip("()[]")) or cell == "-" for cell in below[0][1].values()
        ):
            for i, unit in below.pop(0)[1].items():
                if i in columns and unit != "-":
                    columns[i] = columns[i]._replace(unit=unit.strip("()[]"))
        below = [row for row in below if not _is_comment(row[1])]
        layout = Layout(path, name, kind, columns)
        try:
            layout = replace(layout, notes=tuple(_audit(layout, number, below)))
        except InputError as error:
            yield error
        else:
            yield from (Row(layout, *row) for row in below)


def _is_heading(cells: Cells) -> bool:
    words = sum(isinstance(cell, str) and not _NUMBER.match(cell) for cell in cells.values())
    return words >= _ENOUGH and 2 * words > len(cells) and headings.known(cells) >= _ENOUGH


def _is_comment(cells: Cells) -> bool:
    first = str(cells[min(cells)]).lower()
    return (len(cells) == 1 and first.startswith("# ")) or first.rstrip(":") in ("total", "soma")


def _audit(layout: Layout, number: int, below: Rows) -> Iterator[str]:
    """Refuse headings that are missing, repeated, or unknown over numbers; warn of the rest."""
    seen: dict[tuple[str, int], Heading] = {}
    for i, each in layout.columns.items():
        if each.key not in ("", NOTE) and seen.setdefault((each.key, each.span), each) is not each:
            raise layout.error(_("an earlier column holds the same; keep one"), number, i)
        values = [] if each.key else [cells[i] for _number, cells in below if i in cells]
        if any(_NUMBER.match(str(value)) for value in values):
            close = nearest(each.text, ("bw", "fck", "cover", "largura", "altura", "cobrimento"))
            problem = (
                _('unknown heading; did you mean "{key}"?', key=close)
                if close
                else _("unknown heading; correct it, or start it with # to have it passed over")
            )
            raise layout.error(problem, number, i)
        if values:
            yield _('The column "{heading}" is not known, and was not read.', heading=each.text)
    keys = {key for key, _span in seen}
    for choices in _NEEDED[layout.kind]:
        if not keys.intersection(choices):
            raise layout.error(_("there is no column {key}; add it", key=choices[0]), number)
