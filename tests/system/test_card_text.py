"""Tables and configuration files, to and from text."""

import random
from pathlib import Path

import pytest

from harness import vlcm


def at(offset, data, size):
    return (bytes(offset) + bytes.fromhex(data)).ljust(size, b"\0")


TEXTS = {
    "touch": ("page=0 area=10,20,110,70 next=1 pressed=2 code=0x0102\npage=258 area=0,0,9,9\n",
              bytes.fromhex("0000 000A 0014 006E 0046 0001 0002 0102  0102 0000 0000 0009 0009 FF00 FF00 FF00 FFFF")),
    "keys": ("page=1 key=5 next=paste picture=3 area=1,2,3,4 at=5,6 code=0x0007\n",
             bytes.fromhex("0001 0005 FE00 0003 0001 0002 0003 0004 0005 0006 0007 FFFF")),
    "icons": ("icon=2 picture=7 area=0,0,15,31\n", at(20, "0007 0000 0000 000F 001F", 30)),
    "loops": ("group=1 delay=25 command=70 01\ngroup=1 delay=0 command=52\n",
              at(8192, "19 02 70 01", 8320) + at(0, "00 01 52", 128)),
    "strings": ("code=0xF000 bytes=4F 4B 0D\ncode=0xF001 steps=(0,5)(0,10)\n",
                at(0, "03 4F 4B 0D", 128) + at(0, "00 01 0000 05 01 0000 0A", 128)),
    "t5uic1-cfg": ("rotation = 90\nbaud = 9600\n", at(0, "54354331 81 00 0000 0330", 16)),
    "aiot-cfg": ("crc = on\nbaud = 921600\nset-panel = on\nwidth = 1920\nheight = 1080\n",
                 at(0, "41496F5431 80 00 0000 28 0000 0E1000 40 5AA5 00000000 0780 000000 0438", 48)),
    "ta-cfg": ("key-codes = on\nrotation = 270\npage-library = 23\n", at(0, "54354C4331 43 0000 17 28 001C 40", 48)),
}


def pack(text, *options, status=0):
    Path("in.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
    done = vlcm("card", "pack", "in.txt", "out.bin", "--force", *options, status=status)
    return done.stderr if status else Path("out.bin").read_bytes()


def unpack(path, *options):
    vlcm("card", "unpack", path, "out.txt", "--force", *options)
    return Path("out.txt").read_text()


@pytest.mark.parametrize("form", TEXTS)
def test_text_gives_the_documented_bytes_and_comes_back(form):
    text, expected = TEXTS[form]
    assert pack(text, "--format", form) == expected
    lines = unpack("out.bin", "--format", form).splitlines()
    assert set(text.splitlines()) <= set(lines) and not any(line.startswith("offset") for line in lines)


def full_width(text):
    return text.translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000})


SAVED_AS = {
    "BOM and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "CR, and none at the end": lambda text: text.replace("\n", "\r").rstrip().encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian, unmarked": lambda text: text.encode("utf-16-be"),
    "GBK comments": lambda text: text.replace("\n", " ; 按钮\n").encode("gbk"),
    "upper case": lambda text: text.upper().encode(),
    "spaces and tabs": lambda text: text.replace("=", " =\t").replace(",", " , ").replace("\n", "  \n\n ").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "full width": lambda text: full_width(text).encode(),
    "full width in GBK": lambda text: full_width(text).encode("gbk"),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_text_as_people_save_it_gives_the_same_file(way):
    for form, (text, expected) in TEXTS.items():
        assert pack(SAVED_AS[way](f"format = {form}\n{text}")) == expected, form


def test_numbers_and_bytes_have_several_spellings():
    assert pack("page:0 area=(0AH,0x14),(0110,70) next=1 pressed=2 code=258\npage=258 area=0 0 9 9 next=none",
                "--format", "touch") == TEXTS["touch"][1]
    assert pack('code=0xF000 bytes="O;" 0x0D0A', "--format", "strings")[:5] == b"\4O;\r\n"


@pytest.mark.parametrize("text, cause", [
    ("page=0 area=1,2,3,4", "line 1: the format is not known"),
    ("format=touch\npage=0", "line 2: area is missing"),
    ("format=touch\npage=0 area=1,2,3", "line 2: area: a number is missing"),
    ("format=touch\n\npage=70000 area=1,2,3,4", 'line 3: page: "70000" is not a number from 0 to 65535'),
    ("format=touch\npage=-1 area=1,2,3,4", '"-1" is not a number'),
    ("format=touch\npage=0 aera=1,2,3,4", '"aera" is not a field; there are page, area'),
    ("format=icons\nicon=1 picture=1 area=1,2,3,4\nicon=1 picture=2 area=1,2,3,4", "line 3: an earlier line"),
    ("format=loops\ngroup=0 command=7", '"7" is not hex bytes'),
    ("format=loops\n" + "group=0 command=52\n" * 65, "line 66: group 0 is full"),
    ("format=strings\ncode=0xF000 bytes=" + "00" * 128, "a record takes 1 to 127"),
    ("format=ta-cfg\ncrc=on\ncrc=off", "line 3: crc is given twice"),
    ("format=ta-cfg\nrotation=45", "0, 90, 180 or 270"),
    ("format=ta-cfg\nbaud=0", "slower than"),
    ("format=t5uic1-cfg\nbaud=921600", "the nearest rate that the module can make is 870400"),
    ("", "it is empty")])
def test_a_mistake_names_its_line(text, cause):
    assert cause in pack(text, status=2)
    assert not Path("out.bin").exists()


@pytest.mark.parametrize("form", TEXTS)
def test_any_bytes_survive_the_round_trip(form):
    chance = random.Random(form)
    for _ in range(8):
        data = bytes(chance.choice([0, 0, 1, 0xFE, 0xFF, chance.randrange(256)]) for _ in range(chance.randrange(1, 700)))
        Path("in.bin").write_bytes(data)
        assert pack(unpack("in.bin", "--format", form)) == data


def test_the_real_files_survive_the_round_trip(corpus):
    files = [*(file for file in corpus.rglob("*.CFG") if "dgus2" not in file.parts), *corpus.glob("formats/touch/*")]
    assert len(files) == 8
    for file in files:
        assert pack(unpack(file)) == file.read_bytes(), file
    assert "baud = 460800\n" in unpack(corpus / "formats/cfg/T5LCFG_480x272_460800_crc.CFG")
    assert unpack(corpus / "formats/touch/13_basic.bin").count("page=261 ") == 3
    assert "DGUS" in vlcm("card", "unpack", corpus / "formats/touch/13_dgus_extended.bin", "dgus.txt").stderr
