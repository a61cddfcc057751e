"""`vlcm card check` and `vlcm card list`."""

import io
import re
from pathlib import Path

import pytest
from PIL import Image

from harness import card, codes, pixels, vlcm

T5UIC1_CFG = bytes.fromhex("54354331 80 00 0000 0044") + bytes(6)


def jpeg(size=(480, 272), colour="navy", **options):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, "JPEG", **options)
    return file.getvalue()


def touch_record(page, next_page):
    return b"".join(word.to_bytes(2, "big") for word in (page, 0, 0, 9, 9, next_page, 0xFF00, 1))


PAGE = Image.new("RGB", (800, 480), "teal")
FAULTS = {
    "overlap": ({"0_a.jpg": jpeg(), "0_b.jpg": jpeg()}, "0_b.jpg", "flash-overlap", "renumber"),
    "oversize": ({"0.jpg": jpeg(comment=bytes(40000)) + bytes(40000)}, "0.jpg", "picture-too-large", "lower quality"),
    "progressive": ({"0.jpg": jpeg(progressive=True)}, "0.jpg", "unsupported-jpeg", "baseline"),
    "wrong size": ({"0.jpg": jpeg((272, 480))}, "0.jpg", "wrong-picture-size", "480x272"),
    "no number": ({"0.jpg": jpeg(), "logo.jpg": jpeg()}, "logo.jpg", "ignored-file", "begin with a number"),
    "bad setting": ({"0.jpg": jpeg(), "T5UIC1.CFG": T5UIC1_CFG[:8] + bytes(8)}, "T5UIC1.CFG", "bad-config", "68 gives"),
    "short font": ({"0.bmp": PAGE, "5_font.HZK": bytes(1001)}, "5_font.HZK", "bad-font", "vlcm font"),
    "button to nowhere": ({"0.bmp": PAGE, "30.bin": touch_record(0, 7) + b"\xff\xff"}, "30.bin", "bad-touch-file", "add the picture"),
    "half copied": ({"0.jpg": jpeg()[:2000]}, "0.jpg", "damaged-picture", "copy it again"),
    "key to nowhere": ({"0.bmp": PAGE, "27.bin": bytes(4) + b"\0\7" + bytes(16)}, "27.bin", "bad-table", "add the picture"),
    "half a key": ({"0.bmp": PAGE, "27.bin": bytes(30)}, "27.bin", "bad-table", "record 1 has 8 of its 22"),
    "no sound": ({"0.bmp": PAGE, "3.wav": b"RIFF"}, "3.wav", "damaged-sound", "WAV"),
    "bad folder": ({"0.bmp": PAGE, "40/1.png": b"x"}, "40", "damaged-library", "1.png"),
    "no divisor": ({"CONFIG.TXT": b"R1=11"}, "CONFIG.TXT", "bad-config", "R5 and R9"),
    "too bright": ({"CONFIG.TXT": b"R6=64"}, "CONFIG.TXT", "bad-config", "00 to 40"),
    "PNG": ({"0.bmp": PAGE, "1.png": PAGE}, "1.png", "emulator-only", "vlcm card pack"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_each_finding_gives_the_file_and_the_cure(fault):
    files, name, code, cure = FAULTS[fault]
    printed = vlcm("card", "check", card(files), status=1).stdout
    line = next(line for line in printed.splitlines() if line.endswith(f"[{code}]"))
    assert line.startswith(f"fault: {name}: ") and cure in line


def test_an_allowed_fault_is_only_a_note():
    folder = card(FAULTS["no number"][0])
    assert vlcm("card", "check", folder, "--allow", "ignored-file").stdout == "no faults on t5uic1\n"
    assert "note: logo.jpg" in vlcm("card", "check", folder, "--allow", "ignored-file", "--verbose").stdout


def test_an_untidy_card_in_its_parent_folder_has_no_faults():
    card({"t5uic1.cfg": T5UIC1_CFG, "00 开机.JPG": jpeg(), "._00 开机.JPG": b"\0\5\x16\7", "Thumbs.db": b"x",
          "T5UIC1_V20.BIN": bytes(9), "1中".encode("gbk").decode("utf-8", "surrogateescape") + ".jpg": jpeg()}, "sd/dwin_set")
    assert vlcm("card", "check", "sd").stdout == "no faults on t5uic1\n"
    listing = vlcm("card", "list", "sd").stdout
    assert "00 开机.JPG" in listing and "1中.jpg" in listing


@pytest.mark.parametrize("arguments, cause", [
    (["check", "nowhere"], "no file or folder nowhere"), (["check", "card/notes.txt"], "is a file"),
    (["check", "card"], "no model is given"), (["list", "card/notes.txt"], "not a vlcm flash file"),
    (["tidy", "card"], "not tidy"), (["pack", "card"], "give one output"), (["check", "card", "--sheet", "a.png"], "--sheet")])
def test_a_wrong_call_names_its_cause(arguments, cause):
    card({"notes.txt": b"nothing for a module"})
    assert cause in vlcm("card", *arguments, status=2).stderr


def test_the_map_shows_a_library_across_its_slots_and_what_is_free():
    card({f"{number}.png": Image.effect_noise((100, 100), 90) for number in range(5)}, "icons")
    vlcm("card", "pack", "icons", "card/3_noise.ICO", "--model", "t5uic1")
    slots = -(-Path("card/3_noise.ICO").stat().st_size // 32768)
    listing = vlcm("card", "list", card({"0_start.jpg": jpeg()})).stdout
    assert slots > 1 and f"0  A..{'B' * slots}{'.' * (13 - slots)}\n" in listing
    assert f"{15 - slots} of 16 slots free, {(15 - slots) * 32} KB" in listing
    assert re.search(rf"3-{2 + slots}  B +\d+ KB  3_noise.ICO", listing)


def test_the_sheet_has_every_picture_and_icon():
    card({"4.png": Image.new("RGB", (30, 20), "red"), "9.png": Image.new("RGB", (7, 5), "lime")}, "icons")
    vlcm("card", "pack", "icons", "card/40.ICO", "--model", "k600plus")
    folder = card({"0.bmp": Image.new("RGB", (800, 480), "blue")})
    vlcm("card", "list", folder, "--sheet", "sheet.png")
    sheet = pixels("sheet.png")
    assert [(sheet == colour).sum() for colour in (0xFF0000, 0x00FF00, 0x0000FF)] == [600, 35, 200 * 120]
    assert "--force" in vlcm("card", "list", folder, "--sheet", "sheet.png", status=2).stderr


@pytest.mark.parametrize("name, found, file", [
    ("creality-stock", [], ""), ("proui-stock", [], ""), ("marlin-2024", ["unsupported-jpeg", "flash-overlap"], "3_bg.jpg"),
    ("bad-oversize-boot", ["picture-too-large"], "0_start.jpg"), ("bad-oversize-ico", ["flash-overflow"], "9.ICO")])
def test_the_real_cards(corpus, name, found, file):
    printed = vlcm("card", "check", corpus / "cards" / name, status=1 if found else 0).stdout
    assert codes(printed) == found and file in printed


def test_a_card_whose_files_lie_one_folder_too_deep_has_a_fault():
    assert "[empty-card]" in vlcm("card", "check", card({"private/0.jpg": jpeg()}), "--model", "t5uic1", status=1).stdout
