"""A member and its reinforcement as TOML, with the user's comments kept."""

from typing import Any

import tomlkit

from armado.model.member import FORMAT, Member

# Worked out afresh on reading, so a saved copy could only go stale.
_DERIVED = ("length", "mass", "pins")


def to_toml(member: Member, original: str | None, changes: dict[str, Any]) -> str:
    """`original`, or else the member, with each table of `changes` merged in.

    Reinforcement is replaced whole. The edition is written out, so that a later default cannot
    change the file's meaning.
    """
    document = tomlkit.parse(original) if original else _document(member.to_dict())
    head = {"format": FORMAT, "name": member.name, "code": member.code}
    missing = tomlkit.dumps({key: value for key, value in head.items() if key not in document})
    tail = ""
    for key, value in changes.items():
        if key == "reinforcement":
            document.pop(key, None)
            tail = "\n" + tomlkit.dumps({key: _as_typed(value)})
        elif isinstance(value, dict) and key in document:
            document[key].update(value)
        else:
            document[key] = value
    return missing + tomlkit.dumps(document).rstrip("\n") + "\n" + tail


def _document(data: dict[str, Any]) -> tomlkit.TOMLDocument:
    """Spans and supports are short, so they go on one line each."""
    document = tomlkit.document()
    for key, value in data.items():
        if key in ("spans", "supports"):
            value, entries = tomlkit.array(), value
            for entry in entries:
                table = tomlkit.inline_table()
                table.update(entry)
                alone = list(entry) in (["length"], ["type"])
                value.append(next(iter(entry.values())) if alone else table)
        document[key] = value
    return document


def _as_typed(reinforcement: dict[str, Any]) -> dict[str, Any]:
    def entry(kind: str, table: dict[str, Any]) -> dict[str, Any]:
        derived = _DERIVED if kind == "bars" else (*_DERIVED, "count")
        return {key: _whole(value) for key, value in table.items() if key not in derived}

    return {
        kind: [entry(kind, each) for each in value]
        if isinstance(value, list)
        else entry(kind, value)
        if isinstance(value, dict)
        else _whole(value)
        for kind, value in reinforcement.items()
    }


def _whole(value: Any) -> Any:
    if isinstance(value, list):
        return [_whole(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
