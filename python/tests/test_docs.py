import doctest
import importlib
import pkgutil
import re

import nbclient
import nbformat

import frechet_leash as leash


def test_the_examples_in_the_docstrings_hold():
    names = ["", *(f".{module.name}" for module in pkgutil.iter_modules(leash.__path__))]
    results = [
        doctest.testmod(importlib.import_module(f"frechet_leash{name}"), extraglobs={"leash": leash}) for name in names
    ]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 25


def test_the_readme_runs(project, monkeypatch, capsys):
    explored = []
    monkeypatch.setattr(leash, "explore", lambda p, q: explored.append(leash.distance(p, q)))
    (code,) = re.findall(r"```python\n(.*?)```", (project / "README.md").read_text(), re.DOTALL)
    exec(code)
    assert (capsys.readouterr().out.split()[0], explored) == ("2.0", [2.0])


def test_the_notebook_finds_the_odd_one_out_in_a_real_kernel(project):
    notebook = nbformat.read(project / "examples/odd_one_out.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": project / "examples"}}).execute()
    clusters, parts, said, figure, page = (output for cell in notebook.cells for output in cell.get("outputs", []))
    assert sorted(eval(clusters.data["text/plain"]).values()) == sorted(eval(parts.data["text/plain"])) == [1, 11, 12]
    assert said.text.startswith("trip 17 is")
    assert "trip 17" in figure.data["image/svg+xml"]
    assert page.data["text/html"].startswith("<iframe") and "<script" not in page.data["text/html"]
