"""Who may use the inspector, what the page may not do, and browsers that are slow or gone."""

import json
import re
import socket
import subprocess
from pathlib import Path

import pytest

from browser_kit import Api
from harness import PATIENCE, ROOT, VLCM, frame, vlcm, wait_until
from ports import pyserial


@pytest.fixture
def emulator(start):
    return start("--model", "k600plus", "--headless", "--web", 0)


@pytest.fixture
def api(emulator):
    return Api(emulator)


def shake_hands(emulator):
    with pyserial(emulator) as port:
        port.write(frame("00"))
        assert port.read(2) == b"\xaa\x00"


def raw_request(api, name, **asked):
    body = json.dumps(asked)
    return f"POST {api.path}api/{name} HTTP/1.1\r\nHost: 127.0.0.1:{api.port}\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()


def test_it_listens_on_loopback_with_a_new_token_each_time(start, api):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[0-9a-f]{32}/", api.url)
    listeners = [row.split()[1] for row in Path("/proc/net/tcp").read_text().splitlines()[1:] if row.split()[3] == "0A"]
    assert [each for each in listeners if each.endswith(f":{api.port:04X}")] == [f"0100007F:{api.port:04X}"]
    assert Api(start("--model", "k600plus", "--headless", "--web", 0)).path != api.path


def test_everything_needs_the_token(api):
    almost = api.path[:-2] + ("0" if api.path[-2] != "0" else "1") + "/"
    for prefix in "/", almost, api.path[:-2] + "/", api.path[:-1] + "0/", "/x" + api.path:
        for method, rest, body in ("GET", "", None), ("GET", "shared/look.css", None), ("POST", "api/step", '{"line": "frame 00"}'):
            response = api.request(method, prefix + rest, body)
            assert (response.status, b"token" in response.body) == (403, True)
            assert api.path[1:-1].encode() not in response.body
    assert api.ask("news")["state"]["frames"] == 0
    assert api.request("GET", api.path).status == 200
    assert api.request("GET", api.path[:-1]).getheader("Location") == api.path


def test_foreign_hosts_and_origins_are_refused(api):
    def status(**headers):
        return api.request("POST", api.path + "api/step", '{"line": "frame 00"}', headers).status
    for host in "example.com", f"example.com:{api.port}", "127.0.0.1.example.com", "localhost.example.com", "192.0.2.1", "":
        assert status(Host=host) == 403, host
    for origin in "http://example.com", "null", "http://127.0.0.1:1", f"https://127.0.0.1:{api.port}", f"http://127.0.0.1:{api.port}0":
        assert status(Origin=origin) == 403, origin
    assert api.ask("news")["state"]["frames"] == 0
    assert status(Origin=f"http://127.0.0.1:{api.port}") == 200
    assert status(Host="localhost:8022", Origin="http://localhost:8022") == 200  # through a forwarded port
    assert api.ask("news")["state"]["frames"] == 2


def test_the_page_is_whole_and_may_load_nothing_from_outside(api):
    policy = api.request("GET", api.path).getheader("Content-Security-Policy")
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and not re.search(r"unsafe|\*|http", policy)
    for path in [*ROOT.glob("assets/web/shared/*"), *ROOT.glob("assets/web/inspector/*")]:
        assert api.request("GET", f"{api.path}{path.parent.name}/{path.name}").body == path.read_bytes()
    Path("own.txt").write_text("ours")
    assert api.request("GET", api.path + "own.txt").status == 404


def test_steps_cannot_start_programs_or_name_files(api):
    Path("card").mkdir()
    Path("bytes.bin").write_bytes(frame("00"))
    for line in ("host touch started", "screenshot shot.png", "play bytes.bin", "sd card", "flash bytes.bin", "expect screen bytes.bin",
                 "  SCREENSHOT shot.png", "expect screen shot.png for 1s"):
        assert re.search("cannot start programs, or name files|there is no step", api.ask("step", line=line)["error"]), line
    assert "one step" in api.ask("step", line="state\nscreenshot shot.png")["error"]
    assert sorted(path.name for path in Path().iterdir()) == ["bytes.bin", "card"] and api.ask("news")["state"]["frames"] == 0


def test_every_other_step_is_offered(api):
    listed = vlcm("ctl", "--help").stdout.split("Steps:\n")[1].split("\nAny ")[0]
    every = {line.strip() for line in listed.splitlines()}
    offered = {" ".join(step).strip() for step in api.ask("step-types")["steps"]}
    assert offered == {step for step in every if not re.search("FILE|DIR|COMMAND", step)} and len(offered) > 40


def test_requests_have_limits_and_bad_ones_get_a_reason(emulator, api):
    path = api.path + "api/step"
    assert api.request("POST", path, json.dumps({"line": "state"}).ljust(65536)).status == 200
    assert api.request("POST", path, None, {"Content-Length": "65537"}).status == 413
    assert api.request("POST", path, None, {"Transfer-Encoding": "chunked"}).status == 411
    assert api.request("GET", path).status == api.request("PUT", api.path + "file", "").status == 405
    assert api.post("no-such-request").status == 404
    for body in "", "[]", "{", "[" * 60000:
        assert api.request("POST", path, body).status == 400
    with socket.create_connection(("127.0.0.1", api.port), PATIENCE) as client:
        client.sendall(f"GET {api.path} HTTP/1.1\r\nHost: 127.0.0.1\r\nPadding: ".encode().ljust(16384, b"x"))
        assert client.recv(12).split()[1] in (b"400", b"413")
    shake_hands(emulator)


@pytest.mark.parametrize("odd", [-1, 1e300, 2**40, 0.5, "text", None, [[]], {"a": None}])
def test_odd_values_harm_nothing(emulator, api, odd):
    api.step("frame 5B 0000 0000 0009 0009")
    asked = dict.fromkeys("after since id x y ids frame words from kinds address first index batch line down key event golden order".split(), odd)
    names = re.findall(r'\{"([a-z-]+)", answer_', (ROOT / "emu/app/inspector/inspector.c").read_text())
    assert len(names) > 20 and all(api.post(name, **asked).status in (200, 400, 404, 409) for name in names)
    assert emulator.stop() == 0


def test_browsers_that_never_read_or_never_finish_hold_nothing_up(start):
    emulator = start("--model", "aiot", "--headless", "--web", 0)
    api = Api(emulator)
    api.step("frame 54 0000 0000 \"" + "a picture that is never fetched " * 3 + "\"")
    clients = [socket.create_connection(("127.0.0.1", api.port), PATIENCE) for _ in range(4)]
    try:
        clients[0].sendall(raw_request(api, "memory") * 20)
        clients[1].sendall(raw_request(api, "step", line="wait 1h"))
        clients[2].sendall(raw_request(api, "news")[:-1])
        # A recording of this is far more than the sockets' buffers hold.
        with pyserial(emulator) as port:
            port.write(frame("C0 2000", bytes(240)) * 32000 + frame("00"))
            assert port.read(2) == b"\xaa\x00"
        clients[3].sendall(raw_request(api, "recording"))
        assert clients[3].recv(12) == b"HTTP/1.1 200"
        shake_hands(emulator)
        assert api.ask("news")["state"]["frames"] == 32003
        assert emulator.stop() == 0
    finally:
        for client in clients:
            client.close()


def test_a_page_that_vanishes_lets_go_of_the_screen_and_the_keys(api):
    api.ask("touch", x=5, y=6, down=True)
    api.ask("key", key=3, down=True)

    def actions():
        return [f"{entry['name']} {entry['fields'][0][1]}" for entry in api.search(kinds=4)]
    wait_until(lambda: actions() == ["touch 5 6", "key down 3", "release 5 6", "key up 3"])


def test_a_bad_or_busy_address_is_explained(api):
    def complaint(address):
        return vlcm("run", "--model", "t5uic1", "--headless", "--web", address, status=2).stderr
    assert f"the inspector cannot listen on 127.0.0.1:{api.port}: Address already in use".lower() in complaint(api.port).lower()
    assert "is not [HOST:]PORT" in complaint("yes")


def test_the_web_library_is_loaded_only_for_web(start, emulator, api):
    def has_library(running):
        return "civetweb" in Path(f"/proc/{running.process.pid}/maps").read_text()
    assert has_library(emulator) and not has_library(start("--model", "t5uic1", "--headless"))
    assert b"civetweb" not in subprocess.check_output(["readelf", "-d", VLCM])
