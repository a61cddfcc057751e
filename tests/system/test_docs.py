"""The manual is current, its tables of codes are the program's, and its examples work."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, ROOT, vlcm
from test_runner import run_steps

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page, options", [("commands", []), ("diagnostics", ["--codes"])])
def test_a_reference_page_matches_the_tables(page, options):
    assert (ROOT / f"docs/{page}.md").read_text("utf-8") == vlcm("models", "--markdown", *options).stdout, "run ./dev docs"


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links(page):
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    return [((page.parent / target if target else page).resolve(), anchor) for target, anchor in found]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in links(page):
        assert path.exists() and (not anchor or anchor in anchors(path)), (path, anchor)


def test_the_readme_lists_every_page_and_a_page_shows_every_picture():
    listed = {path for path, _ in links(PAGES[0])}
    shown = {path for page in PAGES for path, _ in links(page)}
    assert [path.name for path in ROOT.glob("docs/*") if path.resolve() not in (listed if path.suffix == ".md" else shown)] == []


def test_every_step_is_in_the_manual():
    steps = re.findall(r"^  ((?:[a-z-]+ ?)+)", vlcm("test", "--help").stdout.split("Steps:")[1].split("BYTES are")[0], re.MULTILINE)
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert len(steps) > 50 and [step for step in steps if f"`{step.replace(' instant', '').strip()}" not in manual] == []


def listed_codes(page):
    """Reads rows such as `| 00 to 02 | a, b, c |` as {0: "a", 1: "b", 2: "c"}."""
    rows = re.findall(r"^\| ([01]\w)(?: to (\w\w))? \| (\d[\dx, ]*) \|", (ROOT / "docs" / page).read_text("utf-8"), re.MULTILINE)
    return {code: value for first, last, values in rows
            for code, value in zip(range(int(first, 16), int(last or first, 16) + 1), values.split(", "), strict=True)}


def answers(model, *steps):
    printed = run_steps(*steps, "expect no-beep", model=model)
    return [json.loads(answer) for answer in re.findall(r"^line \d+: (.*)$", printed, re.MULTILINE)]


@pytest.mark.parametrize("model, last_size", [("k600plus", "64x48"), ("ta", "48x64")])
def test_the_size_codes_of_98_are_those_listed(model, last_size):
    sizes = {**listed_codes("fonts.md"), 0x1E: last_size}
    assert list(sizes) == list(range(0x1F))
    steps = [step for code in sizes for step in ("frame 52", f'frame 98 0000 0000 00 80 {code:02X} FFFF 0000 "A"', "text")]
    assert ["{width}x{height}".format(**answer["text"][0]) for answer in answers(model, *steps)] == list(sizes.values())


def test_the_baud_codes_are_those_listed():
    rates = listed_codes("classic.md")
    assert list(rates) == list(range(0x11))
    steps = [step for code in rates for step in (f"frame E0 55AA5AA5 00 {code:02X} 00", "state")]
    assert [str(answer["state"]["baud"]) for answer in answers("k600plus", *steps)] == list(rates.values())


def test_the_example_of_a_touch_passes():
    [example] = re.findall(r"```vlcm\n(.*?)```", (ROOT / "docs/touch.md").read_text("utf-8"), re.DOTALL)
    Path("touch.vlcm").write_text(example)
    assert "1 passed" in vlcm("test", "touch.vlcm").stdout


def test_the_tutorial_does_what_it_says():
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(), re.DOTALL)
    Path("host.py").write_text(dict(blocks)["python"])
    Path("ready.vlcm").write_text(dict(blocks)["vlcm"])
    session = re.findall(r"^\$ (.*)\n((?:[^$].*\n)?)", "".join(text for kind, text in blocks if kind == "console"), re.MULTILINE)
    assert len(session) == 5
    for command, last_line in session:
        done = subprocess.run(command, shell=True, capture_output=True, text=True, timeout=PATIENCE,
                              env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
        assert done.stdout.endswith(last_line) and done.returncode == ("1 failed" in last_line), done.stdout + done.stderr
    assert Path("report/index.html").exists()
