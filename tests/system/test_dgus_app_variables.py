"""The steps that write, check and list variables, and how `expect reply` treats acknowledgements."""

from pathlib import Path

import pytest

from dgus_kit import ACK, answer, dgus_card, draw, read, scenario, write
from harness import vlcm


@pytest.mark.parametrize("address", ["5A0B", "0x5a0b", "0X5A0B", "5A0Bh", "$5A0B", "0x5A0B:", "0x5A0B =", "0x00005A0B"])
def test_an_address_is_hex_however_it_is_marked(address):
    scenario(f"set {address} 1234\nframe 83 5A0B 01\nexpect reply 83 5A0B 01 1234\nexpect variable {address} 12 34")


@pytest.mark.parametrize("step, words", [
    ("set 20480 0001", "an address is in hex"), ("set speed 0001", "an address is in hex"), ("set 0x 0001", "an address is in hex"),
    ("set 1000", "an argument is missing"), ("set 1000 100", "odd number of hex digits"), ('set 1000 ""', "no bytes"),
    ("set FFFF 0001 02", "run past the last variable"), ("expect variable FFFF 0000 0000", "run past the last variable")])
def test_a_wrong_step_says_why(step, words):
    assert words in scenario(f"{step}\nexpect page 0", status=None).output


def test_a_write_acts_as_a_hosts_but_is_not_answered():
    scenario("set 0084 5A01 0002\nexpect page 2\nexpect variable 0014 0002\nset FFFF 0102\nset FFFF 03\nexpect variable FFFF 0302\n"
             'set 2000 "中"\nexpect variable 2000 D6D0\nreplies\nexpect no-reply', dgus_card())
    assert scenario("set 1000 0001\nreplies\nexpect no-reply").answers == [{"replies": []}]


def test_a_failed_check_shows_both_values():
    output = scenario("frame 82 1000 0064\nexpect variable 1000 0065", status=1).output
    assert "variable 0x1000 holds 00 64" in output and "it is 100 and should be 101" in output
    assert "first difference is in 0x1002" in scenario('set 1000 "abcdef"\nexpect variable 1000 "abcdeg"', status=1).output
    assert "the highest comes first" in scenario("set 1000 0005\nexpect variable 1000 05", status=1).output


def test_for_names_the_frame_that_changed_it():
    steps = "timing real\nwait 1s\nset 1000 0001\nexpect variable 1000 0001 for 1s\nframe 82 1000 0002\nexpect variable 1000 0001 for 1s"
    output = scenario(steps, status=1).output
    assert "steps.vlcm:9" in output and "until frame 1" in output


def test_aiot_counts_double_words_and_other_models_have_none():
    Path("a.vlcm").write_text("model aiot\nset 1000 01020304 05060708\nframe C2 1001 0001\nexpect reply C2 1001 05060708\n"
                              "set 0022 00FF00\nframe 5B 0000 0000 0009 0009\nexpect pixel 5 5 #00FF00\n"
                              "frame 40 FF0000 000000\nexpect variable 0022 FF0000\nexpect variable FFFF 00000000\n")
    vlcm("test", "a.vlcm")
    for step in "set 1000 0001", "expect variable 1000 0000", "variables":
        Path("a.vlcm").write_text(f"model ta\n{step}\nexpect no-reply\n")
        assert "ta has no variables" in vlcm("test", "a.vlcm", status=1).stdout


def test_no_ack():
    stream = write(0x1000, 7) + read(0x1000)
    assert draw(stream).replies == ACK + answer(0x1000, 7)
    assert draw(stream, "--no-ack").replies == answer(0x1000, 7)
    scenario("no-ack\nframe 82 1000 0001\nexpect no-reply")


@pytest.mark.parametrize("steps, status", [
    ("frame 83 1000 01\nexpect reply 83 1000 01 0001\nexpect no-reply", 0),
    ("frame 83 1000 01\nframe 82 1000 0002\nexpect reply 83 1000 01 0001 for 1s", 0),
    ("frame 82 1000 0002\nexpect reply 82 4F 4B\nexpect reply 82 4F 4B\nexpect no-reply", 0),
    ("expect reply 82 4F 4B\nexpect reply 82 4F 4B", 1),
    ("expect reply 83 1000 01 0001", 1),
    ("expect no-reply", 1),
    ("tap 1 1\nexpect no-reply", 0),
    ("frame 83 1000 01\ntap 1 1\nexpect no-reply", 1)])
def test_an_acknowledgement_counts_only_where_it_is_the_subject(steps, status):
    scenario("frame 82 1000 0001\n" + steps, status=status)
