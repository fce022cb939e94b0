"""Which language the command line speaks."""

import locale
import os
from collections.abc import Sequence
from contextlib import suppress

from armado.text import Language


def language(arguments: Sequence[str]) -> Language:
    """That of `--lang`, or else the locale's. It is needed before the arguments are parsed."""
    words = [part for argument in arguments for part in argument.split("=", 1)]
    if "--lang" in words[:-1]:
        name = words[words.index("--lang") + 1]
    else:
        name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
        with suppress(ValueError):  # Windows has no such variables
            name = name or locale.getlocale()[0] or ""
    return "pt" if name.lower().startswith(("pt", "portug")) else "en"
