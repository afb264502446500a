"""Leash leaves the interpreter, its signals and its terminal as it found them."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pexpect
import pytest

import frechet_leash as leash

SHORT = list(np.random.default_rng(0).normal(size=(12, 20, 2)))
# Neither is packed, and no call on them ends within the life of a test.
P, Q = np.random.default_rng(1).random((2, 300_000, 2))
P[[0, -1]] = Q[[0, -1]]


@pytest.mark.parametrize(
    "call",
    [
        lambda: leash.distance(P, Q),
        lambda: leash.measure(P, Q, closed=True),
        lambda: leash.trace(P, Q),
        lambda: leash.figure(P, Q),
        lambda: leash.pdist([P, Q]),
        lambda: leash.cdist([P], [Q]),
        lambda: leash.nearest([P], [Q]),
        lambda: leash.test(leash.distance, count=10**6),
    ],
)
def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_call(call):
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()


def test_ctrl_c_stops_a_read_that_would_never_end():
    os.mkfifo("silent.csv")
    threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        leash.read("silent.csv")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_it_works_after_a_fork():
    before = leash.pdist(SHORT)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        after = pool.map_async(leash.pdist, [SHORT, SHORT]).get(timeout=120)
    assert np.array_equal(after, [before, before])


def test_progress_is_told_or_shown_and_can_stop_the_work(capsys):
    told = []
    leash.pdist(SHORT, progress=lambda *both: told.append(both))
    assert told[-1] == (66, 66)
    leash.nearest(SHORT, SHORT, progress=True)
    assert capsys.readouterr().err.endswith("\r12 of 12 queries\n")
    with pytest.raises(ZeroDivisionError):
        leash.pdist([P, Q], progress=lambda done, total: total / done)


SCRIPT = """
import signal, termios, frechet_leash as leash
signal.signal(signal.SIGTERM, lambda *_: print("my own", "handler"))
modes = termios.tcgetattr(0)
for name in "ab":
    leash.explore(leash.Track([0, 10], name="owner-" + name), [0, 6, 4, 10])
    print("modes", modes == termios.tcgetattr(0))
    print("read", input())
signal.raise_signal(signal.SIGTERM)
input()
"""


def test_the_explorer_gives_back_the_terminal_and_the_signals():
    environment = {**os.environ, "TERM": "xterm", "LANG": "C.UTF-8", "LEASH_GRAPHICS": "off"}
    python = pexpect.spawn(sys.executable, ["-c", SCRIPT], env=environment, dimensions=(30, 100), timeout=120)
    for name, quit in [("owner-a", "q"), ("owner-b", "\x03")]:
        python.expect(name)
        python.send("n")
        python.expect("Yes")
        python.send(quit)
        python.expect("modes True")
        python.sendline("every key")
        python.expect("read every key")
    python.expect("my own handler")
    python.sendintr()
    python.expect("KeyboardInterrupt")


def test_without_a_terminal_explore_says_what_to_do():
    done = subprocess.run([sys.executable, "-c", "import frechet_leash as l; l.explore([0], [1])"], capture_output=True)
    assert b"RuntimeError: explore needs a terminal or a notebook" in done.stderr


def test_the_command_has_its_version_and_its_exit_status(command):
    assert subprocess.check_output([command, "--version"], text=True) == f"leash {leash.__version__}\n"
    assert subprocess.run([command, "distance", "missing.csv"], capture_output=True).returncode == 2
