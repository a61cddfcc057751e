"""`vlcm test --report`: one HTML page, read as a file and by a browser."""

import base64
import io
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import numpy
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


def test_failures_are_listed_first_and_link_to_their_sections(blotted):
    write({"a-passes.vlcm": PASSES, "t-syntax.vlcm": "mistyped"})
    page = report()
    html = Path("report/index.html").read_text("utf-8")
    listing = Page(re.search(r"<nav.*</nav>", html, re.DOTALL)[0])
    sections = page.find("class", "failure")
    assert [link["href"] for link in listing.find("tag", "a")] == ["#" + section["id"] for section in sections]
    assert len(sections) == 2 and html.index("</nav>") < html.index("<section") < html.index("a-passes.vlcm")
    for part in "s.vlcm:6", "50 pixels differ", "unknown-command", "t-syntax.vlcm:1":
        assert part in listing.text


def test_each_warning_is_told_once_with_its_explanation_above_the_pictures(blotted):
    report()
    html = Path("report/index.html").read_text("utf-8")
    above = Page(html[html.index("<section"):html.index("<img")]).text
    assert above.count("0x77 is not a command") == 1 and "warning at line 4" in above and "No such opcode" in above


def test_a_scenario_that_fails_by_a_warning_alone_shows_its_screen():
    run_steps(*SCENE, "frame 77", "expect no-reply", status=1)
    [actual] = report().pictures("actual")
    assert actual[10, 10] == 0x319AFF


needs_chromium = pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed, so the report's script is untested")


def browse(reader, *options):
    """Opens the report with a script that runs after the page's own, and returns what the page then holds."""
    script = f"""<script>
        addEventListener("error", event => document.body.append("script error: " + event.message));
        addEventListener("load", () => {{ {reader} }});
        </script>"""
    Path("read.html").write_text(Path("report/index.html").read_text("utf-8") + script, "utf-8")
    flags = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
             "--disable-component-update --disable-sync --dump-dom").split() + ["--no-sandbox"] * (os.geteuid() == 0)
    dom = subprocess.run(["chromium", *flags, *options, f"--user-data-dir={Path('profile').resolve()}",
                          Path("read.html").resolve().as_uri()], capture_output=True, check=True, timeout=PATIENCE).stdout.decode()
    dom = re.sub(r"<script>.*?</script>", "", dom, flags=re.DOTALL)
    assert "script error" not in dom
    return dom


@needs_chromium
@pytest.mark.parametrize("width, density", [(1280, 1), (500, 1), (1280, 1.25), (500, 3)])
def test_no_picture_is_resampled_and_the_page_does_not_scroll_sideways(width, density):
    steps = ["model k600plus", "frame 52", CHECK]
    run_steps(*steps, options=UPDATE)
    run_steps(*steps[:2], "frame 5B 0000 0000 0009 0009", CHECK, status=1)
    report()
    dom = browse("""
        const zooms = [...document.querySelectorAll(".toolbar button")].flatMap(button => {
          button.click();
          return [...document.querySelectorAll(".stage figure:not([hidden]) canvas")].map(
            canvas => canvas.getBoundingClientRect().width * devicePixelRatio / canvas.width);
        });
        document.title = JSON.stringify([zooms, document.documentElement.scrollWidth - innerWidth]);""",
                 f"--window-size={width},900", f"--force-device-scale-factor={density}")
    zooms, overflow = json.loads(re.search("<title>(.*)</title>", dom)[1])
    assert len(zooms) == 9 and min(zooms) > 0.999 and zooms[-1] > zooms[-2]
    assert numpy.allclose(zooms, numpy.round(zooms), atol=0.001) and overflow <= 0


@needs_chromium
def test_the_slider_the_zoom_and_the_steps_work_in_a_browser(blotted):
    write({"t-missing.vlcm": "model t5uic1\nexpect screen absent.png", "t-syntax.vlcm": "mistyped",
           "t-size.vlcm": f"model t5uic1\nsize 320x240\n{CHECK}", "t-model.vlcm": "expect no-reply"})
    report()
    dom = browse("""
        const range = document.querySelector("input[type=range]");
        range.value = 25;
        range.dispatchEvent(new Event("input"));
        document.querySelector(".timeline").querySelectorAll("li button")[1].click();""")
    page = Page(dom)
    assert any("75%" in image.get("style", "") for image in page.find("class", "expected"))
    assert "expected (10,10) #319AFF" in page.text and "actual (10,10) #FF0000" in page.text
    assert SCENE[0] in re.search(r'<li class="picked">.*?</button>', dom)[0]
    assert "01 clear colour=0x34DF" in Page(re.search(r'<div class="frames">.*?</section>', dom, re.DOTALL)[0]).text


@needs_chromium
def test_a_hosts_markup_stays_text_in_the_list_of_frames():
    run_steps("model t5uic1", 'frame 11 41 FFFF 0000 0000 0000 "<u> a=1"', "expect page 9", status=1)
    report()
    dom = browse("")
    assert '<span class="value text">"&lt;u&gt; a=1"</span>' in dom and Page(dom).find("tag", "u") == []
