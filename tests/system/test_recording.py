"""--record, playing what it wrote, and render --animate."""

import signal
from pathlib import Path

import numpy
import pytest
from PIL import Image, ImageSequence

from harness import ROOT, card, codes, frame, pixels, vlcm, widen
from ports import HEADLESS, HELLO, RED, WELCOME, connect, receive, step, wait_for_start_up

VERSION_1 = ROOT / "tests/formats/version-1.rec"
BLUE = frame("01 001F")


def host(microseconds, stream):
    return f"{microseconds} host {stream.hex(' ')}"


def recording(*lines):
    Path("in.rec").write_text("\n".join(["vlcm-recording 1", *lines, ""]))
    return "in.rec"


def bytes_of(kind, path):
    rows = [line.split(" ", 2) for line in Path(path).read_text().splitlines()]
    return b"".join(bytes.fromhex(row[2]) for row in rows if row[1:2] == [kind])


def play(path, *options):
    done = vlcm("render", path, "-o", "out.png", "--replies", "replies.bin", *options)
    return pixels("out.png"), Path("replies.bin").read_bytes(), done.stderr


@pytest.mark.parametrize("timing", ["instant", "real"])
def test_a_recording_gives_the_live_runs_pixels_and_replies(start, timing):
    lcd = start("--model", "k600plus", "--size", "480x272", "--headless", "--tcp", "0", "--timing", timing,
                "--control", "control", "--record", "run.rec", "--screenshot", "end.png")
    wait_for_start_up()
    ticking = frame("9B FF 01 02 FFFF", 10, 10) + frame("44 01", 100, 100, "10 10") + frame("9B 5A")
    with connect(lcd) as port:
        port.write(frame("52") + ticking + frame("54", 20, 200, b"Recorded"))
        step('expect text "Recorded"', "press 30 40", "wait 150ms", "move 50 60", "release", "key 5", "wait 20ms",
             "fault seed 3", "fault corrupt 2%", "fault corrupt-replies 10%")
        port.write(b"".join(frame("51", x, 150) + HELLO for x in range(20)))
        step("wait frames 30")
        assert lcd.stop() == 0
        heard = receive(port, 100000)
    picture, replies, _ = play("run.rec")
    assert (picture == pixels("end.png")).all()
    assert replies == heard == bytes_of("module", "run.rec")
    assert heard.count(frame("73", 30, 40)) >= 2 and frame("72", 50, 60) in heard and b"\xaa\x71" in heard


def test_the_card_is_remembered_and_can_be_given_again_when_it_has_moved():
    card({"0.bmp": Image.new("RGB", (800, 480), "red")}, "my card")
    vlcm("run", "--model", "m600", "--headless", "--sd", "my card", "--record", "run.rec", "--", "true")
    assert (play("run.rec")[0] == 0xFF0000).all()
    Path("my card").rename("moved")
    assert "--sd" in vlcm("render", "run.rec", "-o", "out.png", status=2).stderr
    assert (play("run.rec", "--sd", "moved")[0] == 0xFF0000).all()


def test_a_killed_run_leaves_all_that_was_answered(start):
    lcd = start(*HEADLESS, "--record", "run.rec")
    with connect(lcd) as port:
        port.write(RED + HELLO)
        assert receive(port, len(WELCOME)) == WELCOME
        lcd.stop(signal.SIGKILL)
    picture, replies, said = play("run.rec")
    assert (picture == 0xFF0000).all() and replies == WELCOME and "cut off" in said


def test_a_recording_cut_anywhere_plays_its_whole_lines():
    whole = Path(recording("model t5uic1", host(10, RED), host(20, BLUE), "30 end")).read_bytes()
    red_from, blue_from = whole.index(b"20 host"), whole.index(b"30 end")
    for size in range(len("vlcm-recording"), len(whole), 3):
        Path("cut.rec").write_bytes(whole[:size])
        picture, _, said = play("cut.rec", "--model", "t5uic1")
        assert picture[0, 0] == (0x0000FF if size >= blue_from else 0xFF0000 if size >= red_from else 0), size
        assert "cut off" in said


def test_a_full_disk_is_told_and_the_run_goes_on(start):
    lcd = start(*HEADLESS, "--record", "/dev/full")
    with connect(lcd) as port:
        port.write(HELLO)
        assert receive(port, len(WELCOME)) == WELCOME
    assert lcd.stop() == 2 and "the recording stops here" in lcd.stderr


@pytest.mark.parametrize("lines, said", [
    (["model t5uic1", "5 host AA", "4 host AA"], "line 4"),
    (["model t5uic1", "5 dance"], "line 3"),
    (["model t5uic1", "5 host A"], "line 3"),
    (["model m600", "5 touch 1 2"], "line 3"),
    (["model t5uic1", "99999999999999999999 end"], "line 3"),
    (["model t5uic1", "colour red"], "line 3"),
    (["model t5uic1", "flash mine"], "no flash file"),
    (["model t5uic1", "5 touch 1 2 1"], "no touch panel"),
    (["model t9"], "t9"),
])
def test_a_spoiled_recording_is_refused(lines, said):
    assert said in vlcm("render", recording(*lines), "-o", "out.png", status=2).stderr
    assert [path.name for path in Path().iterdir()] == ["in.rec"]


def test_a_later_version_is_refused_by_number():
    assert "version 2" in vlcm("decode", "-", stdin=b"vlcm-recording 2\nmodel t5uic1\n", status=2).stderr


def test_the_version_1_file_still_plays():
    picture, replies, said = play(VERSION_1)
    expected = numpy.full((240, 320), widen(0x001F))
    expected[10:50, 20:120] = widen(0xF800)
    assert (picture == expected).all() and said == ""
    assert replies == bytes_of("module", VERSION_1)
    assert frame("73", 30, 40) in replies and frame("9B 5A 24 02 29 04 12 00 02") in replies


def test_decode_shows_a_recording_with_its_times():
    lines = vlcm("decode", VERSION_1).stdout
    assert "  0.700520 frame 1 (byte 0): 0x52 clear\n" in lines
    assert "  1.000000 touch 30 40 1\n  1.000868 reply: 73 00 1E 00 28\n" in lines


def test_a_scenario_plays_a_recording():
    recording("model m600", host(10, frame("5B", 0, 0, 9, 9)), "20 touch 3 4 1", "30 touch 3 4 0", "40 end")
    Path("play.vlcm").write_text("model m600\nplay in.rec\nexpect pixel 9 9 FFFF\n"
                                 "expect reply 73 0003 0004\nexpect reply 72 0003 0004\nexpect no-reply\n")
    assert "1 passed" in vlcm("test", "play.vlcm").stdout


def animate(*arguments, **options):
    """Each picture of the clip, and its milliseconds."""
    done = vlcm("render", *arguments, "--animate", "out.gif", "-o", "out.png", **options)
    assert codes(done.stderr) == []
    with Image.open("out.gif") as clip:
        assert clip.info["loop"] == 0
        return [(pixels(picture), picture.info["duration"]) for picture in ImageSequence.Iterator(clip)]


def test_a_clip_has_each_picture_exactly_and_for_its_time():
    box = frame("05 01 07E0", 10, 20, 30, 40)
    clip = animate(recording("model t5uic1", host(1000000, RED), host(3000000, box), "3500000 end"))
    red = numpy.full((272, 480), 0xFF0000)
    boxed = red.copy()
    boxed[20:41, 10:31] = 0x00FF00
    assert numpy.array_equal([picture for picture, _ in clip], [red * 0, red, boxed])
    assert [time for _, time in clip] == pytest.approx([1000, 2000, 500 + 1500], abs=40)


def test_a_clip_of_a_capture_goes_at_the_lines_pace():
    filler = frame("30 FF") * 1646  # a second at 115200 baud
    clip = animate("--model", "t5uic1", "-", stdin=RED + filler + BLUE)
    assert [picture[0, 0] for picture, _ in clip] == [0, 0xFF0000, 0x0000FF]
    assert clip[1][1] == pytest.approx(1000, abs=50)


def test_a_clip_shows_what_the_module_does_by_itself():
    clip = animate("--model", "m600", "-", "--wait", "2200ms", stdin=frame("52") + frame("44 01", 0, 0, "08 08"))
    corner = [picture[0, 0] for picture, _ in clip[1:]]
    assert len(corner) == 5 and set(corner[::2]) | set(corner[1::2]) == {0x0000FF, 0xFFFF00} and len(set(corner[::2])) == 1
    assert [time for _, time in clip[2:-1]] == pytest.approx([500] * 3, abs=40)


def test_a_clip_begins_upright_if_the_host_turns_the_screen_first():
    clip = animate(recording("model t5uic1", host(750000, frame("34 5A A5 01")), host(900000, RED), "999999 end"))
    assert clip[-1][0].shape == (480, 272) and (clip[-1][0] == 0xFF0000).all()


def test_a_clip_grows_to_hold_a_screen_that_turns_later():
    clip = animate(recording("model t5uic1", host(100000, RED), host(500000, frame("34 5A A5 01") + BLUE), "999999 end"))
    expected = numpy.zeros((480, 480))
    expected[:, :272] = 0x0000FF
    assert (clip[1][0][:272] == 0xFF0000).all() and numpy.array_equal(clip[-1][0], expected)


def test_a_clip_comes_near_a_picture_of_many_colours():
    points = b"".join(frame("02", n * 64, "0F 0F", n % 32 * 15, n // 32 * 8) for n in range(1024))
    last = animate(recording("model t5uic1", host(100000, points), "200000 end"))[-1][0]
    assert len(numpy.unique(pixels("out.png"))) > 256
    assert numpy.abs(last.view("u1").astype(int) - pixels("out.png").view("u1")).mean() < 4


def test_a_clip_passes_over_years_of_silence():
    clip = animate(recording("model t5uic1", host(10 ** 14, RED), f"{10 ** 14 + 1} end"))
    assert [picture[0, 0] for picture, _ in clip] == [0, 0xFF0000]


def test_a_clip_of_nothing_is_the_screen_at_power_on():
    assert [picture.any() for picture, _ in animate("--model", "t5uic1", "-")] == [False]
