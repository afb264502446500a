import itertools
import json
import pickle
import subprocess

import numpy as np
import pytest
from scipy.spatial.distance import squareform

import frechet_leash as leash

RANDOM = np.random.default_rng(0)
CURVES = [RANDOM.normal(size=(size, 2)).cumsum(axis=0) for size in RANDOM.integers(1, 25, 9)]
VARIANTS = [{}, {"discrete": True}, {"closed": True}, {"reverse": "best"}, {"scale": [1, 3]}]


def table(p, q):
    """The discrete distance, as the textbook has it."""
    best = np.full((len(p) + 1, len(q) + 1), np.inf)
    best[0, 0] = 0
    for i, j in itertools.product(range(len(p)), range(len(q))):
        best[i + 1, j + 1] = max(np.linalg.norm(p[i] - q[j]), min(best[i, j], best[i, j + 1], best[i + 1, j]))
    return best[-1, -1]


def point(curve, position):
    return np.array([np.interp(position, np.arange(len(curve)), axis) for axis in curve.T])


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("", {}),
        ("--closed", {"closed": True}),
        ("--part p", {"part": "p"}),
        ("--part q --reverse q", {"part": True, "reverse": True}),
        ("--discrete", {"discrete": True}),
        ("--reverse best", {"reverse": "best"}),
    ],
)
def test_a_measurement_is_the_commands_counted_from_0(project, command, flags, keywords):
    ferry = project / "samples/ferry.json"
    said = json.loads(subprocess.check_output([command, "distance", ferry, "--exact", "--json", *flags.split()]))
    tracks = leash.read(ferry)
    found = leash.measure(*tracks, **keywords)
    assert found.distance == leash.distance(*tracks, **keywords) == pytest.approx(said["distance"], rel=1e-9)
    assert found.start == (pytest.approx(said["start"] - 1) if "start" in said else None)
    assert found.stretch == (pytest.approx((said["from"] - 1, said["to"] - 1)) if "from" in said else None)
    if said["bottleneck"]:
        assert found.bottleneck.kind == said["bottleneck"]["kind"]
        assert found.bottleneck.q == pytest.approx([number - 1 for number in said["bottleneck"]["q"]])
    assert leash.within(*tracks, found.distance, **keywords)
    assert not leash.within(*tracks, found.distance * 0.999, **keywords)


def test_a_trace_is_the_commands(project, command):
    ferry = project / "samples/ferry.json"
    said = json.loads(subprocess.check_output([command, "trace", ferry, "--budget-scale", "1e-4"]))["calls"]
    calls = leash.trace(*leash.read(ferry), budget_scale=1e-4)
    assert [vars(call) for call in calls] == [{key: call[key] for key in vars(calls[0])} for call in said]
    assert "timeout" in {call.verdict for call in calls}


@pytest.mark.parametrize("keywords", [{}, {"part": "q"}, {"reverse": "p"}])
def test_the_longest_leash_of_a_matching_is_the_distance(keywords):
    for p, q in itertools.pairwise(CURVES):
        found = leash.measure(p, q, **keywords)
        leashes = [np.linalg.norm(point(p, s) - point(q, t)) for s, t in found.matching()]
        assert max(leashes) == pytest.approx(found.distance)


def test_the_discrete_matrix_is_the_textbooks():
    expected = [table(p, q) for p, q in itertools.combinations(CURVES, 2)]
    assert leash.pdist(CURVES, discrete=True) == pytest.approx(expected)


@pytest.mark.parametrize("keywords", VARIANTS)
def test_many_curves_agree_with_pairs(keywords):
    expected = np.array([[leash.distance(p, q, **keywords) for q in CURVES] for p in CURVES])
    assert squareform(leash.pdist(CURVES, **keywords)) == pytest.approx(expected, abs=1e-9)
    assert leash.cdist(CURVES[:4], CURVES, workers=1, **keywords) == pytest.approx(expected[:4], abs=1e-9)
    distances, indices = leash.nearest(CURVES[:4], CURVES, k=3, **keywords)
    assert distances == pytest.approx(np.sort(expected[:4])[:, :3], abs=1e-9)
    assert np.take_along_axis(expected[:4], indices, axis=1) == pytest.approx(distances, abs=1e-9)
    many, delta = leash.Collection(CURVES), expected.mean()
    assert np.array_equal(many.pairs(delta, **keywords), np.argwhere(np.triu(expected <= delta, 1)))
    for found, row in zip(many.within(CURVES, delta, **keywords), expected, strict=True):
        assert np.array_equal(found, np.flatnonzero(row <= delta))
    assert np.array_equal(many.nearest(CURVES[:4], k=3).indices, leash.nearest(CURVES[:4], CURVES, k=3).indices)


def test_a_scale_by_range_is_over_both_collections():
    assert leash.cdist([[0, 1]], [[0, 2], [0, 10]], scale="range")[0] == pytest.approx([0.1, 0.9])


def test_few_curves_keep_their_shapes():
    assert leash.pdist([]).shape == leash.pdist(CURVES[:1]).shape == (0,)
    assert (leash.cdist([], CURVES).shape, leash.cdist(CURVES, []).shape) == ((0, 9), (9, 0))
    assert leash.Collection([]).pairs(1).shape == (0, 2) and leash.Collection(CURVES).within([], 1) == []
    assert leash.Collection(np.arange(20_000.0)[:, None]).pairs(1).shape == (19_999, 2)
    assert leash.nearest([], CURVES, k=2).indices.shape == (0, 2)
    with pytest.raises(ValueError, match="k must be from 1 to 9"):
        leash.nearest(CURVES, CURVES, k=10)
    with pytest.raises(ValueError, match="limit"):
        leash.cdist(np.zeros((10_001, 1)), np.zeros((10_001, 1)))


def test_results_pickle_and_keep_their_own_curves():
    p, q = CURVES[0].copy(), CURVES[1]
    found, figure = leash.measure(p, q), leash.figure(p, q)
    walk = found.matching()
    p[:] = 0
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found and np.array_equal(copy.matching(), walk)
    pickle.loads(pickle.dumps(figure)).save("again.svg")
    with open("again.svg") as file:
        assert file.read() == figure.svg
    assert pickle.loads(pickle.dumps(leash.trace(p, q))) == leash.trace(p, q)


def test_a_figure_is_saved_by_its_ending(tmp_path):
    figure = leash.figure(*CURVES[:2], labels=["<b>", "&"])
    assert "&lt;b&gt;" in figure._repr_svg_()
    for name, start in [("a.png", b"\x89PNG"), ("a.html", b"<!doctype html"), ("a.ipe", b"<?xml")]:
        figure.save(name)
        assert (tmp_path / name).read_bytes().lower().startswith(start.lower())
    with pytest.raises(ValueError, match="must end in"):
        figure.save("a.jpg")
    with pytest.raises(ValueError, match="one of sheet, curves"):
        leash.figure(*CURVES[:2], "pie")


def test_a_wrong_function_is_caught_on_a_small_pair():
    wrong = pickle.loads(pickle.dumps(leash.test(table)))
    assert wrong.got == table(wrong.p, wrong.q) > wrong.expected == leash.distance(wrong.p, wrong.q)
    assert len(wrong.p) + len(wrong.q) <= 5 and "discrete" in repr(wrong)
    assert leash.test(table, discrete=True, count=40) is None


def test_deciders_and_exceptions_are_judged_too():
    assert leash.test(leash.within, decider=True, dimension=3, count=40) is None
    wrong = leash.test(lambda p, q, delta: True, decider=True)
    assert (wrong.got, wrong.expected) == (True, False) and wrong.delta < wrong.distance

    def needs_an_edge(p, q):
        return leash.distance(p, q) + 0 * p[1, 0]

    assert leash.test(needs_an_edge).error.startswith("IndexError")
    assert leash.test(needs_an_edge, skip=["single-points"], count=40) is None
    with pytest.raises(SystemExit):
        leash.test(lambda p, q: exit())


def test_the_steps_of_a_call_are_its_cells_its_corners_or_the_greedy_walk():
    rng = np.random.default_rng(1)
    p, q = (np.column_stack([np.arange(200.0), np.zeros(200)]) + rng.normal(0, 1.5, (200, 2)) for _ in "pq")
    p[[0, -1]] = q[[0, -1]]

    def leash_at(step):
        ends = [
            [np.interp(at, np.arange(200), axis) for axis in own.T] for own, at in zip((p, q), step.at, strict=True)
        ]
        return np.linalg.norm(np.subtract(*ends))

    calls = leash.trace(p, q, eps=1)
    assert max(map(leash_at, leash.steps(p, q, 0))) == pytest.approx(calls[0].delta)
    inside = leash.steps(p, q, 2, eps=1)
    assert len(list(inside)) == len({step.cell for step in inside}) == calls[1].cells
    assert inside.kept[0][0] == 0 and inside.radius > calls[1].delta

    last = len(leash.trace(p, q, driver="fast"))
    stairs = leash.steps(p, q, last, driver="fast")
    corners = [leash_at(step) for step in stairs if step.kind == "corner"]
    assert corners and max(corners) <= stairs.radius * (1 + 1e-9) and stairs.kept is None
    with pytest.raises(ValueError, match=f"ends with call {last}"):
        leash.steps(p, q, last + 1, driver="fast")
    assert "cell 3 of" in leash.figure(p[:9], q[:9], call=1, step=3).svg
