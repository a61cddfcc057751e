"""The cases of DGUS II."""

from pathlib import Path

from dgus_kit import dgus_card, turn_to, write
from harness import CORPUS, card
from kit import Row, in_c, photograph
from processes import in_turns, rendering, seconds_run_in_three
from t5uic1_kit import encode

PANEL = (800, 480)
KINDS = ["number vp={vp} at={x},{y} width=10 digits=4", "icon vp={vp} at={x},{y} library=40 values=0..9999 icons=0..1",
         "text vp={vp} box={x},{y},{xe},{ye} bytes=2 size=20x20", "progress vp={vp} box={x},{y},{xe},{ye} values=0..9999",
         "animation vp={vp} at={x},{y} library=40 icons=0..1 stop-icon=0 start=9 stop=0"]


def crowded_card(controls, pages=2):
    """Each page has that many controls of five kinds, side by side, and each control has a variable of its own."""
    places = [(n % 16 * 50, n // 16 * 30) for n in range(controls)]
    lines = "\n".join(KINDS[n % len(KINDS)].format(vp=0x1000 + 2 * n, x=x, y=y, xe=x + 44, ye=y + 24) for n, (x, y) in enumerate(places))
    texts = "\n".join(f'{0x1000 + 2 * n} = "ok"' for n in range(2, controls, len(KINDS)))
    files = dgus_card("\n".join(f"page {page}\n{lines}" for page in range(pages)), variables=texts, size=PANEL,
                      pages=[encode(photograph(PANEL).rotate(180 * page)) for page in range(2)],
                      icons={40: [photograph((40, 24)), photograph((40, 24)).rotate(180)]})
    return card(files, f"card-{controls}-{pages}")


def race(first, second):
    """Each is a card and two sets of frames that undo each other. Gives the seconds of one set."""
    for name, (_, frames) in ("first", first), ("second", second):
        Path(name).write_bytes(frames)
    [(_, ours, peer)] = in_c("dgus", first[0], "first", second[0], "second")
    return ours / 2, peer / 2


TURNS = turn_to(1) + turn_to(0)


def dgus_write():
    for controls in 1, 25:
        folder = crowded_card(controls)
        ours, peer = race((folder, write(0x1000, 1234) + write(0x1000, 5678)), (folder, TURNS))
        yield Row(f"dgus2: a write that changes one number{f', among {controls} controls' * (controls > 1)}", ours, 0.1, peer, "a cached page turn")


def dgus_growth():
    many, few = crowded_card(250), crowded_card(25)
    ours, peer = race((many, TURNS), (few, TURNS))
    yield Row("dgus2: turning to a page of 250 controls", ours, 12, peer, "a tenth of them")

    def one_by_one(controls):
        return b"".join(write(0x1000 + 2 * n, b"ok" if value == 9999 else b"no") if n % len(KINDS) == 2 else write(0x1000 + 2 * n, value)
                        for value in (9999, 0) for n in range(controls))
    ours, peer = race((many, one_by_one(250)), (few, one_by_one(25)))
    yield Row("dgus2: a write to each of 250 controls", ours, 12, peer, "a tenth of them")
    large, small = in_turns(*(rendering("dgus2", "/dev/null", "--sd", crowded_card(250, pages)) for pages in (30, 3)), rounds=5)
    yield Row("dgus2: loading a card of 7,500 controls", large[0], 12, small[0], "a tenth of them")


def dgus_idle():
    """On TCP, because a pty also wakes when any other program opens one."""
    yield Row("dgus2: CPU time of a still page of 250 controls, in 3 s", seconds_run_in_three("--sd", crowded_card(250), "--tcp", 0), 0)


def dgus_memory():
    folders = sorted((CORPUS / "dgus2/cards").iterdir(), key=lambda folder: -sum(path.stat().st_size for path in folder.rglob("*")))
    Path("pages").write_bytes(b"".join(map(turn_to, range(400))))
    [(_, megabytes)] = in_turns(rendering("dgus2", "pages", "--sd", folders[0]), rounds=1)
    yield Row("dgus2: the corpus's largest card, paged through", megabytes, 60, unit="MB")
