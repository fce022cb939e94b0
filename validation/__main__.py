"""Rewrite the validation page."""

from validation.page import PAGE, render, run

PAGE.write_text(render(run()), encoding="utf-8", newline="\n")
