"""Real cards, and what real printer firmware sent to them."""

import csv

import pytest

from harness import BUILD, CORPUS, frame, pixels, render
from ports import pyserial

INDEX = CORPUS / "t5uic1" / "index.tsv"
# Without the corpus there is one case, so that the skip shows.
CAPTURES = list(csv.DictReader(INDEX.read_text("utf-8").splitlines(), delimiter="\t")) if INDEX.exists() else [{}]


# Each is a mistake of the host's that a real panel shows too.
WARNINGS = {
    "klipper-odwdinc-api-short-frames.bin": {"short-frame"},  # a point without its colour, and 28 where 29 was meant
    "klipper-odwdinc-temperature.bin": {"off-screen"},  # the menu's dividing lines are sent to y = 2520 and beyond
    "klipper-odwdinc-hotend-edit.bin": {"off-screen"},
    "klipper-odwdinc-files.bin": {"utf8-text"},  # the file name würfel_20mm.gcode
    "klipper-odwdinc-printing.bin": {"utf8-text"},
    "klipper-odwdinc-tune.bin": {"utf8-text"},
    "marlin-creality-printing.bin": {"too-many-digits"},  # a negative position, sent as unsigned
    "marlin-creality-stop-popup.bin": {"too-many-digits"},
    "marlin-creality-tune.bin": {"too-many-digits"},
}
CARD_WARNINGS = {"marlin-2024": {"flash-overlap", "unsupported-jpeg"}}  # 3_bg.jpg is progressive, and shares slot 3


def assert_matches(actual, path):
    expected = pixels(path)
    assert actual.shape == expected.shape
    assert (actual == expected).mean() >= 0.999


@pytest.mark.parametrize("row", CAPTURES, ids=lambda row: row.get("capture", "all"))
def test_a_capture_gives_its_picture_and_its_strings(corpus, row):
    folder = corpus / "t5uic1"
    result = render("ender3v2", (folder / row["capture"]).read_bytes(), "--sd", corpus / "cards" / row["card"])
    assert result.pixels.any()
    assert set(result.codes) == WARNINGS.get(row["capture"], set()) | CARD_WARNINGS.get(row["card"], set())
    if row["picture"] != "-":
        assert_matches(result.pixels, folder / row["picture"])
    visible = "\n".join(string for _, _, string in result.text)
    assert [string for string in row["texts"].split("|") if string not in visible] == [], visible


def test_a_capture_written_to_a_pty_gives_its_picture(corpus, start):
    emulator = start("--model", "ender3v2", "--sd", corpus / "cards" / "marlin-2024", "--headless", "--screenshot", "out.png")
    with pyserial(emulator) as port:
        # The answer to a last read proves that everything before it has run.
        port.write((corpus / "t5uic1" / "marlin-creality-boot.bin").read_bytes() + frame("32 5A 7FFF 01"))
        last = frame("32 5A 7FFF 01 00")
        replies = port.read_until(last)
    assert replies.startswith(frame("00 4F 4B")) and replies.endswith(last)
    assert emulator.stop() == 0
    assert_matches(pixels("out.png"), corpus / "t5uic1" / "marlin-creality-boot.png")


@pytest.mark.parametrize("name, codes", [
    ("creality-stock", set()),
    ("proui-stock", set()),
    ("marlin-2024", {"flash-overlap", "unsupported-jpeg"}),
    ("bad-oversize-boot", {"picture-too-large"}),
    ("bad-oversize-ico", {"flash-overflow"}),
])
def test_a_real_card_raises_only_its_known_faults(corpus, name, codes):
    assert set(render("ender3v2", b"", "--sd", corpus / "cards" / name).codes) == codes


def test_the_baked_qr_tables_equal_the_stock_fonts(corpus):
    tables = slice(0x1E900, 0x1FAD6)
    stock = (corpus / "cards" / "proui-stock" / "DWIN_SET" / "0T5UIC1.HZK").read_bytes()
    assert (BUILD / "baked" / "t5uic1.hzk").read_bytes()[tables] == stock[tables]
