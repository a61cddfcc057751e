"""A user's program on the 8051, with dgus2 or aiot around it."""

import re
from pathlib import Path

import pytest

import harness
from dgus_kit import ACK, dgus_card, draw, scenario, write
from harness import PATIENCE, Emulator, card, pixels, render, vlcm
from ports import pyserial
from program_kit import program

NUMBER = "page 0\nnumber vp=0x1000 at=10,10 width=8 digits=5"
KEY = "page 0\nreturn-key box=0,0,49,49 vp=0x1234 value=7"
ECHO = "for (;;) send(receive() + 1);"


def run(main, steps, functions="", status=0, **parts):
    return scenario(steps, dgus_card(**{"display": NUMBER, **parts}) | program(main, functions), status=status)


def run_aiot(main, steps):
    Path("steps.vlcm").write_text(f"model aiot\nsd {card(program(main))}\n{steps}\n")
    vlcm("test", "steps.vlcm")


def test_it_counts_in_emulated_time_and_is_drawn():
    run("for (unsigned n = 1;; n++) { pause(100); put(0x1000, n); }",
        'wait 1250ms\nexpect variable 1000 000C\nexpect text "12"\npower-cycle\nwait 350ms\nexpect text "3"')


def test_an_hour_passes_for_a_program_that_stands_still():
    run("put(0x1000, 7);", 'wait 3600s\nexpect text "7"\nexpect variable 0012 0100')


def test_it_runs_from_flash_until_dwins_own_replaces_it():
    files = dgus_card() | program("open(28);" + ECHO)
    assert draw(b"\x01\x02", "--flash", "flash", files=files).replies == b"\x02\x03"
    assert draw(b"\x00", "--flash", "flash").replies == b"\x01"
    assert draw(write(0x1000, 1), "--flash", "flash", "--sd", card({"T5L_OS_V1.BIN": b"os"}, "os")).replies == ACK


def test_code_that_a_host_sends_to_dgus_starts_at_once():
    code = program("open(28); send(get(0x1000));")["T5L51.bin"]
    frames = [write(0x8000 + at // 2, code[at:at + 200]) for at in range(0, len(code), 200)]
    frames += [write(0x1000, 0x42), write(0x0006, "5A A5 8000")]
    assert draw(b"".join(frames), files=dgus_card()).replies == ACK * len(frames) + b"\x42"


def test_code_that_a_host_sends_to_aiot_starts_at_once():
    code = program("store(0x9000, 0x1234, 0x5678); RAMMODE = 0;")["T5L51.bin"]
    frames = "\n".join(f"frame C0 {0x1000 + at // 4:04X} {code[at:at + 200].hex()}" for at in range(0, len(code), 200))
    Path("steps.vlcm").write_text(f"model aiot\n{frames}\nframe C0 0091 5AA5 1000\nwait 1ms\nframe C2 9000 0001\nexpect reply C2 9000 12345678\n")
    vlcm("test", "steps.vlcm")


def test_the_gui_core_neither_acts_nor_changes_cells_during_a_request():
    run("store(0x42, 0x5A01, 1); pause(50); store(0x42, 0x5A01, 2); pause(100);"
        "load(0x91A); unsigned key = HIGH; load(0x1000); unsigned set = HIGH; RAMMODE = 0;"
        "put(0x3000, key); put(0x3001, set); put(0x3002, get(0x1234)); put(0x3003, get(0x2000));",
        "wait 10ms\ntap 5 5\nset 2000 0009\nwait 100ms\nexpect page 0\nwait 70ms\nexpect page 2\n"
        "expect variable 0084 0001 0002\nexpect variable 3000 0000 0000 0007 0009", touch=KEY)


def test_a_command_may_be_written_a_word_at_a_time():
    run("put(0x84, 0x5A01); put(0x85, 2); while (get(0x14) != 2); put(0x1000, 1);", "wait 20ms\nexpect variable 1000 0001")


def test_a_program_that_hardly_ever_lets_go_starves_nothing():
    run("for (unsigned n = 0;; n++) { store(0x900, n, n); load(0x91A); store(0x800, HIGH, 0); RAMMODE = 0; RAMMODE = 0x80; }",
        'wait 5ms\ntap 5 5\nwait 25ms\nexpect text "7"', touch=KEY)


def test_system_words_read_true_and_a_touch_sends_nothing():
    run("for (;;) { put(0x2000, get(0x13)); put(0x2001, get(0x33)); put(0x2002, get(0x17)); put(0x2003, get(0x18));"
        "put(0x2004, get(0xF00)); put(0x2005, get(0xF01)); }",
        "rtc 2024-02-29T23:58:47\nadc 1 1000\ntap 17 33\nwait 2100ms\n"
        "expect variable 2000 3100 03E8 0011 0021 5A12 3401\nexpect no-reply", touch=KEY)


def test_the_database_outlasts_a_power_cycle():
    run("put(0x1000, transfer(0x5A00) == 0xFFFF ? 1 : 2); put(0x2000, 5); transfer(0xA500);",
        'wait 40ms\nexpect text "1"\npower-cycle\nwait 40ms\nexpect text "2"',
        "unsigned transfer(unsigned mode) { store(4, mode, 0); store(5, 0x2000, 2); RAMMODE = 0; while (get(8) >> 8); return get(0x2000); }")


def test_its_own_data_raises_nothing():
    done = run("put(0x100, 1); put(0x500, 0x5A00); put(0x917, 2); put(0x7000, 3);",
               "wait 2s\nexpect variable 0500 5A00\ndiagnostics")
    assert done.answers[0]["diagnostics"] == []


CLOCK_CHIP = """
void start(void) { P3MDOUT = 0x0C; SDA = 1; SCL = 1; SDA = 0; SCL = 0; }
void stop(void) { P3MDOUT = 0x0C; SDA = 0; SCL = 1; SDA = 1; }
void out(u8 byte) { P3MDOUT = 0x0C; for (u8 i = 8; i--; byte <<= 1) { SDA = byte >> 7; SCL = 1; SCL = 0; } P3MDOUT = 4; SCL = 1; SCL = 0; }
u8 second(void) {
    u8 byte = 0;
    start(); out(0x64); out(0x10); stop(); start(); out(0x65);
    for (u8 i = 8; i--;) { SCL = 1; byte = byte << 1 | SDA; SCL = 0; }
    SCL = 1; SCL = 0; stop();
    return byte;
}"""


def test_the_clock_goes_on_while_a_program_copies_it_from_the_chip():
    run("for (;;) { u8 s = second(); put(0x2000, s); store(8, 0x1901, 0x0204); store(9, 0x0304, s / 16 * 10 + s % 16 << 8);"
        "RAMMODE = 0; pause(300); }",
        "rtc 2024-02-29T23:58:47\nwait 5500ms\nexpect variable 2000 0052\nexpect variable 0010 1901 0204 0304 3400", CLOCK_CHIP)


def test_a_program_sets_the_clock_chip():
    run("start(); out(0x64); out(0x10); out(0x30); out(0x59); out(0x23); out(1); out(0x31); out(0x12); out(0x30); stop();",
        "wait 1100ms\nexpect variable 0010 1E0C 1F02 173B 1F00", CLOCK_CHIP)


def test_bytes_wait_for_the_receiver_under_instant_timing():
    assert draw(bytes(range(255)), files=dgus_card() | program("pause(2000); open(28);" + ECHO)).replies == bytes(range(1, 256))


@pytest.mark.parametrize("start", ["", "timing real\nstart-up 100ms\nwait 100ms\n"])
def test_a_byte_takes_ten_bits_at_the_programs_rate(start):
    """At 9600 baud, 100 ms carry 96 bytes."""
    run("open(336); for (unsigned n = 1;; n++) { receive(); put(0x2000, n); }",
        f"{start}wait 1ms\nsend {'55' * 200}\nwait 100500us\nexpect variable 2000 0060")


def test_early_bytes_are_lost_under_real_timing():
    done = run("pause(50); open(28); put(0x2000, receive());",
               "timing real\nwait 510ms\nsend 01\nwait 100ms\nsend 02\nwait 1ms\nexpect variable 2000 0002\ndiagnostics")
    assert "uart-bytes-lost" in done.output


def test_uart4_is_the_second_port():
    run("BODE2_DIV_L = 224; SCON2T = SCON2R = 0x80; for (;;) { while (!(SCON2R & 1)); SCON2R = 0x80;"
        "SBUF2_TX = ~SBUF2_RX; while (!(SCON2T & 1)); SCON2T = 0x80; }", "aux 01 F0\nwait 1ms\nexpect aux FE 0F\nexpect no-reply")


def test_the_watchdog_restarts_the_module_and_keeps_the_upper_cells():
    run("load(0x8000); unsigned starts = HIGH + 1; store(0x8000, starts, 0); put(0x1000, starts); put(0x2000 + starts, 1); MUX_SEL = 2;",
        'wait 2500ms\nexpect text "3"\nexpect variable 2001 0000 0000 0001\nexpect diagnostic watchdog\n'
        'power-cycle\nwait 40ms\nexpect text "1"')


def test_aiot_keeps_the_upper_cells_too():
    run_aiot("load(0x7FFF); store(0x7FFF, 0, LOW + 1); load(0x8000); store(0x8000, 0, LOW + 1); load(0xFFFF); store(0xFFFF, 0, LOW + 1);"
             "RAMMODE = 0; MUX_SEL = 2;",
             "wait 2500ms\nexpect variable 7FFF 00000001 00000003\nexpect variable FFFF 00000003\nexpect diagnostic watchdog")


def test_aiot_takes_a_programs_commands_and_tells_it_of_touches():
    run_aiot("store(0x800, 0x5A00, 0x085B); store(0x801, 10, 10); store(0x802, 19, 19); RAMMODE = 0;"
             "while (get(0x1000) >> 8); for (;;) { load(0x25); store(0x1000, LOW, HIGH); RAMMODE = 0; }",
             "wait 20ms\nexpect pixel 10 19 FFFF\nexpect pixel 20 19 0000\ntap 300 200\nwait 1ms\nexpect variable 1000 00C8012C")


def test_what_a_program_on_aiot_sends_is_a_stream_though_it_never_listens():
    run_aiot("open(48); SCON0 = 0x40; send('o'); send('k'); send('!');", 'expect reply "o"\nexpect reply "k!"\nexpect no-reply')


def test_aiot_keeps_the_port_until_the_program_listens():
    run_aiot("while (!get(0x2000)); open(48); put(0x2002, receive()); put(0x2003, receive());",
             "wait 1ms\nframe C2 1000 0001\nexpect reply C2 1000 00000000\nframe C0 1000 00010000\nwait 1ms\n"
             "frame 00\ntap 5 5\nwait 1ms\nexpect variable 1001 00AA0000\nexpect no-reply")


@pytest.mark.parametrize("body, code, words", [
    ("((void (*)(void))0x7000)();", "erased-code", "0x7000"),
    ("MUX_SEL = 2; for (;;);", "watchdog", "restarts"),
    ("SP = 0xFF; __asm push acc __endasm; for (;;);", "stack-wrap", "past 0xFF"),
    ("SP = 0; __asm pop acc __endasm; for (;;);", "stack-wrap", "past 0x00"),
    ("*(volatile __xdata u8 *)0x123 = 1;", "low-xram", "0x0123"),
    ("RAMMODE = 0x80;", "request-held", "200 ms"),
    ("__asm .db 0xA5 __endasm;", "undefined-opcode", "A5"),
    ("__asm inc 0x92 __endasm;", "second-dptr", "0x92"),
    ("SBUF0 = 1; SBUF0 = 2;", "uart-overrun", "UART2")])
def test_a_fault_names_its_place(body, code, words):
    done = run("culprit();", f"wait 1100ms\ndiagnostics\nexpect diagnostic {code}\n" + "allow erased-code\nallow watchdog\nallow stack-wrap",
               f"void culprit(void) {{ {body} }}")
    message = next(found["message"] for found in done.answers[0]["diagnostics"] if found["code"] == code)
    start, end = (int(re.search(rf"([0-9A-F]{{8}}) +_{name}\b", Path("user.map").read_text())[1], 16) for name in ("culprit", "main"))
    assert words in message and start <= int(re.search("0x(....) in culprit", message)[1], 16) < end


@pytest.mark.parametrize("start, words", [(bytes.fromhex("75A888 D28F 80FE"), "vector 0x001B is erased; write a handler"),  # timer 1's flag
                                          (b"", "vector 0x0000 is erased; the program starts there")])
def test_an_erased_vector_is_called_one(start, words):
    image = start.ljust(0xFA, b"\xff") + b"DWINT5\x80\xfe"
    assert words in scenario("wait 1ms\ndiagnostics\nexpect diagnostic erased-code", dgus_card() | {"T5L51.bin": image}).output


@pytest.mark.parametrize("timing, answer", [("instant", b"2"), ("real", b"")])
def test_a_host_at_another_rate(timing, answer):
    files = card(dgus_card() | program("open(336);" + ECHO))
    emulator = Emulator("--model", "dgus2", "--sd", files, "--headless", "--timing", timing, "--start-up", "0ms")
    try:
        with pyserial(emulator, 57600, timeout=PATIENCE if answer else 0) as port:
            harness.wait_until(lambda: port.write(b"1") and "[uart-rate]" in emulator.stderr)
            assert port.read(1) == answer
    finally:
        emulator.stop()
    assert re.search("57600 baud.* 9600 at 0x.... in open", emulator.stderr)


def test_an_unsigned_program_is_not_run():
    files = program("open(28);" + ECHO, signed=False)
    assert draw(write(0x1000, 1), files=dgus_card() | files, codes=["no-signature"]).replies == ACK
    done = render("aiot", b"", "--sd", card(files, "bare"), status=None)
    assert done.codes == ["code-not-run"] and "DWINT5" in done.stderr


@pytest.mark.parametrize("model", ["ta", "ender3v3se"])
def test_other_kernels_only_store_it(model):
    done = render(model, harness.frame("00"), "--sd", card(program("open(28);" + ECHO)), status=None)
    assert done.codes == ["code-not-run"] and b"OK" in done.replies


def test_a_scenario_that_allowed_the_program_not_to_run_still_passes():
    run_aiot("((void (*)(void))0x7000)();", "allow code-not-run\nwait 10ms\nframe C2 1000 0001\nexpect reply C2 1000 00000000")


# Whatever happens a single clock sooner or later changes `mix`, which is shown and sent.
SENSITIVE = """open(28); pause(1);
for (unsigned mix = 0;;) {
    mix = mix * 31 + TL2 + get(0x1234) + get(0x13) + get(0x14) + get(0x16) + get(0x84);
    store(0x800, mix & 0x7FFF, 0); for (volatile u8 i = mix; i--;); RAMMODE = 0;
    if (mix % 512 == 0) put(0x84, 0x5A01);
    if (RI) { mix += receive(); send(mix); }
    if (mix % 8 == 0) pause(1);
}"""


def test_how_time_is_cut_makes_no_difference():
    def outcome(wait):
        done = run(SENSITIVE, f"{wait}press 5 5\nsend 01 02 03\n{wait}release\n{wait}expect page 0\n"
                              "variables\nreplies\nstate\nscreenshot out.png", touch=KEY)
        return done.answers, pixels("out.png").tobytes()
    whole = outcome("wait 400ms\n")
    assert whole[0][1]["replies"]
    assert outcome("wait 1us\nwait 7us\nwait 392us\n" * 1000) == whole
    assert outcome("wait 13333us\nvariables\n" * 30 + "wait 10us\n")[0][-3:] == whole[0]
    assert outcome("wait 400001us\n") != whole


@pytest.mark.parametrize("timing", ["instant", "real"])
def test_a_recording_replays_exactly(timing):
    files = card(dgus_card(NUMBER) | program(SENSITIVE))
    emulator = Emulator("--model", "dgus2", "--sd", files, "--headless", "--timing", timing, "--start-up", "0ms",
                        "--record", "run.rec", "--screenshot", "live.png")
    try:
        with pyserial(emulator, 115200, timeout=0.5) as port:
            heard = b""
            while len(heard) < 20:
                port.write(b"?")
                heard += port.read(1)
    finally:
        emulator.stop()
    vlcm("render", "run.rec", "-o", "again.png", "--replies", "again.bin")
    assert len(set(heard)) > 5 and Path("again.bin").read_bytes().startswith(heard)
    assert (pixels("again.png") == pixels("live.png")).all()


@pytest.mark.parametrize("flood", ["put(0x1000, n);", "store(0x42, 0x5A01, n % 3); RAMMODE = 0;", "send(n);",
                                   "store(2, 0x55AA, 0x5AA5); RAMMODE = 0;"])
def test_a_flood_comes_to_an_end(flood):
    files = card(dgus_card(NUMBER) | program(f"open(1); for (unsigned n = 0;; n++) {{ {flood} }}"))
    assert render("dgus2", bytes(10), "--sd", files, "--size", "320x240").codes == []


def test_a_request_that_is_never_released_freezes_the_screen_and_not_the_run():
    run("put(0x1000, 1); pause(30); store(0x800, 2, 0); IEN0 = 0;",
        'wait 36000s\ntap 5 5\nwait 1s\nexpect text "1"\nexpect variable 1234 0000\nexpect diagnostic request-held', touch=KEY)
