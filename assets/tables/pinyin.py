"""Writes pinyin.txt from Unicode's Unihan database: each syllable, and its GBK characters from the commonest down."""

import bz2
import re
import unicodedata
from collections import defaultdict
from pathlib import Path

READINGS = Path("/usr/share/unicode/Unihan_Readings.txt.bz2")
HEADER = "# Made by pinyin.py from the Unihan database, (c) Unicode, Inc., under the Unicode licence; see NOTICE.\n"


def without_tone(reading: str) -> str:
    letters = unicodedata.normalize("NFD", reading).replace("u\u0308", "v")
    return re.sub("[^a-z]", "", letters).upper()


def rarity(character: str) -> int:
    """0 for the first level of GB2312, 1 for its second, and 2 for the rest of GBK."""
    code = character.encode("gb2312", "ignore")
    return 2 if not code else int(code[0] > 0xD7)


uses: dict[str, dict[str, int]] = defaultdict(dict)
for line in bz2.open(READINGS, "rt", encoding="utf-8"):
    entry = re.match(r"U\+(\w+)\t(kMandarin|kHanyuPinlu|kTGHZ2013)\t(.*)", line)
    if not entry or not chr(int(entry[1], 16)).encode("gbk", "ignore"):
        continue
    for reading, count in re.findall(r"(?:[\d.,]+:)?([^\s(]+)(?:\((\d+)\))?", entry[3]):
        character, counts = chr(int(entry[1], 16)), uses[without_tone(reading)]
        counts[character] = counts.get(character, 0) + int(count or 0)

Path(__file__).with_name("pinyin.txt").write_text(HEADER + "".join(
    f"{syllable} {''.join(sorted(counts, key=lambda c: (rarity(c), -counts[c], c.encode('gbk'))))}\n"
    for syllable, counts in sorted(uses.items()) if syllable), encoding="utf-8")
