"""Popups, and number, text and Chinese input on a card's own keypads."""

import numpy
import pytest

from dgus_kit import dgus_card, scenario
from harness import pixels
from t5l_kit import blank

GREYS = 0x101010, 0x404040, 0x808080, 0xC0C0C0
NAMES = {"✓": "enter", "✗": "cancel", "⌫": "backspace", "⌦": "delete", "⇪": "caps-lock", "←": "left", "→": "right", "↵": "0x0D0D"}
KEYS = "0123456789.- abcdeghinoz" + "".join(NAMES)
FIELD = "box=0,0,39,9"
OPEN = "tap 5 5"
# The keys fill the top of page 1, sixteen to a row, and show at the bottom of the screen.
ELSEWHERE = "keypad-page=1 keypad-box=0,0,159,19 keypad-at=0,80"


def place(key, top):
    row, column = divmod(KEYS.index(key), 16)
    return 10 * column, top + 10 * row


def buttons(top, more=""):
    def code(key):
        return NAMES.get(key) or (f'"{key}{key.upper()}"' if key.isalpha() else f'"{key}"')
    return "".join(f"button box={x},{y},{x + 9},{y + 9} key={code(key)} pressed=2 {more}\n" for key in KEYS for x, y in [place(key, top)])


def typing(keys):
    return "\n".join("tap %d %d" % place(key, 80) for key in keys)


def run(control, steps, more_files=None, **card):
    """`control` is on page 0, and is opened first. No reply may be left over."""
    files = dgus_card(touch=f"page 0\n{control} {FIELD} {ELSEWHERE}\nreturn-key box=120,0,159,9 vp=0x3000 value=1\npage 1\n{buttons(0, 'next=3')}",
                      pages=GREYS, **card)
    return scenario(f"{OPEN}\n{steps}\nexpect no-reply", files | (more_files or {}))


def strings(answer):
    return [(entry["x"], entry["y"], entry["text"]) for entry in answer["text"]]


# Font 0 has 128 cells of each width from 4 on, a byte a row up to 8. Here a glyph's code is its upper half.
FONT_0 = {"0_ASC.HZK": (bytes(128 * (8 + 10 + 12 + 14)) + b"".join(bytes([code] * 8 + [0] * 8) for code in range(128))).ljust(3082752, b"\0")}


def ink(text):
    dots = numpy.unpackbits(numpy.frombuffer(text.encode(), numpy.uint8)).astype(bool)
    return numpy.array([dots] * 8 + [dots & False] * 8)


POPUP = (f"page 0\npopup {FIELD} vp=0x1000 %s keypad-page=1 keypad-box=20,30,99,69 keypad-at=50,40\n"
         "return-key box=0,0,159,99 vp=0x3000 value=1\n"
         "page 1\nbutton box=20,30,39,49 key=0x1203 pressed=2 next=3\nbutton box=40,30,59,49 key=close\nbutton box=60,30,79,49 key=0xF0\n"
         "return-key box=80,30,99,49 vp=0x3001 value=1\nbutton box=0,0,19,19 key=9\nbutton box=20,50,39,69 key=0x01FF")


def test_a_popup_is_a_moved_part_of_its_page_over_the_displays():
    files = dgus_card("page 0\nnumber vp=0x2000 at=60,45 width=8 digits=3 zeros", POPUP % "", pages=GREYS)
    scenario('press 5 5\nexpect text "000"\nrelease\nexpect no-text "000"\nexpect page 0\nset 2000 007B\nscreenshot open.png\n'
             "tap 5 90\ntap 115 45\ntap 35 15\nexpect no-reply\npress 55 45\nscreenshot held.png\nrelease\n"
             'expect reply 83 1000 01 0003\nexpect page 0\nexpect text "123"\nexpect pixel 120 70 #101010\n'
             "tap 5 90\nexpect reply 83 3000 01 0001", files)
    expected = blank(GREYS[0])
    expected[40:80, 50:130] = GREYS[1]
    assert numpy.array_equal(pixels("open.png"), expected)
    expected[40:60, 50:70] = GREYS[2]
    assert numpy.array_equal(pixels("held.png"), expected)


@pytest.mark.parametrize("part, x, word", [("high", 55, "03AA"), ("bit0", 55, "AAAB"), ("word", 95, "00F0"), ("word", 75, None)])
def test_what_a_popups_key_stores(part, x, word):
    scenario(f"set 1000 AAAA\n{OPEN}\ntap {x} 45\n" + (f"expect reply 83 1000 01 {word}\n" if word else "") +
             f"expect no-reply\nexpect variable 1000 {word or 'AAAA'}\nexpect pixel 120 70 #101010",
             dgus_card(touch=POPUP % f"part={part}", pages=GREYS))


def test_only_00ff_closes_a_popup_without_storing():
    scenario(f"{OPEN}\ntap 55 65\nexpect reply 83 1000 01 00FF", dgus_card(touch=POPUP % "", pages=GREYS))


NUMBER = "number-input vp=0x1000 at=150,20 width=8"


@pytest.mark.parametrize("fields, keys, words", [
    ("digits=4 decimals=2 type=int32", "1234.56", "0001 E240"),  # the manual's example
    ("digits=3 decimals=1", "12", "0078"), ("digits=2 decimals=2", ".5", "0032"), ("digits=2 decimals=1", "1234..567", "007D"),
    ("digits=3", "1.2", "000C"), ("digits=3", "12-3", "FF85"), ("digits=3", "-1-", "0001"), ("digits=3", "12⌫⌫⌫7a", "0007"),
    ("digits=3 decimals=1", "1.2⌫⌫3", "0082"), ("digits=5", "65535", "FFFF"), ("digits=3 type=high", "200", "C8AA"),
    ("digits=3 type=low", "200", "AAC8"), ("digits=10 type=int32", "-2147483648", "8000 0000"),
    ("digits=19 type=int64", "9223372036854775807", "7FFF FFFF FFFF FFFF"),
    ("digits=19 type=int64", "-9223372036854775808", "8000 0000 0000 0000"),
    ("digits=3 decimals=1 values=-50..1000", "100", "03E8"), ("digits=3 decimals=1 values=-50..1000", "-5", "FFCE"),
    ("digits=10 type=int32 values=0..-1", "4294967295", "FFFF FFFF")])
def test_a_number_is_stored_and_uploaded(fields, keys, words):
    run(f"{NUMBER} {fields}", f"set 1000 AAAA AAAA AAAA AAAA AAAA\n{typing(keys + '✓')}\n"
        f"expect reply 83 1000 {len(words.split()):02X} {words}\nexpect variable 1000 {words} AAAA\nexpect page 0\nexpect pixel 5 90 #101010")


@pytest.mark.parametrize("fields, keys", [
    ("digits=3", "12✗"), ("digits=3", "✓"), ("digits=3 decimals=1", "-.✓"), ("digits=3 decimals=1 values=-50..1000", "100.1✓"),
    ("digits=3 decimals=1 values=-50..1000", "-5.1✓"), ("digits=20 type=int64", "9223372036854775808✓")])
def test_a_number_is_cancelled(fields, keys):
    run(f"{NUMBER} {fields}", f"set 1000 AAAA\n{typing(keys)}\nexpect variable 1000 AAAA\nexpect pixel 5 90 #101010")


@pytest.mark.parametrize("masked, shown", [("", "-12.5"), ("masked", "*****")])
def test_a_number_shows_as_it_is_typed_and_ends_at_the_cursor(masked, shown):
    done = run(f"{NUMBER} digits=3 decimals=1 colour=0xF800 white-cursor {masked}", f"{typing('12.5-')}\nscreenshot out.png\ntext", FONT_0)
    assert strings(done.answers[0]) == [(110, 20, shown)]
    expected = blank(GREYS[0])
    expected[80:] = GREYS[1]
    expected[20:36, 110:150][ink(shown)] = 0xFF0000
    expected[20:36, 150] = 0xFFFFFF
    assert numpy.array_equal(pixels("out.png"), expected)


def test_typed_text_stays_whole_while_a_display_under_it_changes():
    done = run(f"{NUMBER} digits=9", f"{typing('123456')}\nset 2000 0001\ntext\nset 2000 0000\ntext",
               display="page 0\nicon vp=0x2000 at=115,22 library=40 values=1..1 icons=0..0 opaque", icons={40: [0x808080]})
    assert [strings(answer) for answer in done.answers] == [[(102, 20, "123456")]] * 2


@pytest.mark.parametrize("ending", [typing("✗"), "set 0084 5A01 0000", "set 00B0 5AA5 0000 0100 0000"])
def test_the_signal_variable_is_restored_however_the_input_ends(ending):
    run(f"{NUMBER} digits=3 signal-vp=0x2000 signal-value=0x5040",
        f'expect variable 2000 5040\n{typing("12")}\ntap 130 5\nexpect no-reply\n{ending}\nexpect variable 2000 0007\nexpect no-text "12"\n'
        f"{typing('✓')}\ntap 130 5\nexpect reply 83 3000 01 0001", variables="0x2000 = 7")


def test_a_host_types_through_00d4():
    run(f"{NUMBER} digits=3", "set 00D4 5AA5 0004 AA00 A537\nset 00D4 5AA5 0004 AA00 A5F1\nexpect reply 83 1000 01 0007\n"
        f'{OPEN}\n{typing("5")}\nexpect text "5"\nset 00D4 5AA5 0004 AAF0 A5F0\nexpect no-text "5"')


def test_keys_on_the_same_page_type_only_once_the_field_is_touched_and_may_turn_the_page():
    touch = f"page 0\n{NUMBER} digits=3 {FIELD}\n{buttons(80)}button box=120,0,159,9 key=enter next=1"
    scenario(f'{typing("9✓")}\nexpect no-reply\n{OPEN}\npress 15 85\nexpect pixel 15 85 #808080\nexpect pixel 25 85 #101010\nrelease\n'
             f'{typing("2")}\nexpect text "12"\ntap 130 5\nexpect reply 83 1000 01 000C\nexpect page 1\nexpect no-text "12"',
             dgus_card(touch=touch, pages=GREYS))


@pytest.mark.parametrize("fields, code", [("keypad-page=2 keypad-box=0,0,99,99", "odd-control"), ("keypad=assembly", "unknown-layout")])
def test_a_keypad_that_could_never_be_closed_does_not_open(fields, code):
    touch = f"page 0\n{NUMBER} digits=3 {FIELD} {fields}\nbutton box=120,0,159,9 next=1"
    scenario(f"{OPEN}\nexpect diagnostic {code}\ntap 130 5\nexpect page 1", dgus_card(touch=touch, pages=GREYS))


TEXT = "text-input vp=0x1000 text-box=20,20,59,51 size=8x16"


@pytest.mark.parametrize("fields, keys, words", [
    ("words=4", "abc", "6162 63FF FF00"), ("words=4", "ab", "6162 FFFF"), ("words=4", "", "FFFF"), ("words=2", "abcde", "6162 6364 FFFF"),
    ("words=4", "a⇪b1⇪c", "6142 3163 FFFF"), ("words=4", "abc←←⌫d→⌦→→e", "6462 65FF FF00"), ("words=4", "a↵b", "610D 0A62 FFFF"),
    ("words=4", "a↵⌫b", "6162 FFFF"), ("words=1", "a↵", "61FF FF00"), ("words=4 edit", "⌫a", "5859 61FF FF00"),
    ("words=1 edit", "", "5859 FFFF"), ("words=4 masked", "ab", "6162 FFFF")])
def test_a_text_is_stored_with_its_end_mark(fields, keys, words):
    run(f"{TEXT} {fields}", f"{typing(keys + '✓')}\nexpect reply 83 1000 {len(words.split()):02X} {words}\nexpect variable 1000 {words}",
        variables="0x1000 = 0x5859 0x5AFF 0xFF41 0x4141")


def test_the_longest_text_fits_a_frame_with_a_checksum():
    run(f"{TEXT} words=123", f"{typing('a' * 250 + '✓')}\nexpect reply 83 1000 7C {'61' * 246} FFFF", config="crc = on")


def test_the_word_before_a_text_tells_when_it_is_done():
    run("text-input vp=0x1001 text-box=20,20,59,51 size=8x16 words=4 reports silent",
        f"{typing('abc')}\nexpect variable 1000 0000 0000\n{typing('✓')}\nexpect variable 1000 5A03 6162 63FF\n"
        f"{OPEN}\n{typing('d✗')}\nexpect variable 1000 0003 6162 63FF")


@pytest.mark.parametrize("fields, keys, lines, cursor", [
    ("", "abcdegh←", ["abcde", "gh"], (28, 36)), ("", "a↵", ["a"], (20, 36)), ("masked", "abc", ["***"], (44, 20)),
    ("", "abcde01234gh", ["01234", "gh"], (36, 36)), ("", "abcde01234g" + "←" * 11, ["abcde", "01234"], (20, 20))])
def test_a_text_wraps_in_its_box_and_keeps_the_cursor_in_sight(fields, keys, lines, cursor):
    done = run(f"{TEXT} words=20 {fields}", f"{typing(keys)}\ntext\nscreenshot out.png", FONT_0)
    assert strings(done.answers[0]) == [(20, 20 + 16 * row, line) for row, line in enumerate(lines)]
    expected = blank(GREYS[0])
    expected[80:] = GREYS[1]
    for row, line in enumerate(lines):
        expected[20 + 16 * row:36 + 16 * row, 20:20 + 8 * len(line)][ink(line)] = 0xFFFFFF
    expected[cursor[1]:cursor[1] + 16, cursor[0]] = 0
    assert numpy.array_equal(pixels("out.png"), expected)


def test_one_line_of_text_rolls_and_a_square_size_gives_half_the_width():
    done = run("text-input vp=0x1000 text-box=20,20,59,39 size=20x20 words=9", f"{typing('abcde0')}\ntext")
    assert done.answers[0]["text"] == [{"x": 20, "y": 20, "width": 40, "height": 20, "text": "cde0"}]


def test_caps_lock_stays_pressed_while_it_is_on():
    lamp = "expect pixel %d %d" % place("⇪", 80)
    run(f"{TEXT} words=4", f"{typing('⇪a')}\n{lamp} #808080\n{typing('⇪')}\n{lamp} #404040")


CHINESE = "chinese-input vp=0x1000 words=3 text-box=0,10,159,25 font=40 width=16 prompt-at=0,30 prompt-font=40 prompt-width=16 gap=2"
# Every glyph is a bar down the left of its cell.
GBK_FONT = {"40_GBK16.DZK": b"\xf0\0" * 16 * 126 * 190}


@pytest.mark.parametrize("beside, first", [("", (0, 48)), ("prompt-beside", (50, 30))])
def test_a_syllable_shows_with_its_candidates_and_a_tap_picks_one(beside, first):
    done = run(f"{CHINESE} {beside}", f'{typing("zhong")}\ntext\ntap "中"\ntext\n{typing("✓")}\nexpect reply 83 1000 02 D6D0 FFFF', GBK_FONT)
    spelled, picked = map(strings, done.answers)
    assert spelled[0] == (0, 30, "zhong") and picked == [(0, 10, "中")]
    assert [place[:2] for place in spelled[1:]] == [(x, first[1]) for x in range(first[0], 160, 18)][:8]
    assert {"中", "种", "重"} <= {text for _, _, text in spelled}


@pytest.mark.parametrize("keys, text", [
    ("ni hao ", "你好"), ("ni hao ⌫", "你"), ("hao ←ni ", "你好"), ("nic⌫ 1 ", "你1 "), ("abc↵⇪d", "abcD"), ("bd ", "，"),
    ("ni 1hao ni ", "你1好"), ("zz ⌫⌫ni hao", "你")])
def test_chinese_is_stored_in_gbk(keys, text):
    stored = text.encode("gbk") + b"\xff\xff"
    stored += bytes(len(stored) % 2)
    run(CHINESE, f"{typing(keys + '✓')}\nexpect reply 83 1000 {len(stored) // 2:02X} {stored.hex()}", GBK_FONT)


def test_left_and_right_turn_the_pages_of_the_candidates():
    done = run(CHINESE, "\n".join(f"{typing(keys)}\ntext" for keys in ("zhi", "→", "←←")), GBK_FONT)
    first, second, again = ([text for _, _, text in strings(answer)[1:]] for answer in done.answers)
    assert again == first and len(set(first + second)) == 16


def test_a_chinese_input_without_its_font_says_so_and_still_works():
    run(CHINESE, f"expect diagnostic missing-font\n{typing('ni ✓')}\nexpect reply 83 1000 02 C4E3 FFFF")
