"""examples/kits/c/vlcm_uart.h. The checks on reading and writing are in uart_host.c."""

import socket
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, ROOT, codes, vlcm
from host_kit import KITS, blocks_of, compile_with, run_block

SOURCE = ROOT / "tests/system/uart_host.c"
MODULE = ["--model", "t5uic1", "--headless", "--strict", "--control", "control"]
LINKS = pytest.mark.parametrize("link", [[], ["--tcp", "0"]], ids=["pty", "tcp"])


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    program = tmp_path_factory.mktemp("uart") / "uart_host"
    compile_with("gcc", "-std=c99", "-O2", SOURCE, "-o", program)
    return program


def run(host, port, *arguments):
    return subprocess.run([host, *arguments], env={"VLCM_PORT": port}, capture_output=True, text=True, timeout=PATIENCE)


@pytest.mark.parametrize("compiler, language", [
    ("g++", ["-x", "c++", "-std=c++11"]),
    ("clang", ["-std=c99"]),
    ("x86_64-w64-mingw32-gcc", ["-std=c99"]),
    ("x86_64-w64-mingw32-g++", ["-x", "c++", "-std=c++11"]),
])
def test_it_builds_without_a_warning_or_a_library(compiler, language):
    compile_with(compiler, *language, SOURCE, "-o", "host")


def test_other_files_do_not_see_the_systems_names():
    Path("firmware.c").write_text('#include "vlcm_uart.h"\nenum { B0, ECHO, read, INPUT, CS8 };\nvlcm_uart lcd;\n')
    compile_with("gcc", "-I", KITS / "c", "-c", "firmware.c")


@LINKS
@pytest.mark.parametrize("case", ["talk", "flood"])
def test_nothing_is_changed_or_lost(host, start, link, case):
    emulator = start(*MODULE, *link)
    done = run(host, emulator.endpoint, case)
    assert done.returncode == 0, done.stderr
    vlcm("ctl", "control", "expect", "text", "Done")
    assert emulator.stop() == 0, emulator.stderr


@pytest.mark.parametrize("link", [["--tcp", "[::1]:0"], ["--pty", "./usb-0:1:1"]], ids=["ipv6", "path"])
def test_colons_are_told_apart(host, link):
    if "--tcp" in link:
        try:
            socket.create_server(("::1", 0), family=socket.AF_INET6).close()
        except OSError:
            pytest.skip("this machine has no IPv6")
    vlcm("run", *MODULE, *link, "--", host)


def test_the_rate_reaches_the_module(host):
    vlcm("run", *MODULE, "--baud", 250000, "--", host, "talk", 250000)
    done = vlcm("run", *MODULE, "--", host, "change-rate", status=1)
    assert codes(done.stderr) == ["baud-mismatch"] and "9600" in done.stderr


@LINKS
def test_the_end_of_vlcm_is_an_error_and_not_a_hang_or_a_signal(host, start, link):
    emulator = start(*MODULE, *link)
    port = emulator.endpoint
    with subprocess.Popen([host, "outlive"], env={"VLCM_PORT": port}, stdout=subprocess.PIPE, text=True) as process:
        try:
            vlcm("ctl", "control", "expect", "text", "Done")
        finally:
            emulator.stop()
        assert process.communicate(timeout=PATIENCE)[0].splitlines() == [
            f"cannot read from {port}: the other end has gone", f"cannot write to {port}: the other end has gone"]
    assert process.returncode == 0


@pytest.mark.parametrize("port, message", [
    ("", "cannot open the UART: VLCM_PORT is not set"),
    ("./absent", "cannot open ./absent: No such file"),
    ("./notes", "./notes: it is not a serial port"),
    ("127.0.0.1:", "needs a port from 1 to 65535"),
    ("127.0.0.1:65536", "needs a port from 1 to 65535"),
])
def test_a_wrong_port_is_explained(host, port, message):
    Path("notes").write_text("mine")
    done = run(host, port)
    assert done.returncode == 2 and message in done.stderr and Path("notes").read_text() == "mine"


def test_a_port_without_a_listener_and_a_rate_of_zero_are_explained(host):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        assert "nothing is listening there" in run(host, f"127.0.0.1:{unused.getsockname()[1]}").stderr
    assert "a rate is in bits a second" in vlcm("run", *MODULE, "--", host, "talk", 0, status=2).stderr


def test_the_manuals_example():
    Path("hello.c").write_text(blocks_of("kits.md", "c")[0])
    assert "the screen says OK" in run_block("kits.md", "hello.c")
