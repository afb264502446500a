"""The Fréchet distance between curves, and a step debugger for it.

>>> import frechet_leash as leash
>>> leash.distance([[0, 0], [10, 0]], [[0, 0], [5, 2], [10, 0]])
2.0

A curve is anything that NumPy makes an (n, d) or (n,) array of, a line or polygon with ``__geo_interface__``, or a
track from `read`. Positions count from 0. Bad input is a ValueError. `distance` explains the keywords.
"""

from ._curves import Track
from ._many import Collection, Neighbours, cdist, nearest, pdist
from ._native import VERSION
from ._pair import Bottleneck, Call, Measurement, distance, measure, trace, within
from ._reading import read
from ._showing import Figure, explore, figure
from ._steps import Step, Steps, steps
from ._testing import Counterexample, test

__version__ = VERSION

__all__ = [
    "Bottleneck",
    "Call",
    "Collection",
    "Counterexample",
    "Figure",
    "Measurement",
    "Neighbours",
    "Step",
    "Steps",
    "Track",
    "cdist",
    "distance",
    "explore",
    "figure",
    "measure",
    "nearest",
    "pdist",
    "read",
    "steps",
    "test",
    "trace",
    "within",
]
