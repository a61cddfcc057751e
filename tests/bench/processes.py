"""The cases that run the program as users do."""

import os
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import serial

from harness import BUILD, CORPUS, PATIENCE, ROOT, VLCM, Emulator, card, frame, vlcm, wait_until, x_server
from kit import Row, captures, in_c, photograph, t5l_card

HELLO = frame("00")
BUSY_SCREEN = b"".join(frame("40 FFFF 0000") + frame("54", 10, 16 * row, b"Nozzle %3d/210 C" % row) + frame("5B", 200, 16 * row, 299, 16 * row + 9) +
                       frame("56", 310, 16 * row, 400, 16 * row + 12, 500, 16 * row) for row in range(25))


def in_turns(*commands, rounds=21):
    """The median seconds and megabytes of each."""
    runs = [[in_c("measure", *command)[0] for command in commands] for _ in range(rounds)]
    return [(median(run[1] for run in column), median(run[2] for run in column) / 1e6) for column in zip(*runs)]


def rendering(model, stream, *options):
    return [VLCM, "render", "--model", model, *options, stream, "-o", "out.png"]


@contextmanager
def running(*arguments):
    emulator = Emulator(*arguments)
    try:
        yield emulator
    finally:
        emulator.stop()


@contextmanager
def beside(*command):
    with subprocess.Popen(command) as process:
        try:
            yield
        finally:
            process.terminate()


def start_up():
    folder = CORPUS / "cards/creality-stock"
    (ours, megabytes), (peer, _) = in_turns(rendering("ender3v2", CORPUS / "t5uic1/marlin-creality-boot.bin", "--sd", folder),
                                            ["djpeg", "-outfile", "out.ppm", folder / "DWIN_SET/0_start.jpg"], rounds=101)
    yield Row("`vlcm render` of a boot capture", ours, 5, peer, "djpeg")
    yield Row("The same, memory", megabytes, 20, unit="MB")


def suite():
    real_mistakes = "flash-overlap unsupported-jpeg utf8-text off-screen too-many-digits reversed-corners"
    allowed = "".join(f"allow {code}\n" for code in real_mistakes.split())
    rows, files = [row for row in captures() if row["picture"] != "-"], []
    for number in range(1000):
        row = rows[number % len(rows)]
        folder, golden = CORPUS / "cards" / row["card"], CORPUS / "t5uic1" / row["picture"]
        Path(f"{number}.vlcm").write_text(f'model ender3v2\nsd "{folder}"\n{allowed}play "{CORPUS / "t5uic1" / row["capture"]}"\n'
                                          f'expect screen "{golden}"\n')
        files += [*folder.glob("DWIN_SET/*.jpg"), golden]
    (ours, _), (peer, _) = in_turns([VLCM, "test", "--jobs", "1", "."], [BUILD / "tests/vlcm-bench", "decode", *files], rounds=3)
    yield Row("1,000 golden scenarios, on one core", ours, 3, peer, "their JPEGs and PNGs")


def growth():
    Path("short").write_bytes(BUSY_SCREEN * 1000)
    Path("long").write_bytes(BUSY_SCREEN * 10000)
    long, short = in_turns(rendering("k600plus", "long"), rendering("k600plus", "short"), rounds=9)
    yield Row("A million frames", long[0], 12, short[0], "a tenth of them")
    yield Row("The same, memory", long[1], 1.05, short[1], "a tenth of them", "MB")
    large, small = in_turns(*(rendering("aiot", "/dev/null", "--sd", t5l_card((800, 480), pages, f"card{pages}")) for pages in (2000, 200)), rounds=3)
    yield Row("A card of 2,000 pages", large[0], 12, small[0], "a tenth of them")


def memory():
    Path("pictures").write_bytes(b"".join(frame("70", page) * 2 for page in range(4)) + BUSY_SCREEN)
    folder = card({f"{page}.bmp": photograph((800, 480)) for page in range(4)}, "classic")
    [(_, classic), (_, t5l)] = in_turns(rendering("k600plus", "pictures", "--sd", folder),
                                        rendering("aiot", "pictures", "--size", "1920x1080", "--sd", t5l_card((1920, 1080), 12)), rounds=1)
    yield Row("k600plus at 800x480, showing four pictures", classic, 30, unit="MB")
    yield Row("aiot at 1920x1080, its cache full", t5l, 80, unit="MB")
    Path("video").write_bytes(frame("C0 0064 5A 01 18 00", 0, 32, 0, 0, 0, 0, 1920, 1080))
    long, short = in_turns(*(rendering("aiot", "video", "--size", "1920x1080", "--sd", t5l_card((1920, 1080), frames, f"video{frames}"), "--wait", "20s")
                             for frames in (400, 40)), rounds=1)
    yield Row("A 1080p video of 400 frames", long[1], 1.05, short[1], "40 frames", "MB")


def seconds_run_in_three(*options):
    with running(*options, "--headless") as emulator:
        def seconds_run():
            return int(Path(f"/proc/{emulator.process.pid}/schedstat").read_text().split()[0]) / 1e9
        time.sleep(0.5)
        before = seconds_run()
        time.sleep(3)
        return seconds_run() - before


def idle():
    yield Row("CPU time of an idle `vlcm run`, in 3 s", seconds_run_in_three("--model", "ender3v2"), 0)


@contextmanager
def on_core(core):
    """What is started meanwhile stays on that core."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {core})
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


@contextmanager
def pty_endpoints():
    echo = Path("echo").absolute()
    with running("--model", "t5uic1", "--headless") as emulator, beside("socat", f"pty,rawer,link={echo}", "pipe"):
        wait_until(echo.exists)
        yield emulator.endpoint, echo


@contextmanager
def tcp_endpoints():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with running("--model", "t5uic1", "--headless", "--tcp", 0) as emulator, beside("socat", f"tcp-listen:{port},bind=127.0.0.1,nodelay", "pipe"):
        wait_until(lambda: f"0100007F:{port:04X} 00000000:0000 0A" in Path("/proc/net/tcp").read_text())  # a probe would use up its one connection
        yield emulator.endpoint.rsplit(":", 1)[1], port


def round_trips():
    """Waking another core costs more than either server's work, so both servers get the same place."""
    servers_core, *other_cores = sorted(os.sched_getaffinity(0))
    for link, endpoints in ("the pty", pty_endpoints), ("TCP", tcp_endpoints):
        for place, hosts_core in zip(("on one core", "across two cores"), (servers_core, *other_cores)):
            with on_core(servers_core), endpoints() as both, on_core(hosts_core):
                [(_, ours, peer)] = in_c("ping", *both)
            yield Row(f"Handshake on {link}, {place}", ours, 1.5, peer, "socat")


def seconds_to_carry(emulator, stream):
    with serial.Serial(emulator.endpoint, 115200, timeout=PATIENCE) as port:
        start = time.monotonic()
        port.write(stream + HELLO)
        assert port.read(1) == b"\xaa"
        return time.monotonic() - start


def pace():
    stream = frame("31 5A", 0, bytes(231)) * 240
    with running("--model", "t5uic1", "--headless", "--timing", "real") as emulator:
        time.sleep(0.7)
        taken = seconds_to_carry(emulator, stream)
    yield Row("Error of the pace at 115200 baud, over 5 s", abs(taken * 11520 / len(stream + HELLO) - 1) * 100, 2, unit="%")


def flood():
    stream = BUSY_SCREEN * 4000
    with x_server() as display:
        os.environ["DISPLAY"] = display
        with running("--model", "aiot") as emulator:
            taken = seconds_to_carry(emulator, stream)
    yield Row("Text, fills and lines on the pty, window open", len(stream) * 10 / taken / 1e6, 11, unit="Mbit/s", at_least=True)


def flakiness():
    environment = {**os.environ, "THERMOSTAT": str(BUILD / "examples/thermostat")}
    with beside("sh", "-c", "while :; do :; done"), beside("sh", "-c", "while :; do :; done"):
        statuses = [vlcm("test", ROOT / "examples/thermostat", status=None, env=environment).returncode for _ in range(200)]
    yield Row("Failures in 200 live-host runs, two cores busy", sum(map(bool, statuses)), 0, unit="")
