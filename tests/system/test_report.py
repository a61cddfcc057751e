"""`vlcm test --report`: one HTML page, read as a file and by a browser."""

import base64
import io
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

from harness import PATIENCE, pixels, vlcm
from test_goldens import BLOT, CHECK, SCENE, UPDATE
from test_runner import PASSES, run_steps, write


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append({"tag": tag, **dict(attributes)})

    def handle_data(self, data):
        self.text += data

    def find(self, key, value):
        return [element for element in self.elements if element.get(key) == value]

    def pictures(self, kind):
        return [pixels(io.BytesIO(base64.b64decode(image["src"].split(",")[1]))) for image in self.find("class", kind)]


def report(status=1):
    assert "report/index.html" in vlcm("test", ".", "--report", "report", status=status).stdout
    return Page(Path("report/index.html").read_text("utf-8"))


@pytest.fixture
def blotted():
    run_steps(*SCENE, CHECK, options=UPDATE)
    run_steps(*SCENE, "frame 77", BLOT, CHECK, status=1)


def test_a_failure_has_its_pictures_steps_frames_and_diagnostics(blotted):
    page = report()
    [expected], [actual], [difference] = map(page.pictures, ["expected", "actual", "difference"])
    assert (expected == pixels("g.png")).all()
    assert (expected != actual).sum() == 50
    assert ((difference == difference[10, 10]) == (expected != actual)).all()
    steps = page.pictures("glass")
    assert len(steps) >= 3 and (steps[-1] == actual).all() and (steps[0] != actual).any()
    for part in "s.vlcm:6", "50 pixels differ", BLOT, "0x01 clear colour=0x34DF", "[unknown-command]":
        assert part in page.text


def test_the_page_needs_no_other_file(blotted):
    links = [element[key] for element in report().elements for key in ("src", "href") if key in element]
    assert links and all(link.startswith(("data:", "#")) for link in links)
    assert os.listdir("report") == ["index.html"]


def test_a_passing_run_replaces_the_last_report(blotted):
    report()
    write({"s.vlcm": PASSES})
    page = report(status=0)
    assert "1 passed, 0 failed" in page.text and page.find("class", "failure") == []


def test_names_steps_screen_text_and_host_output_are_escaped():
    write({"<u>passes.vlcm": PASSES,
           "<u>name.vlcm": 'model t5uic1\nframe 11 41 FFFF 0000 0000 0000 "<u>&amp;" 1B FF\nexpect text "</script><u>"',
           "syntax.vlcm": "<u>step",
           "host.vlcm": "model t5uic1\ntimeout 10m\nhost sh host.sh\nexpect page 1",
           "host.sh": r"printf '</pre><u>printed\377\000'; exit 1"})
    page = report()
    assert page.find("tag", "u") == [] and len(page.find("tag", "script")) == 1
    for part in "<u>passes", "<u>name", "<u>&amp;", "</script><u>", "<u>step", "</pre><u>printed":
        assert part in page.text


# Runs after the page's own script: it works the controls as a reader would, and records any exception.
READER = """<script>
addEventListener("error", event => document.body.append("script error: " + event.message));
addEventListener("load", () => {
  const range = document.querySelector("input[type=range]");
  range.value = 25;
  range.dispatchEvent(new Event("input"));
  document.querySelector(".timeline").querySelectorAll("li button")[1].click();
});
</script>"""


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed, so the report's script is untested")
def test_the_slider_the_zoom_and_the_steps_work_in_a_browser(blotted, tmp_path):
    write({"t-missing.vlcm": "model t5uic1\nexpect screen absent.png", "t-syntax.vlcm": "mistyped",
           "t-size.vlcm": f"model t5uic1\nsize 320x240\n{CHECK}", "t-model.vlcm": "expect no-reply"})
    report()
    Path("read.html").write_text(Path("report/index.html").read_text("utf-8") + READER, "utf-8")
    flags = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
             "--disable-component-update --disable-sync --dump-dom").split() + ["--no-sandbox"] * (os.geteuid() == 0)
    dom = subprocess.run(["chromium", *flags, f"--user-data-dir={tmp_path / 'profile'}", (tmp_path / "read.html").as_uri()],
                         capture_output=True, check=True, timeout=PATIENCE).stdout.decode()
    dom = re.sub(r"<script>.*?</script>", "", dom, flags=re.DOTALL)
    page = Page(dom)
    assert "script error" not in page.text
    assert any("75%" in image.get("style", "") for image in page.find("class", "expected"))
    assert "expected (10,10) #319AFF" in page.text and "actual (10,10) #FF0000" in page.text
    assert SCENE[0] in re.search(r'<li class="picked">.*?</button>', dom)[0]
