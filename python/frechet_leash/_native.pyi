from collections.abc import Callable
from os import PathLike
from typing import Literal, TypedDict, final

from ._curves import Given
from ._keywords import Edges, Keywords
from ._many import Batch
from ._pair import BottleneckKind, Phase, Verdict
from ._reading import Layout
from ._showing import Drawing
from ._steps import Passage, StepKind, Two
from ._testing import Plan

VERSION: str

class _Place(TypedDict):
    kind: BottleneckKind
    leash: float
    links: list[list[float]]

class _Measured(TypedDict):
    distance: float
    lower: float
    exact: bool
    bottleneck: _Place | None
    ends: list[list[float]]
    reversed: bool
    scale: list[float] | None

class _Call(TypedDict):
    phase: Phase
    delta: float
    c: int | None
    budget: int | None
    cells: int
    verdict: Verdict
    lower: float
    upper: float

class _Step(TypedDict):
    kind: StepKind
    at: Two | None
    origin: Two | None
    declined: Two | None
    leash: float | None
    cell: tuple[int, int] | None
    left: Two | None
    bottom: Two | None
    top: Two | None
    right: Two | None
    side: Literal["p", "q"] | None
    kept: bool | None
    passage: Passage | None
    verdict: Verdict | None

@final
class Stream:
    @property
    def radius(self) -> float | None: ...
    @property
    def kept(self) -> list[list[float]] | None: ...
    def batch(self) -> list[_Step]: ...

class _Neighbours(TypedDict):
    distances: bytearray
    indices: bytearray

@final
class Stored:
    def __new__(cls, curves: list[Given]) -> Stored: ...
    def nearest(self, queries: list[Given], keywords: Keywords, batch: Batch, k: int) -> _Neighbours: ...
    def within(self, queries: list[Given], keywords: Keywords, batch: Batch, delta: float) -> list[bytearray]: ...
    def pairs(self, keywords: Keywords, batch: Batch, delta: float) -> bytearray: ...

class _Read(TypedDict):
    name: str | None
    coordinates: bytearray
    dimension: int
    geo: bool
    edges: Edges
    epsg: int | None

class _Contents(TypedDict):
    tracks: list[_Read]
    warnings: list[str]

class _Axes(TypedDict):
    columns: list[int]
    geo: bool

class _Found(TypedDict):
    p: bytearray
    q: bytearray
    kind: str | None
    distance: float
    delta: float | None
    got: float | None
    error: str | None
    diagnosis: str | None

def distance(p: Given, q: Given, keywords: Keywords) -> float: ...
def within(p: Given, q: Given, keywords: Keywords, delta: float) -> bool: ...
def measure(p: Given, q: Given, keywords: Keywords) -> _Measured: ...
def matching(p: Given, q: Given, keywords: Keywords) -> bytearray: ...
def trace(p: Given, q: Given, keywords: Keywords) -> list[_Call]: ...
def steps(p: Given, q: Given, keywords: Keywords, call: int) -> Stream: ...
def pdist(curves: list[Given], keywords: Keywords, batch: Batch) -> bytearray: ...
def cdist(these: list[Given], those: list[Given], keywords: Keywords, batch: Batch) -> bytearray: ...
def read(path: str | PathLike[str], layout: Layout) -> _Contents: ...
def axes(names: list[str]) -> _Axes | None: ...
def write(path: str | PathLike[str], bytes: bytes) -> None: ...
def exploration(p: Given, q: Given, keywords: Keywords, delta: float | None) -> bytes: ...
def draw(p: Given, q: Given, keywords: Keywords, drawing: Drawing, name: str | PathLike[str]) -> bytes: ...
def audit(ask: Callable[[bytearray, bytearray, float | None], float], plan: Plan) -> _Found | None: ...
def run(arguments: list[str]) -> int: ...
