"""`expect screen`: comparing with golden pictures, and keeping them up to date."""

import os
import re
import resource
import struct
import subprocess
import zlib
from pathlib import Path

import numpy
import pytest
from PIL import Image, PngImagePlugin

from harness import PATIENCE, VLCM, pixels, vlcm
from test_runner import HELLO, run_steps, write

SCENE = "frame 01 34DF", HELLO
BLOT = "frame 05 01 F800 000A 000A 0013 000E"  # 50 pixels, (10,10)-(19,14)
CHECK = "expect screen g.png"
UPDATE = ["--update"]


@pytest.fixture
def golden():
    run_steps(*SCENE, CHECK, options=UPDATE)
    return Path("g.png")


def test_a_missing_golden_fails_and_only_update_writes_it():
    steps = *SCENE, "expect screen new/g.png"
    assert "--update" in run_steps(*steps, status=1)
    assert not Path("new").exists()
    assert "updated new/g.png" in run_steps(*steps, options=UPDATE)
    assert pixels("new/g.png")[0, 0] == 0x319AFF
    run_steps(*steps)


def test_a_difference_gives_its_size_its_box_the_text_and_the_frame_that_drew_it(golden):
    before = golden.read_bytes()
    output = run_steps(*SCENE, BLOT, "frame 02 34DF 01 01 0100 0100", CHECK, status=1)
    for part in "s.vlcm:6:", "50 pixels", "(10,10)-(19,14)", '"Hello"', "frame 3 ", "0x05 rectangle mode=1 colour=0xF800":
        assert part in output
    assert golden.read_bytes() == before


def test_one_level_in_one_pixel_is_a_difference(golden):
    image = Image.open(golden).convert("RGB")
    image.putpixel((479, 271), (0x31, 0x9A, 0xFE))
    image.save(golden)
    assert re.search(r"1 pixel differs .*\(479,271\)-\(479,271\)", run_steps(*SCENE, CHECK, status=1))


@pytest.mark.parametrize("how, said", [
    ("region 20 0 479 271", "1 passed"),
    ("region 19 14 479 271", "1 pixel differs"),
    ("mask 10 10 19 14", "1 passed"),
    ("mask 10 10 18 14", "5 pixels differ"),
    ("mask 10 10 15 14 mask 14 10 999 14", "1 passed"),
    ("tolerance 50", "1 passed"),
    ("tolerance 49", "50 pixels differ"),
    ("tolerance 4 mask 0 0 17 99 region 0 0 99 11", "1 passed"),
    ("mask 0 0 479 271", "no pixel"),
    ("region 500 0 600 9", "no pixel"),
    ("region 10 10 5 5", "reversed"),
])
def test_region_mask_and_tolerance_include_both_corners(golden, how, said):
    assert said in run_steps(*SCENE, BLOT, f"{CHECK} {how}", status=0 if said == "1 passed" else 1)


@pytest.mark.parametrize("how, notes", [
    ("region 0 0 9 9 tolerance 99", 0), ("region 0 0 9 9 tolerance 100", 1), ("region 0 0 9 9 tolerance 100 for 1s", 1),
    ("region 470 262 999 999 tolerance 100", 1), ("region 0 0 19 9 mask 10 0 19 9 mask 15 0 30 9 tolerance 100", 1),
    ("region 0 0 19 9 mask 11 0 19 9 mask 15 0 30 9 tolerance 100", 0)])
def test_a_tolerance_that_covers_every_compared_pixel_passes_with_a_note(golden, how, notes):
    write({"s.vlcm": "\n".join(["model t5uic1", *SCENE, f"{CHECK} {how}"])})
    assert vlcm("test", "s.vlcm").stderr.count("g.png cannot fail, because it compares 100 pixels") == notes


def test_a_tolerance_of_the_whole_screen_fails(golden):
    assert "leaves no pixel" in run_steps(*SCENE, f"{CHECK} tolerance {480 * 272}", status=1)


def test_a_golden_of_another_size_fails_with_both_sizes(golden):
    output = run_steps("size 320x240", *SCENE, CHECK + " tolerance 999999", status=1)
    assert "480x272" in output and "320x240" in output


@pytest.mark.parametrize("keep", [0, 300])
def test_a_damaged_golden_fails_until_it_is_updated(golden, keep):
    whole = golden.read_bytes()
    golden.write_bytes(whole[:keep])
    assert "cannot read g.png" in run_steps(*SCENE, CHECK, status=1)
    run_steps(*SCENE, CHECK, options=UPDATE)
    assert golden.read_bytes() == whole


def test_update_rewrites_only_the_goldens_that_differ(golden):
    for name in "same.png", "masked.png":
        Image.open(golden).save(name, compress_level=1)
    before = Path("same.png").read_bytes()
    output = run_steps(*SCENE, "expect screen same.png", BLOT, "expect screen masked.png mask 0 0 19 14", CHECK, options=UPDATE)
    assert re.findall(r"^updated (.*)", output, re.MULTILINE) == ["g.png"]
    assert Path("same.png").read_bytes() == Path("masked.png").read_bytes() == before
    assert pixels(golden)[10, 10] == 0xFF0000


def test_update_does_not_pass_two_different_screens_that_share_a_golden():
    assert "g.png" in run_steps(*SCENE, CHECK, BLOT, CHECK, options=UPDATE, status=1)


def test_an_update_that_is_cut_short_leaves_the_golden_whole(golden):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    before = golden.read_bytes()
    run_steps(*SCENE, BLOT, CHECK, status=1)
    cut = subprocess.run([VLCM, "test", "--update", "."], capture_output=True, preexec_fn=limit_files, timeout=PATIENCE)
    assert cut.returncode != 0 and golden.read_bytes() == before
    assert "unused" not in vlcm("test", "--update", ".").stdout


def encode_png(image, depth=8, interlaced=False, extra=()):
    """Pillow writes neither 16-bit colour nor interlacing."""
    samples = numpy.asarray(image).repeat(depth // 8, axis=2)
    adam7 = (0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)
    rows = [b"\0" + row.tobytes() for x, y, dx, dy in (adam7 if interlaced else [(0, 0, 1, 1)]) for row in samples[y::dy, x::dx]]
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", *image.size, depth, 2, 0, 0, interlaced), *extra,
              b"IDAT" + zlib.compress(b"".join(rows)), b"IEND"]
    Path("g.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks))


SAVED_AGAIN = {
    "palette": lambda image: image.convert("P", palette=Image.ADAPTIVE).save("g.png", bits=2),
    "alpha": lambda image: image.convert("RGBA").save("g.png"),
    "16-bit": lambda image: encode_png(image, depth=16),
    "interlaced": lambda image: encode_png(image, interlaced=True),
    "gamma": lambda image: encode_png(image, extra=[b"gAMA" + struct.pack(">I", 100000)]),
}


@pytest.mark.parametrize("form", SAVED_AGAIN)
def test_a_golden_that_was_saved_again_compares_the_same(golden, form):
    SAVED_AGAIN[form](Image.open(golden).convert("RGB"))
    run_steps(*SCENE, CHECK)
    assert "50 pixels differ" in run_steps(*SCENE, BLOT, CHECK, status=1)


@pytest.mark.parametrize("mode", ["1", "L", "LA"])
def test_a_golden_that_an_optimiser_made_grey_compares_the_same(mode):
    run_steps(HELLO, CHECK, options=UPDATE)
    Image.open("g.png").convert(mode).save("g.png")
    assert "1 passed" in run_steps(HELLO, CHECK)


def test_goldens_that_nothing_uses_are_listed_and_kept(golden):
    write({"other.vlcm": "model t5uic1\nexpect screen other.png"})
    os.mkdir("artwork")
    Image.new("RGB", (8, 8)).save("artwork/logo.png")
    for name in "other.png", "old.png":
        Path(name).write_bytes(golden.read_bytes())
    output = vlcm("test", ".", "--filter", "s.vlcm", "--update").stdout
    assert re.findall(r"^unused golden: (.*)", output, re.MULTILINE) == ["old.png"]
    assert Path("old.png").exists()


@pytest.mark.parametrize("model, is_blamed", [("ender3v3se", True), ("t5uic1", False)])
def test_a_golden_from_before_a_models_drawing_was_corrected_says_so(model, is_blamed):
    run_steps("expect screen new.png", model=model, options=["--update"])
    with Image.open("new.png") as new:
        texts = PngImagePlugin.PngInfo()
        for key in "vlcm model", "vlcm fonts":
            texts.add_text(key, new.text[key])
        new.save("old.png", pnginfo=texts)
    run_steps("expect screen old.png", model=model)
    clear = "frame 52" if is_blamed else "frame 01 F800"
    assert ("upgrading.md" in run_steps(clear, "expect screen old.png", model=model, status=1)) == is_blamed
    assert "upgrading.md" not in run_steps(clear, "expect screen new.png", model=model, status=1)
