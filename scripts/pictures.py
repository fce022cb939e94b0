"""Make the README's pictures from the example beam. It needs Poppler's `pdftoppm`."""

import subprocess
from pathlib import Path

import armado
from armado.deliverables import files_of
from armado.outputs.words import Words

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs" / "pictures"
REPORT_PAGE = "3"


def main() -> None:
    """The drawing, and one page of the report, in each language."""
    result = armado.design(armado.load(ROOT / "examples" / "V1.toml"))
    for lang in ("en", "pt"):
        files = files_of(Words(lang), result, formats=("svg", "pdf"))
        (PICTURES / f"drawing.{lang}.svg").write_bytes(files["svg"])
        page = ["-f", REPORT_PAGE, "-l", REPORT_PAGE, "-singlefile", "-png", "-r", "80"]
        target = str(PICTURES / f"report.{lang}")
        subprocess.run(["pdftoppm", *page, "-", target], input=files["pdf"], check=True)


if __name__ == "__main__":
    main()
