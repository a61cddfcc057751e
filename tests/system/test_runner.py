"""`vlcm test`: finding scenarios, reading them, and telling how they went."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from harness import UNDER_WINE, card, frame, vlcm

PASSES = "model t5uic1\nframe 00\nexpect reply 00 4F4B\n"
FAILS = 'model t5uic1\nexpect text "absent"\n'
HELLO = 'frame 11 41 FFFF 0000 0010 0020 "Hello"'


def write(files):
    card({name: text.encode() for name, text in files.items()}, ".")


def run_steps(*steps, options=(), status=0, model="t5uic1"):
    """Runs s.vlcm, in which the steps begin on line 2, and returns what was printed."""
    write({"s.vlcm": "\n".join([f"model {model}", *steps, ""])})
    return vlcm("test", *options, "s.vlcm", status=status).stdout


def ran(*arguments):
    return sorted(re.findall(r"^\[\d+/\d+\] ok +(.*)$", vlcm("test", *arguments).stdout, re.MULTILINE))


def test_scenarios_are_found_below_each_path_and_run_once():
    write({"a/one.vlcm": PASSES, "a/deep/er/TWO.VLCM": PASSES, "a/notes.txt": FAILS, "b/three.vlcm": PASSES, "c/no.vlcm": FAILS})
    if not UNDER_WINE:  # which shows a symlink as a plain folder
        Path("a/deep/circle").symlink_to("..")
    assert ran("a", "./a/", "a/one.vlcm", "b/three.vlcm") == ["a/deep/er/TWO.VLCM", "a/one.vlcm", "b/three.vlcm"]


@pytest.mark.parametrize("arguments", ["empty", "absent", "empty/notes.txt", "full empty", "full --filter absent"])
def test_a_path_or_filter_with_no_scenarios_exits_2(arguments):
    write({"empty/notes.txt": PASSES, "full/s.vlcm": PASSES})
    assert arguments.split()[-1] in vlcm("test", *arguments.split(), status=2).stderr


@pytest.mark.parametrize("jobs", [1, 8])
def test_a_failure_stops_only_its_own_file(jobs):
    write({f"{i}.vlcm": [FAILS, "mistyped", PASSES, PASSES][i % 4] for i in range(20)})
    output = vlcm("test", ".", "--jobs", jobs, status=1).stdout
    assert output.endswith("\n10 passed, 10 failed\n") and "[20/20]" in output and "\x1b" not in output


def test_shards_share_the_scenarios_evenly_with_none_left_out():
    names = [f"{i}.vlcm" for i in range(7)]
    write(dict.fromkeys(names, PASSES))
    shards = [ran(".", "--shard", f"{i}/3") for i in (1, 2, 3)]
    assert sorted(sum(shards, [])) == names and sorted(map(len, shards)) == [2, 2, 3]


def test_a_filter_is_a_part_of_the_path_or_a_pattern():
    write({"menu/main.vlcm": PASSES, "menu/tune[1].vlcm": PASSES, "boot.vlcm": FAILS})
    assert ran(".", "--filter", "menu") == ["menu/main.vlcm", "menu/tune[1].vlcm"]
    assert ran(".", "--filter", "m*/m") == ["menu/main.vlcm"]
    assert ran(".", "--filter", "tune[1]") == ["menu/tune[1].vlcm"]
    assert vlcm("test", ".", "--list", "--filter", "boot").stdout == "boot.vlcm\n"


def test_junit_is_well_formed_whatever_the_names_and_the_text():
    write({"good.vlcm": PASSES, '<b&"d\x01>.vlcm': f'model t5uic1\n{HELLO} "]]><&" 1B FF\nexpect text "<absent>"'})
    vlcm("test", ".", "--junit", "out/junit.xml", status=1)
    suite = ElementTree.parse("out/junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("2", "1")
    bad, good = suite.findall("testcase")
    assert good.get("name") == "good.vlcm" and good.find("failure") is None
    assert bad.get("name").startswith('<b&"d') and "<absent>" in bad.find("failure").get("message")
    assert ".vlcm:3" in bad.find("failure").text and "Hello]]><&" in bad.find("failure").text


def test_paths_are_relative_to_the_scenario():
    card({"T5UIC1.CFG": b"T5C1" + bytes(12)}, "suite/card")
    write({"suite/boot.hex": frame("01 F800").hex(),
           "suite/cases/s.vlcm": "model t5uic1\nallow bad-config\nsd ../card\nplay ../boot.hex\n"
                                 "expect pixel 0 0 F800\nscreenshot 'a shot.png'"})
    vlcm("test", "suite")
    assert Path("suite/cases/a shot.png").exists()


def test_without_a_host_time_moves_only_by_wait():
    output = run_steps("state", "wait 10h", "wait 250ms", "state", "expect no-reply")
    assert re.findall(r'"microseconds":(\d+)', output) == ["0", "36000250000"]


def test_bytes_are_hex_in_any_grouping_mixed_with_text():
    assert "1 passed" in run_steps('send AA3 1 5a 0x00,00 "a#\\"温\\x00" CC33C33C # a comment', "frame 325A000006",
                                   "expect reply 32 5A 0000 06 61 23 22 CEC2 00", "expect no-reply")


@pytest.mark.parametrize("steps, said", [
    ([HELLO, 'expect text "Bye"'], ['"Bye"', '"Hello"']),
    ([HELLO, 'expect no-text "ell"'], ["(16,32)", "0x11 text"]),
    (["frame 01 F800", "expect pixel 3 4 #0000FF"], ["#FF0000", "0x01 clear colour=0xF800"]),
    (["expect pixel 480 0 0000"], ["outside the 480x272"]),
    (["frame 00", "expect reply 00 4F"], ["00 4F 4B"]),
    (["frame 00", "expect reply 00 4F 4B", "expect reply 00 4F 4B"], ["no unread reply"]),
    (["frame 00", "expect no-reply"], ["00 4F 4B"]),
    (["frame 30 40", "expect backlight 255"], ["is 64"]),
    (["expect page 0"], ["no stored picture"]),
    (["frame 39 0102", "expect aux 0103"], ["01 02"]),
    (["frame 77", "expect diagnostic short-frame"], ["[unknown-command]"]),
    (["expect no-reply", "frame 77"], ["[unknown-command]", "allow unknown-command"]),
    (["frame 77", "expect diagnostic unknown-command", "frame 77"], ["frame 2"]),
    (["expect no-reply", "play absent.bin"], ["absent.bin"]),
    (["expect no-reply", "sd absent"], ["absent"]),
    (["expect no-reply", "size 320x240"], ["already running"]),
    (["expect no-reply", 'stdin "x"'], ["no host"]),
    (["expect no-reply", 'frame 11 "😀"'], ["cannot be written"]),
])
def test_a_failure_gives_its_line_and_what_was_there_instead(steps, said):
    message = run_steps(*steps, status=1).partition(f"s.vlcm:{len(steps) + 1}: {steps[-1]}\n")[2]
    assert [part for part in said if part not in message] == []


def test_text_that_was_drawn_but_never_shown_is_explained():
    assert "back page" in run_steps(HELLO, 'expect text "Hello"', model="ender3v2", status=1)


@pytest.mark.parametrize("steps", [
    ["allow unknown-command", "frame 77", "frame 77", "expect no-reply"],
    ["frame 77", "expect diagnostic unknown-command"],
    ["frame 3D", "expect no-reply"],
    ["send AA 01 F800", "expect diagnostic missing-tail"],
])
def test_notes_and_warnings_that_are_allowed_or_expected_pass(steps):
    assert "1 passed" in run_steps(*steps)


def test_a_frame_left_open_at_the_end_fails_the_scenario():
    assert "[missing-tail]" in run_steps("send AA 00 CC33C3", "expect no-reply", status=1)


@pytest.mark.parametrize("step, column, said", [
    ('expct text "a"', 1, "expect text"),
    ('  expect txet "a"', 10, "expect text"),
    ("powercycle", 1, "power-cycle"),
    ("expect text Ready", 13, "quotes"),
    ("expect text “Ready”", 13, "quotes"),
    ('expect text "Ready', 13, "never closed"),
    ('expect text ""', 13, "empty"),
    ('expect text "温度" now', 18, "too many"),
    ("expect pixel 1", 15, "X Y COLOUR"),
    ("expect pixel 1 2 red", 18, "RGB565"),
    ("frame 01 F80", 10, "odd number"),
    ("frame 01 ZZ", 10, "hex"),
    ("wait 5", 6, "250ms"),
    ("allow nois", 7, '"noise"'),
    ("expect screen a.png maks 0 0 1 1", 21, "mask"),
    ("play ${VLCM_NEVER_SET}/a", 6, "VLCM_NEVER_SET"),
])
def test_a_mistyped_step_stops_the_file_with_line_and_column(step, column, said):
    output = run_steps("screenshot ran.png", step, "expect no-reply", status=1)
    assert said in output.partition(f"s.vlcm:3:{column}: {step.strip()}\n")[2], output
    assert not Path("ran.png").exists()


@pytest.mark.parametrize("contents, said", [
    (b"", "checks nothing"),
    (b"model t5uic1\nframe 00\nscreenshot a.png\n# expect no-reply\n", "checks nothing"),
    (b"expect no-reply\n", "no model"),
    (b"model nonesuch\nexpect no-reply\n", "nonesuch"),
    (PASSES.encode() + b"\0expect page 1\n", "not a text file"),
    ('model t5uic1\nexpect no-text "温度"\n'.encode("gbk"), "UTF-8"),
])
def test_a_file_that_cannot_check_anything_never_passes(contents, said):
    Path("s.vlcm").write_bytes(contents)
    assert said in vlcm("test", "s.vlcm", status=1).stdout


@pytest.mark.parametrize("encoding, mark, line_end", [
    ("utf-8", "\ufeff", "\r\n"), ("utf-8", "", "\r"), ("utf-16-le", "\ufeff", "\r\n"), ("utf-16-be", "\ufeff", "\n"),
    ("utf-16-le", "", "\n")])
def test_encodings_tabs_and_line_ends_make_no_difference(encoding, mark, line_end):
    lines = ["model\tt5uic1 ", "", f"\t{HELLO}\tCEC2\t# 注释", 'expect\ttext\t"Hello温"', "expect page 9"]
    Path("s.vlcm").write_bytes((mark + line_end.join(lines)).encode(encoding))
    assert "s.vlcm:5: expect page 9\n" in vlcm("test", "s.vlcm", status=1).stdout
