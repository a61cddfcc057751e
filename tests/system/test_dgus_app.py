"""What vlcm does for every model also works on dgus2: links, captures, recordings, the window and the tools."""

import json
import os
import re
import shutil
import struct
import subprocess
from pathlib import Path

import pytest
import serial

from dgus_kit import ACK, SIZE, answer, dgus_card, draw, frame, packed, read, scenario, turn_to, write
from harness import BUILD, PATIENCE, ROOT, card, pixels, vlcm, wait_until
from ports import connect, receive, state, step, url, wait_for_start_up
from window_kit import Port, Window, ask, xdotool

EXAMPLE = ROOT / "examples/dgus2/card"
DISPLAY = """page 0
number vp=0x1000 at=10,10 width=8 digits=3 decimals=1 sp=0x5000
text vp=0x2000 bytes=20 box=10,62,69,77 size=16x16
icon vp=0x1001 at=120,10 library=40 values=1..2 icons=0..1 opaque
page 1
number vp=0x1000 at=10,10 width=8 digits=3 decimals=1
graphics vp=0x3000 box=0,40,99,99"""
TOUCH = """page 0
return-key box=10,60,69,79 vp=0x1001 value=1
drag box=0,85,100,99 vp=0x1000 values=0..100
button box=120,60,149,79 next=1"""


@pytest.fixture
def files():
    return dgus_card(DISPLAY, TOUCH, variables='0x2000 = "Heat"', icons={40: [0x808080, 0xC0C0C0]})


@pytest.fixture
def folder(files):
    return card(files, "DWIN_SET")


def decode(stream, *options):
    return vlcm("decode", *options, "-", stdin=stream).stdout


@pytest.mark.parametrize("link", [[], ["--tcp", "0"], ["--rfc2217", "0"]], ids=str)
@pytest.mark.parametrize("timing", ["instant", "real"])
def test_a_host_talks_over_a_link(start, folder, link, timing):
    lcd = start("--sd", folder, "--headless", "--control", "control", "--timing", timing, "--trace", *link)
    wait_for_start_up()
    with serial.serial_for_url(url(lcd), 115200, timeout=PATIENCE) as port:
        port.write(write(0x1000, 215) + read(0x1000))
        assert port.read(15) == ACK + answer(0x1000, 215)
        step('expect text "21.5"', "expect reply 83 1000 01 00D7", 'tap "Heat"', "expect reply 83 1001 01 0001")
        assert port.read(9) == answer(0x1001, 1)
    assert lcd.stop() == 0 and 'data=00D7 feeds="number vp=0x1000 on pages 0, 1: 21.5"' in lcd.output


def test_standard_streams_and_a_real_port(start, folder):
    done = subprocess.run([BUILD / "vlcm", "run", "--sd", folder, "--headless", "--stdio", "--no-ack"], input=write(0x1000, 7) + read(0x1000),
                          capture_output=True, timeout=PATIENCE)
    assert done.stdout == answer(0x1000, 7)
    ours, theirs = os.openpty()
    start("--sd", folder, "--headless", "--serial", os.ttyname(theirs))
    with open(ours, "r+b", 0) as port, open(theirs):
        port.write(write(0x1000, 7))
        assert receive(port, 6) == ACK


def test_real_timing_and_faults(files):
    # A read takes 7 bytes and its answer 9, at 86.8 us each, and 50 us lie between.
    scenario("timing real\nwait 1s\nframe 83 1000 01\nwait 1430us\nexpect no-reply\nwait 20us\nexpect reply 83 1000 01 0000", files)
    scenario("fault mute\nframe 82 1000 0001\nexpect no-reply\nfault off\nfault drop 100%\nframe 82 1000 0002\nexpect variable 1000 0001\n"
             "set 1000 0003\nexpect variable 1000 0003\nfault reboot\nexpect variable 1000 0000", files)


@pytest.mark.parametrize("crc, most", [("off", 252), ("on", 250)])
def test_the_longest_frame(crc, most):
    files = dgus_card(config=f"crc = {crc}")
    scenario(f"frame 82 1000 {'41' * most}\nexpect reply 82 4F 4B\nexpect variable 1000 {'41' * most} 00", files)
    assert "the length byte counts up to 255" in scenario(f"frame 82 1000 {'41' * (most + 1)}\nexpect page 0", files, status=1).output


def test_dragging_in_steps(files):
    scenario("press 20 90\nexpect variable 1000 0014\nmove 75 92\nrelease\nexpect text \"7.5\"", files)


def test_a_failure_names_the_control_and_the_report_has_its_frames(files):
    output = scenario('frame 82 1000 00D7\nexpect no-text "21"', files, status=1).output
    assert "last drawn there by frame 1" in output
    assert re.search(r'a control there: number vp=0x1000 .*; 0x1000 holds 00 D7, shown as "21.5"', output)
    vlcm("test", "steps.vlcm", "--report", "report", status=1)
    assert "number vp=0x1000 on pages 0, 1: 21.5" in Path("report/index.html").read_text()


def test_variables_lists_those_of_the_page_and_all_that_are_set(files):
    listed = scenario("set 1000 00D7\nset 7000 0001 0002 0000 0003\nvariables\nexpect page 0", files).answers[0]["variables"]
    by_address = {entry.pop("address"): entry for entry in listed}
    assert by_address["0x1000"] == {"data": "00 D7", "controls": [{"kind": "number", "shows": "21.5"}, {"kind": "drag"}]}
    assert by_address["0x1001"]["data"] == "00 00" and by_address["0x2000"]["controls"] == [{"kind": "text", "shows": "Heat"}]
    assert by_address["0x7000"] == {"data": "00 01 00 02"} and by_address["0x7003"] == {"data": "00 03"} and "0x7002" not in by_address
    assert by_address["0x000F"] == {"data": "45 10", "name": "version"}


def test_ctl_takes_addresses_and_text_as_a_shell_gives_them(start, folder):
    start("--sd", folder, "--headless", "--control", "control")
    ask("set", "2000h", "Ready now", "FFFF")
    ask("expect", "variable", "0x2000", "Ready now", "FF", "for", "1ms")
    ask("set", "0x1000", "=", "0x00D7")
    assert [entry["text"] for entry in ask("text")["text"]] == ["21.5", "Ready n"]
    assert (state()["model"], state()["page"], state()["width"]) == ("dgus2", 0, 160)


def test_decode_says_what_a_frame_is_for(folder):
    stream = write(0x1000, 5, 2) + write(0x1001, 9) + write(0x2000, b"Hi") + turn_to(1) + read(0x1001) + write(0x1500, 1) + write(0x3080, 1)
    endings = [line.split(" ", 8)[8] for line in decode(stream + write(0x5000, 0xFF00), "--sd", folder).splitlines()]
    assert endings == ['feeds="number vp=0x1000 on pages 0, 1: 0.5" feeds="icon vp=0x1001 on page 0: icon 1"',
                       'feeds="icon vp=0x1001 on page 0: no icon, as 9 is outside 1..2"', 'feeds="text vp=0x2000 on page 0: Hiat"',
                       'system="page turn"', 'set-by="return-key vp=0x1001 on page 0"', 'feeds="no display"',
                       'feeds="graphics vp=0x3000 on page 1"', 'feeds="number sp=0x5000 on page 0: hidden"']
    fields = json.loads(decode(turn_to(0), "--model", "dgus2", "--json"))["fields"]
    assert fields == {"address": 0x84, "data": "5A 01 00 00", "system": ["page turn"]}
    assert decode(read(0x1000) + ACK + answer(0x1000, 1), "--model", "dgus2").count('sent-by="a module') == 2
    assert decode(write(0x1000, 5), "--model", "dgus2").endswith("data=0005\n")


def test_a_crc_that_no_card_announces_does_not_change_who_sent_a_frame():
    assert "sent-by" not in decode(read(0x14, crc=True) + write(0x1000, 5, crc=True), "--model", "dgus2")
    answers = answer(0x14, 1, crc=True) + frame("82 4F 4B", crc=True)
    assert decode(answers, "--model", "dgus2").count('sent-by="a module') == 2


@pytest.mark.parametrize("control, data, shown", [
    ('number at=0,0 width=4 digits=2 decimals=2 unit=" V"', struct.pack(">h", -105), "-1.05 V"),
    ("number at=0,0 width=4 digits=2 decimals=1 type=float", struct.pack(">f", -0.25), "-0.3"),
    ("number at=0,0 width=4 digits=5 decimals=1 type=double zeros", struct.pack(">d", 1234.56), "01234.6"),
    ("number at=0,0 width=4 digits=10 type=uint32", b"\xff" * 4, "4294967295"), ("number at=0,0 width=4 digits=2", b"\x01\x00", "56"),
    ("text bytes=8 box=0,0,159,15 size=8x16 encoding=unicode", "Да".encode("utf-16-be"), "Да"),
    ("text bytes=3 box=0,0,159,15 size=16x16", b"abcd", "abc"), ("rolling-text box=0,0,159,15 size=16x16", bytes(6) + b"news", "news")])
def test_decode_gives_the_value_that_the_glass_shows(control, data, shown):
    options = "--sd", card(dgus_card(f"page 0\n{control} vp=0x1000"))
    assert decode(write(0x1000, data), *options).endswith(f' on page 0: {shown}"\n')
    assert vlcm("render", *options, "-", "-o", "out.png", "--text", "-", stdin=write(0x1000, data)).stdout.endswith(f"\t{shown}\n")


def test_the_profile_counts_the_bytes_of_dgus_and_its_needless_writes(folder):
    stream = write(0x1000, 5) * 3 + turn_to(1) + write(0x1000, 6) + read(0x1000)
    profile = json.loads(decode(stream, "--sd", folder, "--profile", "--json"))
    assert (profile["bytes"], profile["changed_nothing"]) == (len(stream), 2)
    assert sorted((update["first_frame"], update["last_frame"]) for update in profile["slowest_updates"]) == [(1, 3), (4, 6)]


STREAM = write(0x2000, b"Some words and no control codes, as in a text file, for a good many bytes.") + read(0x2000)


def through(*command):
    return subprocess.run(command, input=STREAM, capture_output=True, check=True).stdout


def sigrok(stream):
    return "".join(f"uart-1: {byte:02X}\n" for byte in stream).encode()


@pytest.mark.parametrize("spell", [
    lambda: STREAM, lambda: b"boot\r\n" + STREAM, lambda: STREAM.hex(" ").encode(), lambda: STREAM.hex(" ", -2).encode(),
    lambda: STREAM.hex(" ").replace("5a a5", "\n5AA5").encode(), lambda: ", ".join(map(hex, STREAM)).encode(), lambda: repr(STREAM).encode(),
    lambda: b"12:30:45.123 -> " + STREAM.hex(":").encode(), lambda: through("od", "-tx1"), lambda: sigrok(STREAM),
    lambda: b"Time [s],Value,Parity Error,Framing Error\n" + "".join(f"0.1,0x{byte:02X},,\n" for byte in STREAM).encode()])
def test_a_capture_in_any_format(spell):
    assert vlcm("render", "--model", "dgus2", "-", "-o", "out.png", "--replies", "replies.bin", stdin=spell()).stderr.count("error") == 0
    assert Path("replies.bin").read_bytes() == ACK + answer(0x2000, b"So")


@pytest.mark.parametrize("spell, words", [
    (lambda: through("od", "-An", "-x"), "swapped"), (lambda: sigrok(write(0x1000, 1) + ACK), "interleaved"),
    (lambda: sigrok(write(0x1000, 1, crc=True) + frame("82 4F 4B", crc=True)), "interleaved"),
    (lambda: sigrok(read(0x1000, 2) + answer(0x1000, 1, 2)), "interleaved")])
def test_a_capture_that_would_be_misread_is_refused(spell, words):
    assert words in vlcm("decode", "--model", "dgus2", "-", stdin=spell(), status=2).stderr


def test_other_models_point_to_this_one():
    assert "--model dgus2" in vlcm("decode", "--model", "ta", "-", stdin=write(0x1000, 1)).stderr


def test_a_run_is_recorded_and_written_as_a_scenario(start, folder):
    lcd = start("--sd", folder, "--no-ack", "--headless", "--control", "control", "--record", "run.rec", "--record-scenario", "run.vlcm",
                "--screenshot", "live.png")
    with connect(lcd) as port:
        port.write(write(0x1000, 215))
        step('expect text "21.5"', 'set 2000 "Cool"', "tap 40 70", "press 20 90", "move 50 90", "release")
        sent = receive(port, 27)
        vlcm("ctl", "control", "set", "FFFF", "00010002", status=1)
    assert lcd.stop() == 0 and sent == answer(0x1001, 1) + answer(0x1000, 20) + answer(0x1000, 50)
    assert vlcm("render", "run.rec", "-o", "again.png", "--replies", "replies.bin", "--text", "-").stdout.split()[2::3] == ["5.0", "Cool"]
    assert Path("replies.bin").read_bytes() == sent and (pixels("again.png") == pixels("live.png")).all()
    assert " set 0x2000 43 6F 6F 6C\n" in vlcm("decode", "run.rec").stdout
    assert {"no-ack", "set 0x2000 43 6F 6F 6C", "move 50 90"} <= set(Path("run.vlcm").read_text().splitlines())
    vlcm("test", "run.vlcm")


def test_watch_keeps_the_variables_under_new_controls_and_settings(start, folder):
    start("--sd", folder, "--headless", "--control", "control", "--watch")
    step("set 1000 00D7", 'expect text "21.5"')
    Path(folder, "14ShowFile.bin").write_bytes(packed("display", DISPLAY.replace("decimals=1", "decimals=2")))
    step("timeout 60s", 'expect text "2.15"')
    Path(folder, "T5LCFG.txt").write_text("format = dgus2-cfg\nbaud = 9600\n")
    wait_until(lambda: state()["baud"] == 9600)


def test_the_window_drags_outlines_and_names_controls(display, start, folder):
    lcd = start("--sd", folder, "--size", SIZE, "--scale", 1, "--control", "control")
    window, port = Window(), Port(lcd)
    xdotool("mousemove", 20, 90, "mousedown", 1, "mousemove", 60, 90, "mouseup", 1)
    port.expect(answer(0x1000, 20), answer(0x1000, 60))
    window.keys("F3")
    wait_until(lambda: (window.pixels()[79, 9:71] == [0, *[0x00FFFF] * 60, 0]).all())
    window.click(28, 20, button=3)
    wait_until(lambda: re.search(r'vlcm: number vp=0x1000 .*; 0x1000 holds 00 3C, shown as "6.0"\n', lcd.stderr))
    window.click(40, 70, button=3)
    wait_until(lambda: "vlcm: return-key box=10,60,69,79 vp=0x1001 value=1; 0x1001 holds 00 00\n" in lcd.stderr)


def test_models_and_the_help_tell_of_dgus():
    listed = vlcm("models", "dgus2").stdout
    assert "0x82 write" in listed and re.search(r"Display controls.*\n0x10 number .*Touch controls.*\n0x05 return-key ", listed, re.S)
    assert "controls" not in vlcm("models", "ta").stdout
    assert "dgus2-variables" in vlcm("card", "--help").stdout and "--no-ack" in vlcm("run", "--help").stdout


def blocks_of(name):
    """The last block of each language in a page of the manual."""
    return dict(re.findall(r"```(\w*)\n(.*?)```", (ROOT / "docs" / name).read_text("utf-8"), re.DOTALL))


def test_the_page_for_newcomers_does_what_it_says():
    page, blocks = (ROOT / "docs/dgus2.md").read_text("utf-8"), blocks_of("dgus2.md")
    shutil.copytree(EXAMPLE, "card")
    Path("host.py").write_text(blocks["python"])
    Path("fan.vlcm").write_text("timeout 60s\n" + blocks["vlcm"])
    assert vlcm("test", "fan.vlcm").stdout.endswith(blocks["console"].split("\n", 1)[1])
    decoded = vlcm("decode", "--sd", "card", "-", stdin=write(0x1000, 90)).stdout
    assert re.findall(r'feeds=".*?"', blocks[""]) == re.findall(r'feeds=".*?"', decoded) != []
    shutil.rmtree("card")
    rows = re.findall(r"^\| `(5A A5[^`]*)` \|.*?`(5A A5[^`]*)`", page, re.M)
    sent, answered = (bytes.fromhex("".join(column)) for column in zip(*rows))
    assert len(rows) == 3 and draw(sent, files=dgus_card()).replies == answered


def test_the_manuals_steps_for_touch_pass():
    scenario(f'sd "{EXAMPLE}"\n' + blocks_of("dgus2-touch.md")["vlcm"], size=None)


def test_the_manuals_steps_for_system_variables_do_what_their_comments_say():
    checks = ["expect page 1", "expect backlight 50", "expect beep", "expect variable 0010 1A03 0F00 0C1E", "expect variable 1000 0064",
              "expect variable 0016 5A02 000A 0014", "set 0084 5A01 0000\ntap 10 70\nexpect variable 1001 0000", "set 1000 0000",
              "expect variable 1000 0064", "expect backlight 100"]
    steps = blocks_of("dgus2-system.md")["vlcm"].splitlines()
    scenario("\n".join(f"{step}\n{check}" for step, check in zip(steps, checks, strict=True)), dgus_card(touch=TOUCH))


def test_the_manuals_pictures_are_current():
    vlcm("card", "list", EXAMPLE, "--sheet", "dgus2-controls.png")
    typing = "".join(f"tap {x} {y}\n" for x, y in [(250, 245), (350, 310), (250, 380), (350, 245)])
    scenario(f'sd "{ROOT / "assets/demo/dgus2"}"\nset 5100 03A2 0168 005A\nset 0084 5A01 0002\ntap 380 220\n{typing}expect text "42.5"\n'
             "screenshot dgus2-keypad.png", size=None)
    for name in "dgus2-controls.png", "dgus2-keypad.png":
        assert (pixels(name) == pixels(ROOT / "docs" / name)).all(), f"copy {Path(name).resolve()} to docs"
