"""Runs the fuzz targets. `./dev fuzz [SECONDS [TARGET...]]` runs it.

Without SECONDS each target makes a fixed number of runs from a fixed seed, which is what CI does. The
inputs in findings/TARGET once failed, and are always run first.

Each target's line gives its coverage as libFuzzer counts it, in edges of the compiled code: what the inputs
that it started from reached, and what all of them reach now."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import seeds
from harness import BUILD, card

WORK = BUILD / "fuzzing"
FINDINGS = Path(__file__).resolve().parent / "findings"
SEEDED_RUNS = 2000
# By default ASan holds back 256 MB of freed memory and returns the rest to the system, so every run faults in fresh pages,
# and that takes most of its time. 16 MB still hold what a run frees, so a use after a free is found as before.
ALLOCATOR = "quarantine_size_mb=16:allocator_release_to_os_interval_ms=-1"
OPTIONS = ["-timeout=10", "-max_len=4096", "-dict=tokens", "-purge_allocator_interval=-1"]


def summary(log, seconds):
    (_, at_first), (runs, at_last) = (re.search(rf"#(\d+)\s+{stage}\s+cov: (\d+)", log).groups() for stage in ("INITED", "DONE"))
    return f"{int(runs):,} runs, {int(runs) / seconds:,.0f} for each second of CPU; coverage {at_last}, from {at_first}; no finding"


def run(target, limits):
    folder = WORK / target
    inputs = [folder / "inputs", *filter(Path.is_dir, [FINDINGS / target])]
    (folder / "tokens").write_text('"\\xCC\\x33\\xC3\\x3C\\xAA"\n"\\xFF\\xFF"\n"\\x5A\\xA5"\n')
    environment = {**os.environ, "VLCM_FUZZ_TARGET": target, "ASAN_OPTIONS": f"{ALLOCATOR}:{os.environ['ASAN_OPTIONS']}"}
    with subprocess.Popen([BUILD / "tests/vlcm-fuzz", *limits, *OPTIONS, *inputs], cwd=folder, env=environment,
                          stderr=subprocess.PIPE, text=True, errors="replace") as fuzzer:
        log = fuzzer.stderr.read()
        _, status, usage = os.wait4(fuzzer.pid, 0)
    outcome = f"FAILED; the input is in {folder}\n{log[-6000:]}" if status else summary(log, usage.ru_utime + usage.ru_stime)
    print(f"{target}: {outcome}", flush=True)
    return status


def main(seconds=None, *chosen):
    (WORK / "cards").mkdir(parents=True, exist_ok=True)
    os.chdir(WORK / "cards")
    inputs = seeds.prepare()
    if unknown := set(chosen) - set(inputs):
        sys.exit(f"there is no target {', '.join(unknown)}; there are {', '.join(inputs)}")
    for target in chosen or inputs:
        if not seconds:
            shutil.rmtree(WORK / target, ignore_errors=True)
        shutil.rmtree(WORK / target / "fuzzed", ignore_errors=True)
        shutil.copytree(".", WORK / target, dirs_exist_ok=True)
        card({f"seed-{number}": contents for number, contents in enumerate(inputs[target])}, WORK / target / "inputs")
    limits = [f"-max_total_time={seconds}"] if seconds else ["-seed=1", f"-runs={SEEDED_RUNS}"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        sys.exit(any(list(pool.map(lambda target: run(target, limits), chosen or inputs))))


main(*sys.argv[1:])
