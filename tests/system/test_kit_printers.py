"""docs/printers.md, against real cards and what real firmware sent to them."""

import csv
import re
from pathlib import Path

from harness import ROOT, render, vlcm
from host_kit import blocks_of, run_block

PAGE = (ROOT / "docs/printers.md").read_text("utf-8")
HOSTS = {"marlin-creality": "Marlin's Creality UI", "klipper-odwdinc": "DWIN_T5UIC1_LCD"}


def write_scenarios(corpus, allowing=True):
    """One for each capture of a printer, with the lines that the page gives for its card and its firmware."""
    rows = [row for row in csv.DictReader((corpus / "t5uic1/index.tsv").read_text("utf-8").splitlines(), delimiter="\t")
            if "-api-" not in row["capture"]]
    for row in rows:
        card = f"'{corpus / 'cards' / row['card']}'"
        lines = blocks_of("printers.md", "vlcm")[0].replace("DWIN_SET", card).splitlines()
        lines = [line for line in lines if row["card"] == "marlin-2024" or not line.startswith("allow")]
        host = HOSTS.get("-".join(row["capture"].split("-")[:2]))
        lines += re.findall(rf"^\| {host} \| `(allow .*?)`", PAGE, re.MULTILINE)
        lines += [f"play '{corpus / 't5uic1' / row['capture']}'", 'expect no-text "no printer says this"']
        lines = [line for line in lines if allowing or not line.startswith("allow")]
        Path(row["capture"]).with_suffix(".vlcm").write_text("\n".join(lines))
    return len(rows)


def test_the_allow_lines_are_enough_and_each_is_needed(corpus):
    count = write_scenarios(corpus)
    assert count > 60 and f"{count} passed, 0 failed" in vlcm("test", ".").stdout
    write_scenarios(corpus, allowing=False)
    needed = re.findall(r"if it is meant, add `allow ([a-z0-9-]+)`", vlcm("test", ".", status=1).stdout)
    assert set(needed) == set(re.findall(r"(?:^|`)allow ([a-z0-9-]+)", PAGE, re.MULTILINE))


def test_the_wrong_card_gives_the_pages_warning(corpus):
    capture = (corpus / "t5uic1/marlin-creality-control.bin").read_bytes()
    warning = re.search("^vlcm: warning: .*", PAGE, re.MULTILINE)[0]
    assert warning in render("ender3v2", capture, "--sd", corpus / "cards/creality-stock").stderr


def test_the_commands_for_a_capture(corpus):
    Path("DWIN_SET").symlink_to(corpus / "cards/marlin-2024/DWIN_SET")
    Path("boot.bin").symlink_to(corpus / "t5uic1/marlin-creality-boot.bin")
    assert "handshake" in run_block("printers.md", "boot.png") and Path("boot.png").exists()
