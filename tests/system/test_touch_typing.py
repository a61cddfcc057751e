"""The 0x7C input methods."""

import pytest

from harness import frame, render
from touch_kit import END, button, scenario, touch_card

KEYS = {**{character: ord(character) for character in "12abdimn "},
        "esc": 0xF0, "enter": 0xF1, "back": 0xF2, "up": 0xF3, "down": 0xF4, "caps": 0xF5, "return": 0xFD}


@pytest.fixture(autouse=True)
def keyboard(in_own_folder):
    """A row of keys on page 0, where Return leads to page 1; and on page 2, one key that types a 9."""
    touch_card({30: b"".join(button(0, (20 * i, 200, 20 * i + 19, 239), code, to=1 if name == "return" else 0xFF00,
                                    pressed=3 if name == "1" else 0xFF00) for i, (name, code) in enumerate(KEYS.items()))
                + button(2, (0, 200, 19, 239), ord("9"), pressed=3) + button(2, (20, 200, 39, 239), 0xF1) + END},
               size=(480, 272))


def run(steps):
    scenario(steps, size="480x272")


def taps(*names):
    return "".join(f"tap {20 * list(KEYS).index(name) + 5} 210;" for name in names)


def ascii_field(style=0x02, limit=4, page=0xFFFF, initial=""):
    return f"frame 7C 01 ABCD {page:04X} 000A 000A {limit:02X} {style:02X} FFFF {initial.encode().hex()};"


def chinese_field(limit=8):
    return f"frame 7C 02 ABCD FFFF 000A 000A {limit:02X} 00 FFFF 0000 000A 0064;"


def candidate(index):
    return f"tap {11 + 40 * index + 39} 139;"


def characters(syllable):
    """The module's list for a syllable, by 0xB0 04, in hex."""
    listed = render("k600plus", frame("B0 04", syllable)).replies[5:-4]
    return [listed[at:at + 2].hex() for at in range(0, len(listed), 2)]


def test_the_host_hears_nothing_until_enter_and_then_the_buttons_are_its_again():
    run(f"""{ascii_field()} {taps("1", "2", "a", "back", "b")} expect text "12b"; wait 10s; expect no-reply
            {taps("enter")} expect reply 7C 01 ABCD 03 "12b"; expect no-reply; {taps("1")} expect reply 78 0031""")


def test_a_key_shows_its_pressed_picture_and_types_on_release():
    run(f"""{ascii_field()} press 5 210; expect beep; expect pixel 5 210 FFE0; wait 1s; expect no-text "1"
            release; expect pixel 5 210 F800; {taps("enter")} expect reply 7C 01 ABCD 01 "1" """)


def test_escape_answers_with_nothing_and_return_follows_its_button():
    run(f"""{ascii_field()} {taps("1", "esc")} expect reply 7C 01 ABCD 00; expect page 0
            {ascii_field()} {taps("back", "2", "return")} expect reply 7C 01 ABCD 01 "2"; expect page 1""")


def test_an_initial_value_counts_towards_the_limit():
    run(f"""{ascii_field(0x42, initial="xyz")} expect text "xyz"; {taps("1", "2", "enter")}
            expect reply 7C 01 ABCD 04 "xyz1" """)


def test_a_masked_field_shows_stars():
    run(f"""{ascii_field(0x82)} {taps("1", "2")} expect text "**"; expect no-text "12"
            {taps("enter")} expect reply 7C 01 ABCD 02 "12" """)


def test_caps_lock_inverts_its_key_and_changes_letters_alone():
    caps = f"expect pixel {20 * list(KEYS).index('caps')} 200"
    run(f"""{ascii_field()} {taps("caps", "a", "1")} {caps} 07FF; {taps("caps", "a")} {caps} F800
            {taps("caps", "enter")} expect reply 7C 01 ABCD 03 "A1a"; {caps} F800""")


def test_a_virtual_page_lends_its_keys_but_not_its_pictures():
    run(f"""{ascii_field(page=2)} press 5 210; expect pixel 5 210 F800; release; tap 25 210
            expect reply 7C 01 ABCD 01 "9"; expect page 0""")


def test_other_commands_run_meanwhile_and_7c_00_ends_it_without_an_answer():
    run(f"""{ascii_field()} {taps("1")} frame 5F 20; expect backlight 32; press 25 210; frame 7C 00; release
            expect no-reply; {taps("enter")} expect reply 78 00F1""")


@pytest.mark.parametrize("size, width", enumerate([8, 6, 8, 12, 16, 20, 24, 28]))
def test_text_is_right_aligned_in_a_field_that_starts_one_pixel_in(size, width):
    shown = render("k600plus", frame(ascii_field(0x40 | size, initial="7")[6:-1]), "--size", "480x272", "--sd", "card")
    assert shown.text == [(11 + 3 * width, 10, "7")] and shown.codes == []


def test_a_page_with_no_keys_is_reported():
    run(f"{ascii_field(page=3)} expect diagnostic bad-touch-file")


def test_pinyin_is_chosen_from_the_list_or_by_space():
    ni, ma = characters(b"NI"), characters(b"MA")
    assert "你".encode("gbk").hex() in ni and "妈".encode("gbk").hex() in ma
    run(f"""{chinese_field()} {taps("n", "i")} expect text "ni"; expect text "{bytes.fromhex(ni[7]).decode("gbk")}"
            {candidate(7)} expect no-text "ni"; {taps("m", "a", " ", "1", "return")}
            expect reply 7C 02 ABCD 05 {ni[7]} {ma[0]} 31""")


def test_the_list_pages_by_eight_and_stops_at_its_ends():
    ni = characters(b"NI")
    last_page = (len(ni) - 1) // 8 * 8
    run(f"""{chinese_field()} {taps("n", "i", "up", "down", "down", "up")} {candidate(1)}
            {taps("n", "i", *["down"] * 20)} {candidate(0)} {taps("return")}
            expect reply 7C 02 ABCD 04 {ni[9]} {ni[last_page]}""")


def test_enter_keeps_the_letters_and_bd_lists_punctuation():
    run(f"""{chinese_field()} {taps("a", "b", "enter", "b", "d")} {candidate(1)} expect no-reply
            {taps("return")} expect reply 7C 02 ABCD 04 "ab。" """)


def test_backspace_takes_a_letter_of_the_syllable_and_then_a_whole_character():
    run(f"""{chinese_field()} {taps("1", "m", "a", " ", "n", "back", "back", "return")}
            expect reply 7C 02 ABCD 01 "1" """)


def test_half_a_character_never_fits():
    run(f"""{chinese_field(limit=2)} {taps("1", "m", "a", " ", "return")} expect reply 7C 02 ABCD 01 "1" """)


def test_keys_are_not_uploaded_until_the_input_ends():
    run(f"""key down 5; expect reply 71 05; {ascii_field()} wait 1s; key up 5; key 6; expect no-reply
            {taps("enter")} expect reply 7C 01 ABCD 00; key 6; expect reply 71 06""")
