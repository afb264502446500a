"""Lending the terminal to the explorer.

It runs in a process of its own, so nothing that it does to signals, threads or standard input outlives it.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_OUTPUT = 1


@contextmanager
def _modes_kept() -> Iterator[None]:
    """The explorer restores them itself, unless it is killed."""
    if sys.platform == "win32":
        yield
    else:
        import termios

        modes = termios.tcgetattr(_OUTPUT)
        try:
            yield
        finally:
            termios.tcsetattr(_OUTPUT, termios.TCSADRAIN, modes)


def check() -> None:
    if not os.isatty(_OUTPUT) or os.environ.get("TERM") == "dumb":
        raise RuntimeError("explore needs a terminal or a notebook; without one, use figure(p, q).save('search.html')")


def show(exploration: bytes) -> None:
    sys.stdout.flush()
    with tempfile.TemporaryDirectory(prefix="leash-") as folder, _modes_kept():
        path = Path(folder, "python.json")
        path.write_bytes(exploration)
        # With -P, a numpy.py of the user's in this folder is not taken for NumPy.
        explorer = subprocess.Popen([sys.executable, "-P", "-m", "frechet_leash", path])
        try:
            status = explorer.wait()
        except BaseException:
            explorer.terminate()
            explorer.wait()
            raise
    if status != 0:
        raise RuntimeError(f"the explorer ended with the status {status}")
