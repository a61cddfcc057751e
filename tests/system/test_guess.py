"""Guessing the model from a capture, and noticing a capture that holds both directions."""

import random
import re
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from dgus_kit import frame as dgus
from harness import PATIENCE, ROOT, VLCM, card, codes, frame, pixels, vlcm
from t5l_kit import crc16

CLASSIC = ["m100", "m600", "k600", "h600", "k600plus"]
HANDSHAKE, SHOW, RED = frame("00"), frame("3D"), frame("01 F800")
FILL = frame("5B", 0, 0, 9, 9)


def decode(stream, *options, **how):
    return vlcm("decode", *options, "-", stdin=stream, **how)


def guess(stderr):
    """The model, and those that fit as well."""
    model, reason = re.match(r"vlcm: guessing --model (\w+), because (.*)\n", stderr).groups()
    others = re.search("these fit as well: ([^;]*)", reason)
    return model, others[1].split(", ") if others else []


@pytest.mark.parametrize("stream, model, others", [
    (RED, "t5uic1", []),
    (RED + SHOW, "ender3v2", []),
    (frame("57 01", 50, 50, "10"), "k600plus", CLASSIC[:-1]),
    (frame("E9", 0, 0, 9, 9), "k600", ["h600"]),
    (frame("7D 01", 1), "ta", ["aiot", "ender3v3se"]),
    (frame("57 01", 50, 50, 16), "aiot", []),
    (FILL + SHOW, "ender3v3se", []),
    (dgus("82 1000 0001"), "dgus2", []),
    (b"boot\r\n" + RED + frame("77") + RED, "t5uic1", []),
    (dgus("82 1000", RED) + dgus("83 1000 01"), "dgus2", []),
    (frame("31 5A 0000", dgus("82 1000 0001")) + RED, "t5uic1", []),
], ids=lambda value: value if isinstance(value, str) else "")
def test_the_guess_is_told_and_acts_as_if_that_model_were_given(stream, model, others):
    guessed, given = decode(stream), decode(stream, "--model", model)
    assert guess(guessed.stderr) == (model, others)
    assert guessed.stdout == given.stdout and guessed.stderr.split("\n", 1)[1] == given.stderr


def test_the_reason_counts_the_frames_and_names_the_runners_up():
    assert decode(RED + frame("77") + SHOW).stderr.startswith(
        "vlcm: guessing --model ender3v2, because it understands 2 of 3 frames; "
        "these understand as many, but find more fault with the drawing: t5uic1\n")
    assert len(guess(decode(HANDSHAKE).stderr)[1]) == 9


@pytest.mark.parametrize("timing", ["instant", "real"])
def test_render_draws_with_the_guess_which_is_no_warning(timing):
    vlcm("render", "-", "-o", "out.png", "--strict", "--timing", timing, stdin=(RED + SHOW).hex().encode())
    assert pixels("out.png").shape == (480, 272) and (pixels("out.png") == 0xFF0000).all()


@pytest.mark.parametrize("commands, wrap, model, others", [
    (["01 F800", "3D"], lambda body: frame(body, crc16(body)), "ender3v2", []),
    (["01 F800", "01 07E0"], lambda body: frame(body, crc16(body)[::-1]), "t5uic1", []),
    (["52", "54 0000 0000 41"], lambda body: frame(body, crc16(b"\xaa" + body)), "ta", ["aiot", "ender3v3se"]),
    (["52", "54 0000 0000 41"], lambda body: frame(body, sum(body)), "k600plus", ["h600"]),
    (["82 1000 0001", "83 1000 01"], lambda body: dgus(body, crc=True), "dgus2", []),
], ids=["crc", "crc-high-first", "crc-with-header", "sum", "dgus"])
def test_frames_with_a_checksum_are_recognised(commands, wrap, model, others):
    stderr = decode(b"".join(wrap(bytes.fromhex(command)) for command in commands)).stderr
    assert guess(stderr) == (model, others) and "understands 2 of 2" in stderr
    assert "end in a checksum" in stderr.splitlines()[1] and "seems to" not in stderr


def test_data_that_equals_a_checksum_by_chance_is_data():
    assert "checksum" not in decode(frame("01 0001")).stderr + decode(frame("70 0070")).stderr


def test_a_cards_files_break_a_tie_and_do_not_outweigh_the_frames():
    vlcm("card", "pack", card({"0.png": Image.new("RGB", (8, 8))}, "icons"), "32.ICL")
    folder = card({"32.ICL": Path("32.ICL").read_bytes()})
    assert guess(decode(FILL).stderr)[0] == "k600plus"
    stderr = decode(FILL, "--sd", folder).stderr
    assert guess(stderr) == ("ta", ["aiot", "ender3v3se"]) and "do not suit the card's files: m100" in stderr
    assert guess(decode(dgus("82 1000 0001"), "--sd", folder).stderr)[0] == "dgus2"


def test_what_tells_the_model_comes_before_a_guess():
    configured = card({"T5UIC1.CFG": b"T5C1\x81\0\0\0\0\x44" + bytes(6)})
    vlcm("render", "--model", "t5uic1", "--flash", "flash.db", "-", "-o", "out.png")
    recording = f"vlcm-recording 1\nmodel t5uic1\n0 host {FILL.hex(' ')}\n1 end\n".encode()
    for done in decode(FILL, "--sd", configured), decode(FILL, "--flash", "flash.db"), decode(recording):
        assert "0x5B is not a command of t5uic1" in done.stderr and "guess" not in done.stderr


def test_no_flash_file_is_made_for_a_guess():
    assert "no model is given" in vlcm("render", "--flash", "flash.db", "-", "-o", "out.png", stdin=RED, status=2).stderr
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize("stream, options, cause", [
    (b"", "", "holds no bytes"),
    (b"# only a comment\n", "", "holds no bytes"),
    (b"\xaa\x01\xf8\x00", "", "the tail CC 33 C3 3C is missing"),
    (b"\0" * 100, "", "wrong baud rate"),
    (random.Random(1).randbytes(300_000), "", "understands only 0 of"),
    (RED + frame("77") * 2, "", "understands only 1 of 3 frames"),
    (frame("00 4F 4B") * 2, "", "only a module's answers"),
    (b"", "--sd .", "either: standard input holds no bytes"),
    (RED, "--sd absent", "absent: No such file"),
    (RED, "--size 9999x9999", "9999x9999"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_where_nothing_fits_it_fails_with_the_cause(stream, options, cause):
    done = vlcm("render", *options.split(), "-", "-o", "out.png", stdin=stream, status=2)
    assert re.fullmatch(r"vlcm: error: .*\n", done.stderr) and cause in done.stderr and not Path("out.png").exists()


def test_a_long_pipe_loses_no_frame_to_the_guess():
    done = decode(RED + SHOW + HANDSHAKE * 30_000)
    assert guess(done.stderr)[0] == "ender3v2" and " of the first 5" in done.stderr
    assert done.stdout.count("\n") == 30_002


def test_the_guess_does_not_wait_for_the_end_of_the_input():
    with subprocess.Popen(["timeout", str(PATIENCE), VLCM, "decode", "-"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE) as process:
        process.stdin.write((RED + SHOW) * 300)
        process.stdin.flush()
        assert guess(process.stderr.readline().decode())[0] == "ender3v2"


@pytest.mark.parametrize("folder, model", [
    ("t5uic1", "ender3v2"), ("classic", "k600plus"), ("ta", "ender3v3se"), ("dgus2", "dgus2")])
def test_every_capture_of_the_corpus_gets_its_model(corpus, folder, model):
    captures = [path for path in (corpus / folder).rglob("*.bin") if "cards" not in path.relative_to(corpus).parts]
    assert len(captures) >= 4
    for capture in captures:
        stderr = vlcm("decode", capture).stderr
        guessed, others = guess(stderr)
        # This one has only standard commands, so nothing in it tells the printer's model from `ta`.
        assert (guessed == "ta" and model in others) if capture.name == "e3v3se-boot.bin" else guessed == model, capture
        assert "seems to" not in stderr, capture


def test_the_example_in_the_manual_is_what_vlcm_prints():
    stream, shown = re.search(r"\$ echo '(.*)' \| vlcm decode -\n([^`]*)", (ROOT / "docs/which-module.md").read_text("utf-8")).groups()
    done = decode(stream.encode())
    assert done.stderr + done.stdout == shown


MIXED = {
    "a handshake": ("t5uic1", HANDSHAKE, frame("00 4F 4B")),
    "a flash write": ("t5uic1", frame("31 A5 0000 01"), frame("31 A5 4F 4B")),
    "a read": ("t5uic1", frame("32 5A 0000 02"), frame("32 5A 0000 02 1234")),
    "another version": ("k600plus", FILL + HANDSHAKE, frame("00", b"OK_V6.1", "03 07 00 0000")),
    "a touch": ("k600plus", FILL, frame("73", 10, 20)),
    "a dgus write": ("dgus2", dgus("82 1000 0001"), dgus("82 4F 4B")),
    "a dgus upload": ("dgus2", dgus("82 1000 0001"), dgus("83 2000 01 0005")),
}


@pytest.mark.parametrize("case", MIXED)
def test_a_capture_of_both_directions_is_played_and_named_as_such(case):
    model, host, module = MIXED[case]
    stream = f"{host.hex(' ')}\n{module.hex(' ')}\n".encode()
    for done in decode(stream), decode(stream, "--model", model), vlcm("render", "-", "-o", "out.png", stdin=stream):
        assert re.search(rf"^vlcm: note: standard input seems to mix both directions: 1 of .* \(byte {len(host)}\)", done.stderr, re.MULTILINE)
    assert guess(decode(stream).stderr)[0] == model
    assert "seems to" not in decode(host, "--model", model).stderr


def test_the_note_on_directions_fails_no_strict_run_and_mistakes_are_not_answers():
    done = decode(HANDSHAKE + frame("00 4F 4B"), "--model", "t5uic1", "--strict", "--allow", "long-frame")
    assert "both directions" in done.stderr and codes(done.stderr) == []
    mistakes = frame("01") + frame("77") + frame("00 0102") * 2 + frame("11 41 FFFF 0000", 0, 0, b"OK")
    assert "seems to" not in decode(mistakes, "--model", "t5uic1").stderr
