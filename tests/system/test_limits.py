"""Past a limit of docs/limits.md the refusal is clear, under a cap on memory and on processor time."""

import resource
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image

from harness import card, frame, is_sanitized, vlcm


def capped(*arguments, megabytes=150, **options):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        if not is_sanitized():  # which reserves terabytes
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))
    done = vlcm(*arguments, preexec_fn=cap, **options)
    return done.stdout + done.stderr


def sparse(name, megabytes):
    Path(name).parent.mkdir(exist_ok=True)
    with open(name, "wb") as file:
        file.truncate(megabytes << 20)
    return name


def declaring_30000_square(name):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", (8, 8)).save(name)
    data = bytearray(Path(name).read_bytes())
    if name.endswith("jpg"):
        struct.pack_into(">HH", data, data.index(b"\xff\xc0") + 5, 30000, 30000)
    elif name.endswith("bmp"):
        struct.pack_into("<ii", data, 18, 30000, 30000)
    else:
        struct.pack_into(">II", data, 16, 30000, 30000)
        struct.pack_into(">I", data, 29, zlib.crc32(data[12:29]))
    Path(name).write_bytes(data)
    return name


def test_a_panel():
    assert "4096" in capped("render", "--model", "aiot", "--size", "50000x50000", "-", "-o", "out.png", status=2)


@pytest.mark.parametrize("model, name", [("k600plus", "0.bmp"), ("k600plus", "0.png"), ("k600plus", "0.jpg"), ("aiot", "32/0.jpg")])
def test_a_picture_that_declares_gigabytes(model, name):
    declaring_30000_square("card/" + name)
    assert "4096" in capped("card", "check", "card", "--model", model, status=1)


def test_a_huge_file_on_a_card():
    sparse("card/0.jpg", 4000)
    assert "128 MB" in capped("card", "check", "card", status=2)


def test_a_huge_scenario_and_a_huge_golden():
    assert "64 MB" in capped("test", sparse("big.vlcm", 4000), status=1)
    card({"a.vlcm": f"model t5uic1\nexpect screen {sparse('big.png', 4000)}".encode()}, ".")
    assert "256 MB" in capped("test", "a.vlcm", status=1)


def test_a_dump_that_repeats_a_row_for_gigabytes():
    assert "line 3" in capped("decode", "--model", "t5uic1", "-", stdin=b"00000000  aa 00  |..|\n*\nf0000000\n", status=2)


def test_a_raw_capture_larger_than_the_cap_is_streamed():
    assert "[no-frames]" in capped("render", "--model", "t5uic1", sparse("zeros", 100), "-o", "out.png", megabytes=50)


def test_pictures_that_overflow_the_cache_are_decoded_again():
    folder = card({f"32/{page}.jpg": Image.new("RGB", (1920, 1080), (page * 8, 0, 0)) for page in range(30)})
    stream = b"".join(frame("70", page % 30) for page in range(32))
    capped("render", "--model", "aiot", "--size", "1920x1080", "--sd", folder, "-", "-o", "out.png", stdin=stream, megabytes=80)
    assert Image.open("out.png").getpixel((9, 9)) == Image.open("card/32/1.jpg").getpixel((9, 9))
