"""The command line."""

import io
import sys

from armado.cli.commands import build
from armado.cli.language import language
from armado.cli.usage import run
from armado.outputs.words import Words


def main() -> None:
    """Run `armado`."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise choke on ø and ≤
            stream.reconfigure(encoding="utf-8", errors="replace")
    words = Words(language(sys.argv[1:]))
    sys.exit(run(build(words), words, sys.argv[1:]))
