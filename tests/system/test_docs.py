"""The manual is current, and its tutorial works."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, ROOT, vlcm

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page, options", [("commands", []), ("diagnostics", ["--codes"])])
def test_a_reference_page_matches_the_tables(page, options):
    assert (ROOT / f"docs/{page}.md").read_text("utf-8") == vlcm("models", "--markdown", *options).stdout, "run ./dev docs"


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists() and (not anchor or anchor in anchors(path)), (target, anchor)
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text("utf-8")


def test_every_step_is_in_the_manual():
    steps = re.findall(r"^  ((?:[a-z-]+ ?)+)", vlcm("test", "--help").stdout.split("Steps:")[1].split("BYTES are")[0], re.MULTILINE)
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert len(steps) > 50 and [step for step in steps if f"`{step.replace(' instant', '').strip()}" not in manual] == []


def test_the_tutorial_does_what_it_says():
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(), re.DOTALL)
    Path("host.py").write_text(dict(blocks)["python"])
    Path("ready.vlcm").write_text(dict(blocks)["vlcm"].replace("host ", "timeout 2s\nhost ", 1))
    session = re.findall(r"^\$ (.*)\n((?:[^$].*\n)?)", "".join(text for kind, text in blocks if kind == "console"), re.MULTILINE)
    assert len(session) == 5
    for command, last_line in session:
        done = subprocess.run(command, shell=True, capture_output=True, text=True, timeout=PATIENCE,
                              env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
        assert done.stdout.endswith(last_line) and done.returncode == ("1 failed" in last_line), done.stdout + done.stderr
    assert Path("report/index.html").exists()
