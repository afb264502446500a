import os
import sys
from pathlib import Path

import pytest


@pytest.fixture
def project():
    return Path(__file__).parents[2]


@pytest.fixture
def command():
    return os.path.join(os.path.dirname(sys.executable), "leash")


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
