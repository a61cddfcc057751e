"""The help, and the man page and the completion that are made from it."""

import os
import re
import shlex
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest

from harness import PATIENCE, ROOT, VLCM, vlcm

COMMANDS = ["demo", "run", "render", "decode", "test", "ctl", "replay", "card", "font", "models"]
TOPICS = COMMANDS + ["card check", "card list", "card pack", "card unpack"]


@cache
def help_of(topic):
    done = vlcm(*topic.split(), "--help")
    assert done.stderr == ""
    return done.stdout


def options_of(topic):
    return re.findall(r"^  (-[-a-z0-9]+)", help_of(topic), re.MULTILINE)


def test_the_overview_lists_each_command_and_card_lists_its_parts():
    assert re.findall(r"^  ([a-z]+)  ", help_of(""), re.MULTILINE) == COMMANDS
    assert re.findall(r"^  ([a-z]+)  ", help_of("card"), re.MULTILINE) == ["check", "list", "pack", "unpack"]


@pytest.mark.parametrize("topic", ["", *TOPICS])
def test_a_help_has_usage_and_examples_before_its_lists_and_fits_100_columns(topic):
    text = help_of(topic)
    assert text.startswith(f"Usage: vlcm {topic}") and vlcm("help", *topic.split()).stdout == text
    assert re.search(r"^Examples?:\n.*^(Options|Commands)", text, re.MULTILINE | re.DOTALL)
    assert max(map(len, text.splitlines())) <= 100
    assert not re.search("kernel|glass", text)
    assert len(set(options_of(topic))) == len(options_of(topic))


@pytest.mark.parametrize("topic", TOPICS)
def test_the_examples_use_real_options_and_values(topic):
    for example in re.search(r"^Examples?:\n((?:  .*\n)+)", help_of(topic), re.MULTILINE)[1].splitlines():
        words = shlex.split(example.split("vlcm ", 1)[1].split(" -- ")[0])
        assert {word for word in words if re.match("-.", word)} <= set(options_of(topic) + options_of(" ".join(words[:1])))
        assert vlcm(words[0], "--help", *words[1:]).stdout.startswith(f"Usage: vlcm {words[0]}")


def test_every_option_in_the_table_is_in_some_help():
    table = (ROOT / "emu/app/cli/options.c").read_text().split("Option table[]")[1].split("};")[0]
    assert set(re.findall(r'\{"(-[-a-z0-9]+)"', table)) == {option for topic in TOPICS for option in options_of(topic)}


def test_a_part_of_card_lists_only_its_own_options_and_still_accepts_the_others():
    assert "--sheet" in options_of("card list") and "--sheet" not in options_of("card pack")
    assert "--force" not in options_of("card check") and "no file or folder" in vlcm("card", "check", "absent", "--force", status=2).stderr
    assert "usage: vlcm card pack [OPTION...] SOURCE OUT" in vlcm("card", "pack", status=2).stderr


@pytest.mark.skipif(not shutil.which("man"), reason="man is not installed")
def test_the_man_page_has_all_the_help_and_draws_no_complaint():
    subprocess.run(["cmake", f"-DVLCM={VLCM}", "-P", ROOT / "cmake/ManPage.cmake"], check=True, timeout=PATIENCE)
    done = subprocess.run(["man", "--warnings=w", "-l", "vlcm.1"], capture_output=True, encoding="utf-8", timeout=PATIENCE,
                          env={**os.environ, "LC_ALL": "C.UTF-8", "MANWIDTH": "80"})
    assert (done.returncode, done.stderr) == (0, "")
    assert re.findall(r"^[A-Z][A-Z ]+$", done.stdout, re.MULTILINE) == [
        "NAME", "SYNOPSIS", "DESCRIPTION", "COMMANDS", "STEPS", "EXIT STATUS", "ENVIRONMENT", "SEE ALSO"]
    assert ".TP\n\\fB\\-\\-sd\\fR \\fIDIR\\fR\n" in Path("vlcm.1").read_text()
    page = "".join(done.stdout.split())
    for topic in ["", *TOPICS]:
        text = help_of(topic).split("\n", 1)[1] if not topic else help_of(topic)
        for paragraph in (text.split("Options:")[0] if topic == "card" else text).split("\n\n"):
            assert "".join(paragraph.split()) in page, paragraph


def completions(*words):
    script = 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _vlcm; echo "${COMPREPLY[@]}"'
    return subprocess.run(["bash", "-c", script, "bash", ROOT / "assets/completion.bash", VLCM, *words],
                          capture_output=True, text=True, check=True, timeout=PATIENCE).stdout.split()


@pytest.mark.parametrize("topic", TOPICS)
def test_the_completion_offers_every_option(topic):
    assert completions(*topic.split(), "-") == options_of(topic) and "--help" in options_of(topic)


def test_the_completion_offers_every_command_and_part():
    assert completions("") == [*COMMANDS, "help", "--help", "--version"] and completions("help", "") == COMMANDS
    assert completions("card", "") == completions("help", "card", "") == ["check", "list", "pack", "unpack"]
    assert completions("card", "check", "card", "") == []


@pytest.mark.parametrize("topic, option", [
    ("card pack", "--format"), ("font", "--layout"), ("font", "--encoding"), ("run", "--fonts"), ("run", "--timing")])
def test_the_completion_offers_the_values_that_the_help_names(topic, option):
    entry = re.search(rf"^  {option} (.*(?:\n    .*)*)", help_of(topic), re.MULTILINE)[1]
    values = entry.split()[0] if "|" in entry else re.sub(r"\([^)]*\)", "", entry.split(":")[1])
    assert sorted(completions(*topic.split(), option, "")) == sorted(set(re.findall(r"[-a-z0-9]+", values)) - {"or"})
