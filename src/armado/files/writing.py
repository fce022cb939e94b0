"""Writing into the output folder: whole files, never outside it and never over an input."""

import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from armado.files.failures import reason
from armado.model.errors import InputError
from armado.text import _

_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def safe_stem(name: str) -> str:
    """A file name that any system takes, and that leads nowhere else."""
    safe = re.sub(r'[<>:"/\\|?*]', "_", name).strip(" .")
    safe = safe.encode()[:120].decode(errors="ignore") or "_"
    return f"_{safe}" if _DEVICES.fullmatch(safe) else safe


class Folder:
    """The folder that one run writes to."""

    def __init__(self, path: Path, inputs: Iterable[Path] = ()) -> None:
        self.path = path
        self._inputs = {_identity(each) for each in inputs} - {None}
        self._stems: set[str] = set()

    def stem_for(self, name: str) -> str:
        """A file name for a member, not yet used in this run."""
        stem = safe = safe_stem(name)
        copy = 1
        while stem.casefold() in self._stems:
            copy += 1
            stem = f"{safe}-{copy}"
        self._stems.add(stem.casefold())
        return stem

    def write(self, files: Mapping[str, bytes]) -> list[Path]:
        """Write every file or none: each is made aside, then all are put in place."""
        targets = [self.path / name for name in files]
        for target in targets:
            if _identity(target) in self._inputs:
                raise InputError(
                    _("--out would write over this input; choose another folder"),
                    source=str(target),
                )
        drafts: list[Path] = []
        target = self.path
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            for target, content in zip(targets, files.values(), strict=True):
                if target.exists():
                    target.open("r+b").close()  # fails if it is locked by another program
                drafts.append(_draft(self.path, content))
            for draft, target in zip(drafts, targets, strict=True):
                draft.replace(target)
        except OSError as error:
            raise InputError(
                _("it cannot be written ({reason}); close it in other programs, or choose another "
                  "folder", reason=reason(error)),
                source=str(target),
            ) from None  # fmt: skip
        finally:
            for draft in drafts:
                draft.unlink(missing_ok=True)
        return targets


def _identity(path: Path) -> tuple[int, int] | None:
    """What is the same for a file under any of its names."""
    with suppress(OSError, ValueError):
        status = path.stat()
        return status.st_dev, status.st_ino
    return None


def _draft(folder: Path, content: bytes) -> Path:
    handle, name = tempfile.mkstemp(dir=folder, prefix=".armado-")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        mask = os.umask(0o022)
        os.umask(mask)
        os.chmod(name, 0o666 & ~mask)
    except BaseException:
        os.unlink(name)
        raise
    return Path(name)
