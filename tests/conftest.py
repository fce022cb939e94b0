import sys
from typing import NamedTuple

import pytest

from armado.cli import main


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Run the command line in a fresh folder, in English."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["armado", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Ran(stop.value.code or 0, *capsys.readouterr())

    return command


@pytest.fixture
def example(run, tmp_path):
    """Save a starter file, with some text replaced, and return its path."""

    def save(kind="beam", name=None, **replaced):
        text = run("example", kind).out
        for key, value in replaced.items():
            start = text.index(f"\n{key} = ")
            text = f"{text[:start]}\n{key} = {value}{text[text.index(chr(10), start + 1) :]}"
        path = tmp_path / (name or f"{kind}.toml")
        path.write_text(text, encoding="utf-8")
        return path

    return save
