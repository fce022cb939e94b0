"""The filled cells of CSV, XLSX and ODS files, sheet by sheet."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from armado.files.reading import decoded
from armado.model.errors import InputError
from armado.text import _

LARGEST_UNPACKED = 100_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 1000
_LAST_ROW = 2**20  # of any spreadsheet program

Cells = dict[int, Any]  # by column, from 0
Rows = list[tuple[int, Cells]]  # each with its number, from 1

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_UNCALCULATED = re.compile(rb'<c (?![^>]*t="str")[^>]*><f[^<]*(</f>)?(<v ?/>|<v></v>)?</c>')


def sheets_in(content: bytes, headings: Callable[[Cells], int]) -> dict[str, Rows]:
    """By name; a CSV's one sheet has none. `headings` counts a row's known headings."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            _("this is an old or protected workbook; save it as XLSX, with no password")
        )
    if not content.startswith(b"PK\x03\x04"):
        return {"": _csv(decoded(content), headings)}
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(
                    _("it unpacks to over {mb} MB; split it", mb=LARGEST_UNPACKED // 10**6)
                )
            return _ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive, content)
    except InputError:
        raise
    except Exception:  # a damaged archive fails in many ways, in zipfile, zlib, expat or openpyxl
        raise InputError(_("this workbook is damaged; open it and save it again")) from None


def is_own_output(content: bytes) -> bool:
    """Whether this is a schedule that Armado wrote."""
    try:
        with (
            zipfile.ZipFile(io.BytesIO(content)) as archive,
            archive.open("docProps/core.xml") as part,
        ):
            return b">Armado</dc:creator>" in part.read(4000)
    except Exception:  # as above; reading it in earnest will say what is wrong
        return False


def _filled(rows: Iterable[tuple[int, Iterable[tuple[int, Any]]]]) -> Rows:
    kept: Rows = []
    for number, row in rows:
        texts = (
            (i, cell.strip(" \t\n\xa0\u200b\ufeff") if isinstance(cell, str) else cell)
            for i, cell in row
        )
        if cells := {i: cell for i, cell in texts if cell is not None and cell != ""}:
            kept.append((number, cells))
            if max(cells) >= MOST_COLUMNS:
                raise _too_wide()
        if len(kept) > MOST_ROWS or number > _LAST_ROW:
            raise InputError(_("a sheet has over {n} rows; split it", n=MOST_ROWS))
    return kept


def _too_wide() -> InputError:
    return InputError(_("a sheet has over {n} columns; delete those not used", n=MOST_COLUMNS))


def _csv(text: str, headings: Callable[[Cells], int]) -> Rows:
    def rows(delimiter: str) -> Iterator[tuple[int, Iterable[tuple[int, Any]]]]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        return enumerate(map(enumerate, reader), start=1)

    def known(delimiter: str) -> int:
        top = islice(rows(delimiter), 200)
        return max((headings(dict(islice(row, MOST_COLUMNS))) for _number, row in top), default=0)

    try:
        return _filled(rows(max(";\t,|", key=known)))
    except csv.Error:
        raise InputError(_("this is not valid CSV; close every quote")) from None


def _xlsx(archive: zipfile.ZipFile, content: bytes) -> dict[str, Rows]:
    from openpyxl import load_workbook

    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and _UNCALCULATED.search(archive.read(name)):
            raise InputError(_("it has formulas with no saved value; open it and save it again"))
    sheets = {}
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions
        for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()
            rows = map(enumerate, sheet.iter_rows(values_only=True))
            sheets[sheet.title] = _filled(enumerate(rows, start=1))
    return sheets


def _ods(archive: zipfile.ZipFile) -> dict[str, Rows]:
    tables = ElementTree.fromstring(archive.read("content.xml")).iter(f"{_TABLE}table")
    return {table.get(f"{_TABLE}name", ""): _filled(_ods_rows(table)) for table in tables}


def _ods_rows(table: ElementTree.Element) -> Iterator[tuple[int, Iterable[tuple[int, Any]]]]:
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        cells, column = list[tuple[int, Any]](), 0
        for cell in row:
            times, value = int(cell.get(f"{_TABLE}number-columns-repeated", 1)), _ods_value(cell)
            if value != "" and column + times > MOST_COLUMNS:
                raise _too_wide()
            cells += [(column + i, value) for i in range(times if value != "" else 0)]
            column += times
        times = int(row.get(f"{_TABLE}number-rows-repeated", 1))
        yield from ((number + i, cells) for i in range(times if cells else 0))
        number += times


def _ods_value(cell: ElementTree.Element) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage"):
        return float(cell.attrib[f"{_OFFICE}value"])
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value")
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    return " ".join("".join(line.itertext()) for line in cell.findall(f"{_TEXT}p")).strip()
