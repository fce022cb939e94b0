"""From plain data, or a file, to a validated member."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from armado.files.reading import decoded, line_of, parse_text, read_bytes
from armado.files.starting import with_starting_sizes
from armado.kinds import KINDS
from armado.model.errors import InputError
from armado.model.fields import Choice, at, validated
from armado.model.member import Member
from armado.text import Language, _


def parse(data: Mapping[str, Any]) -> Member:
    """The member that a mapping with the file's keys describes."""
    if not isinstance(data, Mapping) or not data:
        raise InputError(_("this describes no member; armado example beam prints a starter file"))
    if "kind" not in data and "actions" in data:
        raise InputError(_('say what this is: "section" or "column"'), ("kind",))
    kind = KINDS[at(("kind",), Choice(*KINDS).read, data.get("kind", "beam"))]
    data, open_sizes = with_starting_sizes(data)
    member = validated(kind.model, data)
    member._open_sizes = open_sizes
    kind.validate(member)
    return member


@dataclass(frozen=True)
class Source:
    """Where a member came from, so that an error can say where it lies."""

    path: Path
    toml: str | None = None  # the file's text, when it is TOML

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Add the file and the line to any InputError."""
        try:
            yield
        except InputError as error:
            line = error.line or (line_of(self.toml, error.place) if self.toml else None)
            raise InputError(error.problem, error.place, str(self.path), line) from None


def read_member(path: Path) -> tuple[Member, Source]:
    """The member in a TOML or JSON file. One with no name takes the file's."""
    with Source(path).blamed():
        content = read_bytes(path)
    return member_in(content, path)


def member_in(content: bytes, path: Path) -> tuple[Member, Source]:
    """The same, from a file's content; `path` only names it."""
    with Source(path).blamed():
        text = decoded(content)
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    source = Source(path, None if is_json else text)
    with source.blamed():
        data = parse_text(text, is_json)
        if isinstance(data, dict) and data and "name" not in data and path.stem.isprintable():
            data["name"] = path.stem[:100].strip() or "V1"
        return parse(data), source


def starter(kind: str, lang: Language) -> str:
    """The commented example of a kind of member."""
    return (Path(__file__).parent.parent / "examples" / f"{kind}.{lang}.toml").read_text("utf-8")
