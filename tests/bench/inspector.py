"""The cases with the inspector's page open in headless Chromium."""

import time
from statistics import median

from browser_kit import Api, chromium
from harness import frame, own_kilobytes, wait_until
from kit import Row
from processes import running, seconds_to_carry

# Each pass differs from the last, since pixels that stay as they are cost the history little.
SCREENS = b"".join(frame("40", 0xFFFF - turn, turn) + frame("54", 10, 16 * row, b"Nozzle %3d/210 C" % (row + turn)) +
                   frame("5B", 200, 16 * row, 299, 16 * row + 9) + frame("56", 310, 16 * row, 400, 16 * row + 12, 500, 16 * row)
                   for turn in range(10) for row in range(25))
A_MILLION_FRAMES = SCREENS * 1000


def open_page():
    rates = {"without `--web`": [], "with no page": [], "open": []}
    with chromium() as tab:
        for case in [*rates] * 5:
            with running("--model", "aiot", "--headless", *([] if case == "without `--web`" else ["--web", 0])) as emulator:
                if case == "open":
                    tab.open(Api(emulator).url)
                time.sleep(1)
                rates[case].append(10 * len(A_MILLION_FRAMES) / seconds_to_carry(emulator, A_MILLION_FRAMES) / 1e6)
                tab.call("Page.navigate", url="about:blank")
    for name, peer in ("A flood on the pty, with the inspector's page open", "with no page"), ("The same, with the cost of the history", "without `--web`"):
        yield Row(name, median(rates["open"]), 0.8, median(rates[peer]), peer, "Mbit/s", at_least=True)


def million():
    def seconds_until(script, selector, text):
        start = time.monotonic()
        tab.run(script)
        wait_until(lambda: text in tab.text(selector))
        return time.monotonic() - start

    def scrub(tenths):
        entry = tab.run(f"Math.round(Number(scrubber.min) + (scrubber.max - scrubber.min) * {tenths} / 10)")
        return seconds_until(f"scrubber.value = {entry}; scrubber.oninput()", ".frame.picked .ordinal", str(entry + 1))

    with chromium() as tab, running("--model", "aiot", "--headless", "--web", 0) as emulator:
        tab.open(Api(emulator).url)
        seconds_to_carry(emulator, A_MILLION_FRAMES)
        tab.wait_for("#counts", "1,000,001 frames")
        yield Row("The page after a million frames: the slowest of ten jumps", max(scrub(tenths) for tenths in (0, 9, 1, 8, 2, 7, 3, 6, 4, 5)), 0.5)
        yield Row("The same, filtering all that is kept",
                  seconds_until("filter.value = 'handshake'; filter.oninput()", "#rows", "handshake"), 5)
        yield Row("The same, the page's heap", tab.call("Runtime.getHeapUsage")["usedSize"] / 1e6, 30, unit="MB")
        yield Row("The same, vlcm's memory", own_kilobytes(emulator) / 1e3, 250, unit="MB")
