"""Where a member came from, so that an error can say where it lies."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from armado.files.reading import line_of
from armado.model.errors import InputError


@dataclass(frozen=True)
class Source:
    """A file."""

    path: Path
    toml: str | None = None  # its text, when it is TOML
    notes: tuple[str, ...] = ()  # what reading it assumed or passed over

    def placed(self, error: InputError) -> InputError:
        """With the file and the line."""
        line = error.line or (line_of(self.toml, error.place) if self.toml else None)
        return InputError(error.problem, error.place, str(self.path), line)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Add the place to any InputError."""
        try:
            yield
        except InputError as error:
            raise self.placed(error) from None
