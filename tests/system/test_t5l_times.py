"""The times of the TA manual, which are not those of the AIoT manual."""

import pytest

from harness import card, frame, vlcm
from t5l_kit import icl, jpeg
from test_timing import profile


@pytest.mark.parametrize("command, microseconds", [
    (frame("55", 0, 0, "B0A1"), 680), (frame("70 00"), 3840), (frame("97", 0, 0, "20 01", 0), 3840),
    (frame("52"), 0.0012 * 800 * 600), (frame("5C", 0, 0, 799, 599), 0.0025 * 800 * 600), (frame("56", 0, 0, 799, 0), 400),
    (frame("96", 0, 0, "01", b"a" * 100), 4500), (frame("96", 0, 0, "01", b"a" * 200), 15000),
    (frame("C1 0F 55AA5AA5 3F 00"), 13107)], ids=lambda value: value[1:2].hex() if isinstance(value, bytes) else "")
def test_ta_takes_its_own_manuals_time(command, microseconds):
    """The first two are the manual's worked examples."""
    options = "--size", "800x600", "--sd", card({"32.ICL": icl({0: jpeg(800, 600)})})
    assert profile("ta", command, *options)["drawing_ms"] * 1000 == pytest.approx(microseconds, rel=0.01)


def test_the_reference_gives_each_models_time():
    row, = (line for line in vlcm("models", "--markdown").stdout.splitlines() if line.startswith("| 96 "))
    assert row.endswith("| 4.5 ms; on aiot, 3 ms |")
