"""On the classic kernels, each mistake is named with its cause and changes nothing else."""

import random

import numpy
import pytest

from harness import card, frame, render, widen
from classic_kit import KEY, cases, configure, draw, image, library, noise, random_font, text, to_buffer, words
from t5uic1_kit import RED, assert_same

PAGE = noise()
CARD = {"0.bmp": image(PAGE), "2.DZK": random_font((8, 16), 256), "29.BIN": words(9, 0, 0, 5, 5),
        "40.ICO": library({0: noise(1, (4, 4)), 5: noise(2, (4, 4))})}
HANDSHAKE, OK = frame("00"), frame("00", b"OK_V6.6", "00 07 00 0000")
TEXT = "98 0000 0000 %s FFFF 0000 41"


@cases("code, streams",
       ("short", "short-frame", ["40 FFFF 00", "41 00", "42 0000", "51 0000", "57 01 0000 0000", "57 04 0000 0000 10", "59 0000 0000 0001",
                                 "60 0000 0000 0009 0009", "70", "71 00 0000", "72 000000 00", "75 0000 0009 00 0001", "91 00000000",
                                 "98 0000 0000 00", "9B FF 00", "B0 02 0001", "C0 0000", "C1 03 0000", "C1 10 0000 01", f"E7 {KEY} 08"]),
       ("unknown", "unknown-command", ["01 F800", "3D", "3F 4F 4B", "58", "FF"]),
       ("wrong key", "wrong-key", ["33 55 AA 00", "44 02 0000 0000 01 01", "90 55 AA 5A 00 00000000 01", "9B 01", "B0 05 00",
                                   "C1 09 0000 0001", "E0 00 00 00 00 00 07 00", "E7 00 00 00 00 08 01 01 00 00 00", "F2 00 00 00 00 02"]),
       ("out of range", "out-of-range", [
           "32 40 00 00", "41 80 00", "44 01 0000 0000 20 01", "45 01", "57 05 0009 0009 01", "57 04 0009 0009 0400 0000 0001",
           "57 04 0009 0009 0001 0000 02D1", "73 0000 FFFF 0000 0000 0009 0009 000A 0000 FF", "7A 02 00 00", "97 0000 0000 3C 00 0000",
           TEXT % "3C C0 00", TEXT % "00 C6 00", TEXT % "00 C0 1F", TEXT % "00 C1 10", "9B FF 00 08 FFFF 0000 0000",
           "9E 00 0000 0000 0000 0009 0009 0000 0000 02D1 0000 0000", "C1 03 0000 0000 0000 0001 00 01 10 FFFF",
           "C1 05 0000 0000 0000 0001 01 01 01 00 FFFF", "C1 07 01 0000 0008 0008 0000 0000 FFFF 02 0000 0000",
           f"E0 {KEY} 00 11 00", f"E3 {KEY} 00 12 00", "F2 F2 F2 5A A5 3C"]),
       ("bad address", "bad-address", [
           "72 012C00 FFFF", "72 012BFF FFFF FFFF", "72 FFFFFF FFFF", f"90 {KEY} 01DF0000 00", f"90 {KEY} 01DEFFFF 0000",
           f"90 {KEY} 01DDFFFF 0000", f"90 {KEY} FFFFFFFF 0000", "91 01DE0001 0000", "91 FFFFFFFF 0001", "C0 A000 0000", "C0 9FFF 0000 0000",
           "C2 9FFF 0002", "C2 FFFF FFFF", "C1 01 0000 3556", "C1 02 0000 2001", "C1 03 0000 0000 0000 A000 01 01 10 FFFF",
           "C1 04 0000 0000 0000 0001 01 01 FFFF 9FFF 0000", "C1 05 0000 0000 0000 FFFF FF 01 01 01 FFFF",
           "C1 06 9FFF 0000 0000 0001 01 01 01 01 FFFF 0000 0009", "C1 07 00 0000 FFFF FFFF", "C1 07 9FFF 0011 0001",
           "C1 07 01 9FFF 0011 0001 0000 0000 FFFF 11 0000 0000", "C1 07 02 0000 FFFF FFFF 0000 0000 FFFF", "C1 08 9FFA 01", "C1 10 9F80 02"]),
       ("bad date", "bad-date", [f"E7 {KEY} {date}" for date in ("090229 000000", "091301 000000", "090100 000000", "090101 240000",
                                                                  "090101 006000", "09010A 000000")]),
       ("off the screen", "off-screen", ["42 0140 0000", "43 0000 FFFF", "51 FFFF FFFF", "56 FFFF 0000 FFFF FFFF", "57 03 FFFF FFFF FF",
                                         "64 0140 0000 F800", "71 00 0000 0000 0009 0009 FFFF FFFF", "97 FFFF FFFF 28 00 0000"]),
       ("missing picture", "missing-picture", ["70 09", "70 FFFF", "71 09 0000 0000 0009 0009 0000 0000", "99 0000 0000 0000",
                                               "9C 09 0000 0000 0009 0009 0000 0000", "9D 09 0000 0000 0009 0009 0000 0000",
                                               "9E 00 0009 0000 0000 0009 0009 0000 0000 0000 0000 0000"]),
       ("missing icon", "missing-icon", ["97 0000 0000 28 00 FFFF", "97 0000 0000 3B 00 0000", "97 0000 0000 21 00 0000", "99 0000 0000 FFFF"]))
def test_a_refused_frame_is_reported_and_neither_draws_nor_answers(code, streams):
    result = draw(b"".join(map(frame, streams)) + HANDSHAKE, files=CARD, codes=[code])
    assert [stream for n, stream in enumerate(streams, 1) if f"frame {n} " not in result.stderr] == [], result.stderr
    assert result.replies == OK
    assert_same(result.pixels, widen(PAGE))


@cases("stream, code, facts",
       ("picture", frame("70 09"), "missing-picture", ["picture 9", "picture 0"]),
       ("picture past flash", frame("7B FFFF"), "missing-picture", ["0 to 383"]),
       ("saved past flash", frame("E2", 655), "flash-overflow", ["0 to 383", "not stored"]),
       ("icon", frame("97", 0, 0, "28 00", 3), "missing-icon", ["icon 3", "5"]),
       ("library", frame("97", 0, 0, "2A 00", 3), "missing-icon", ["library 42 is empty", "library 40"]),
       ("empty font", text(0, 0, b"A", 9, 0x80), "missing-font", ["slot 9", "32-35"]),
       ("no colour", text(0, 0, b"A", mode=0x01), "invisible-text", ["0x01"]),
       ("text below", text(0, 0xFFFF, b"A"), "text-off-screen", ["bottom"]),
       ("number size", to_buffer(0, [0x100A, 0, 0, RED, RED, 0, 0]) + frame("C1 08 0000 01"), "out-of-range", ["size 10"]),
       ("moving at 90 degrees", configure(0x04) + frame("60", 0, 0, 9, 9, "01") + configure(), "out-of-range", ["90 degrees"]),
       ("252 bytes", frame("72 000000", bytes(249)), "frame-too-long", ["251"]),
       ("no file", frame("F2 F2 F2 5A A5 02"), "empty-download", ["slot 2"]),
       ("data over a picture", frame("E2", 257) + frame("90", KEY, "00000000 00"), "database-overlap", ["picture 257", "255"]),
       ("a picture over data", frame("90", KEY, "00000000 00") + frame("E2", 256), "database-overlap", ["picture 256", "255"]))
def test_a_mistake_is_explained_and_draws_nothing(stream, code, facts):
    result = draw(stream, files=CARD, codes=[code])
    assert [fact for fact in facts if fact not in result.stderr] == [], result.stderr
    assert_same(result.pixels, widen(PAGE))


@cases("stream, code, fact",
       ("wrong size", text(0, 0, b"\xb0\xa1", 0x21, 0xC2, 2), "font-mismatch", "GBK at 16x16"),
       ("wrong encoding", text(0, 0, b"\xb0\xa1", 0x21, 0xC1, 1), "font-mismatch", "read as GB2312"),
       ("8-bit font of another size", text(0, 0, b"A", 2, size=3), "font-mismatch", "4096 bytes"),
       ("UTF-8", frame("54", 0, 0, "温度".encode()), "utf8-text", "温度"),
       ("GBK for GB2312", frame("55", 0, 0, "A國國".encode("gbk")), "invalid-text", "GB2312"),
       ("closing zero", frame("54", 0, 0, b"A\0"), "nul-in-text", "00"),
       ("digits", to_buffer(0, [0x2003, 0, 0, RED, 0, 0, 123]) + frame("C1 08 0000 01"), "too-many-digits", '"23"'),
       ("long move", frame("60", 0, 0, 99, 9, "10"), "out-of-range", "16"),
       ("tall bar", frame("75", 0, 99, "05 06"), "out-of-range", "maximum of 5"),
       ("half a pixel", frame("72 000000 F800 F8"), "long-frame", "one byte"),
       ("bits to spare", frame("73", 0, RED, 0, 0, 1, 1, 0, 0, "FF FF"), "long-frame", "4 bits"),
       ("reversed", frame("5B", 9, 9, 0, 0), "reversed-corners", "(9,9)"))
def test_a_doubtful_frame_is_explained_and_drawn(stream, code, fact):
    result = draw(stream, files=CARD, codes=[code])
    assert fact in result.stderr
    assert (result.pixels != widen(PAGE)).any()


def test_restoring_an_area_that_was_never_saved_is_explained():
    assert "nothing was saved" in draw(frame("7F", 0, 0, 9, 9), model="k600", size=(1024, 768), codes=["empty-area"]).stderr


def test_a_layer_command_that_is_cut_short_does_not_pass_for_the_clearing_form():
    result = draw(to_buffer(0x0200, [0x1234]) + frame("C1 07 02 0000 0008 0008 0000") + frame("C2 0200 0001"), codes=["short-frame"])
    assert result.replies == frame("C2 1234")


@pytest.mark.parametrize("model, streams, named", [
    ("m100", ["C0 0000 0000", "C1 01 0000 0001", "C2 0000 0001", f"90 {KEY} 01DE0000 00", "91 01DE0000 0001"], "m600, k600, h600, k600plus"),
    ("m600", ["D0", "E9 0000 0000 0001 0001", "7F 0000 0000 0001 0001"], "k600, h600, k600plus"),
    ("k600", [f"E3 {KEY} 00 07 00", f"E0 {KEY} 00 07 00 FF", "9E 00 0000" + " 0000" * 9], "h600, k600plus"),
    ("h600", ["97 0000 0000 28 00 0000"], "k600plus")])
def test_a_command_of_later_models_names_them(model, streams, named):
    result = draw(b"".join(map(frame, streams)), model=model, codes=["other-model"])
    assert result.stderr.count(f"is on {named} [") == len(streams)
    assert result.replies == b"" and not numpy.any(result.pixels)


@pytest.mark.parametrize("seed", range(3))
def test_extreme_fields_leave_the_module_answering_and_its_flash_as_it_was(seed):
    dice = random.Random(seed)
    starts = ("41,42,44 01,45,50,53,55,56,57,57 04,59,5B,5C,60,63,64,71,72,73,74,75,76,78,7B,7F,97,98,99,9C,9D,9E,9E 01 0000,E9,C0,"
              "C1 01,C1 02,C1 03,C1 04,C1 05,C1 06,C1 07,C1 07 01,C1 07 02,C1 08,9B FF").split(",")
    stream = b"".join(frame(dice.choice(starts), *dice.choices([0, 0, 0, 1, 2, 0x0101, 239, 320, 0x2800, 0x9FFF, 0xFFFF], k=dice.randint(2, 11)),
                            dice.choice(["", "01"])) for _ in range(1500))
    result = render("k600plus", stream + frame("44 00") + frame("9B 00") + frame("70 00") + HANDSHAKE, "--size", "320x240",
                    "--placeholders", "--sd", card(CARD))
    assert result.replies.endswith(OK)
    assert_same(result.pixels, widen(PAGE))
