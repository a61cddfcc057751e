"""The 13, 14, 22 and CFG files of DGUS II, to and from text."""

import random
import re
from pathlib import Path

import pytest

from dgus_records import DISPLAYS, TOUCHES
from harness import ROOT, card, vlcm
from test_card_text import SAVED_AS, at, pack, unpack

DISPLAY, TOUCH, VARIABLES, CFG = (f"format = dgus2-{name}\n" for name in ("display", "touch", "variables", "cfg"))
MANUAL = (ROOT / "docs/dgus2-text.md").read_text("utf-8")
NUMBER = "number vp=0x1000 at=1,2 width=8 digits=3"
RECORDS = [bytes.fromhex(record) for _, record in DISPLAYS]
KEYS = [bytes.fromhex(record) for _, record in TOUCHES]


def display_file(*pages):
    index, offset = b"", 0x4000
    for records in [*pages, *[[]] * (4092 - len(pages))]:
        index += bytes([len(records)]) + offset.to_bytes(3, "big")
        offset += 32 * len(records)
    return b"\x14DGUS_2\x10" + (len(pages) - 1).to_bytes(2, "big") + bytes(6) + index + b"".join(sum(pages, [])) + b"\xFF" * 32


def lines(text):
    """Without comments, and with each control on one line."""
    joined = re.sub(r"\n {5,}", " ", re.sub(r"^#.*| +# .*", "", text, flags=re.MULTILINE))
    return [" ".join(line.split()) for line in joined.splitlines() if line.strip()][1:]


def round_trip(data, form):
    Path("in.bin").write_bytes(data)
    text = unpack("in.bin", "--format", f"dgus2-{form}")
    assert pack(text) == data
    return lines(text)


@pytest.mark.parametrize("line, record", DISPLAYS, ids=lambda value: value.split()[0][:16])
def test_a_display_control_gives_the_manuals_bytes_and_comes_back(line, record):
    assert pack(f"{DISPLAY}page 1\n{line}") == display_file([], [bytes.fromhex(record)])
    assert lines(unpack("out.bin")) == ["page 1", line]


@pytest.mark.parametrize("line, record", TOUCHES, ids=lambda value: value.split()[0])
def test_a_touch_control_gives_the_manuals_bytes_and_comes_back(line, record):
    assert pack(f"{TOUCH}page 1\n{line}") == bytes.fromhex(record + "FFFF")
    assert lines(unpack("out.bin", "--format", "dgus2-touch")) == ["page 1", line]


def test_every_control_has_a_record_above():
    assert re.findall(r"^### (.*)", MANUAL, re.MULTILINE) == [line.split()[0] for line, _ in DISPLAYS + TOUCHES]


def test_the_manuals_examples_pack():
    examples = re.findall(r"```\n(format = .*?)```", MANUAL, re.DOTALL)
    assert [len(pack(example)) for example in examples] == [0x4000 + 5 * 32, 32 + 32 + 64 + 16 + 16 + 2, 0x20004, 46]


def test_display_pages_may_come_in_any_order_and_touch_pages_keep_theirs():
    first, second, third = (line for line, _ in DISPLAYS[:3])
    assert pack(f"{DISPLAY}page 2\n{first}\npage 0\n{second}\npage 2\n{third}\npage 4") == \
        display_file([RECORDS[1]], [], [RECORDS[0], RECORDS[2]], [], [])
    text = ["page 1023", "button box=0,0,1,1", "page 0", "button box=0,0,1,1 key=enter", "page 1023", "button box=0,0,1,1 key=7"]
    data = pack(TOUCH + "\n".join(text))
    assert data == bytes.fromhex("".join(f"{page} 0000 0000 0001 0001 FF00 FF00 {key}"
                                         for page, key in [("03FF", "0000"), ("0000", "00F1"), ("03FF", "0007")]) + "FFFF")
    assert round_trip(data, "touch") == text


def test_what_is_left_out_follows_from_the_rest():
    assert pack(f"{DISPLAY}page 0\ntext vp=1 bytes=2 box=3,4,5,6 size=8x16")[0x4008:0x400C] == bytes.fromhex("0003 0004")
    assert pack(f"{TOUCH}page 0\ndrag box=3,4,5,6 vp=1 values=0..9")[0x14:0x1C] == bytes.fromhex("0003 0004 0005 0006")
    plain = pack(f"{TOUCH}page 0\nnumber-input box=3,4,5,6 vp=1 digits=2 at=0,0 width=8")
    assert (plain[0x1F], plain[0x21], plain[0x31], plain[0x3A]) == (1, 0, 0, 0)


def test_a_control_has_several_spellings():
    plain = pack(f"{DISPLAY}page 1\n{NUMBER} colour=0xFE60 trimmed\nicon vp=1 at=0,0 library=40 values=0..1 icons=2..3")
    assert plain == pack(f"""{DISPLAY}Page 1:   ; the first
        NUMBER vp: 1000H at=(1, 2)  // where
            trimmed width = 8 colour = #FFCC00 # amber

            digits=3 zeros=off sp=none
        icon vp=1 at=0,0 library=40 values=0 .. 1
             icons=2,3""")


def test_variables_give_words_and_strings():
    data = pack(VARIABLES + r'''0x1000 = 25 -2 0x5AA5 int32 -70000
        0x1008 = "abc" 7
        0x1010 = "温度\r\n\"\\\xFF"
        0x1020 = unicode "Я\n" big5 "溫" sjis "あ" 8-bit "é"
        0xFFFF = 1''')
    expected = bytearray(0x20004)
    for address, words in [(0x1000, "0019 FFFE 5AA5 FFFEEE90"), (0x1008, "61626300 0007"), (0x1010, "CEC2 B6C8 0D0A 225C FF00"),
                           (0x1020, "042F 000A B7C5 82A0 E900"), (0xFFFF, "0001")]:
        expected[2 * address:2 * address + len(bytes.fromhex(words))] = bytes.fromhex(words)
    assert data == expected
    assert {'0x1008 = "abc"', "0x100A = 7", r'0x1010 = "温度\r\n\"\\"', "0xFFFF = 1"} <= set(round_trip(data, "variables"))


def test_text_in_a_code_page_is_kept_but_never_converted():
    assert pack((VARIABLES + '0 = "あ" unicode "A"').encode("cp932"))[:4] == bytes.fromhex("82A0 0041")
    assert "line 2: the file's code page is not known" in pack((VARIABLES + '0 = unicode "あ"').encode("cp932"), status=2)


def test_the_configuration_has_the_meanings_of_dgus():
    usual = "54354C4331 38 00 10 20 28 001C 64 0A 03E8" + "00" * 16 + "00 00 14 00 00 00 FE 00 6E 0BB8 00F0 0A"
    assert pack(CFG) == bytes.fromhex(usual)
    text = ["baud = 9600", "crc = on", "rotation = 90", "page-library = 23", "upload = off", "music = on", "standby = on",
            "standby-after = 500", "pwm-backlight = on"]
    assert pack(CFG + "\n".join(text))[:16] == at(0, "54354C4331 ED 80 10 17 28 0150 64 0A 01F4", 16)
    assert lines(unpack("out.bin", "--format", "dgus2-cfg")) == text


@pytest.mark.parametrize("way", SAVED_AS)
def test_text_as_people_save_it_gives_the_same_file(way):
    unquoted = [[line for line, _ in table if '"' not in line] for table in (DISPLAYS, TOUCHES)]
    for text in (DISPLAY + "page 1\n" + "\n".join(unquoted[0]) + "\n", TOUCH + "page 1\n" + "\n".join(unquoted[1]) + "\n",
                 VARIABLES + '0x1000 = 1 -2 "温度"\n', CFG + "crc = on\n"):
        assert pack(SAVED_AS[way](text)) == pack(text)


@pytest.mark.parametrize("text, cause", [
    (DISPLAY + NUMBER, "line 2: a line such as `page 0` must come before"),
    (DISPLAY + "page 4092", "not a number from 0 to 4091"),
    (TOUCH + "page 1024", "not a number from 0 to 1023"),
    (DISPLAY + "page 0 " + NUMBER, "stand on the lines below"),
    (DISPLAY + "page 0\nnumbre vp=1", 'line 3: "numbre" is not a display control; did you mean number?'),
    (TOUCH + "page 0\nxyzzy", "there are button, number-input, popup"),
    (DISPLAY + "page 0\nreturn-key vp=1", "is a touch control, and belongs in the 13 file"),
    (DISPLAY + "page 0\nnumber vp=1\n  at=1,2\n\n" + NUMBER, "line 3: this number lacks width, digits"),
    (DISPLAY + "page 0\nnumber vp=1\n\n\n", "line 3: this number lacks at, width, digits"),
    (DISPLAY + f"page 0\n{NUMBER}\n  color=1", 'line 4: "color" is not a field of number; did you mean colour?'),
    (DISPLAY + "page 0\ntext area=1,2,3,4", "did you mean box?"),
    (DISPLAY + f"page 0\n{NUMBER} align=center", 'align: "center" will not do; did you mean centre?'),
    (DISPLAY + f"page 0\n{NUMBER} align=3", "it takes left, right or centre. To store this anyway, put ! after it"),
    (DISPLAY + f"page 0\n{NUMBER} align=4!", "it takes left, right or centre"),
    (DISPLAY + f"page 0\n{NUMBER} colour=red", "in RGB565, or #RRGGBB"),
    (DISPLAY + f"page 0\n{NUMBER} digits=2", "digits is given twice"),
    (DISPLAY + f"page 0\n{NUMBER}.5", 'digits: "3.5" will not do'),
    (DISPLAY + f"page 0\n{NUMBER},5", '"5" is a value too many'),
    (DISPLAY + f'page 0\n{NUMBER} unit="°C"', '"°" is not ASCII'),
    (DISPLAY + f'page 0\n{NUMBER} unit="twelve bytes"', "it has 12 characters, and takes 0 to 11"),
    (DISPLAY + f'page 0\n{NUMBER} unit="kg', "never closed"),
    (DISPLAY + f"page 0\n{NUMBER} byte-20=1", "from byte-00 to byte-1F"),
    (DISPLAY + "page 0\nraw 5A00", "there are 2 bytes, and a record takes 32"),
    (DISPLAY + "page 0\n" + f"{NUMBER}\n" * 256, "line 258: page 0 is full"),
    (DISPLAY + f"page 0\n{NUMBER}\npage 1 stored-at=0x4010\n{NUMBER}", "run into another page's"),
    (TOUCH + "page 0\nbutton box=100,100,50,20", "with the top left corner first"),
    (TOUCH + "page 0\nbutton box=1,2,3,4 key=0xFE05", "a number up to 0xFCFF"),
    (TOUCH + "page 0\nincrement box=1,2,3,4 vp=1 values=0..40000", "FROM..TO, each -32768 to 32767"),
    (TOUCH + "page 0\n" + "button box=1,2,3,4\n" * 16385, "line 16387: the file is full"),
    (VARIABLES + '0x1000 = "abcdef"\n0x1002 = 1', "line 3: line 2 has set 0x1002 already"),
    (VARIABLES + "0xFFFF = 1 2", "runs past 0xFFFF"),
    (VARIABLES + "0x1000 = 70000", "int32 before it gives two"),
    (VARIABLES + '0x1000 = big5 "温度计"', "the encoding has no"),
    (VARIABLES + "0x1000", "must follow the address"),
    (CFG + "uplaod = on", "Did you mean upload?")], ids=lambda value: value[-24:])
def test_a_mistake_names_its_line_and_its_cure(text, cause):
    assert cause in pack(text, status=2)
    assert not Path("out.bin").exists()


def test_odd_records_stay_on_their_own_lines():
    number = bytearray.fromhex("5F10 FFFF 000B 1000 0001 0002 FFFF 00 02 03 03 00 00 00 41").ljust(32, b"\0")
    unknown = b"\x5A\x16" + bytes(30)
    assert round_trip(display_file([bytes(number), unknown]), "display") == [
        "page 0", "number vp=0x1000 at=1,2 width=2! digits=3 align=3! sp-words=11 byte-00=0x5F byte-15=0x41", "raw 5A16" + " 0000" * 15]
    assert round_trip(bytes.fromhex("0000 0009 0009 0001 0001 FFFF FF00 FF00 FFFF"), "touch") == [
        "page 0", "button box=9,9,1,1! key=0xFF00 next=0xFFFF"]


def test_odd_orders_and_padding_take_a_line_each():
    data = bytearray(display_file([RECORDS[0]], [RECORDS[1]]))
    data[0x13], data[0x17] = 0x20, 0x00
    data[0x1B:0x4000:4] = b"\x20" * 4090
    assert round_trip(bytes(data).ljust(256 * 1024, b"\xFF"), "display") == [
        "page 0 stored-at=0x4020", DISPLAYS[1][0], "page 1 stored-at=0x4000", DISPLAYS[0][0], "length = 262144 fill=0xFF"]


@pytest.mark.parametrize("form", ["display", "touch", "variables", "cfg"])
def test_damaged_files_survive_the_round_trip(form):
    chance = random.Random(form)
    whole = {"display": display_file(RECORDS[:9], [], RECORDS[9:]), "touch": b"".join(KEYS) + b"\xFF\xFF",
             "variables": 'ab "text" \\ 温度\0\0'.encode("gbk") * 30, "cfg": pack(CFG)}[form]
    for _ in range(8):
        data = bytearray(whole[:chance.choice([None, -1, -21])])
        for _ in range(chance.randrange(60)):
            data[chance.choice([chance.randrange(8, 25), -1 - chance.randrange(min(700, len(data)))])] = \
                chance.choice([0, 1, 0xFE, 0xFF, chance.randrange(256)])
        round_trip(bytes(data), form)


def test_unpacking_names_a_damaged_record_and_a_file_of_another_form():
    card({"14.bin": display_file(RECORDS[:3])[:0x4050], "13.bin": KEYS[0] + KEYS[1][:32] + b"\xFF\xFF", "14_old.bin": RECORDS[0] + bytes(2016),
          "14_noise.bin": bytes(range(256))})
    assert "the file ends before record 2" in vlcm("card", "unpack", "card/14.bin", "14.txt").stderr
    assert "record 1, the number input on page 1, has 32 of its 64 bytes" in vlcm("card", "unpack", "card/13.bin", "13.txt").stderr
    assert "for DGUS I or in the fixed-size form" in vlcm("card", "unpack", "card/14_old.bin", "old.txt", status=2).stderr
    assert "may be scrambled" in vlcm("card", "unpack", "card/14_noise.bin", "noise.txt", status=2).stderr


def test_the_model_or_a_14_file_tells_whose_a_file_is():
    def forms(*options):
        return [re.search("format = (.*)", unpack(f"card/{name}", *options))[1] for name in ("13.bin", "T5LCFG.CFG")]

    card({"13.bin": KEYS[0] + b"\xFF\xFF", "T5LCFG.CFG": pack(CFG), "14_font.bin": bytes(100), "22.bin": bytes(9)})
    assert forms() == ["touch", "ta-cfg"]
    assert forms("--model", "dgus2") == ["dgus2-touch", "dgus2-cfg"]
    vlcm("card", "unpack", "card/22.bin", "22.txt", status=2)
    card({"14ShowFile.bin": display_file([])})
    assert forms() == ["dgus2-touch", "dgus2-cfg"]
    assert forms("--model", "ta") == ["touch", "ta-cfg"]
    assert VARIABLES in unpack("card/22.bin")


def test_a_text_without_a_format_line_takes_the_outputs():
    Path("text").write_text("page 1\n" + TOUCHES[0][0])
    assert "format is not known" in vlcm("card", "pack", "text", "13.bin", status=2).stderr
    vlcm("card", "pack", "text", "13.bin", "--model", "dgus2")
    assert Path("13.bin").read_bytes() == KEYS[0] + b"\xFF\xFF"
    Path("text").write_text("# ours\nformat = touch\npage=1 area=1,2,3,4")
    vlcm("card", "pack", "text", "13.bin", "--model", "dgus2", "--force")
    assert Path("13.bin").read_bytes() == bytes.fromhex("0001 0001 0002 0003 0004 FF00 FF00 FF00 FFFF")


def test_the_real_cards_survive_the_round_trip_without_clutter(corpus):
    files = [file for file in corpus.glob("dgus2/cards/*/DWIN_SET/*") if re.match(r"(13|14|22).*\.bin|.*\.CFG", file.name)]
    assert len(files) == 26
    for file in files:
        assert "warning" not in vlcm("card", "unpack", file, "out.txt", "--force").stderr
        text = Path("out.txt").read_text("utf-8")
        assert pack(text) == file.read_bytes(), file
        assert "format = dgus2-" in text and not re.search(r"^offset|byte-|stored-at|  raw ", text, re.MULTILINE), file
