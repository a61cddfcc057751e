"""`vlcm run --control` and `vlcm ctl`: scenario steps against a running emulator."""

import json
import os
import signal
import socket
import stat
from pathlib import Path

import pytest
from PIL import Image

from harness import LINK_FOR_HOSTS, PATIENCE, UNDER_WINE, card, frame, pixels, vlcm
from test_run import HEADLESS, connect, receive

TEXT = "11 41 FFFF 0000 0010 0020"


class Client:
    def __init__(self):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect("control")
        self.socket.settimeout(PATIENCE)
        self.lines = self.socket.makefile("rb")

    def send(self, line):
        self.socket.sendall(line.encode() + b"\n")

    def answer(self):
        return json.loads(self.lines.readline())

    def ask(self, line):
        self.send(line)
        return self.answer()

    def do(self, *lines):
        for line in lines:
            answer = self.ask(line)
            assert answer["ok"], (line, answer)
        return answer

    def close(self):
        self.lines.close()
        self.socket.close()


@pytest.fixture
def lcd(start):
    return start(*HEADLESS, "--control", "control")


@pytest.fixture
def client(lcd):
    return Client()


def ctl(*words, **how):
    return vlcm("ctl", "control", *words, **how)


def test_the_socket_is_for_its_owner_only_whatever_the_umask(start):
    start(*HEADLESS, "--control", "control", umask=0)
    assert stat.S_IMODE(os.stat("control").st_mode) == 0o600


def test_a_socket_in_use_is_refused_and_one_left_behind_is_replaced(lcd, start):
    assert "another program" in vlcm("run", *HEADLESS, "--control", "control", status=2).stderr
    lcd.stop(signal.SIGKILL)
    assert "cannot reach" in ctl("state", status=2).stderr
    start(*HEADLESS, "--control", "control")
    ctl("state")


def test_steps_that_drive_and_check(client):
    card({"1.jpg": Image.new("RGB", (480, 272), "white")})
    Path("dim.hex").write_text(frame("30 80").hex())
    client.do("model t5uic1", "timeout 1s", "allow short-frame", "# a comment", "",
              "sd card", "frame 22 00 01", "expect page 1", "expect pixel 0 0 #FFFFFF",
              f'frame {TEXT} "温度"', 'expect text "温度"', "screenshot g.png", "expect screen g.png",
              "send AA 00", "wait 1ms", "send CC33C33C", 'expect reply 00 "OK"', "expect no-reply",
              "play dim.hex", "expect backlight 128",
              'frame 39 "G28"', 'expect aux "G28"', 'aux "k"', 'expect reply 3A 01 "k"',
              "frame 77", "expect diagnostic unknown-command",
              "power-cycle", 'expect no-text "温度"')
    assert pixels("g.png")[0, 0] == 0xFFFFFF


def test_steps_that_ask(client):
    client.do(f'frame {TEXT} "a\\"b"', "frame 00", "frame 77", "frame 77")
    [string] = client.do("text")["text"]
    assert string.items() >= {"x": 16, "y": 32, "width": 24, "height": 16, "text": 'a"b'}.items()
    assert client.do("state")["state"].items() >= {"model": "t5uic1", "width": 480, "frames": 4, "connected": False}.items()
    assert client.do("replies")["replies"] == ["00 4F 4B"]
    assert client.do("replies")["replies"] == []
    [diagnostic] = client.do("diagnostics")["diagnostics"]
    assert diagnostic.items() >= {"code": "unknown-command", "severity": "warning", "frame": 3, "count": 2}.items()


def test_a_host_can_be_started_and_typed_to(start):
    start(*HEADLESS, *LINK_FOR_HOSTS, "--control", "control")
    client = Client()
    Path("red").write_bytes(frame("01 F800"))
    client.do("timeout 10m", "host sh -c 'read name; cat $name > {port}'", 'stdin "red\\n"', "expect pixel 0 0 F800")


def test_a_reply_reaches_the_host_and_can_still_be_checked(lcd, client):
    with connect(lcd) as port:
        port.write(frame("00"))
        assert receive(port, 8) == frame("00", b"OK")
    client.do('expect reply 00 "OK"')


@pytest.mark.parametrize("link", ["--pty lcd", "--tcp 0"])
def test_a_step_sees_every_byte_that_the_host_had_written(start, link):
    lcd, client = start(*HEADLESS, *link.split(), "--control", "control"), Client()
    sent = 0
    with connect(lcd) as port:
        for count in [1, 1, 2, 5000] * 10:
            port.write(frame("02 F800 01 01", 0, 0) * count)
            sent += count
            assert client.do("state")["state"]["frames"] == sent


def test_a_waiting_check_holds_up_only_its_own_client(lcd, client):
    other, leaver = Client(), Client()
    client.do("timeout 10m")
    client.send('expect text "Late"\nstate')
    leaver.send('expect text "Never"')
    leaver.close()
    assert other.do("text")["text"] == []
    with connect(lcd) as port:
        port.write(frame(TEXT, b"Late"))
    assert client.answer()["ok"] and client.answer()["state"]["frames"] == 1
    assert lcd.stop() == 0


def test_lines_may_be_split_joined_or_end_with_the_connection(client):
    client.socket.sendall(b"frame 00\r\nexpect re")
    assert client.answer()["ok"]
    client.socket.sendall(b"ply 00 4F4B\n" + b"text\n" * 2000 + b"state")
    client.socket.shutdown(socket.SHUT_WR)
    answers = [json.loads(line) for line in client.lines]
    assert len(answers) == 2002 and all(answer["ok"] for answer in answers) and "state" in answers[-1]


@pytest.mark.parametrize("line, said", [
    (b"expect txet 'a'", "expect text"), (b"expect text '\xff'", "UTF-8"), (b"\xff\x1b", "no step"),
    (b"size 320x240", "already running"), (b"model ender3v2", "already running"), (b"expect screen absent.png", "missing"),
    (b"\0expect page 1", "")])
def test_a_bad_line_gets_an_error_and_the_connection_goes_on(client, line, said):
    client.socket.sendall(line + b"\n")
    answer = client.answer()
    assert not answer["ok"] and said in answer["error"]
    client.do("state")


def test_update_lets_a_check_write_its_golden(start):
    start(*HEADLESS, "--control", "control", "--update")
    assert Client().do("timeout 1ms", "frame 01 F800", "expect screen g.png")["updated"]
    assert (pixels("g.png") == 0xFF0000).all()


@pytest.mark.parametrize("step", ["allow unknown-command", "expect diagnostic unknown-command"])
def test_a_warning_that_a_client_allows_or_expects_does_not_fail_strict(start, step):
    lcd = start(*HEADLESS, "--control", "control", "--strict")
    Client().do("frame 77", step)
    assert lcd.stop() == 0


@pytest.mark.parametrize("words, status, said", [
    (["expect", "pixel", "0", "0", "#000000"], 0, ""),
    (['expect no-text "a b"'], 0, ""),
    (["expect", "text", "Absent"], 1, '"Absent" is not visible'),
    (["expect", "txet", "a"], 2, "expect text"),
])
def test_ctl_prints_the_answer_and_tells_failures_from_wrong_calls(client, words, status, said):
    client.do("timeout 1ms")
    done = ctl(*words, status=status)
    assert json.loads(done.stdout)["ok"] == (status == 0)
    assert said in done.stderr and bool(done.stderr) == bool(status)


def test_ctl_refuses_an_empty_step_as_from_an_unset_variable(lcd):
    assert ctl("", status=2).stderr


@pytest.mark.parametrize("text", ["Set point", "#1", "it's", 'a "b', "C:\\new", "${HOME}", "-5", "--help", "温度"])
def test_ctl_passes_each_word_as_the_shell_gave_it(client, text):
    client.do("timeout 1ms", f"frame {TEXT} {text.encode('gb2312').hex()}")
    ctl("expect", "text", text)
    ctl("expect", "no-text", text, status=1)


@pytest.mark.parametrize("words, text", [(["Set point", "21"], "Set point!"), (['"21"'], "21"), (['41 "b c"'], "Ab c")])
def test_ctl_takes_bytes_as_hex_unless_they_are_quoted_or_cannot_be_hex(client, words, text):
    ctl("frame", *TEXT.split(), *words)
    assert [string["text"] for string in client.do("text")["text"]] == [text]


def test_ctl_paths_are_relative_to_its_own_folder(lcd):
    os.mkdir("elsewhere")
    vlcm("ctl", "control" if UNDER_WINE else "../control", "screenshot", "a shot.png", cwd="elsewhere")
    assert os.listdir("elsewhere") == ["a shot.png"]
