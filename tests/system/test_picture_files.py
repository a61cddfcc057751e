"""Picture and sound files are what their names say, and every kind of picture is read alike."""

import struct
from pathlib import Path

import numpy
import pytest
from PIL import Image

from harness import card, frame, pixels, vlcm

RED = frame("40 F800 F800") + frame("52")
FORMATS = {"x.png": "PNG", "x.jpg": "JPEG", "x.JPEG": "JPEG", "x.bmp": "BMP", "x.gif": "GIF", "x": "PNG", "x.png.new": "PNG", "a.jpg/x": "PNG"}


def render(*options, status=0):
    return vlcm("render", "--model", "m100", "--size", "50x30", "-", *options, stdin=RED, status=status)


def assert_red(name):
    with Image.open(name) as picture:
        assert picture.format == FORMATS[name] and picture.size == (50, 30)
        assert numpy.abs(numpy.asarray(picture.convert("RGB")).astype(int) - (255, 0, 0)).max() <= (2 if picture.format == "JPEG" else 0)


@pytest.mark.parametrize("name", FORMATS)
def test_render_writes_the_format_that_the_name_asks_for(name):
    render("-o", name)
    assert_red(name)


@pytest.mark.parametrize("name", FORMATS)
def test_the_screenshot_step_writes_the_format_that_the_name_asks_for(name):
    Path("a.vlcm").write_text(f'model m100\nsize 50x30\nframe 40 F800 F800\nframe 52\nscreenshot {name}\nexpect no-text "x"\n')
    vlcm("test", "a.vlcm")
    assert_red(name)


@pytest.mark.parametrize("name", FORMATS)
def test_a_contact_sheet_has_the_format_that_the_name_asks_for(name):
    vlcm("card", "list", card({"0.bmp": Image.new("RGB", (50, 30))}), "--size", "50x30", "--sheet", name)
    assert Image.open(name).format == FORMATS[name]


@pytest.mark.parametrize("option, name, cure", [
    ("-o", "x.webp", ".png, .jpg, .bmp or .gif"), ("-o", "x.TIFF", ".png"), ("-o", "x.wav", ".png"), ("--animate", "x.png", ".gif"),
    ("--animate", "x.mp4", ".gif"), ("--audio", "x.mp3", ".wav"), ("--text", "x.png", "no picture"), ("--replies", "x.wav", "no picture")])
def test_a_name_that_asks_for_another_format_is_refused_before_anything_is_done(option, name, cure):
    message = render(option, name, "--flash", "flash.db", status=2).stderr
    assert name in message and cure in message and not list(Path().iterdir())


def test_a_live_run_refuses_a_sound_file_of_another_format():
    assert ".wav" in vlcm("run", "--model", "m100", "--headless", "--stdio", "--audio", "x.ogg", status=2).stderr


def test_names_that_promise_nothing_are_taken():
    render("--animate", "clip", "--audio", "sound.out", "--replies", "replies.raw")
    assert Image.open("clip").format == "GIF" and Path("sound.out").read_bytes().startswith(b"RIFF")


def bmp(values, bits, header, compression, masks):
    info = struct.pack(f"<IiiHHI20x{len(masks)}I", header, len(values), 1, 1, bits, compression, *masks).ljust(header, b"\0")
    return struct.pack("<2s8xI", b"BM", 14 + len(info)) + info + b"".join(value.to_bytes(bits // 8, "little") for value in values)


def packed(contents):
    Path("in").write_bytes(contents)
    vlcm("card", "pack", "in", "out.bmp", "--force")
    return pixels("out.bmp")[0].tolist()


ARGB, RGB_MASKS = [0xFFFF8844, 0x00FF8844, 0x88FF8844, 0xFFFFFFFF], (0xFF0000, 0xFF00, 0xFF)
OVER_BLACK, OPAQUE = [0xFF8844, 0, 0x884824, 0xFFFFFF], [0xFF8844] * 3 + [0xFFFFFF]
BMPS = {
    "no masks": (bmp(ARGB, 32, 40, 0, ()), OVER_BLACK),
    "V3": (bmp(ARGB, 32, 56, 3, (*RGB_MASKS, 0xFF000000)), OVER_BLACK),
    "V5": (bmp(ARGB, 32, 124, 3, (*RGB_MASKS, 0xFF000000)), OVER_BLACK),
    "alpha bit fields": (bmp(ARGB, 32, 40, 6, (*RGB_MASKS, 0xFF000000)), OVER_BLACK),
    "ARGB4444": (bmp([0xFF84, 0x0F84, 0x8F84, 0xFFFF], 16, 108, 3, (0xF00, 0xF0, 0xF, 0xF000)), OVER_BLACK),
    "masks without alpha": (bmp(ARGB, 32, 40, 3, RGB_MASKS), OPAQUE),
    "V5 without alpha": (bmp(ARGB, 32, 124, 3, RGB_MASKS), OPAQUE),
    "alpha left at zero": (bmp(OPAQUE, 32, 40, 0, ()), OPAQUE),
}


@pytest.mark.parametrize("kind", BMPS)
def test_a_bmps_alpha_is_laid_over_black(kind):
    contents, expected = BMPS[kind]
    assert packed(contents) == expected


def test_a_bmp_and_a_png_of_one_picture_give_the_same_pixels():
    picture = Image.frombytes("RGBA", (4, 1), struct.pack("<4I", *ARGB), "raw", "BGRA")
    card({"a.png": picture, "a.bmp": picture}, ".")
    assert packed(Path("a.png").read_bytes()) == packed(Path("a.bmp").read_bytes()) == OVER_BLACK


@pytest.mark.parametrize("name", FORMATS)
def test_a_runs_screenshot_has_the_format_that_the_name_asks_for(name):
    vlcm("run", "--model", "m100", "--size", "50x30", "--headless", "--stdio", "--screenshot", name, stdin=RED)
    assert_red(name)


@pytest.mark.parametrize("command", ["run --model m100 --headless --stdio", "replay a.rec"])
def test_a_screenshots_name_is_refused_at_the_start(command):
    assert ".png" in vlcm(*command.split(), "--screenshot", "x.webp", status=2).stderr


def test_a_new_golden_must_be_named_as_a_png_and_an_old_one_is_kept_up():
    Path("a.vlcm").write_text("model m100\nsize 50x30\nexpect screen x.jpg\n")
    assert "end its name in .png" in vlcm("test", "--update", "a.vlcm", status=1).stdout and not Path("x.jpg").exists()
    Image.new("RGB", (50, 30), "red").save("x.jpg", "PNG")
    vlcm("test", "--update", "a.vlcm")
    assert not pixels("x.jpg").any()
