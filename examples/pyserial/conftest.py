"""Lets this example run without the package vlcm being installed. Once it is, your own tests need no such file."""

import sys
from pathlib import Path

import pytest


def pytest_addoption(pluginmanager: pytest.PytestPluginManager) -> None:
    sys.path.append(str(Path(__file__).resolve().parents[1] / "kits" / "python" / "src"))
    pluginmanager.import_plugin("vlcm.pytest_plugin")
