"""Each mistake is named with its cause and changes nothing else; the habits of working hosts pass in silence."""

import pytest
from PIL import Image

from harness import TAIL, card, frame, render, vlcm
from t5uic1_kit import (GREEN, RED, SLOT, WHITE, assert_same, blank, config, decoded, draw, encode, fill, icon,
                             jpeg, library, number, paste, text, turn, upload, with_restart_markers)

BACKDROP, BADGE = jpeg(), jpeg(20, 20, seed=1)
CARD = {"0.jpg": BACKDROP, "9.ICO": library({0: BADGE, 5: BADGE})}
OVERSIZE = jpeg(grain=3, quality=90)
ASCII_ONLY_FONT = {"0T5UIC1.HZK": b"\x18" * 0x1E900 + bytes(256)}
HANDSHAKE, OK = frame("00"), frame("00 4F 4B")


def cases(names, *rows):
    return pytest.mark.parametrize(names, [pytest.param(*values, id=name) for name, *values in rows])


def assert_mentions(result, facts):
    assert [fact for fact in facts if fact not in result.stderr] == [], result.stderr


@cases("code, streams",
       ("short", "short-frame", ["", "01 F8", "02 0101 0005 0005", "03 F800 0001", "05 01 F800 0000 0000 0009 00",
                                 "08 0000 0000 0009 F800 F800 FF", "11 41 FFFF 0000 0000 00", "28 0005", "30",
                                 "14 81 FFFF 0000 03 00 0000 0000", "23 0000 0000 89", "32 5A 0000", "34 5A A5",
                                 "2A 0000 0000 0102030405060708090001"]),
       ("unknown", "unknown-command", ["04", "52", "70 01", "AA 01 F800", "3A 01 55", "FF 01"]),
       ("wrong key", "wrong-key", ["22 01 00", "25 00 00", "31 00 0000 01", "32 55 0000 01", "33 A5 5A 00", "34 00 00 01"]),
       ("shapes out of range", "out-of-range", [
           "02 F800 00 01 0000 0000", "02 F800 01 10 0000 0000", "05 03 F800 0000 0000 0009 0009",
           "08 0000 0000 0000 F800 F800 FF", "09 04 0008 F800 0000 0000 0063 0063"]),
       ("text out of range", "out-of-range", [
           "11 4A FFFF 0000 0000 0000 31", "14 8C FFFF 0000 03 00 0000 0000 01", "14 81 FFFF 0000 00 00 0000 0000 01",
           "14 81 FFFF 0000 0B 0A 0000 0000 01", "21 0000 0000 00 31", "21 0000 0000 10 31",
           "21 0000 0000 01" + "31" * 155, "2A 0000 0000" + "31" * 12]),
       ("settings out of range", "out-of-range", [
           "22 00 10", "25 01 10", "24 0000 0000 80 8000", "28 0000 0000 80 10 00 00 01",
           "32 5A 0000 00", "32 5A 0000 F1", "33 5A A5 10", "34 5A A5 04", "38 0000", "38 0400"]),
       ("bad address", "bad-address", ["31 5A 7FFF 0102", "32 5A 8000 01", "31 A5 4000 01", "31 A5 3FFF 0102", "32 A5 3FF0 11"]))
def test_a_refused_frame_is_reported_and_neither_draws_nor_answers(code, streams):
    result = draw(b"".join(map(frame, streams)) + HANDSHAKE, files=CARD, codes=[code])
    assert [n for n in range(1, len(streams) + 1) if f"frame {n} " not in result.stderr] == [], result.stderr
    assert result.replies == OK
    assert_same(result.pixels, decoded(BACKDROP))


@cases("stream, code, facts",
       ("no such library", icon(0, 0, 0x87, 0), "missing-icon", ["library 7", "library 9"]),
       ("a picture for a library", icon(0, 0, 0x80, 0), "missing-icon", ["library 0", "picture", "library 9"]),
       ("no such icon", icon(0, 0, 0x89, 3), "missing-icon", ["icon 3", "0", "5"]),
       ("no such picture", frame("22 00 04"), "missing-picture", ["slot 4", "picture 0"]),
       ("a library for a picture", frame("22 00 09"), "missing-picture", ["slot 9", "library"]),
       ("nothing in SRAM", frame("24", 0, 0, "80 0100"), "missing-picture", ["0x0100"]),
       ("progressive in SRAM", upload(jpeg(16, 16, progressive=True)) + frame("24", 0, 0, "80 0000"),
        "unsupported-jpeg", ["progressive"]),
       ("animation never set up", frame("29 0008"), "undefined-animation", ["animation 3"]),
       ("no header", frame("01", RED)[1:], "missing-header", ["01 F8 00"]),
       ("249 data bytes", text(0, 0, "x" * 240), "frame-too-long", ["248"]),
       ("drawing wholly outside", frame("02", RED, "01 01", 500, 9), "off-screen", ["500", "480x272"]))
def test_a_mistake_that_draws_nothing_names_its_cause(stream, code, facts):
    result = draw(stream + HANDSHAKE, files=CARD, codes=[code])
    assert_mentions(result, facts)
    assert result.replies == OK
    assert_same(result.pixels, decoded(BACKDROP))


@cases("stream, files, code, facts",
       ("UTF-8 unit", text(0, 0, "25°C".encode()), None, "utf8-text", ["25°C", "GB2312"]),
       ("UTF-8 between capitals", text(0, 0, b"\x41\xc3\xa7\x42"), None, "utf8-text", ["AçB"]),
       ("reversed corners in 09", frame("09 00", 1, RED, 9, 9, 0, 0), None, "reversed-corners", ["(9,9)"]),
       ("UTF-8 Chinese", text(0, 0, "温度".encode()), None, "utf8-text", ["温度"]),
       ("Latin-1", text(0, 0, "Düse".encode("latin-1")), None, "latin1-text", ["Düse"]),
       ("half a character", text(0, 0, "温度".encode("gb2312")[:3]), None, "invalid-text", ["温"]),
       ("half a character after ASCII", text(0, 0, "第 2 层".encode("gb2312")[:-1]), None, "invalid-text", ["第"]),
       ("no Chinese in the font", text(0, 0, "迪"), ASCII_ONLY_FONT, "missing-glyph", ["B5CF", "0T5UIC1.HZK"]),
       ("no big digits in the font", number(0, 0, 7, 1, mode=0x8A), ASCII_ONLY_FONT, "missing-glyph", ["64x120"]),
       ("no QR tables in the font", frame("21", 0, 0, "02 31"), ASCII_ONLY_FONT, "missing-qr-tables", ["0T5UIC1.HZK"]),
       ("text off the right", text(450, 0, "Nozzle"), None, "text-off-screen", ["Nozzle", "18 pixels", "right"]),
       ("text off the bottom", text(0, 260, "Bed"), None, "text-off-screen", ["Bed", "4 pixels", "bottom"]),
       ("area never loaded", frame("26", 0, 0, 9, 9, 0, 0), None, "empty-area", ["0x25"]),
       ("odd barcode position", frame("2A", 3, 4, bytes(12)), None, "out-of-range", ["even"]),
       ("upload cut short", upload(BACKDROP[:2000]) + frame("24", 0, 0, "80 0000"), None, "damaged-picture", ["SRAM"]),
       ("over 32 KB by wire", upload(OVERSIZE[:SLOT]) + frame("33 5A A5 01") + frame("22 00 01"), None,
        "picture-too-large", ["32 KB"]),
       ("the input ends in a frame", frame("01", RED)[:-1], None, "missing-tail", ["0x01"]))
def test_a_mistake_in_what_is_drawn_names_its_cause(stream, files, code, facts):
    assert_mentions(draw(stream, files=files, codes=[code]), facts)


@cases("files, code, facts",
       ("progressive", {"1.jpg": jpeg(progressive=True)}, "unsupported-jpeg", ["1.jpg", "progressive"]),
       ("4:2:2", {"1.jpg": jpeg(subsampling="4:2:2")}, "unsupported-jpeg", ["1.jpg", "4:2:2 JPEG"]),
       ("greyscale", {"1.jpg": encode(Image.new("L", (480, 272)))}, "unsupported-jpeg", ["greyscale"]),
       ("progressive icon", {"9.ICO": library({7: jpeg(8, 8, progressive=True)})}, "unsupported-jpeg", ["9.ICO", "icon 7"]),
       ("over 32 KB", {"0.jpg": OVERSIZE}, "picture-too-large", ["0.jpg", str(len(OVERSIZE))]),
       ("wrong size", {"0.jpg": jpeg(320, 240)}, "wrong-picture-size", ["320x240", "480x272"]),
       ("upright", {"0.jpg": jpeg(272, 480)}, "wrong-picture-size", ["272x480", "rotate"]),
       ("not a JPEG", {"1.jpg": b"\x89PNG\r\n\x1a\n" + bytes(99)}, "damaged-picture", ["1.jpg"]),
       ("overlap", {"8.ICO": library({0: BADGE}) + bytes(40000), "9.jpg": BACKDROP}, "flash-overlap", ["8.ICO", "9.jpg"]),
       ("one number twice", {"1_a.jpg": BACKDROP, "1_b.jpg": BACKDROP}, "flash-overlap", ["1_a.jpg", "1_b.jpg"]),
       ("Windows icon", {"9.ico": b"\0\0\1\0" + bytes(5000)}, "damaged-library", ["Windows"]),
       ("library cut short", {"9.ico": library({4: BADGE})[:-9]}, "damaged-library", ["icon 4"]),
       ("no such slot", {"16.jpg": BACKDROP}, "ignored-file", ["16.jpg", "15"]),
       ("no number", {"boot.jpg": BACKDROP}, "ignored-file", ["boot.jpg"]),
       ("font cut short", {"0T5UIC1.HZK": bytes(1000)}, "bad-font", ["1000"]),
       ("not a configuration", {"T5UIC1.CFG": b"T5L1" + bytes(12)}, "bad-config", ["T5C1"]),
       ("no such panel", config(panel=9, panel_enable=0x5A), "bad-config", ["0x09"]),
       ("clock calibration", config(calibration=0x5AA5), "bad-config", ["calibration"]),
       ("no baud rate", config(divisor=0), "bad-config", ["divisor"]))
def test_a_faulty_card_still_loads_and_the_file_is_named(files, code, facts):
    result = draw(HANDSHAKE, files=files, codes=[code])
    assert_mentions(result, facts)
    assert result.replies == OK


def test_too_many_digits_leaves_the_low_ones():
    result = draw(number(0, 0, 12345, 2, 1), codes=["too-many-digits"])
    assert result.text == [(0, 0, "34.5")]
    assert_mentions(result, ["12345"])


def test_a_high_byte_takes_the_next_with_it_even_if_that_is_ascii():
    result = draw(text(0, 0, b"a\xfcsb"), codes=["latin1-text"])
    assert result.pixels.any(axis=0).sum() == 8 + 16 + 8
    assert "s" not in "".join(string for _, _, string in result.text)


def test_a_long_frame_runs_without_its_surplus():
    assert_same(draw(frame("01", RED, "07 E0"), codes=["long-frame"]).pixels, blank(RED))


@cases("first", ("after a fixed length", frame("30 80")), ("after text", text(0, 100, "")),
       ("after points", frame("03", RED, 0, 100, 9, 100)), ("after icons", icon(0, 100, 0x89, 0)))
def test_a_missing_tail_is_named_and_costs_only_the_next_frame(first):
    result = render("t5uic1", first[:-len(TAIL)] + frame("01", RED) + fill(20, 0, 29, 9, GREEN), "--sd", card(CARD))
    assert "missing-tail" in result.codes, result.stderr
    assert_same(result.pixels[:50], paste(decoded(BACKDROP), 20, 0, blank(GREEN, 10, 10))[:50])


def test_drawing_that_3d_never_shows_is_named():
    result = draw(frame("01", RED), model="ender3v2", codes=["not-shown"])
    assert_mentions(result, ["3D"])
    assert not result.pixels.any()


def test_only_the_printers_kernel_fails_at_the_last_byte_of_data_flash():
    stream = frame("31 A5 3FFF 55") + frame("32 A5 3FFE 02")
    assert draw(stream).replies == frame("31 A5 4F 4B") + frame("32 A5 3FFE 02 FF 55")
    assert draw(stream, model="ender3v2", codes=["bad-address"]).replies == b""


@pytest.mark.parametrize("stream", [frame("08", 4, 4, 8, RED, GREEN, "7C C6"), frame("2A", 8, 8, bytes(12))], ids=["08", "2A"])
def test_a_command_newer_than_the_printers_kernel_is_drawn_with_a_warning(stream):
    result = draw(stream + frame("3D"), model="ender3v2", codes=["lacking-feature"])
    assert_mentions(result, ["warning", "V2.0"])
    assert result.pixels.any()
    assert_same(result.pixels[:110, :240], draw(stream).pixels[:110, :240])


@cases("stream, files, code",
       ("reversed corners in 05", frame("05 01 0841 00CA 0074 0102 0064"), None, "reversed-corners"),
       ("restart markers", b"", {"0.jpg": with_restart_markers()}, "unsupported-jpeg"),
       ("a backward animation", frame("28 0000 0000 80 09 05 00 01"), CARD, "out-of-range"),
       ("all animations on", frame("28 0000 0000 00 09 00 00 01") + frame("29 FFFF"), CARD, "undefined-animation"),
       ("a panel byte that is not obeyed", b"", config(panel=9), "bad-config"),
       ("a font under another name", b"", {"0_font.HZK": ASCII_ONLY_FONT["0T5UIC1.HZK"]}, "other-format"))
def test_what_may_well_work_is_only_a_note(stream, files, code):
    assert draw(stream + HANDSHAKE, "--strict", files=files).replies == OK
    draw(stream, "--verbose", files=files, codes=[code])
    if files:
        vlcm("card", "check", "card", "--model", "t5uic1")


def test_the_printers_kernel_may_lack_the_crc():
    draw(b"", "--strict", files=config(system=0xA0), model="ender3v2")
    assert_mentions(draw(b"", "--verbose", files=config(system=0xA0), model="ender3v2", codes=["lacking-feature"]), ["V2.1"])


HABITS = [
    ("headless-handshake", HANDSHAKE[1:]),
    ("noise", b"\0\xff"),
    ("one-past-edge", fill(0, 0, 480, 272)),
    ("empty-rectangle", fill(10, 0, 9, 5)),
    ("needless-show", frame("3D")),
    ("lookalike-command", frame("70", 0, 0, 0)),
    ("nul-in-text", text(0, 0, b"C string\0")),
    ("backlight-flicker", frame("30 1F")),
]
UNREMARKABLE = [
    text(0, 0, ""), text(456, 20, "end    "), text(0, 40, "温度 25℃ 一楼"), frame("29 0000"), frame("30 00"),
    turn(0), upload(b"\xaa\x01\xf8\x00\xaa\xcc\x33\xc3"), frame("05 01", WHITE, 0xAA, 0xAA, 0x1AA, 0xAA),
]
CLUTTER = {"._0_start.jpg": b"\0", "readme.txt": b"hello", "T5UIC1_V20.BIN": b"\0"}


def test_harmless_habits_pass_even_under_strict():
    stream = b"".join([habit for _, habit in HABITS] + UNREMARKABLE)
    assert draw(stream, "--strict", files={**CARD, **CLUTTER}).stderr == ""


def test_verbose_names_the_habits_as_notes():
    stream = b"".join([habit for _, habit in HABITS] + UNREMARKABLE)
    assert "warning" not in draw(stream, "--verbose", codes=[code for code, _ in HABITS]).stderr


def test_a_repeated_mistake_is_printed_once_and_fails_a_strict_run_unless_allowed():
    assert render("t5uic1", 50 * frame("04"), "--strict", status=1).codes == ["unknown-command"]
    assert draw(frame("04"), "--strict", "--allow", "unknown-command").stderr == ""


def test_an_unreadable_card_exits_2_with_one_line():
    done = vlcm("render", "--model", "t5uic1", "--sd", "nowhere", "-", "-o", "out.png", status=2)
    assert done.stderr.count("\n") == 1 and "nowhere" in done.stderr
