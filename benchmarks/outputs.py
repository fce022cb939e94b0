"""Whole runs beside the time that Python takes to import PyCBA."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measure import FOUR_SPANS, Row, at_most, best_times


def _python(*arguments: str) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def rows() -> Iterator[Row]:
    """Each is a new process."""
    with tempfile.TemporaryDirectory() as folder:
        beam = Path(folder, "beam.json")
        beam.write_text(json.dumps(FOUR_SPANS))
        design = ("-m", "armado", "design", str(beam))
        jobs = _python("-c", "import pycba"), _python(*design), _python(*design, "--out", folder)
        peer, cold, files = best_times(*jobs, repeats=5)
    yield at_most("`armado design` from a cold start, against `import pycba`", cold, peer, 1)
    yield at_most("The same with all its files, against `import pycba`", files, peer, 3)
