"""What the benchmark's cases share."""

import csv
import subprocess
from dataclasses import dataclass

import numpy
from PIL import Image

from harness import BUILD, CORPUS, card, vlcm


@dataclass
class Row:
    """The target is for the ratio to the peer, or for the figure itself where there is no peer."""
    name: str
    ours: float
    target: float
    peer: float = 0
    peer_name: str = ""
    unit: str = "s"
    at_least: bool = False


class Skipped(Exception):
    """Says what a case needs and this machine lacks."""


def in_c(*arguments):
    printed = subprocess.run([BUILD / "tests/vlcm-bench", *map(str, arguments)], stdout=subprocess.PIPE, text=True, check=True).stdout
    return [(name, float(ours), float(peer)) for name, ours, peer in (line.split("\t") for line in printed.splitlines())]


def captures():
    return list(csv.DictReader((CORPUS / "t5uic1/index.tsv").read_text("utf-8").splitlines(), delimiter="\t"))


def photograph(size):
    coarse = numpy.random.default_rng(1).integers(0, 256, (size[1] // 24 + 1, size[0] // 24 + 1, 3), numpy.uint8)
    return Image.fromarray(coarse).resize(size, Image.BICUBIC)


def t5l_card(size, pages, folder="card"):
    """Leaves the JPEG of every page in page.jpg."""
    photograph(size).save("page.jpg", quality=75)
    with open("page.jpg", "rb") as page:
        images = card(dict.fromkeys((f"{number}.jpg" for number in range(pages)), page.read()), folder + "-pages")
    vlcm("card", "pack", images, f"{folder}/32.icl", "--limit", 764)
    return folder
