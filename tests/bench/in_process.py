"""The cases that vlcm-bench times within one process."""

from pathlib import Path

import release
from harness import BUILD, CORPUS, ROOT, frame
from kit import Row, captures, in_c, t5l_card


def traffic():
    pairs = (path for row in captures() for path in (CORPUS / "cards" / row["card"], CORPUS / "t5uic1" / row["capture"]))
    _, ours, peer = zip(*in_c("builds", BUILD / "libvlcm.so", release.library(), *pairs))
    yield Row(f"The corpus's {len(ours)} printer captures, replays a second", 1 / sum(ours), 1.5, 1 / sum(peer), f"commit {release.COMMIT}",
              unit="", at_least=True)


def pixels():
    for name, ours, peer in in_c("pixels"):
        keyed = name.startswith("Keyed")
        yield Row(name, ours, 1 if keyed else 1.1, peer, "SDL" if keyed else "pixman")


def pages():
    for name, ours, peer in in_c("pages", t5l_card((1920, 1080), 12), "page.jpg"):
        yield Row(name, ours, 1.2, peer, "memcpy") if "cache" in name else Row(name, ours, 1.1, peer, "libjpeg-turbo")


def maze():
    [(_, whole, tenth)] = in_c("maze")
    yield Row("Flood fill of a 1080p maze", whole, 12, tenth, "a tenth of it")


T5UIC1_OPERATIONS = {
    "clear": frame("01 F800"), "points": frame("02 FFFF 01 01", *range(120)), "lines": frame("03 FFFF", 0, 0, 271, 300),
    "fill": frame("05 01 FFFF", 0, 0, 99, 99), "bitmap": frame("08", 0, 0, 32, "FFFF 0000", bytes(range(224))),
    "scroll": frame("09 00", 3, "0000", 0, 0, 199, 99), "text": frame("11 41 FFFF 0000", 0, 0, b"Nozzle 200/210"),
    "number": frame("14 81 FFFF 0000 05 01", 0, 0, "00012345"), "QR code": frame("21", 0, 0, "02", b"vlcm" * 30),
    "picture": frame("22 00 01"), "icon": frame("23", 0, 0, "82 00"), "load area": frame("25 01 01"),
    "copy": frame("25 01 01") + frame("27 01", 0, 0, 99, 99, 9, 9) * 999, "barcode": frame("2A", 0, 0, bytes([1] * 12)),
    "SRAM to flash": frame("33 5A A5 09"), "flash write": frame("31 A5", 0, bytes(200)), "flash read": frame("32 A5", 0, "F0"),
}
T5L_OPERATIONS = {
    "fill": frame("5B", 0, 0, 1919, 1079), "invert": frame("5C", 0, 0, 1919, 1079), "line": frame("56", 0, 0, 1919, 1079),
    "points": frame("51", *range(120)), "outline": frame("59", 0, 0, 999, 999), "circle": frame("57 01", 500, 500, 400),
    "text": frame("55", 0, 0, "Nozzle 温度".encode("gbk")),
    "flood": frame("5B", 0, 0, 499, 499) + frame("64", 0, 0, 499, 499, 9, 9, "123456 01"),
    "QR code": frame("96", 0, 0, "02", b"vlcm" * 30), "large QR code": frame("96", 0, 0, "02", b"vlcm" * 60),
    "twelve uncached pages": b"".join(frame("70", page) for page in range(12)), "icon": frame("97", 0, 0, "20 00", 1),
}


def against_hardware(model, folder, operations):
    for name, frames in operations.items():
        Path(name).write_bytes(frames)
    return sorted((Row(f"{model}: {name}", ours, 1, peer, "the manual") for name, ours, peer in in_c("hardware", model, folder, *operations)),
                  key=lambda row: -row.ours / row.peer)


def hardware():
    folder = t5l_card((1920, 1080), 12)
    Path(folder, "T5LCFG.CFG").write_bytes(bytes.fromhex("41496F5431 00 00 0000 28 0000 01C200 40 5AA5 00000000 0780 000000 0438 000000"))
    for rows in against_hardware("t5uic1", ROOT / "assets/demo/t5uic1", T5UIC1_OPERATIONS), against_hardware("aiot", folder, T5L_OPERATIONS):
        closest = [row for rank, row in enumerate(rows) if rank < 3 or row.ours > row.peer or row.name in ("aiot: fill", "aiot: invert", "aiot: line")]
        yield from closest
        rest = next(row for row in rows if row not in closest)
        rest.name += f", the closest of {len(rows) - len(closest)} more"
        yield rest
