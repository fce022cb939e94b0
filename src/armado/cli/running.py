"""Running one command over files: results to standard output, errors to standard error."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import typer
from rich.console import Console
from rich.text import Text

from armado.files.members import Source, read_member
from armado.files.writing import Folder
from armado.model.errors import InputError
from armado.model.member import Member
from armado.model.results import Result
from armado.outputs.summary import summary
from armado.outputs.words import Words
from armado.text import _

PASSES, FAILS, BAD_INPUT = 0, 1, 2


@dataclass(frozen=True)
class Run:
    """What the flags ask for."""

    words: Words
    as_json: bool = False
    out: Path | None = None
    full: bool = False

    def over(self, files: list[Path], command: Callable[[Member], Result]) -> int:
        """The worst exit status. One bad file does not stop the others."""
        status, folder = PASSES, Folder(self.out, files) if self.out else None
        results = []
        for i, path in enumerate(files):
            try:
                member, source = read_member(path)
                with source.blamed():
                    result = command(member)
                status = max(status, self._deliver(result, source, folder, first=not i))
                results.append(result)
            except InputError as error:
                status = complain(error, self.words)
        with guarded(self.words):
            self._combine(folder, results)
        return status

    def at_once(self, files: list[Path], command: Callable[[list[Member]], list[Result]]) -> int:
        """For a command that needs all the members together; any bad file stops it."""
        folder = Folder(self.out, files) if self.out else None
        with guarded(self.words):
            members, sources = zip(*map(read_member, files), strict=True)
            results = command(list(members))
            pairs = enumerate(zip(results, sources, strict=True))
            status = max([self._deliver(*each, folder, first=not i) for i, each in pairs])
            self._combine(folder, results)
        return status

    def _combine(self, folder: Folder | None, results: list[Result]) -> None:
        if folder and len(results) > 1:
            from armado.deliverables import schedule_of

            if content := schedule_of(self.words, results):
                self._announce(folder.write({folder.stem_for("schedule") + ".xlsx": content}))

    def _announce(self, written: list[Path]) -> None:
        if not self.as_json:
            console().print(
                Text(self.words(_("Wrote {files}", files=", ".join(map(str, written)))))
            )

    def _deliver(self, result: Result, source: Source, folder: Folder | None, first: bool) -> int:
        if self.as_json:
            print(json.dumps(result.to_dict(self.words.lang), allow_nan=False), flush=True)
        else:
            console().print(*[""] * (not first), *summary(self.words, result, self.full), sep="\n")
        if folder:
            self._announce(self._write(folder, result, source))
        return PASSES if result.ok else FAILS

    def _write(self, folder: Folder, result: Result, source: Source) -> list[Path]:
        from armado.deliverables import files_of

        stem, files = folder.stem_for(result.name), files_of(self.words, result, source.toml)
        return folder.write({f"{stem}.{extension}": each for extension, each in files.items()})


def complain(error: InputError, words: Words) -> int:
    """Print the one message that bad input gets."""
    print(f"armado: {error.message(words.lang)}", file=sys.stderr)
    return BAD_INPUT


@contextmanager
def guarded(words: Words) -> Iterator[None]:
    """End the command with its message and status 2 on bad input."""
    try:
        yield
    except InputError as error:
        raise typer.Exit(complain(error, words)) from None


def console() -> Console:
    """Standard output; a pipe or a file gets lines wide enough not to wrap."""
    return Console(highlight=False, width=None if sys.stdout.isatty() else 110)
