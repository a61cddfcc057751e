"""The frames of DGUS II. Expected bytes are the manual's examples, or have their CRC worked out here."""

import random
import re
from pathlib import Path

import pytest

from dgus_kit import ACK, SIZE, answer, dgus_card, draw, frame, read, scenario, turn_to, write
from harness import card, render, vlcm, wait_until
from ports import dial

hexed = bytes.fromhex
NUMBER = "number vp={} at=0,0 width=8 digits=3"
TEXT = "text vp={} bytes={} box=0,20,159,39 size=8x16"


def told(stream, *options, files=None):
    """`said` has (severity, code, message) for all that is said about the stream."""
    result = render("dgus2", stream, "--verbose", "--size", SIZE, "--sd", card(files or dgus_card()), *options)
    lines = re.findall(r"^vlcm: (note|warning|unsupported): (.*) \[([a-z0-9-]+)\]$", result.stderr, re.M)
    result.said = [(severity, code, text) for severity, text, code in lines if re.match(r"(frame|byte) \d|frames that|the host|there was no", text)]
    result.kinds = {(severity, code) for severity, code, _ in result.said}
    return result


def says(result, severity, code, *parts):
    assert any(entry[:2] == (severity, code) and all(part in entry[2] for part in parts) for entry in result.said), result.stderr


def with_crc():
    return dgus_card(config="crc = on")


def test_the_examples_of_the_manual():
    stream = hexed("5AA5 0480 0001 3F  5AA5 0481 0001 01  5AA5 0582 1000 04D2  5AA5 0582 1000 0002  5AA5 0483 1000 01")
    assert draw(stream).replies == hexed("5AA5 0380 4F4B  5AA5 0581 0001 01 3F  5AA5 0382 4F4B  5AA5 0382 4F4B  5AA5 0683 1000 01 0002")


def test_every_command_with_a_crc():
    stream = write(0x1000, 0x04D2, crc=True) + read(0x1000, crc=True) + frame("80 08 FF 07", crc=True) + frame("81 08 FF 01", crc=True)
    assert draw(stream, files=with_crc()).replies == (
        hexed("5A A5 05 82 4F 4B A5 EF") + answer(0x1000, 0x04D2, crc=True) + frame("80 4F 4B", crc=True) + frame("81 08 FF 01 07", crc=True))


def test_no_ack_silences_only_writes():
    assert draw(write(0x1000, 7) + write(0x0004, 0x55AA, 0x5AA5) + read(0x1000), "--no-ack").replies == answer(0x1000, 0)


def test_an_odd_last_byte_sets_a_high_byte():
    assert draw(write(0x1000, 0x1111, 0x2222) + write(0x1000, "AABB CC") + read(0x1000, 2), "--no-ack").replies == answer(0x1000, 0xAABB, 0xCC22)


def test_register_pages_are_apart_from_each_other_and_from_the_variables():
    stream = frame("80 01 10 AA BB") + frame("81 01 0F 04") + frame("81 02 10 01") + read(0x0110)
    assert draw(stream).replies == frame("80 4F 4B") + frame("81 01 0F 04 00 AA BB 00") + frame("81 02 10 01 00") + answer(0x0110, 0)


@pytest.mark.parametrize("crc, words, registers", [(False, 125, 251), (True, 124, 249)])
def test_the_longest_frames(crc, words, registers):
    data = bytes(range(1, 2 * words + 3))
    fitting = write(0x2000, data, crc=crc) + read(0x2000, words, crc=crc) + frame("81 00 00", bytes([registers]), crc=crc)
    too_long = read(0x2000, words + 1, crc=crc) + read(0x2000, 0, crc=crc) + frame("81 00 00", bytes([registers + 1]), crc=crc)
    assert draw(fitting + too_long, "--no-ack", files=with_crc() if crc else None, codes=["out-of-range"]).replies == (
        frame("83 2000", bytes([words]), data[:-2], crc=crc) + frame("81 00 00", bytes([registers]), bytes(registers), crc=crc))


def test_nothing_wraps_round_at_the_last_word_or_register():
    stream = write(0xFFFF, 1, 2) + read(0xFFFF, 2) + read(0) + frame("80 00 FF 01 02") + frame("81 00 FF 02") + frame("81 01 00 01")
    assert draw(stream, codes=["bad-address"]).replies == (
        ACK + answer(0xFFFF, 1, 0) + answer(0, 0) + frame("80 4F 4B") + frame("81 00 FF 02 01 00") + frame("81 01 00 01 00"))


@pytest.mark.parametrize("bad, code", [("5AA5 00", "short-frame"), ("5AA5 03 82 1000", "short-frame"), ("5AA5 03 83 1000", "short-frame"),
                                       ("5AA5 01 80", "short-frame"), ("5AA5 04 99 000000", "unknown-command")])
def test_a_bad_frame_gets_a_warning_and_no_answer(bad, code):
    assert draw(hexed(bad) + read(0x1000), codes=[code]).replies == answer(0x1000, 0)


def test_noise_is_skipped_and_a_header_in_data_is_data():
    result = told(hexed("00 A5 5A 5A") + write(0x1000, "5AA5 5AA5") + b"booted\r\n" + read(0x1000, 2) + b"\x5a")
    assert result.replies == ACK + answer(0x1000, 0x5AA5, 0x5AA5)
    assert [text for _, _, text in result.said] == ["byte 0: skipped 4 bytes outside any frame: 00 A5 5A 5A",
                                                    "byte 14: skipped 8 bytes outside any frame: 62 6F 6F 74 65 64 0D 0A",
                                                    "byte 29: skipped 1 byte outside any frame: 5A"]


def test_the_split_of_the_stream_makes_no_difference():
    chance = random.Random(5)
    pieces = [write(0x1000, 0x5AA5, 3), read(0x1000, 2), hexed("5A"), hexed("5AA5 04 82 1001 04D2"), hexed("5AA5 06 82 1000 0001"),
              hexed("AA 00 CC33C33C"), hexed("5AA5 00"), write(0x0004, 0x55AA, 0x5AA5), read(0x0014, crc=True)]
    stream = b"".join(chance.choices(pieces, k=80))

    def outcome(size):
        sends = [f"send {stream[at:at + size].hex(' ')}" for at in range(0, len(stream), size)]
        return scenario("\n".join([*sends, "replies", "diagnostics", "expect page 0"]), status=1).answers

    whole = outcome(len(stream))
    assert len(whole) == 2 and len(str(whole)) > 1000
    assert outcome(1) == whole and outcome(7) == whole


@pytest.mark.parametrize("stream, severity, code, hint", [
    ("AA 00 CC33C33C", "warning", "command-set-host", "command-set"), ("FFFB00 FFFD00", "warning", "telnet-client", "--rfc2217"),
    ("A55A 04 83 0014 01", "warning", "no-frames", "sent as A5 5A"), ("5AC2A5 04 C283 0014 01", "warning", "no-frames", "UTF-8"),
    ("5AA5 03 81 03 02", "warning", "short-frame", "DGUS I, and here the page is turned at variable 0x0084"),
    ("5AA5 03 80 01 40", "warning", "short-frame", "0x0082"), ("5AA5 04 80 EE 5AA5", "warning", "out-of-range", "0x0004"),
    ("5AA5 04 84 01 0032", "warning", "unknown-command", "0x0310"), ("5AA5 04 80 03 0001", "note", "other-dgus", "0x0084")])
def test_hosts_of_other_screens(stream, severity, code, hint):
    says(told(hexed(stream)), severity, code, hint)


@pytest.mark.parametrize("sent, right, severity", [
    ("04 82 1000 04D2", "05", "warning"), ("03 83 1000 01", "04", "warning"), ("02 82 1000 04D2", "05", "warning"),
    ("05 82 1000 48656C6C6F21 FFFF", "0B", "warning"), ("05 82 1000 0001 0002", "07", "note"),
    ("06 82 1000 04D2", "05", "warning"), ("07 82 1000 04D2", "05", "warning"), ("08 82 1000 04D2", "05", "warning"),
    ("0A 82 1000 04D2", "05", "warning"), ("0F 82 1000 04D2", "05", "warning"), ("0C 82 1000 04D2", "05", "note"),
    ("0B 83 1000 01", "04", "warning"), ("40 82 1000 04D2", "05", "warning")])
def test_a_wrong_length_is_told_with_the_right_one(sent, right, severity):
    says(told(hexed("5AA5" + sent) + 3 * read(0x1000)), severity, "wrong-length", "frame 1 ", f"{'be' if severity == 'warning' else 'as'} {right}")


@pytest.mark.parametrize("error", [-2, -1, 1, 4, 9])
def test_a_wrong_length_with_a_crc(error):
    sent = bytearray(write(0x1000, 0x04D2, crc=True))
    sent[2] += error
    result = told(sent + 2 * read(0x1000, crc=True), files=with_crc())
    says(result, "warning", "wrong-length", "should be 07")
    assert result.replies.endswith(answer(0x1000, 0, crc=True))


@pytest.mark.parametrize("extra", [b"\r\n", b"\0", b"\xff\xff", b"T=21\n"])
def test_what_working_hosts_add_after_a_frame_is_only_noise(extra):
    assert told(2 * (write(0x1000, b"Hello") + extra)).kinds == {("note", "noise")}


def test_the_input_ends_in_a_frame():
    says(told(hexed("5AA5 07 82 1000 04D2")), "warning", "wrong-length", "the input ends", "5 of the 7", "should be 05")


def test_a_host_that_waits_is_told_after_a_second():
    done = scenario("send 5A A5 07 82 1000 04D2\nwait 900ms\ndiagnostics\nwait 200ms\ndiagnostics\nsend 0001\nexpect reply 82 4F 4B\n"
                    "send 5A A5 04 82 1000 04D2\nwait 1100ms\nexpect diagnostic wrong-length", dgus_card())
    assert ["open-frame" in str(diagnostics) for diagnostics in done.answers] == [False, True]


def test_a_frame_may_come_from_two_senders_but_a_header_ends_the_last_ones(start):
    lcd = start("--model", "dgus2", "--headless", "--tcp", "0", "--no-ack", "--verbose")
    for piece in "5AA5 07 82 1000", "5A01 0002", "5AA5 09 82 1000 FFFF", "5AA5 04 83 1000 02":
        with dial(lcd) as host:
            host.sendall(hexed(piece))
            host.shutdown(1)
            heard = b"".join(iter(lambda: host.recv(99), b""))
    assert heard == answer(0x1000, 0x5A01, 2)
    wait_until(lambda: "the host has left" in lcd.stderr)
    assert lcd.stderr.count("[wrong-length]") == 1


@pytest.mark.parametrize("module_has_crc", [False, True])
def test_one_read_in_the_other_mode_is_a_note_if_the_host_then_changes(module_has_crc):
    files = with_crc() if module_has_crc else None
    probe, right = read(0x0014, crc=not module_has_crc), read(0x0014, crc=module_has_crc)
    assert told(probe + right + probe + right, files=files).kinds == {("note", "bad-checksum")}
    for stream in probe, probe + probe + right:
        says(told(stream, files=files), "warning", "bad-checksum", "CRC on" if module_has_crc else "CRC off", "T5LCFG.CFG")


def test_a_write_without_its_crc_is_not_run():
    result = told(write(0x1000, 1) + write(0x1000, 1, 2) + read(0x1000, crc=True), files=with_crc())
    assert result.replies == answer(0x1000, 0, crc=True)
    says(result, "warning", "bad-checksum", "frame 1 ", "has no CRC")
    says(result, "warning", "bad-checksum", "frame 2 ", "if the host sends no CRC")


def test_an_unwanted_crc_is_written_as_data():
    sent = write(0x1000, 1, crc=True)
    result = told(sent + read(0x1001))
    assert result.replies == ACK + frame("83 1001 01", sent[-2:])
    says(result, "warning", "bad-checksum", "written as data")
    assert told(read(0x1000) + 3 * sent).kinds == {("note", "bad-checksum")}


def test_a_crc_with_its_bytes_swapped():
    sent = read(0x1000, crc=True)
    says(told(sent[:-2] + sent[:-3:-1], files=with_crc()), "warning", "bad-checksum", f"its CRC is {sent[-2:].hex(' ').upper()}", "low byte comes first")


@pytest.mark.parametrize("stream", [write(0x1000, 1) + read(0x1001) + write(0x1002, 0xA506), write(0x1000, 1) + read(0x4F4B),
                                    4 * (write(0x1000, 1) + read(0x1000)), 4 * (write(0x1000, 1) + 2 * read(0x0014))])
def test_a_host_that_may_not_expect_the_answer_to_a_write(stream):
    says(told(stream), "note", "unexpected-ack", "may", "--no-ack")
    assert not told(stream, "--no-ack").said


def test_polling_and_checking_are_no_sign_of_that():
    polls = 5 * (write(0x1000, b"OK") + 3 * read(0x0014))
    assert not told(polls + b"".join(write(0x1000, value) + read(0x1000) for value in range(6))).said


def test_a_write_that_no_control_shows_names_the_nearest_variable():
    files = dgus_card(f"page 0\n{NUMBER.format(0x1000)}\npage 2\n{TEXT.format(0x2000, 8)}")
    result = told(write(0x1000, 1) + 3 * write(0x2005, 1) + write(0x2003, 1), files=files)
    assert result.said == [("note", "unseen-write", "frame 2 (byte 8): no control uses 0x2005, so the write to it shows nothing; "
                                                    "the nearest is 0x2000, the variable of the text on page 2")]
    scenario("frame 82 1001 0001\nwait 1100ms\nexpect diagnostic unseen-write", files)


def test_writes_that_need_no_control():
    files = dgus_card(f"page 0\n{NUMBER.format(0x6000)} sp=0x5000\ncurve channel=1 box=0,0,9,9 centre-y=5 centre-value=0\n"
                      "qr vp=0x7000 at=0,0 dot=1", "page 1\nreturn-key box=0,0,9,9 vp=0x6100 value=1")
    quiet = [write(0x0100, 1), write(0x5003, 0xF800), write(0x1FFF, 1), write(0x6100, 0), write(0x7020, b"ab"), write(0x5FFF, 1, 2),
             write(0x3000, 1), read(0x3000), write(0x3100, 1, 2), write(0x0008, "A5 000000 3100 0002"), write(0x5000, 0x3200), write(0x3200, 5)]
    assert not told(b"".join(quiet), files=files).said


def neighbours(second):
    return dgus_card(f"page 0\n{TEXT.format(0x2000, 8)} sp=0x5000\npage 1\n{second}")


@pytest.mark.parametrize("data", [b"Hello, world", b"Hello, wor", b"Hello, wo", b"12345678\xff\xff"])
@pytest.mark.parametrize("second, name", [(NUMBER.format(0x2004), "number"), (TEXT.format(0x2004, 8), "text")])
def test_a_text_that_runs_into_its_neighbour(data, second, name):
    says(told(write(0x2000, data), files=neighbours(second)), "warning", "text-overrun", "holds 8 bytes", f"has {len(data)}",
         f"0x2004, the variable of the {name} on page 1")


def test_padding_that_runs_into_a_neighbour_is_a_note():
    assert told(write(0x2000, b"Hi".ljust(12)), files=neighbours(NUMBER.format(0x2004))).kinds == {("note", "text-overrun")}


@pytest.mark.parametrize("second, stream", [
    (NUMBER.format(0x2004), write(0x2000, b"12345678", 42)), (NUMBER.format(0x2004), write(0x2000, bytes(10))),
    (TEXT.format(0x2004, 8), write(0x2000, b"12345678abcdefgh")), (NUMBER.format(0x2010), write(0x2000, b"Hello, world")),
    (TEXT.format(0x2000, 20), write(0x2000, b"Hello, world")), (NUMBER.format(0x2004), write(0x5008, 20) + write(0x2000, b"Hello, world"))])
def test_writes_that_are_no_overrun(second, stream):
    assert not told(stream, files=neighbours(second)).said


def test_a_page_that_the_library_lacks():
    result = told(turn_to(2) + turn_to(7) + read(0x0014) + read(0x0084, 2), "--no-ack")
    assert result.replies == answer(0x0014, 2) + answer(0x0084, 0x0001, 7)
    says(result, "warning", "missing-picture", "library 32 has no picture 7; it has pictures 0-2")


def test_real_timing():
    """Eight bytes in, 50 microseconds, and six bytes out make 1265 microseconds at 115200 baud."""
    scenario("timing real\nwait 500ms\nframe 82 1000 0001\nwait 1260us\nexpect no-reply\nwait 10us\nexpect reply 82 4F 4B")


def test_no_capture_of_the_corpus_warns(corpus):
    rows = [line.split("\t") for line in Path(corpus, "dgus2/captures/index.tsv").read_text().splitlines()[1:]]
    assert len(rows) > 10
    for name, folder, *_ in rows:
        vlcm("render", "--strict", "--deny", "text-overrun", "--deny", "wrong-length", "--deny", "unexpected-ack", "--deny", "noise",
             "--sd", corpus / "dgus2/cards" / folder, corpus / "dgus2/captures" / name, "-o", "out.png")
