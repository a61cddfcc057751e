"""`--flash FILE`."""

import os
import random
import resource
import select
import shutil
import signal
import sqlite3
import subprocess
import sys
import wave
from contextlib import closing
from pathlib import Path

import pytest
from PIL import Image

from harness import PATIENCE, ROOT, UNDER_WINE, VLCM, card, frame, render, vlcm

STORED = frame("31 A5 4F 4B")


def write(address, data):
    return frame("31 A5", address, data)


def read_back(address, size, *options):
    return render("t5uic1", frame("32 A5", address, bytes([size])), "--flash", "flash.db", *options).replies[6:-4]


def test_flash_lasts_and_ram_does_not():
    assert render("t5uic1", write(5, b"kept") + frame("31 5A", 0, b"lost"), "--flash", "flash.db").replies == STORED
    assert read_back(5, 4) == b"kept"
    assert render("t5uic1", frame("32 5A", 0, "04"), "--flash", "flash.db").replies[6:-4] == bytes(4)
    assert Path("flash.db").stat().st_size < 40000


def test_a_classic_module_keeps_its_card_pictures_settings_and_clock():
    folder = card({"0.bmp": Image.new("RGB", (320, 240), "red"), "CONFIG.TXT": b"R2=04"})
    changes = frame("40 07E0 07E0") + frame("52") + frame("E2 07") + frame("E7 55AA5AA5 31 05 06 07 08 09")
    render("k600plus", changes, "--flash", "flash.db", "--size", "320x240", "--sd", folder)
    boot = render("k600plus", frame("9B 5A"), "--flash", "flash.db")
    assert boot.pixels.shape == (320, 240) and (boot.pixels == 0xFF0000).all()
    assert boot.replies[3:6] == bytes.fromhex("31 05 06")
    assert (render("k600plus", frame("70 07"), "--flash", "flash.db").pixels == 0x00FF00).all()


@pytest.mark.parametrize("model, size, page, library", [
    ("t5uic1", (480, 272), "card/0.jpg", "card/3.ICO"), ("k600plus", (800, 480), "card/0.bmp", "card/40.ICO"),
    ("ta", (800, 480), "pages/0.jpg", "card/32.ICL")])
def test_unpacking_a_flash_file_gives_back_the_card(model, size, page, library):
    Image.new("RGB", size, "red").save("page.png")
    vlcm("card", "pack", "page.png", page)
    vlcm("card", "pack", "pages" if model == "ta" else card({"1.png": Image.new("RGB", (9, 9))}, "icons"), library, "--model", model)
    settings = {"t5uic1": "format=t5uic1-cfg\nbaud=9600", "ta": "format=ta-cfg\nbaud=9600"}
    if model in settings:
        Path("settings").write_text(settings[model])
        vlcm("card", "pack", "settings", "card/T5UIC1.CFG" if model == "t5uic1" else "card/T5LCFG.CFG")
    else:
        card({"CONFIG.TXT": b"R1=03\r\n", "5.DZK": bytes(range(256)) * 16})
        with wave.open("card/2.wav", "wb") as sound:
            sound.setparams((1, 2, 8000, 0, "NONE", ""))
            sound.writeframes(bytes(range(100)))
    render(model, b"", "--flash", "flash.db", "--sd", "card")
    before = Path("flash.db").read_bytes()
    vlcm("card", "unpack", "flash.db", "again")
    given, taken = ([path.read_bytes().rstrip(b"\0") for path in Path(folder).iterdir()] for folder in ("card", "again"))
    assert sorted(given) == sorted(taken)
    assert vlcm("card", "check", "again").stdout == f"no faults on {model}\n"
    assert vlcm("card", "list", "flash.db").stdout.startswith(model) and Path("flash.db").read_bytes() == before


def test_the_version_1_file_opens_whole():
    shutil.copy(ROOT / "tests/formats/flash-v1.db", "flash.db")
    reopened = render("k600plus", frame("91 0000 0010", 5) + frame("9B 5A"), "--flash", "flash.db")
    assert reopened.pixels.shape == (64, 48) and (reopened.pixels == 0xFF0000).all()
    assert b"first" in reopened.replies and bytes.fromhex("5A 31 05 06") in reopened.replies
    assert render("k600plus", frame("98", 0, 0, "05 C0 00 FFFF 0000 01"), "--flash", "flash.db").pixels[0, :8].tolist() == [0xFFFFFF, 0] * 4


def run_sql(statement):
    with closing(sqlite3.connect("flash.db")) as database, database:
        database.execute(statement)


SPOILED = {
    "another model": (lambda: run_sql("UPDATE module SET model = 'aiot'"), "aiot"),
    "a newer version": (lambda: run_sql("PRAGMA user_version = 2"), "use a newer vlcm"),
    "another program's database": (lambda: run_sql("PRAGMA application_id = 7"), "not a vlcm flash file"),
    "text": (lambda: Path("flash.db").write_text("my notes\n" * 99), "not a vlcm flash file"),
    "one byte": (lambda: Path("flash.db").write_text("x"), "not a vlcm flash file"),
    "a page of another length": (lambda: run_sql("UPDATE pages SET bytes = x'00'"), "damaged"),
    "a missing table": (lambda: run_sql("DROP TABLE pages"), "damaged"),
    "read-only": (lambda: Path("flash.db").chmod(0o444), "read-only"),
}


@pytest.mark.parametrize("case", SPOILED)
def test_a_file_that_cannot_be_used_is_refused_untouched(case):
    render("t5uic1", write(0, b"old"), "--flash", "flash.db")
    spoil, cause = SPOILED[case]
    spoil()
    before = Path("flash.db").read_bytes()
    assert cause in vlcm("render", "--model", "t5uic1", "--flash", "flash.db", "-", "-o", "new.png", stdin=write(0, b"new"), status=2).stderr
    assert Path("flash.db").read_bytes() == before


def flip_bit(contents, at):
    return contents[:at] + bytes([contents[at] ^ 1]) + contents[at + 1:]


DAMAGE = {
    "one byte short": (lambda whole: whole[:-1], "cut short"),
    "cut inside its last page": (lambda whole: whole[:-1000], "cut short"),
    "a page short": (lambda whole: whole[:-4096], "cut short"),
    "cut inside its first page": (lambda whole: whole[:1000], "cut short"),
    "an end of zeros": (lambda whole: whole[:-1000] + bytes(1000), "damaged"),
    "a changed bit in the data": (lambda whole: flip_bit(whole, whole.index(b"precious")), "damaged"),
    "a changed name of a memory": (lambda whole: flip_bit(whole, whole.index(b"data")), "damaged"),
}


@pytest.mark.parametrize("case", DAMAGE)
def test_a_damaged_file_is_refused_untouched_by_all_that_open_it(case):
    render("t5uic1", write(0x800, b"precious"), "--flash", "flash.db")
    damage, cause = DAMAGE[case]
    damaged = damage(Path("flash.db").read_bytes())
    Path("flash.db").write_bytes(damaged)
    Path("a.vlcm").write_text('flash flash.db\nexpect no-text "x"\n')
    for command in "render --flash flash.db - -o new.png", "test a.vlcm", "card list flash.db", "card unpack flash.db again":
        done = vlcm(*command.split(), stdin=write(0, b"new"), status=None)
        assert done.returncode and "flash.db" in done.stdout + done.stderr and cause in done.stdout + done.stderr
    assert Path("flash.db").read_bytes() == damaged and sorted(os.listdir()) == ["a.vlcm", "flash.db", "out.png", "replies.bin", "text.tsv"]


def test_a_file_without_checksums_is_refused_when_cut_short():
    Path("flash.db").write_bytes((ROOT / "tests/formats/flash-v1.db").read_bytes()[:-1000])
    assert "cut short" in vlcm("card", "list", "flash.db", status=2).stderr


@pytest.mark.parametrize("statement", ["UPDATE pages SET bytes = zeroblob(4096)", "REPLACE INTO pages VALUES ('data', 0, zeroblob(4096))"])
def test_a_program_that_knows_nothing_of_checksums_may_change_pages(statement):
    render("t5uic1", write(0, b"old"), "--flash", "flash.db")
    run_sql(statement)
    assert read_back(0, 3) == bytes(3)


def test_a_second_emulator_is_turned_away(start):
    start("--model", "t5uic1", "--flash", "flash.db", "--headless")
    assert "in use" in vlcm("run", "--flash", "flash.db", "--headless", status=2).stderr


def test_a_scenario_works_on_a_private_copy():
    render("t5uic1", write(0, b"old"), "--flash", "flash.db")
    Path("a.vlcm").write_text('flash flash.db\nframe 32 A5 0000 03\nexpect reply 32 A5 0000 03 "old"\nframe 31 A5 0000 "new"\n')
    vlcm("test", "a.vlcm")
    assert read_back(0, 3) == b"old"


def test_a_full_disk_gives_an_error_no_answer_and_no_damage():
    render("t5uic1", write(0, b"old"), "--flash", "flash.db")
    room = Path("flash.db").stat().st_size

    def cap_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    done = subprocess.run([VLCM, "run", "--flash", "flash.db", "--headless", "--stdio"], input=write(0x3000, b"new"),
                          capture_output=True, preexec_fn=cap_files, timeout=PATIENCE)
    assert done.returncode == 2 and done.stdout == b"" and b"[flash-file-failed]" in done.stderr
    assert read_back(0, 3) == b"old" and read_back(0x3000, 3) == b"\xff" * 3


def read_some(stream):
    assert select.select([stream], [], [], PATIENCE)[0]
    return os.read(stream.fileno(), 65536)


@pytest.mark.parametrize("seed", range(4))
def test_kills_lose_nothing_that_was_acknowledged(seed):
    """Each run first reads back what the one before it was told was stored."""
    chance, promised = random.Random(seed), {}
    for _ in range(21 if UNDER_WINE else 251):
        emulator = subprocess.Popen([VLCM, "run", "--model", "t5uic1", "--flash", "flash.db", "--headless", "--stdio"],
                                    stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0)
        with emulator:
            writes = {address: chance.randbytes(200) for address in chance.sample(range(0, 16000, 250), 12)}
            expected = b"".join(frame("32 A5", address, "C8", data) for address, data in promised.items())
            emulator.stdin.write(b"".join(frame("32 A5", address, "C8") for address in promised))
            heard, wanted = b"", chance.randrange(1, 4)
            for count, (address, data) in enumerate(writes.items()):
                emulator.stdin.write(write(address, data))
                while count < wanted and len(heard) < len(expected) + (count + 1) * len(STORED):
                    assert (more := read_some(emulator.stdout)), "the file did not open"
                    heard += more
            sum(range(chance.randrange(40000)))  # so that the kill lands anywhere in a write
            emulator.kill()
            heard += emulator.stdout.read()
        assert heard.startswith(expected)
        promised = dict(list(writes.items())[:heard[len(expected):].count(STORED)])
    with closing(sqlite3.connect("flash.db")) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_parallel_scenarios_share_a_file_that_a_kill_left_in_mid_write():
    render("t5uic1", write(0, b"old"), "--flash", "flash.db")
    subprocess.run([sys.executable, "-c", "import os, sqlite3; database = sqlite3.connect('flash.db'); database.execute('PRAGMA cache_size = 1'); "
                    "database.executemany('INSERT INTO pages VALUES (1, ?, zeroblob(4096))', zip(range(999))); os._exit(0)"], check=True)
    assert Path("flash.db-journal").exists()
    card({f"{number}.vlcm": b'flash flash.db\nframe 32 A5 0000 03\nexpect reply 32 A5 0000 03 "old"' for number in range(8)}, ".")
    vlcm("test", "--jobs", 8, ".")
