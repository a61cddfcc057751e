"""Measures the figures of docs/benchmarks.md. `./dev bench [CASE...]` runs it."""

import os
import sys
import tempfile

import dgus
import in_process
import inspector
import mcs51
import processes
from harness import CORPUS
from kit import Skipped

CASES = [in_process.traffic, in_process.pixels, in_process.pages, in_process.hardware, in_process.maze, mcs51.mcs51,
         processes.start_up, processes.suite, processes.growth, processes.memory, processes.idle,
         processes.round_trips, processes.pace, processes.flood, processes.flakiness,
         dgus.dgus_write, dgus.dgus_growth, dgus.dgus_idle, dgus.dgus_memory, inspector.open_page, inspector.million]
NEED_CORPUS = [in_process.traffic, processes.start_up, processes.suite, dgus.dgus_memory]


def spelled(value, unit):
    if unit != "s":
        return f"{value:.3g} {unit}".rstrip()
    scale, name = next(pair for pair in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns"), (-1, "s")] if value >= pair[0])
    return f"{value / abs(scale):.3g} {name}"


def print_row(row):
    figure = row.ours / row.peer if row.peer else row.ours
    peer = f"{row.peer_name} {spelled(row.peer, row.unit)} | {figure:.3g}" if row.peer else " | "
    target = f"{'≥' if row.at_least else '≤'} {spelled(row.target, '' if row.peer else row.unit)}"
    met = figure >= row.target if row.at_least else figure <= row.target
    print(f"| {row.name} | {spelled(row.ours, row.unit)} | {peer} | {target} | {'met' if met else '**missed**'} |", flush=True)


def run(case):
    if case in NEED_CORPUS and not CORPUS.is_dir():
        raise Skipped("the corpus is absent")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for row in case():
            print_row(row)


def main(names):
    if unknown := set(names) - {case.__name__ for case in CASES}:
        sys.exit(f"there is no case {', '.join(unknown)}; there are {', '.join(case.__name__ for case in CASES)}")
    print("| Case | vlcm | Peer | Ratio | Target | |\n|---|---|---|---|---|---|")
    for case in CASES:
        if names and case.__name__ not in names:
            continue
        try:
            run(case)
        except Skipped as reason:
            print(f"| {case.__name__} | | | | | skipped: {reason} |", flush=True)


main(sys.argv[1:])
