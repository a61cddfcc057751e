"""Real DGUS II cards, with their hosts' traffic and the pictures that a separate model of the rules drew."""

import csv
from pathlib import Path

import pytest

from dgus_kit import turn_to
from harness import CORPUS, pixels, render, vlcm
from t5uic1_kit import assert_same

FOLDER = CORPUS / "dgus2"


def rows(name, key):
    """One case that skips, where there is no corpus."""
    index = FOLDER / name / "index.tsv"
    if not index.exists():
        return [None]
    return [pytest.param(row, id=Path(row[key]).stem) for row in csv.DictReader(index.read_text("utf-8").splitlines(), delimiter="\t")]


@pytest.mark.parametrize("row", rows("expected", "picture"))
def test_expected_picture(corpus, row):
    actual = render("dgus2", (FOLDER / row["input"]).read_bytes(), "--sd", FOLDER / "cards" / row["card"]).pixels
    expected = pixels(FOLDER / row["picture"])
    assert actual.shape == expected.shape
    for mask in filter(None, (row["masks"] or "").split("|")):
        xs, ys, xe, ye = map(int, mask.split())
        actual[ys:ye + 1, xs:xe + 1] = expected[ys:ye + 1, xs:xe + 1]
    assert_same(actual, expected)


@pytest.mark.parametrize("row", rows("captures", "file"))
def test_capture_shows_its_strings_on_its_page(corpus, row):
    # One host sends a frame without its CRC on purpose, to find the mode.
    allowed = "allow bad-checksum\n" if row["card"] == "esp32-crc" else ""
    checks = "".join(f'expect text "{string}"\n' for string in row["strings"].split("|"))
    Path("capture.vlcm").write_text(f'model dgus2\nsd "{FOLDER / "cards" / row["card"]}"\n{allowed}'
                                    f'play "{FOLDER / "captures" / row["file"]}"\nexpect page {row["page"]}\n{checks}', "utf-8")
    vlcm("test", "capture.vlcm")


def stored_pages(library):
    """The pictures of an .ICL file, whose index ends where the first of them begins."""
    data, pages, end, at = library.read_bytes(), [], library.stat().st_size, 16
    while at < end:
        if offset := int.from_bytes(data[at:at + 4], "big"):
            pages.append((at - 16) // 4)
            end = min(end, offset)
        at += 4
    return pages


@pytest.mark.parametrize("folder", sorted(FOLDER.glob("cards/*")) or [None], ids=lambda folder: folder and folder.name)
def test_every_page_shows_without_a_warning(corpus, folder):
    config = next((path.read_bytes() for path in folder.glob("*/T5LCFG*")), None)
    slot = config[8] if config else 32
    [library] = [path for path in folder.glob(f"*/{slot}*") if path.suffix.lower() == ".icl"]
    pages = stored_pages(library)
    assert len(pages) > 1
    # Each page stays for a second, so that its animations run.
    steps = "".join(f"frame {turn_to(page)[3:].hex()}\nexpect page {page}\nwait 1s\n" for page in pages)
    Path("pages.vlcm").write_text(f'model dgus2\nsd "{folder}"\n{steps}', "utf-8")
    vlcm("test", "pages.vlcm")
