"""Drawing only what changed gives what drawing everything gives, whatever the controls and the writes."""

import random
import re

import pytest

from dgus_display_kit import END, ICONS, files_of
from dgus_kit import scenario
from harness import ROOT

CONTROLS = [
    "icon vp={vp} at={at} library=40 values=0..60 icons=0..12 layer={three} icon-brightness=150 ground-brightness=90",
    "animation vp={vp} at={at} library=40 icons=1..6 stop-icon=0 once={flag}",
    "slider vp={vp} travel=0..150 across={y} library=40 icon=3 values=0..60 vertical={flag}",
    "icon-digits vp=0x100B at={at} library=40 icon=0 digits=3 align={three}",
    "needle vp={vp} at={at} library=40 icon=12 pivot=2,20 values=0..60 angles=0..360",
    "bit-icons vp={vp} bits=0x3F at={at} library=40 show=7 off-icon=0 off-last=2 on-icon=5 on-last=9 pitch=7",
    "jpeg vp=0x8000 at={at} size=15x15",
    "sprites vp=0x4000 places-vp=0x1000 cuts-vp=0x1004 count=3",
    "number vp={vp} at={at} width=10 digits=3 decimals=1 trimmed={flag} align={three}",
    "text vp=0x2003 bytes=30 box={box} size=16x16 trimmed={flag} align={three} middle={flag}",
    'clock at={at} width=7 pattern="Q:S"',
    "analogue-clock at={at} library=40 second-icon=9 second-pivot=3,20",
    'hex vp={vp} bytes=3 at={at} width=6 separators=":\\r"',
    "rolling-text vp=0x2000 box={box} size=16x16 step=3",
    "wheel vp={vp} at={at} values=0..60 count=3 digits=2 size=6x12 chosen-size=8x16 wrap",
    "curve channel=0 box={box} centre-y={y} centre-value=30 step=9 thickness=2",
    "graphics vp=0x3000 box={box} pixel-scale={three}",
    "progress vp={vp} box={box} values=0..60 grows={three} no-ground={flag} percent-vp=0x100B",
    "scroll box={box} moves={three} step=2",
    "qr vp=0x2003 at={at} dot=1",
    "brightness vp={vp} box={box}"]

# Turning the screen there and back draws everything again, and leaves the animations where they are.
REDRAW = "set 0080 5A00 003A\nset 0080 5A00 0038"
PICTURE = b"\x5a\xa5" + len(ICONS[12]).to_bytes(2, "big") + ICONS[12]


def random_page(dice):
    lines = []
    for index, control in enumerate(dice.sample(CONTROLS, 12)):
        x, y = dice.randrange(140), dice.randrange(85)
        lines.append(control.format(vp=0x1000 + dice.randrange(10), at=f"{x},{y}", y=y, three=dice.choice([0, 1, 2, 3] if "align" not in control else [0, 1, 2]),
                                    box=f"{x},{y},{x + dice.randrange(70)},{y + dice.randrange(50)}", flag=dice.choice(["on", "off"]))
                     + f" sp={0x5000 + 16 * index}")
    return "\n".join(lines)


def random_step(dice, is_wild):
    def words(count, limit=64):
        return "".join(f"{dice.randrange(limit):04X}" for _ in range(count))
    return dice.choice([
        f"set {0x1000 + dice.randrange(10):X} {words(dice.randint(1, 3), dice.choice([2, 64]))}",
        f"set {0x1000 + dice.randrange(10):X} {words(1)}",
        f"set 2003 {(bytes(dice.choices(b'Wil1 .,' + bytes([10]), k=dice.randrange(20))) + END).hex()}",
        f"set 3000 {dice.choice([1, 2, 3, 4, 5, 6, 0x2807, 8, 9, 10, 11, 13]):04X} {words(1, 5)} {words(24, 120)}",
        f"set {0x3002 + dice.randrange(8):X} {words(1, 120)}",
        f"set 4000 5A02 {words(1, 0x10000)}",
        f"set 0300 {words(2, 16)}",
        f"set 8000 {dice.choice([PICTURE, bytes(2)]).hex()}",
        f"set {0x5000 + 16 * dice.randrange(12) + dice.randrange(13):X} {words(1, 0x10000 if is_wild else 100)}",
        f"wait {dice.choice([7, 20, 130, 1100])}ms"])


@pytest.mark.parametrize("seed", range(24))
def test_a_partial_redraw_equals_a_full_one(seed):
    dice = random.Random(seed)
    touch = "page 0\npopup box=0,0,59,39 vp=0x1000 keypad-page=1 keypad-box=0,0,69,49 keypad-at=50,30\nbutton box=60,0,159,99 pressed=2\n" \
            "page 1\nbutton box=0,0,69,49 key=1"
    codes = re.findall(r'X\(\w+, "([\w-]+)"', (ROOT / "emu/device/codes.h").read_text())
    steps = [f"allow {code}" for code in codes]
    for check in range(30):
        steps += [f"press {dice.randrange(160)} {dice.randrange(100)}" if check % 2 else "release"] * (check > 0)
        steps += [random_step(dice, is_wild=seed % 3 == 0) for _ in range(dice.randint(1, 8))]
        steps += [f"screenshot {check}.png", "text", REDRAW, f"expect screen {check}.png", "text"]
    answers = scenario("\n".join(steps), files_of(random_page(dice), touch=touch)).answers
    assert len(answers) == 60 and answers[::2] == answers[1::2]
