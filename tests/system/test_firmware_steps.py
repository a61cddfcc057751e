"""Steps, traces, recordings and live runs with a program on the 8051. The programs use the example's board.c."""

import json
import shutil
import re
import signal
import subprocess
from pathlib import Path

import pytest

import dgus_kit
from dgus_kit import dgus_card, frame
from harness import INTERRUPTED, PATIENCE, ROOT, VLCM, card, pixels, vlcm, wait_until
from window_kit import Port, Window, ask

NUMBER = "page 0\nnumber vp=0x1000 at=10,10 width=8 digits=5"
KEY = "page 0\nreturn-key box=0,0,99,99 vp=0x1001 value=1 silent"
MODULE = "--model", "dgus2", "--size", dgus_kit.SIZE, "--sd", "card"
LIVE = *MODULE, "--control", "control"
MODBUS = "01 03 00 00 00 01 84 0A"

# The bodies of main loops. `now` counts their rounds.
FOLLOWS_PIN = "await_tick(); P1MDOUT = 1; OUT = !IN; write_variable(0x1000, IN ? 11 : 22);"
COUNTS_KEYS = "await_tick(); if (now % 50 == 49 && read_variable(0x1001)) { write_variable(0x1001, 0); write_variable(0x1000, read_variable(0x1000) + 1); }"
DRAWS_LATE = "await_tick(); if (now == 2000) write_variable(0x1000, 42);"
COUNTS_TENTHS = "await_tick(); write_variable(0x1000, now / 100);"
SPINS = "MUX_SEL |= 1; write_variable(0x1000, read_variable(0x1001) + 7);"


def install(body):
    """Builds a program onto the card, and keeps its map apart."""
    if not Path("source").exists():
        shutil.copytree(ROOT / "examples/8051", "source", ignore=shutil.ignore_patterns("build", "T5L51.*"))
        card(dgus_card(NUMBER, KEY))
    Path("source/timer.c").write_text('#include "board.h"\nPIN(OUT, 1, 0); PIN(IN, 1, 1); volatile uint32_t now;\n'
                                      f"void main(void) {{ board_start(); for (;; now++) {{ {body} }} }}\n")
    subprocess.run(["make", "-BsC", "source"], check=True, timeout=PATIENCE)
    shutil.copy("source/card/T5L51.bin", "card")
    shutil.copy("source/card/T5L51.map", "program.map")


def install_echo():
    install("uint8_t bytes[32], size = 0; await_tick();"
            "for (uint16_t quiet = 0; quiet < 5000; quiet++) if (RI0) { bytes[size++ % 32] = serial_receive(); quiet = 0; } else if (!size) break;"
            "for (uint8_t i = 0; i < size; i++) { SBUF0 = bytes[i % 32]; while (!TI0); TI0 = 0; }")


def steps(text, status=0):
    return dgus_kit.scenario("sd card\n" + text, status=status)


def update(text, status=0):
    Path("steps.vlcm").write_text(f"model dgus2\nsize {dgus_kit.SIZE}\nsd card\n{text}\n")
    return vlcm("test", "steps.vlcm", "--update", status=status).stdout


def test_pins_are_set_and_checked():
    install(FOLLOWS_PIN)
    steps('expect pin P1.0 low for 1s\npin P1.1 low\nexpect pin p1_0 1\nexpect text "22"\npower-cycle\nexpect text "22"')
    assert "P1.0 is low" in steps("expect pin P1.0 high", 1).output, "every pin is high before the program starts"
    assert "held for 0.00" in steps("expect pin P1.0 low\npin P1.1 low\nexpect pin P1.0 low for 1s", 1).output


@pytest.mark.parametrize("step, message", [("pin P4.0 low", "from P0.0 to P3.3"), ("pin P3.4 low", "from P0.0 to P3.3"), ("pin P1.8 low", "from P0.0 to P3.3"), ("pin P1.0 up", "high or low"),
                                           ("expect pin P1.0", "missing"), ("pin P1.0 low", "program"), ("expect pin P1.0 high", "program"),
                                           ("map absent.map", "no map file")])
def test_a_wrong_step_is_explained(step, message):
    assert message in dgus_kit.scenario(f"{step}\nexpect no-beep", status=1).output


def test_a_check_runs_the_program_until_its_time_out():
    install(DRAWS_LATE)
    state = steps('map program.map\nexpect text "42"\nstate').answers[0]["state"]
    assert 2_000_000 < state["microseconds"] < 2_030_000
    assert state["cpu"]["function"] in ("await_tick", "on_tick", "main") and state["cpu"]["sp"] > 7
    output = steps('map program.map\ntimeout 1s\nexpect text "42"', 1).output
    assert "waited 1 s" in output and "the program is at 0x" in output and ", in " in output and "no frame" not in output
    assert "cpu" not in dgus_kit.scenario("state\nexpect no-beep").answers[0]["state"]


def test_a_program_that_polls_sees_every_tap():
    install(COUNTS_KEYS)
    steps("tap 5 5\ntap 5 5\ntap 5 5\nexpect variable 1000 0003 for 1s")


def test_raw_bytes_and_frames_are_expected():
    install_echo()
    with_crc = frame("83 1000 01", crc=True).hex()
    steps(f"send {MODBUS}\nexpect reply {MODBUS}\nexpect no-reply\nsend 01 02 03\nexpect reply 01\nexpect reply 02 03\n"
          "send 04\nwait 50ms\nsend 05\nexpect reply 04 05\n"
          f"frame 83 1000 01\nexpect reply 83 1000 01\nframe 83 1000 01\nexpect reply 5A A5 04 83 1000 01\nsend {with_crc}\nexpect reply 83 1000 01\n"
          "frame 82 4F4B\nframe 83 2000 01\nexpect reply 83 2000 01\nexpect no-reply")
    assert "the program has sent 01 02" in steps("send 01 02\nexpect reply 01 03", 1).output
    assert "waited 5 s" in steps("send 01 02\nexpect reply 01 02 03", 1).output
    assert "01 02" in steps("send 01 02\nexpect no-reply", 1).output


def test_the_trace_the_decoder_and_the_report_spell_bytes_and_frames(start):
    install_echo()
    lcd = start(*LIVE, "--headless", "--trace", "--record", "run.rec")
    port = Port(lcd)
    for message in bytes.fromhex(MODBUS), b"Hello\r\n" + frame("83 1000 01"), frame("83 1000 01", crc=True):
        port.write(message)
        port.expect(message)
    assert lcd.stop() == 0 and "no frame" not in lcd.stderr
    for text in lcd.output, vlcm("decode", "run.rec").stdout:
        for line in (f" bytes: {MODBUS}\n", f" reply bytes: {MODBUS}\n", '6F 0D 0A  "Hello\\x0D\\x0A"\n', " frame: 0x83 read ", " reply: 83 10 00 01\n",
                     " reply: 83 10 00 01 (with CRC)\n"):
            assert line in text
    assert json.loads(vlcm("decode", "run.rec", "--json").stdout.splitlines()[0])["bytes"] == MODBUS
    steps(f"send {MODBUS}\nexpect reply 00", 1)
    vlcm("test", "steps.vlcm", "--report", "report", status=1)
    assert f"reply bytes: {MODBUS}" in Path("report/index.html").read_text()


def test_pins_and_the_map_are_recorded(start):
    install(FOLLOWS_PIN)
    lcd = start(*LIVE, "--headless", "--map", "program.map", "--record", "run.rec", "--record-scenario", "run.vlcm", "--screenshot", "live.png")
    for step in "tap 5 5", "pin P1.1 low", 'expect text "22"':
        assert ask(*step.split())["ok"]
    assert lcd.stop() == 0
    assert "pin P1.1 low\n" in vlcm("decode", "run.rec").stdout and re.search("\nmap (Z:)?/", Path("run.rec").read_text())
    assert "pin P1.1 low\n" in Path("run.vlcm").read_text() and 'map "program.map"' in Path("run.vlcm").read_text()
    vlcm("test", "run.vlcm")
    Path("program.map").unlink()
    assert vlcm("render", "run.rec", "-o", "played.png", "--text", "-").stdout.endswith("22\n")
    assert (pixels("played.png") == pixels("live.png")).all()


def test_update_waits_for_a_program_that_draws_late():
    install(DRAWS_LATE)
    assert '"42"' in update("expect screen late.png")
    vlcm("test", "steps.vlcm")
    golden = Path("late.png").read_bytes()
    update('expect text "0"\nwait 100ms\nexpect screen late.png')
    assert Path("late.png").read_bytes() == golden


def test_update_keeps_the_moments_of_a_screen_that_never_rests():
    install(COUNTS_TENTHS)
    assert "put a `wait`" in update("expect screen a.png", 1)
    output = update('wait 1050ms\nexpect screen a.png\nexpect text "10"\nwait 1s\nexpect screen b.png')
    assert '"10"' in output and '"20"' in output
    vlcm("test", "steps.vlcm")


def test_later_steps_do_not_notice_the_time_that_approving_took():
    install(COUNTS_TENTHS)
    update('expect screen corner.png region 80 80 89 89\ntimeout 500ms\nexpect text "3"\nexpect variable 1000 0003')


def test_update_replaces_an_outdated_golden_with_the_picture_of_its_moment():
    install(COUNTS_TENTHS)
    update("wait 250ms\nexpect screen a.png")
    assert '"10"' in update('wait 1050ms\nexpect screen a.png\nexpect text "10"')
    vlcm("test", "steps.vlcm")


def test_render_needs_no_input():
    install(COUNTS_TENTHS)
    assert vlcm("render", *MODULE, "--text", "-").stdout.endswith("\t9\n")
    assert vlcm("render", *MODULE, "--text", "-", "--wait", "2550ms").stdout.endswith("\t25\n")
    Path("card/T5L51.bin").unlink()
    assert vlcm("render", *MODULE, "--text", "-").stdout.endswith("\t0\n")
    assert "give the INPUT" in vlcm("render", "--model", "aiot", "--sd", "card", "--text", "-", status=2).stderr


def test_watch_loads_a_new_program_and_a_rebuilt_one(start):
    install(FOLLOWS_PIN)
    Path("card/T5L51.bin").unlink()
    start(*LIVE, "--headless", "--watch")
    for number in 123, 456:
        install(f"await_tick(); write_variable(0x1000, {number});")
        assert ask("expect", "text", number)["ok"]


def test_watch_reads_a_given_map_again_and_drops_one_that_is_gone(start):
    def function():
        return ask("state")["state"]["cpu"].get("function")
    install("MUX_SEL |= 1;")
    shutil.copy("program.map", "given.map")
    start(*LIVE, "--headless", "--watch", "--map", "given.map")
    wait_until(lambda: function() == "main")
    Path("given.map").write_text(Path("program.map").read_text().replace("_main", "_niam"))
    Path("card/T5L51.bin").touch()
    wait_until(lambda: function() == "niam")
    Path("given.map").unlink()
    Path("card/T5L51.bin").touch()
    wait_until(lambda: function() is None)
    assert "its map is not used" in str(ask("diagnostics"))


def test_a_program_that_never_rests_leaves_the_window_and_the_socket_alive(start, display):
    install(SPINS)
    lcd = start(*LIVE, "--scale", 1)
    window = Window()
    assert ask("expect", "text", "7")["ok"]
    window.click(5, 5)
    assert ask("expect", "text", "8")["ok"] and ask("screenshot", "glass.png")["ok"]
    window.shows(pixels("glass.png"))
    Port(lcd).write(bytes(3000))
    assert lcd.stop(signal.SIGINT) == 0


@pytest.mark.parametrize("step", ["wait 100h", 'timeout 100h\nexpect text "never"', 'expect text "7" for 100h', "play long.rec"])
def test_one_ctrl_c_ends_a_scenario_of_a_program_that_never_rests(step):
    install(SPINS)
    Path("long.rec").write_text("vlcm-recording 1\n360000000000 end\n")
    Path("spin.vlcm").write_text(f'model dgus2\nsd card\nexpect text "7"\nscreenshot begun.png\n{step}\n')
    with subprocess.Popen([VLCM, "test", "spin.vlcm"], stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as runner:
        try:
            wait_until(Path("begun.png").exists)
            runner.send_signal(signal.SIGINT)
            assert "interrupted" in runner.communicate(timeout=PATIENCE)[0] and runner.returncode == INTERRUPTED
        finally:
            runner.kill()
