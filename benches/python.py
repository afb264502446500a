"""Leash against traj-dist-rs from Python, with the conversion of the arrays included.

    pip install . traj-dist-rs
    python benches/python.py FILE...

Each file holds many planar curves. Each row is the best of five rounds, in which the two take turns.
"""

import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import traj_dist_rs as peer

import frechet_leash as leash

PAIRS, CURVES, ROUNDS = 3000, 200, 5


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(name: str, pairs: int, theirs: Callable[[], object], ours: Callable[[], object]) -> None:
    slow, fast = np.min([(seconds(theirs), seconds(ours)) for _ in range(ROUNDS)], axis=0) / pairs * 1e6
    print(f"  {name:<18} peer {slow:7.1f} µs a pair   Leash {fast:6.1f} µs   ratio {slow / fast:5.1f}")


def race_on(path: str) -> None:
    curves = [track.coordinates for track in leash.read(path, geo=False)]
    pairs = [(curves[i], curves[j]) for i, j in np.random.default_rng(0).integers(len(curves), size=(PAIRS, 2))]
    some, metric = curves[:CURVES], peer.Metric.discret_frechet("euclidean")
    print(f"{path}: {len(curves)} curves of {np.mean([len(curve) for curve in curves]):.0f} vertices")

    def their_pairs() -> list[float]:
        return [peer.discret_frechet(p, q, "euclidean").distance for p, q in pairs]

    def our_pairs(discrete: bool) -> list[float]:
        return [leash.distance(p, q, discrete=discrete) for p, q in pairs]

    their_matrix = partial(peer.pdist, some, metric=metric)
    np.testing.assert_allclose(our_pairs(True), their_pairs(), rtol=1e-9)
    np.testing.assert_allclose(leash.pdist(some, discrete=True), their_matrix(), rtol=1e-9)
    for discrete in (False, True):
        which, count = ", discrete" * discrete, len(some) * (len(some) - 1) // 2
        race(f"distance{which}", PAIRS, their_pairs, partial(our_pairs, discrete))
        race(f"pdist{which}", count, their_matrix, partial(leash.pdist, some, discrete=discrete))


if __name__ == "__main__":
    for argument in sys.argv[1:] or sys.exit(__doc__):
        race_on(argument)
