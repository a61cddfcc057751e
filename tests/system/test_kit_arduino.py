"""examples/kits/arduino."""

import itertools
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, vlcm
from host_kit import KITS, compile_with, run_block

KIT = KITS / "arduino"
MENU = KIT / "menu/menu.ino"
AVR_CORE = Path("/usr/share/arduino/hardware/arduino/avr/cores/arduino")
WITH_MINIMAL = ["-std=c++11", "-I", KIT, "-I", KIT / "minimal"]


@pytest.fixture(scope="module")
def objects(tmp_path_factory):
    folder = tmp_path_factory.mktemp("arduino")
    for source in KIT / "vlcm_kit.cpp", KIT / "minimal/core.cpp":
        compile_with("g++", "-std=c++11", "-c", source, "-o", folder / f"{source.stem}.o")
    return [folder / "vlcm_kit.o", folder / "core.o"]


def build(objects, setup):
    Path("sketch.cpp").write_text(f"#include <VlcmKnob.h>\n#include <VlcmSerial.h>\nVlcmSerial lcd;\nvoid loop() {{ exit(0); }}\n"
                                  f"void setup() {{ {setup} }}\n")
    compile_with("g++", *WITH_MINIMAL, "sketch.cpp", *objects, "-o", "sketch")


def run_with_input(text):
    """From a file, so that all of it is there from the start."""
    Path("input").write_text(text)
    with open("input") as lines:
        return subprocess.run(["./sketch"], stdin=lines, capture_output=True, text=True, timeout=PATIENCE)


def run_menu_scenario():
    assert "1 passed" in vlcm("test", KIT / "menu", env={**os.environ, "MENU": os.path.abspath("menu")}).stdout


def test_the_menu_follows_the_knobs_levels_when_built_as_the_manual_says():
    assert "1 passed" in run_block("kits.md", "menu.ino")


def test_the_menu_follows_the_knobs_events(objects):
    compile_with("g++", *WITH_MINIMAL, "-DKNOB_EVENTS", *objects, "-x", "c++", MENU, "-o", "menu")
    run_menu_scenario()
    done = subprocess.run(["./menu"], env={}, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 1 and "VLCM_PORT is not set" in done.stderr


def test_the_menu_builds_for_windows():
    compile_with("x86_64-w64-mingw32-g++", *WITH_MINIMAL, KIT / "vlcm_kit.cpp", KIT / "minimal/core.cpp", "-x", "c++", MENU)


def test_the_menu_runs_on_arduinos_own_stream_and_print(objects):
    """The AVR core's classes, with just enough around them to build on a PC."""
    if not AVR_CORE.is_dir():
        pytest.skip("arduino-core-avr is not installed")
    Path("core/avr").mkdir(parents=True)
    for name in "Print.h", "Print.cpp", "Printable.h", "Stream.h", "Stream.cpp", "WString.h", "binary.h":
        shutil.copy(AVR_CORE / name, "core")
    Path("core/avr/pgmspace.h").write_text("#define PGM_P const char *\n#define pgm_read_byte(address) (*(address))\n")
    Path("core/Arduino.h").write_text('#include "binary.h"\n' + (KIT / "minimal/Arduino.h").read_text().replace("#define F(", "//"))
    compile_with("g++", "-w", "-I", KIT, "-I", "core", "-ffunction-sections", "-Wl,--gc-sections", *objects,
                 "core/Print.cpp", "core/Stream.cpp", "-x", "c++", MENU, "-o", "menu")
    run_menu_scenario()


def test_the_stream_reads_peeks_and_prints(objects):
    build(objects, r"""
        printf("%d %d %d\n", int(lcd.write(0)), lcd.available(), lcd.read());
        lcd.begin(9600);
        lcd.begin(115200);
        lcd.write("\xAA\x00\xCC\x33\xC3\x3C", 6);
        while (lcd.available() < 8) delay(1);
        printf("%X ", lcd.peek()); printf("%d ", lcd.available()); printf("%X ", lcd.read()); printf("%X ", lcd.read());
        char rest[16];
        lcd.setTimeout(10);
        printf("%d ", int(lcd.readBytes(rest, 16))); printf("%.2s %d\n", rest, lcd.peek());
        lcd.write("\xAA\x11\x40\xFF\xFF\0\0\0\0\0\0", 11);
        lcd.print(-42); lcd.print(' '); lcd.print(0); lcd.print(F(" ")); lcd.print(uint8_t(200)); lcd.print(' ');
        lcd.print(-2, HEX); lcd.print(' '); lcd.print(5U, BIN); lcd.print(' '); lcd.print(2.5); lcd.print(' ');
        lcd.print(INT64_MIN); lcd.print(' '); lcd.print(3.14159f, 3);
        lcd.write("\xCC\x33\xC3\x3C");
        lcd.flush();""")
    done = vlcm("run", "--model", "t5uic1", "--headless", "--strict", "--trace", "--", "./sketch")
    assert "0 0 -1\nAA 8 AA 0 6 OK -1\n" in done.stdout and "before begin()" in done.stderr
    assert "-42 0 200 FFFFFFFE 101 2.50 -9223372036854775808 3.142" in done.stdout


def test_slow_firmware_sees_each_turn_twice_each_press_once_and_the_other_lines(objects):
    """With no time at all for a level, the firmware is always late."""
    build(objects, r"""
        const VlcmKnobPin pins[] = {VLCM_KNOB_A, VLCM_KNOB_B, VLCM_KNOB_BUTTON};
        vlcmKnobPace.quarterTurn = vlcmKnobPace.pressed = vlcmKnobPace.released = 0;
        vlcmKnobOtherLine = [](const char *line) { fprintf(stderr, "<%s>", line); };
        for (int round = 0; round < 100; round++) {
            for (VlcmKnobPin pin : pins) printf("%d", vlcmKnobLevel(pin));
            puts("");
        }""")
    done = run_with_input("right\nG28 X\r\nleft\r\n" + "x" * 1023 + "press\npress\npress\nrig")
    runs = [(levels, len(list(same))) for levels, same in itertools.groupby(done.stdout.split())]
    assert [levels for levels, _ in runs] == "111  011 001 101 111  101 001 011 111  110 111  110 111".split()
    assert min(length for levels, length in runs[1:] if levels != "110") >= 2
    assert [length for levels, length in runs if levels == "110"] == [1, 1]
    assert done.stderr == "<G28 X>VlcmKnob: a line of more than 1023 bytes is dropped\n"


def test_a_level_stays_for_its_time(objects):
    build(objects, r"""
        vlcmKnobPace.pressed = 3600000;
        int low = 0;
        for (int round = 0; round < 1000; round++) low += !vlcmKnobLevel(VLCM_KNOB_BUTTON);
        printf("%d", low);""")
    done = run_with_input("push\npress\n")
    assert done.stdout == "999" and '"push" is not left, right or press' in done.stderr


def test_a_press_waits_for_firmware_that_is_ignoring_the_button(objects):
    build(objects, r"""
        vlcmKnobPace.pressed = 0;
        for (int round = 0; round < 10; round++) vlcmKnobLevel(VLCM_KNOB_A);
        printf("%d", vlcmKnobLevel(VLCM_KNOB_BUTTON));
        printf("%d", vlcmKnobLevel(VLCM_KNOB_BUTTON));""")
    assert run_with_input("press\n").stdout == "01"
