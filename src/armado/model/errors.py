"""The one error that bad input raises."""

from typing import Any

from armado.text import Language, Text, _, joined, translate

Place = tuple[str | int, ...]


class InputError(ValueError):
    """Bad input. The message names the file, the place in it and the mend.

    `place` is the path to the key, with list positions counted from 0.
    """

    def __init__(
        self, problem: str, place: Place = (), source: str | None = None, line: int | None = None
    ) -> None:
        self.problem, self.place, self.source, self.line = problem, place, source, line
        super().__init__(self.message().encode(errors="replace").decode())  # JSON may hold any code

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, (self.problem, self.place, self.source, self.line)

    def message(self, lang: Language = "en") -> str:
        """The whole message, in English or Portuguese."""
        file: str | None = self.source
        if file and self.line:
            file = _("{file}, line {line}", file=file, line=self.line)
        parts = [part for part in (file, _key_path(self.place), self.problem) if part]
        whole: Text = joined(parts, ": ")
        return translate(whole, lang)


def _key_path(place: Place) -> str:
    """`loads[2].at`, counting from 1 as the user does."""
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place)
    return "".join(steps).removeprefix(".")
