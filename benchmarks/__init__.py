"""Armado beside its peers, each pair measured in the same run: `python -m benchmarks`."""

import sys
from pathlib import Path

# The seeded random members are those of the tests.
sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
