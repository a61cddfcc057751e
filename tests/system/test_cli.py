"""The command line: refusals, exit statuses, `decode`, diagnostics and `demo`."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, VLCM, codes, frame, pixels, render, vlcm

UNKNOWN = frame("77 01")
HARMLESS = frame("3D")


def decode(stream, *options, **how):
    return vlcm("decode", "--model", "t5uic1", *options, "-", stdin=stream, **how)


def text(string):
    return frame("11 41 FFFF 0000", 16, 32, string)


def test_version():
    assert re.fullmatch(r"vlcm \d+\.\d+\.\d+\n", vlcm("--version").stdout)


def test_no_command_is_a_wrong_call_that_shows_the_usage():
    done = vlcm(status=2)
    assert done.stdout == "" and "Usage:" in done.stderr


@pytest.mark.parametrize("call, cause", [
    ("rendr", '"render"'),
    ("decode --model t5uic1 --jsno in.hex", "--json"),
    ("decode --model t5uic1", "INPUT"),
    ("decode --model t5uic1 in.hex extra", '"extra"'),
    ("decode in.hex --model", "--model"),
    ("run --headless", "no model"),
    ("decode --model t5uic in.hex", "t5uic1"),
    ("decode --model t5uic1 absent.hex", "absent.hex: No such file"),
    ("decode --model t5uic1 .", "directory"),
    ("decode --model t5uic1 --sd absent in.hex", "absent: No such file"),
    ("decode --model t5uic1 --size 480 in.hex", "--size"),
    ("decode --model t5uic1 --size 9999x9999 in.hex", "9999x9999"),
    ("decode --model t5uic1 --allow nois in.hex", '"noise"'),
    ("render --model t5uic1 in.hex", "-o OUT.png"),
    ("render --model t5uic1 in.hex -o in.hex/out.png", "cannot write in.hex/out.png"),
    ("render --model t5uic1 in.hex -o out.png --wait 5", "250ms"),
    ("run --model t5uic1", "--headless"),
    ("run --model t5uic1 --headless --pty lcd --tcp 0", "one port"),
    ("run --model t5uic1 --headless --tcp 65536", "65536"),
    ("run --model t5uic1 --headless --", "host's command"),
    ("test --shard 3/2 .", "--shard"),
    ("test --jobs 0 .", "--jobs"),
    ("ctl absent.sock", "STEP"),
    ("ctl absent.sock state", "absent.sock"),
    ("models nonesuch", "nonesuch"),
])
def test_a_wrong_call_exits_2_with_one_line_that_names_the_cause(call, cause):
    Path("in.hex").write_text("AA 00 CC33C33C")
    done = vlcm(*call.split(), status=2)
    assert done.stdout == ""
    assert re.fullmatch(r"vlcm: error: .*\n", done.stderr) and cause in done.stderr


def test_results_that_cannot_be_written_exit_2():
    with open("/dev/full", "wb") as full:
        done = subprocess.run([VLCM, "models"], stdout=full, stderr=subprocess.PIPE, timeout=PATIENCE)
    assert done.returncode == 2 and b"standard output" in done.stderr


def test_models_lists_the_models_their_commands_and_the_codes():
    assert {"t5uic1", "ender3v2"} <= {line.split()[0] for line in vlcm("models").stdout.splitlines()}
    assert re.search(r"^0x05 rectangle .* xs ys xe ye$", vlcm("models", "t5uic1").stdout, re.MULTILINE)
    assert "missing-icon" in vlcm("models", "--codes").stdout


def test_the_lists_of_models_fit_100_columns_and_lose_no_word_of_the_reference():
    models = [line.split()[0] for line in vlcm("models").stdout.splitlines()]
    listed = "".join(vlcm("models", argument).stdout for argument in [*models, "--codes"])
    assert [line for line in listed.splitlines() if len(line) > 100] == []
    commands = re.findall(r"^\| \w\w \| .*? \| `?(.*?)`? \| (.*) \| .* \| .*\|$", vlcm("models", "--markdown").stdout, re.MULTILINE)
    meanings = re.findall(r"^\| `\S+` \| \w+ \| (.*) \|$", vlcm("models", "--codes", "--markdown").stdout, re.MULTILINE)
    texts = [f"{layout} {summary}" for layout, summary in commands if layout != "Data"] + meanings
    unwrapped = " ".join(listed.split())
    assert commands and meanings and [text for text in texts if text not in unwrapped] == []


def test_render_writes_8_bit_rgb_the_replies_and_the_text():
    result = render("t5uic1", frame("01 001F") + frame("00") + text("温度 20".encode("gb2312")), "--size", "320x240")
    assert result.pixels.shape == (240, 320) and result.pixels[0, 0] == 0x0000FF
    assert Path("out.png").read_bytes()[24:26] == bytes([8, 2])
    assert result.replies == frame("00", b"OK")
    assert result.text == [(16, 32, "温度 20")]
    assert result.stderr == ""


def test_decode_prints_one_line_for_each_frame_with_named_fields():
    assert decode(frame("00") + frame("05 01 F800", 1, 2, 30, 40) + UNKNOWN).stdout.splitlines() == [
        "frame 1 (byte 0): 0x00 handshake",
        "frame 2 (byte 6): 0x05 rectangle mode=1 colour=0xF800 xs=1 ys=2 xe=30 ye=40",
        "frame 3 (byte 23): 0x77 unknown data=01"]


def test_decode_json_gives_one_object_a_line_and_lists_for_repeated_fields():
    lines, unknown = map(json.loads, decode(frame("03 F800", 1, 2, 3, 4) + UNKNOWN, "--json").stdout.splitlines())
    assert lines.items() >= {"frame": 1, "byte": 0, "opcode": 3, "name": "lines",
                             "fields": {"colour": 0xF800, "x": [1, 3], "y": [2, 4]}}.items()
    assert unknown.items() >= {"frame": 2, "byte": 16, "opcode": 0x77, "name": None, "data": "01"}.items()


def test_decode_does_not_miss_the_icons_of_a_card_that_it_was_not_given():
    assert decode(frame("23", 0, 0, "89 01"), "--strict").stderr == ""


def test_a_diagnostic_gives_severity_frame_byte_cause_and_code():
    assert re.fullmatch(r"vlcm: warning: frame 2 \(byte 6\): 0x77 .* \[unknown-command\]\n",
                        decode(frame("00") + UNKNOWN).stderr)


@pytest.mark.parametrize("stream, options, status, printed", [
    (UNKNOWN, "", 0, ["unknown-command"]),
    (UNKNOWN, "--strict", 1, ["unknown-command"]),
    (UNKNOWN, "--strict --allow unknown-command", 0, []),
    (UNKNOWN + frame("01"), "--strict --allow unknown-command", 1, ["short-frame"]),
    (UNKNOWN + frame("01"), "--strict --allow unknown-command --allow=short-frame", 0, []),
    (HARMLESS, "--strict", 0, []),
    (HARMLESS, "--strict --verbose", 0, ["needless-show"]),
])
def test_strict_allow_and_verbose_choose_what_fails_and_what_shows(stream, options, status, printed):
    assert codes(decode(stream, *options.split(), status=status).stderr) == printed
    assert render("t5uic1", stream, *options.split(), status=status).codes == printed


def test_repeats_are_counted_and_not_printed_again():
    stderr = decode(UNKNOWN * 1000).stderr
    assert codes(stderr) == ["unknown-command"]
    assert stderr.endswith("unknown-command 999\n")


def test_text_from_the_host_is_escaped_in_every_output():
    stream = text(b'\x1b[2J"\\\t\n\x07\x7f\x9b')
    plain, as_json, rendered = decode(stream), decode(stream, "--json"), render("t5uic1", stream)
    for output in plain.stdout, plain.stderr, as_json.stdout, rendered.text[0][2]:
        assert all(line.isprintable() for line in output.split("\n"))
    assert plain.stdout.count("\n") == 1
    assert '[2J"\\' in json.loads(as_json.stdout)["fields"]["text"]


def test_a_file_name_is_escaped_in_a_refusal():
    assert vlcm("decode", "--model", "t5uic1", "a\x1b[2J\nb", status=2).stderr[:-1].isprintable()


@pytest.mark.parametrize("environment, coloured", [({}, True), ({"NO_COLOR": "1"}, False)])
def test_a_terminal_gets_colour_unless_no_color_is_set(environment, coloured, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    ours, theirs = os.openpty()
    with open(ours, "rb", 0) as screen, open(theirs, "wb", 0) as terminal:
        subprocess.run([VLCM, "decode", "--model", "t5uic1", "-"], input=UNKNOWN, stdout=subprocess.DEVNULL,
                       stderr=terminal, env={**os.environ, "TERM": "xterm", **environment}, check=True, timeout=PATIENCE)
        assert (b"\x1b[" in screen.readline()) == coloured


@pytest.mark.parametrize("model", ["t5uic1", "ender3v2"])
def test_the_demo_draws_a_readable_qr_code_and_barcode_without_a_warning(model):
    vlcm("demo", "--model", model, "--headless", "--strict", "--screenshot", "demo.png")
    found = subprocess.run(["zbarimg", "--quiet", "--nodbus", "demo.png"], capture_output=True, text=True).stdout
    assert "QR-Code:" in found and "EAN-13:" in found


def test_with_no_display_the_demo_writes_a_picture_and_says_where():
    done = vlcm("demo", "--model", "t5uic1")
    assert "no display" in done.stderr
    assert pixels(re.search(r"^wrote (?:Z:)?(.*)$", done.stdout, re.MULTILINE)[1]).any()


def test_standard_output_in_a_file_is_not_overwritten_by_the_next_command():
    subprocess.run(f"{{ '{VLCM}' render --model t5uic1 - --text -; echo next; }} > log", shell=True, timeout=PATIENCE,
                   input=frame("11 41 FFFF 0000", 0, 0, b"first"))
    assert Path("log").read_text() == "0\t0\tfirst\nnext\n"
