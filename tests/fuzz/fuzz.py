"""Runs the fuzz targets. `./dev fuzz [SECONDS [TARGET...]]` runs it.

Without SECONDS each target makes a fixed number of runs from a fixed seed, which is what CI does. The
inputs in findings/TARGET once failed, and are always run first."""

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


def run(target, limits):
    folder = WORK / target
    inputs = [folder / "inputs", *filter(Path.is_dir, [FINDINGS / target])]
    (folder / "tokens").write_text('"\\xCC\\x33\\xC3\\x3C\\xAA"\n"\\xFF\\xFF"\n"\\x5A\\xA5"\n')
    done = subprocess.run([BUILD / "tests/vlcm-fuzz", *limits, "-timeout=10", "-max_len=4096", "-dict=tokens", "-print_final_stats=1", *inputs],
                          cwd=folder, env={**os.environ, "VLCM_FUZZ_TARGET": target}, stderr=subprocess.PIPE, text=True, errors="replace")
    runs = re.search(r"number_of_executed_units: (\d+)", done.stderr)
    if done.returncode:
        print(f"{target}: FAILED; the input is in {folder}\n{done.stderr[-6000:]}", flush=True)
    else:
        print(f"{target}: {runs[1]} runs, no finding", flush=True)
    return done.returncode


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
    limits = [f"-max_total_time={seconds}"] if seconds else ["-seed=1", "-runs=2000"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        sys.exit(any(list(pool.map(lambda target: run(target, limits), chosen or inputs))))


main(*sys.argv[1:])
