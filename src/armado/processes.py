"""Starting other processes."""

import multiprocessing
from typing import Any


def context(preloaded: str) -> Any:
    """Never a plain fork, whose child can hang on a lock that a thread of Typst's held.

    Where there is a fork server, it imports the module `preloaded` once for all its children.
    """
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    found = multiprocessing.get_context("forkserver")
    found.set_forkserver_preload([preloaded])
    return found
