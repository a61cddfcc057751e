"""Headless Chromium over the DevTools protocol, and plain requests to the inspector."""

import base64
import http.client
import io
import itertools
import json
import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import websocket
from PIL import Image

from harness import PATIENCE, end, pixels, wait_until

HAS_CHROMIUM = bool(shutil.which("chromium"))
FLAGS = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update "
         "--disable-sync --no-proxy-server --remote-debugging-port=0").split() + ["--no-sandbox"] * (os.geteuid() == 0)


class Api:
    """The inspector of an emulator that was started with --web."""

    def __init__(self, emulator):
        line = f"ready web {emulator.endpoint}" if emulator.kind == "web" else emulator.process.stdout.readline()
        assert line.startswith("ready web http://"), emulator.stderr
        self.url = line.split()[2]
        parts = urlsplit(self.url)
        self.port, self.path = parts.port, parts.path

    def request(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.body = response.read()
            return response
        finally:
            connection.close()

    def post(self, name, **asked):
        return self.request("POST", f"{self.path}api/{name}", json.dumps(asked))

    def ask(self, name, **asked):
        """A picture in the answer becomes its `pixels`."""
        response = self.post(name, **asked)
        assert response.status == 200, response.body
        line, png = response.body.split(b"\n", 1)
        return {**json.loads(line), **({"pixels": pixels(Image.open(io.BytesIO(png)))} if png else {})}

    def search(self, *words, kinds=15):
        """The entries that the filter lets through. vlcm looks for them a few at a time."""
        ids, position, end = [], 0, self.ask("news")["history"]["end"]
        while position < end:
            found = self.ask("search", words=words, kinds=kinds, **{"from": position})
            ids, position = ids + found["ids"], found["next"]
        return self.ask("entries", ids=ids)["entries"]

    def step(self, line):
        answer = self.ask("step", line=line)
        assert "error" not in answer, answer["error"]
        return answer


class Tab:
    """`problems` gathers what the page throws, and what the browser refuses it."""

    def __init__(self, address):
        self.socket = websocket.create_connection(address, timeout=PATIENCE, suppress_origin=True, http_no_proxy=["127.0.0.1"])
        self.numbers = itertools.count(1)
        self.problems = []
        self.call("Runtime.enable")
        self.call("Log.enable")
        self.resize(1280, 800)

    def call(self, method, **parameters):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (message := json.loads(self.socket.recv())).get("id") != number:
            if message.get("method") == "Runtime.exceptionThrown":
                self.problems.append(message["params"]["exceptionDetails"].get("exception", {}).get("description"))
            elif message.get("method") == "Log.entryAdded" and message["params"]["entry"]["source"] == "security":
                self.problems.append(message["params"]["entry"]["text"])
        assert "error" not in message, message
        return message["result"]

    def run(self, script):
        answer = self.call("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def resize(self, width, height, is_phone=False):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=2 if is_phone else 1, mobile=is_phone)
        self.call("Emulation.setTouchEmulationEnabled", enabled=is_phone)

    def open(self, url):
        self.call("Page.navigate", url=url)
        wait_until(lambda: self.run("document.querySelector('#stage canvas')?.width > 1"))
        self.run("new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))")

    def text(self, selector):
        """Of all that match and can be seen, a line each."""
        return self.run(f"[...document.querySelectorAll({json.dumps(selector)})].filter(each => each.checkVisibility())"
                        ".map(each => each.value && each.tagName == 'INPUT' ? each.value : each.textContent).join('\\n')")

    def wait_for(self, selector, text):
        try:
            wait_until(lambda: text in self.text(selector))
        except AssertionError:
            raise AssertionError(f"{selector} never showed {text!r}, but {self.text(selector)!r}; {self.problems}") from None

    def box(self, selector):
        script = (f"(each => each?.checkVisibility() && (each.scrollIntoView({{block: 'nearest'}}), each.getBoundingClientRect().toJSON()))"
                  f"(document.querySelector({json.dumps(selector)}))")
        return wait_until(lambda: self.run(script))

    def middle(self, selector):
        box = self.box(selector)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def place_of_pixel(self, x, y):
        box = self.box("#stage canvas")
        zoom = box["width"] / self.run("document.querySelector('#stage canvas').width")
        return box["x"] + (x + 0.4) * zoom, box["y"] + (y + 0.4) * zoom

    def mouse(self, kind, place, button="left"):
        self.call("Input.dispatchMouseEvent", type=f"mouse{kind}", x=place[0], y=place[1], button=button, clickCount=1)

    def click_at(self, place, button="left"):
        self.mouse("Pressed", place, button)
        self.mouse("Released", place, button)

    def click(self, selector):
        self.click_at(self.middle(selector))

    def press(self, key, code):
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=code, text="\r" if key == "Enter" and kind == "keyDown" else "")

    def enter(self, selector, text):
        self.click(selector)
        self.run("document.activeElement.select()")
        self.call("Input.insertText", text=text)
        self.press("Enter", 13)

    def screen(self):
        """What the page's canvas holds."""
        address = self.run("document.querySelector('#stage canvas').toDataURL()")
        return pixels(Image.open(io.BytesIO(base64.b64decode(address.split(",")[1]))))

    def photograph(self):
        return Image.open(io.BytesIO(base64.b64decode(self.call("Page.captureScreenshot")["data"])))


@contextmanager
def chromium():
    """Gives its one tab."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile, subprocess.Popen(
            ["chromium", *FLAGS, f"--user-data-dir={profile}", "about:blank"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as browser:
        def address_of_tab():
            connection = http.client.HTTPConnection("127.0.0.1", int(announcement.read_text().split()[0]), timeout=PATIENCE)
            connection.request("GET", "/json")
            return next((each["webSocketDebuggerUrl"] for each in json.load(connection.getresponse()) if each["type"] == "page"), None)
        try:
            announcement = Path(profile, "DevToolsActivePort")
            wait_until(lambda: announcement.exists() and "\n" in announcement.read_text())
            yield Tab(wait_until(address_of_tab))
        finally:
            end(browser)
