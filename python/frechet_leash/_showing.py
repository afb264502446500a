"""The explorer, and figures."""

import html
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from . import _native, _terminal
from ._columns import Columns
from ._curves import Curve, Given, two
from ._keywords import Driver, Keywords, Part, Reverse, Scale, keywords, length, whole

Kind: TypeAlias = Literal[
    "sheet",
    "curves",
    "free-space",
    "bracket",
    "pair",
    "walk",
    "close-up",
    "simplification",
    "overview",
    "why",
    "experiment",
    "screen",
    "cost",
]


class Drawing(NamedTuple):
    kind: str | None = None
    call: int | None = None
    step: str | None = None
    delta: float | None = None
    exercise: bool = False
    heat_map: bool = False
    title: str | None = None
    labels: list[str] | None = None


class _Recipe(NamedTuple):
    p: Given
    q: Given
    keywords: Keywords
    drawing: Drawing

    def bytes_of(self, name: str | os.PathLike[str]) -> bytes:
        return _native.draw(self.p, self.q, self.keywords, self.drawing, name)


@dataclass(frozen=True, eq=False)
class Figure:
    """What `figure` draws. A notebook shows it."""

    svg: str = field(repr=False)
    _recipe: _Recipe = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it in the format of the ending: .svg, .png, .gif, .ipe, .tex, or .html for a page to step through."""
        _native.write(path, self._recipe.bytes_of(path))

    def _repr_svg_(self) -> str:
        return self.svg


def figure(
    p: Curve,
    q: Curve,
    kind: Kind | None = None,
    *,
    call: int | None = None,
    step: int | str | None = None,
    delta: float | None = None,
    exercise: bool = False,
    heat_map: bool = False,
    title: str | None = None,
    labels: Sequence[str] | None = None,
    eps: float = 0.1,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    part: Part = None,
    discrete: bool = False,
    reverse: Reverse = None,
    scale: Scale = None,
    driver: Driver = "fallible",
    budget_scale: float = 1.0,
) -> Figure:
    """A figure of the curves and of the search, as ``leash plot`` draws it.

    Parameters
    ----------
    kind : str, optional
        "sheet" has "curves", "free-space" and "bracket" together, and "pair" the first two. "walk" is a best walk,
        "close-up" the gate that decides a call, "simplification" what a call makes of the curves, and "overview" or
        "why" the reason for a start, a stretch or a discrete distance. "screen" is all that the explorer shows, and
        "cost" that of each driver as eps shrinks. By default "sheet", or
        with `delta` or `exercise` "pair".
    call : int, optional
        The call to show, as the explorer numbers them: 0 is the first upper bound. By default the last Yes.
    step : int or str, optional
        A step inside that call, counted from 1 as the explorer does; or one of another part, like "simplify-p:3".
    delta : float, optional
        In place of a call, the free space at exactly this length.
    exercise : bool
        Leaves out the path, the reachable part and the verdict.
    heat_map : bool
        Colours the free space by the length of the leash.
    title, labels : optional
        The heading, and what the legend calls the two curves.

    The other keywords are those of `distance` and `trace`.

    Examples
    --------
    >>> walk = leash.figure([0, 10], [0, 6, 4, 10], "walk", labels=["owner", "dog"])
    >>> walk.save("walk.png")
    >>> "dog" in walk.svg
    True
    """
    if labels is not None and (isinstance(labels, str) or len(labels) != 2):
        raise ValueError("labels must be two names, for p and for q")
    if call is not None and delta is not None:
        raise ValueError("a figure shows a call or the length delta; choose one")
    drawing = Drawing(
        kind,
        None if call is None else whole("call", call, 0, sys.maxsize),
        None if step is None else str(step),
        None if delta is None else length("delta", delta),
        bool(exercise),
        bool(heat_map),
        title,
        None if labels is None else [str(label) for label in labels],
    )
    own, other = two(p, q, geo, columns)
    asked = keywords(closed, part, discrete, reverse, scale, eps, driver, budget_scale)
    recipe = _Recipe(own.copy(), other.copy(), asked, drawing)
    return Figure(recipe.bytes_of("figure.svg").decode(), recipe)


def explore(
    p: Curve,
    q: Curve,
    *,
    delta: float | None = None,
    eps: float = 0.1,
    geo: bool | None = None,
    columns: Columns = None,
    closed: bool = False,
    part: Part = None,
    discrete: bool = False,
    reverse: Reverse = None,
    scale: Scale = None,
    driver: Driver = "fallible",
    budget_scale: float = 1.0,
) -> None:
    """Opens the explorer on two curves, in this terminal, and returns when it is quit. A notebook shows the page.

    With `delta` it opens on the free space at that length. The other keywords are those of `distance` and `trace`.
    Where there is neither a terminal nor a notebook, it raises a RuntimeError.
    """
    given, asked = two(p, q, geo, columns), keywords(closed, part, discrete, reverse, scale, eps, driver, budget_scale)
    delta = None if delta is None else length("delta", delta)
    ipython = sys.modules.get("IPython")
    if ipython is not None and hasattr(ipython.get_ipython(), "kernel"):
        page = html.escape(_Recipe(*given, asked, Drawing(delta=delta)).bytes_of("page.html").decode())
        style = "width: 100%; height: 46rem; border: 0"
        frame = f'<iframe title="Leash" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'
        sys.modules["IPython.display"].display({"text/html": frame, "text/plain": "<the page of a search>"}, raw=True)
    else:
        exploration = _native.exploration(*given, asked, delta)
        _terminal.check()
        _terminal.show(exploration)
