"""What the system tests need when the build under test is vlcm.exe. They still run on Linux, and it runs under Wine."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

COM_PORT = "COM33"
# Debian's own `wine` is a script, and slow to start.
LOADER = shutil.which("wine64", path="/usr/lib/wine") or shutil.which("wine64") or "wine"
SERVER = shutil.which("wineserver64", path="/usr/lib/wine") or "wineserver"
QUIETLY = dict(stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, timeout=600)
SETTINGS = {"WINELOADER": LOADER, "WINEDEBUG": "-all,err+virtual", "LC_ALL": "C.UTF-8",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe="}


def stop_server(environment=None):
    for option in "-k", "-w":
        subprocess.run([SERVER, option], env=environment, **QUIETLY)


def start_server():
    """Its services start here, or they would hold a test's pipes open."""
    subprocess.run([SERVER, "-p"], **QUIETLY)
    subprocess.run([LOADER, "cmd", "/c", "exit"], **QUIETLY)


def restart_server():
    """It remembers the size of the first screen that it saw, even one that it made up."""
    stop_server()
    start_server()


def processes_of(program):
    def is_one(process):
        try:
            return (program.encode() in (process / "cmdline").read_bytes().split(b"\0")[0] and
                    f"WINEPREFIX={os.environ['WINEPREFIX']}\0".encode() in (process / "environ").read_bytes())
        except OSError:
            return False
    return [int(process.name) for process in Path("/proc").glob("[0-9]*") if is_one(process)]


def forget_display():
    """Wine's desktop keeps to the display that it first saw."""
    while desktops := processes_of("explorer.exe"):
        for desktop in desktops:
            with suppress(ProcessLookupError):
                os.kill(desktop, signal.SIGKILL)


def make_template(folder):
    """A Windows folder takes half a minute to make, so the tests share this one's files."""
    if not (folder / "ready").exists():
        environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name} | SETTINGS | {"WINEPREFIX": str(folder)}
        subprocess.run([LOADER, "wineboot", "--init"], env=environment, check=True, **QUIETLY)
        stop_server(environment)
        (folder / "ready").touch()


@contextmanager
def own_windows(build, folder):
    """Each process of pytest has its own, since the names of pipes are the same in all folders."""
    template = build / "wine"
    for name in "system.reg", "user.reg", "userdef.reg", ".update-timestamp":
        shutil.copy(template / name, folder)
    with open(folder / "system.reg", "a") as registry:
        registry.write(f'\n[Software\\\\Wine\\\\Ports]\n"{COM_PORT}"="{folder}/adapter"\n')
    (folder / "dosdevices").mkdir()
    (folder / "dosdevices/z:").symlink_to("/")
    for link in "drive_c", "dosdevices/c:":
        (folder / link).symlink_to(template / "drive_c")
    os.environ.update(SETTINGS, WINEPREFIX=str(folder), WINEPATH=windows_path(build / "stand-ins"), VLCM_FAR_PYTHON=sys.executable)
    for name in "DISPLAY", "WAYLAND_DISPLAY":
        os.environ.pop(name, None)
    start_server()
    try:
        yield
    finally:
        stop_server()


def windows_path(path):
    return "Z:" + str(Path(path).absolute()).replace("/", "\\")


def adapter():
    """The symlink that is COM_PORT."""
    return Path(os.environ["WINEPREFIX"], "adapter")


def join_to_pipe(build, connection, pipe):
    with connection:
        client = subprocess.Popen([LOADER, build / "stand-ins/pipe-client.exe", pipe], stdin=connection, stdout=connection,
                                  stderr=subprocess.PIPE)
    with client.stderr:
        return client.stderr.readline() == b"open\n"


def open_pipe(build, pipe):
    ours, theirs = socket.socketpair()
    assert join_to_pipe(build, theirs, pipe)
    return ours


def offer_as_unix_socket(build, name):
    """Whoever connects to the socket of that name reaches the pipe of that name."""
    Path(name).unlink(missing_ok=True)
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(name)
    listener.listen()

    def serve():
        with listener:
            while True:
                try:
                    connection = listener.accept()[0]
                except OSError:
                    return
                join_to_pipe(build, connection, rf"\\.\pipe\{name}")

    threading.Thread(target=serve, daemon=True).start()
    return listener


if __name__ == "__main__":
    make_template(Path(sys.argv[1]).absolute() / "wine")
