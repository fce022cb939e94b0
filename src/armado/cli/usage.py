"""Typer's own help headings and usage errors, which it writes only in English."""

import io
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout

import typer

from armado.cli.running import BAD_INPUT
from armado.outputs.words import Words
from armado.text import _

_PHRASES = (
    _("Usage:"), _("Arguments:"), _("Options:"), _("Commands:"), _("[OPTIONS]"), _("[required]"),
    _("COMMAND [ARGS]"), _("Show this message and exit."), _("Missing argument"),
    _("Missing command"), _("No such command"), _("No such option"), _("Did you mean"),
    _("Possible options"), _("Invalid value for"), _("is not one of"), _("Option '"),
    _("requires an argument"), _("does not take a value"), _("Got unexpected extra argument"),
    _("is not in the range"), _("is not a valid"), _("default:"),
)  # fmt: skip


def run(app: typer.Typer, words: Words, arguments: Sequence[str]) -> int:
    """The exit status. A wrong command line gets one message, like any bad input."""
    if not arguments or "--help" in arguments:
        with redirect_stdout(io.StringIO()) as page:
            status = _status(app, words, arguments or ["--help"])
        print(_translated(words, page.getvalue()), end="")
        return status
    return _status(app, words, arguments)


def _status(app: typer.Typer, words: Words, arguments: Sequence[str]) -> int:
    try:
        return int(app(list(arguments), prog_name="armado", standalone_mode=False) or 0)
    except Exception as error:
        # Typer exports no class for all its usage errors.
        if not (hasattr(error, "format_message") and hasattr(error, "ctx")):
            raise
        problem = _translated(words, error.format_message()).replace("Value error, ", "")
        command = error.ctx.command_path if error.ctx else "armado"
        advice = words(_("see `{command} --help`", command=command))
        print(f"armado: {problem.rstrip('.')}; {advice}", file=sys.stderr)
        return BAD_INPUT


def _translated(words: Words, text: str) -> str:
    for phrase in _PHRASES:
        text = text.replace(phrase, words(phrase))
    return text
