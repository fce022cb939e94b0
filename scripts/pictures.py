"""Make the README's pictures from the example beam.

Run `python -m scripts.pictures`; it needs Chromium and Poppler's `pdftoppm`.
"""

import subprocess
from pathlib import Path

import armado
from armado.deliverables import files_of
from armado.outputs.words import Words
from benchmarks.browser import WINDOW, browser, served, settled

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs" / "pictures"
REPORT_PAGE = "3"


def main() -> None:
    """The drawing, the web page, and one page of the report, in each language."""
    result = armado.design(armado.load(ROOT / "examples" / "V1.toml"))
    for lang in ("en", "pt"):
        files = files_of(Words(lang), result, formats=("svg", "pdf"))
        (PICTURES / f"drawing.{lang}.svg").write_bytes(files["svg"])
        page = ["-f", REPORT_PAGE, "-l", REPORT_PAGE, "-singlefile", "-png", "-r", "80"]
        target = str(PICTURES / f"report.{lang}")
        subprocess.run(["pdftoppm", *page, "-", target], input=files["pdf"], check=True)
    with served() as address, browser() as chromium:
        for lang in ("en", "pt"):
            tab = chromium.new_page(viewport=WINDOW)
            tab.goto(address)
            settled(tab).select_option("#language", lang)
            settled(tab).click("#rule-shear")
            settled(tab).mouse.move(790, 420)
            tab.screenshot(path=PICTURES / f"page.{lang}.png")


if __name__ == "__main__":
    main()
