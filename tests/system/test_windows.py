"""What only vlcm.exe has or must do in its own way: COM ports, named pipes, jobs, paths, the console and the zip."""

import os
import re
import shutil
import signal
import subprocess
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from PIL import Image

import wine
from harness import BUILD, PATIENCE, ROOT, UNDER_WINE, VLCM, card, frame, pixels, vlcm, wait_until
from ports import ANSWER, HEADLESS, QUESTION, RED, assert_answers, connect, receive, state, wait_for_hang_up
from test_runner import run_steps, write
from window_kit import Port, Window

pytestmark = pytest.mark.skipif(not UNDER_WINE, reason="this is about vlcm.exe; ./dev windows runs it")

TEXT = "11 41 FFFF 0000 0010 0020"
EVERY_BYTE = bytes(range(256))


def run_exe(program, *arguments, **options):
    return subprocess.run([wine.LOADER, program, *map(str, arguments)], capture_output=True, text=True, timeout=PATIENCE, **options)


def native_host(*arguments):
    return run_exe(BUILD / "stand-ins/native-host.exe", *arguments)


@contextmanager
def plugged_in():
    """Gives the board's end of a pty that is the COM port."""
    board, adapter = os.openpty()
    wine.adapter().unlink(missing_ok=True)
    wine.adapter().symlink_to(os.ttyname(adapter))
    with open(board, "r+b", 0) as port, open(adapter, "rb", 0):
        yield port
        wine.adapter().unlink()


def receive_until(port, ending):
    received = b""
    while not received.endswith(ending):
        received += receive(port, 1) or pytest.fail(f"only this came: {received.hex(' ')}")


def rate_of(port):
    return int(subprocess.check_output(["stty", "speed"], stdin=port))


@pytest.mark.parametrize("name", [wine.COM_PORT, wine.COM_PORT.lower() + ":", "\\\\.\\" + wine.COM_PORT])
def test_a_com_port_above_9_carries_every_byte_both_ways(start, name):
    with plugged_in() as board:
        lcd = start(*HEADLESS, "--serial", name)
        for half in EVERY_BYTE[:128], EVERY_BYTE[128:]:
            board.write(frame("31 5A 0000", half) + frame("32 5A 0000 80"))
            assert receive(board, 138) == frame("32 5A 0000 80", half)
        assert rate_of(board) == 115200
        assert lcd.stop() == 0 and lcd.stderr == ""


def test_a_real_hosts_traffic_over_a_com_port_draws_its_picture(start, corpus):
    capture, module = corpus / "t5uic1/klipper-odwdinc-boot.bin", ("--model", "ender3v2", "--sd", corpus / "cards/creality-stock")
    vlcm("render", *module, capture, "-o", "expected.png")
    with plugged_in() as board:
        lcd = start(*module, "--headless", "--serial", wine.COM_PORT, "--screenshot", "end.png")
        board.write(capture.read_bytes() + QUESTION)
        receive_until(board, ANSWER)
        lcd.stop()
    assert len(set(pixels("end.png").flat)) > 100 and (pixels("end.png") == pixels("expected.png")).all()


def test_a_com_port_follows_the_modules_rate_after_its_answer(start):
    with plugged_in() as board:
        start("--model", "k600plus", "--headless", "--serial", wine.COM_PORT)
        board.write(frame("E0 55AA5AA5 03 03 00"))
        assert receive(board, 9) == frame("E0 03 03 00")
        wait_until(lambda: rate_of(board) == 9600)


def test_an_unplugged_com_port_is_waited_for(start):
    with plugged_in() as board:
        lcd = start(*HEADLESS, "--serial", wine.COM_PORT)
        assert_answers(board)
    wait_until(lambda: "has gone" in lcd.stderr)
    with plugged_in() as board:
        wait_until(lambda: "is back" in lcd.stderr)
        assert_answers(board)


@pytest.mark.parametrize("name", ["COM99", "/dev/ttyUSB7", "NUL"])
def test_a_wrong_name_lists_the_com_ports(name):
    assert re.search(f"the serial ports of this machine are .*{wine.COM_PORT}", vlcm("run", *HEADLESS, "--serial", name, status=2).stderr)


@pytest.mark.parametrize("option, advice", [("--pty", "--pipe NAME"), ("--aux-pty", "--aux-pipe")])
def test_there_is_no_pty_and_the_error_says_what_to_use(option, advice):
    assert advice in vlcm("run", *HEADLESS, option, "lcd", status=2).stderr


@pytest.mark.parametrize("name", ["my lcd 屏", r"\\.\pipe\my lcd 屏"])
def test_a_named_pipe_serves_hosts_in_the_order_that_they_came(start, name):
    lcd = start(*HEADLESS, "--pipe", name, "--control", "control")
    assert (lcd.kind, lcd.endpoint) == ("pipe", r"\\.\pipe\my lcd 屏")
    assert "another program" in vlcm("run", *HEADLESS, "--pipe", name, status=2).stderr
    with connect(lcd) as first:
        assert_answers(first)
        others = []
        for address in range(3):
            others.append(connect(lcd))
            others[-1].write(frame("31 5A 0000", bytes([address])))
        assert_answers(first)
    for other in others:
        other.close()
    with connect(lcd) as last:
        last.write(QUESTION)
        assert receive(last, len(ANSWER)) == frame("32 5A 0000 01 02")
    wait_for_hang_up()
    assert state()["frames"] == 6


def test_the_second_port_is_a_named_pipe(start):
    lcd = start(*HEADLESS, "--aux-pipe", "aux port")
    with connect(lcd) as port, wine.open_pipe(BUILD, r"\\.\pipe\aux port") as aux:
        aux.sendall(b"k")
        assert receive(port, 8) == frame("3A 01", b"k")
        port.write(frame("39", b"G"))
        assert aux.recv(1) == b"G"


def test_a_host_that_opens_the_pipe_for_each_frame_loses_none():
    words = [f"word{number}" for number in range(20)]
    trace = vlcm("run", *HEADLESS, "--trace", "--", "native-host", "say", *words).stdout
    assert re.findall(r'text="(\w+)"', trace) == words


@pytest.mark.parametrize("option", ["--control", "--pipe"])
def test_our_pipes_are_for_their_owner_only(start, option):
    start(*HEADLESS, option, "private")
    user, rules = native_host("rights", r"\\.\pipe\private").stdout.split()
    assert re.findall(r"\(A;[^)]*;([^;)]+)\)", rules) == [user]


def test_a_host_gets_its_arguments_as_they_were_written():
    words = ["plain", "two words", "", 'a"b', "back\\slash\\", "end \\", '\\"', "\\\\ \\\\", "温度", "a&b|c", "%PATH%", "*"]
    assert vlcm("run", *HEADLESS, "--", "native-host", "print", *words).stdout.splitlines()[1:] == words


@pytest.mark.parametrize("command", ["bin/屏 host", "bin\\屏 host.exe", ".\\bin\\屏 host", "draw", "draw.py"])
def test_a_host_is_found_from_the_scenarios_folder_with_or_without_exe(command):
    write({"suite/s.vlcm": f"model t5uic1\ntimeout 60s\nhost '{command}' say Ready\nexpect text \"Ready\"",
           "suite/draw.cmd": "@native-host %*\r\n", "suite/bin/empty": "",
           "suite/draw.py": f"import os\nopen(os.environ['VLCM_PORT'], 'wb').write({frame(TEXT, b'Ready')!r})"})
    shutil.copy(BUILD / "stand-ins/native-host.exe", "suite/bin/屏 host.exe")
    assert "1 passed" in vlcm("test", "suite").stdout


def test_a_host_that_cannot_run_or_crashes_is_explained():
    write({"host.sh": "echo"})
    assert "only .exe" in run_steps("host ./host.sh", "expect no-reply", status=1)
    assert "an access violation" in run_steps("timeout 60s", "host native-host crash", 'expect text "Never"', status=1)


def test_a_hosts_lines_lose_their_carriage_returns():
    output = run_steps("timeout 60s", "host native-host complain one two", 'expect text "Never"', status=1)
    assert "host: one\n" in output and "x0D" not in output


def family():
    return wine.processes_of("native-host")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL, "the host exits"])
def test_the_host_and_its_children_end_with_vlcm(start, ending):
    lcd = start(*HEADLESS, "--control", "control", "--pipe", "lcd")
    for step in ("timeout", "60s"), ("host", "native-host", "family"), ("expect", "text", "Ready"):
        vlcm("ctl", "control", *step)
    wait_until(lambda: len(family()) == 3)
    if ending == "the host exits":
        vlcm("ctl", "control", "stdin", "x")
        wait_until(lambda: len(family()) == 2)
    lcd.stop(signal.SIGINT if ending == "the host exits" else ending)
    wait_until(lambda: family() == [])


def test_ctrl_c_ends_a_run_cleanly(start):
    lcd = start(*HEADLESS, "--screenshot", "end.png", "--record", "run.rec")
    with connect(lcd) as port:
        port.write(RED)
        assert_answers(port)
        assert lcd.stop(signal.SIGINT) == 0
    vlcm("render", "run.rec", "-o", "again.png")
    assert (pixels("end.png") == 0xFF0000).all() and (pixels("again.png") == 0xFF0000).all()


def test_paths_may_have_chinese_spaces_backslashes_and_any_length():
    card({"0.jpg": Image.new("RGB", (480, 272), "white")}, "我的 卡/DWIN_SET")
    Path("帧 1.bin").write_bytes(frame("22 00 00"))
    deep = "\\".join(["很 深"] + ["folder-with-a-long-name"] * 12)
    for _ in range(2):  # the second run replaces the first's files
        vlcm("render", "--model", "t5uic1", "--sd", wine.windows_path("我的 卡") + "\\", "--flash", "我的 卡\\闪存.db", ".\\帧 1.bin",
             "-o", deep + "\\屏.png")
    assert os.listdir(deep.replace("\\", "/")) == ["屏.png"] and (pixels(deep.replace("\\", "/") + "/屏.png") == 0xFFFFFF).all()
    assert "0" in vlcm("card", "list", wine.windows_path("我的 卡/闪存.db")).stdout


def test_two_files_are_not_taken_for_one_nor_one_for_two():
    vlcm("render", "--model", "t5uic1", "--flash", "flash.db", "-", "-o", "a.png", stdin=RED)
    vlcm("run", *HEADLESS, "--flash", "flash.db", "--stdio", "--screenshot", "a.png")
    assert "also the flash file" in vlcm("run", *HEADLESS, "--flash", "flash.db", "--stdio", "--record", ".\\FLASH.DB", status=2).stderr


def test_standard_input_and_output_are_binary():
    awkward = b"\x1a\r\n\n\r\x00\x04\xff"
    done = subprocess.run([VLCM, "run", *HEADLESS, "--stdio"], capture_output=True, timeout=PATIENCE,
                          input=frame("31 5A 0000", awkward) + frame("32 5A 0000 08"))
    assert done.stdout == frame("32 5A 0000 08", awkward)


def test_the_console_shows_chinese_and_gets_its_code_page_back(display):
    Path("in.bin").write_bytes(frame(TEXT, "温度".encode("gbk")))
    command = f'"{wine.windows_path(BUILD / "vlcm.exe")}" decode --model t5uic1 in.bin'
    run_exe("start", "/wait", wine.windows_path(BUILD / "stand-ins/native-host.exe"), "console", command)
    code_page, shown = Path("console.txt").read_text().split("\n", 1)
    assert code_page == "437" and 'text="温度"' in shown


def test_a_click_in_the_window_reaches_a_host_on_the_pipe(display, start):
    lcd = start("--model", "k600plus", "--scale", 1, "--pipe", "lcd", "--control", "control")
    window, port = Window(), Port(lcd)
    wait_until(lambda: state()["connected"])
    window.click(300, 200)
    receive_until(port.file, frame("72", 300, 200))


@pytest.fixture
def unpacked():
    [archive] = BUILD.glob("vlcm-*-windows.zip")
    zipfile.ZipFile(archive).extractall("解压 here")
    return Path("解压 here", archive.stem).absolute()


def test_the_zip_needs_nothing_installed(unpacked):
    for name in "vlcm.exe vlcm.dll SDL2.dll lib/vlcm.lib include/vlcm.h README.md docs/windows.md LICENSE NOTICE libraries/qrencode.txt".split():
        assert (unpacked / name).stat().st_size
    for binary in [*unpacked.glob("*.exe"), *unpacked.glob("*.dll")]:
        needed = re.findall(r"DLL Name: (\S+)", subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", binary], text=True))
        assert "KERNEL32.dll" in needed and not [name for name in needed if re.match("lib|zlib", name)]
    assert "1 passed" in run_exe(unpacked / "vlcm.exe", "test", wine.windows_path(unpacked / "examples/dgus2")).stdout


def test_a_double_click_shows_the_demo(display, unpacked):
    with subprocess.Popen([wine.LOADER, "start", "/wait", wine.windows_path(unpacked / "vlcm.exe")], stdout=subprocess.DEVNULL) as shell:
        try:
            window = Window()
            wait_until(lambda: len(set(window.pixels().flat)) > 100)
        finally:
            shell.kill()


def test_the_dll_exports_the_header_and_nothing_else(unpacked):
    listing = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", unpacked / "vlcm.dll"], text=True)
    header = re.sub(r"/\*.*?\*/", "", (unpacked / "include/vlcm.h").read_text(), flags=re.S)
    declared = set(re.findall(r"^(?!typedef).*?\b(vlcm_\w+)\(", header, re.M))
    assert len(declared) > 50 and set(re.findall(r"^\t\[ *\d+\] (\w+)$", listing, re.M)) == declared


def test_a_program_without_a_manifest_passes_its_golden_through_the_dll(unpacked):
    """The golden was made on Linux, and lies in a folder that the program's own code page cannot name."""
    example = unpacked / "examples/thermostat"
    Path("in_chinese.c").write_text('#include <vlcm.h>\nint main(void) { vlcm_options options = {.model = "t5uic1"};\n'
                                    'return !vlcm_save_png(vlcm_create(&options, NULL), "屏\\\\幕.png", NULL); }')
    for name, sources in ("screen_test", [example / "screen_test.c", example / "screen.c"]), ("in_chinese", ["in_chinese.c"]):
        subprocess.run(["x86_64-w64-mingw32-gcc-win32", *sources, "-I", unpacked / "include", unpacked / "lib/vlcm.lib",
                        "-o", unpacked / f"{name}.exe"], check=True)
        assert run_exe(unpacked / f"{name}.exe", cwd=example).returncode == 0
    assert pixels(example / "屏/幕.png").shape == (272, 480)


@pytest.mark.parametrize("language", ["c", "c++"])
def test_the_header_keeps_to_what_msvc_has(language):
    """clang's imitation of MSVC has no __GNUC__, and -pedantic refuses each extension."""
    subprocess.run(["clang", "--target=x86_64-pc-windows-msvc", "-ffreestanding", "-fsyntax-only", "-pedantic", "-Wall", "-Wvla", "-Werror",
                    "-D__attribute__=refused", "-x", language, ROOT / "emu/include/vlcm.h"], check=True)


def test_a_quoted_folder_that_ends_in_a_backslash_is_mended_or_explained():
    card({"0.jpg": Image.new("RGB", (480, 272))}, "My Card")
    vlcm("card", "list", "--model", "t5uic1", '.\\My Card"')
    assert "leave out the \\" in vlcm("run", "--sd", '.\\My Card" --headless', status=2).stderr


def test_watch_sees_a_save_in_a_folder_that_ends_in_a_backslash(start):
    card({"0.jpg": Image.new("RGB", (480, 272))}, "DWIN_SET")
    lcd = start(*HEADLESS, "--sd", ".\\DWIN_SET\\", "--watch")
    card({"5.HZK": bytes(64)}, "DWIN_SET")
    wait_until(lambda: "reloaded" in lcd.stderr)


def test_f12_opens_the_inspector_in_the_users_browser(display, start):
    handler = f'"{wine.windows_path(BUILD / "stand-ins/native-host.exe")}" save "{wine.windows_path("opened")}" "%1"'
    for change in ("delete", r"HKCR\http\shell\open"), ("add", r"HKCR\http\shell\open\command", "/d", handler):
        assert run_exe("reg", *change, "/f").returncode == 0
    lcd = start("--model", "t5uic1", "--web", 0)
    url = lcd.process.stdout.readline().split()[-1]
    Window().keys("F12")
    wait_until(Path("opened").exists)
    assert Path("opened").read_text() == url


def test_the_scenarios_pass_with_the_goldens_from_linux():
    assert re.search(r"\b[3-9]\d passed, 0 failed", vlcm("test", ROOT / "tests/scenarios").stdout)


@pytest.mark.parametrize("link", [(), ("--tcp", "0")], ids=["pipe", "tcp"])
@pytest.mark.parametrize("case", ["talk", "flood"])
def test_the_c_kit_talks_to_vlcm_exe(link, case):
    subprocess.run(["x86_64-w64-mingw32-gcc-win32", "-I", ROOT / "examples/kits/c", ROOT / "tests/system/uart_host.c", "-o", "host.exe"], check=True)
    assert 'text="Done"' in vlcm("run", *HEADLESS, "--strict", "--trace", *link, "--", "host", case).stdout
