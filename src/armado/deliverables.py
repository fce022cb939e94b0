"""The files that a result is delivered as."""

from collections.abc import Iterable

from armado.beam.result import BeamResult
from armado.column.result import ColumnResult
from armado.files.saving import to_toml
from armado.model.results import Result
from armado.outputs import workbook
from armado.outputs.report import to_pdf
from armado.outputs.schedule import bar_list
from armado.outputs.words import Words
from armado.section.result import SectionResult

FORMATS = ("toml", "pdf", "dxf", "svg", "xlsx")


def files_of(
    words: Words, result: Result, original: str | None = None, formats: Iterable[str] = FORMATS
) -> dict[str, bytes]:
    """By extension; a section has only its TOML and its report. `original` is the input's text."""
    from armado.outputs import drawing

    wanted, found = set(formats), {}
    if "toml" in wanted:
        found["toml"] = to_toml(result.member, original, result.saved()).encode()
    if "pdf" in wanted and isinstance(result, BeamResult | ColumnResult | SectionResult):
        found["pdf"] = to_pdf(words, result)
    if not isinstance(result, BeamResult | ColumnResult):
        return found
    if wanted & {"dxf", "svg"}:
        sheet = drawing.sheet_of(words, result)
        found |= {"dxf": drawing.to_dxf(sheet)} if "dxf" in wanted else {}
        found |= {"svg": drawing.to_svg(sheet).encode()} if "svg" in wanted else {}
    if "xlsx" in wanted:
        sheets = workbook.schedule_sheets([(item, result.ok) for item in bar_list(result)])
        found["xlsx"] = workbook.to_xlsx(words, sheets)
    return found
