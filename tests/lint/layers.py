"""Keeps the code to the shape that docs/architecture.md gives: layers.py BUILD-FOLDER

Includes run one way, only os/ folders name the system, and no two files call each other in a circle.
"""

import graphlib
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

ROOMS = "cli demo runner window inspector scenario export session capture link console os".split()
# From top to bottom. A folder may include those in later rows, and not its neighbours in the same row.
LAYERS = [*([f"emu/app/{room}"] for room in ROOMS), ["emu/api"], ["emu/kernels"], ["emu/mcs51", "emu/device"],
          ["fonts", "storage"], ["render"], ["emu/base"], ["emu/include"]]
BEHIND_THE_HEADER = {"emu/api", "emu/kernels", "emu/mcs51", "emu/device"}
KERNELS = {"t5uic1", "classic", "t5l", "dgus2"}

STANDARD_HEADERS = """assert ctype errno float inttypes limits locale math setjmp stdalign stdarg stdatomic stdbool stddef stdint
    stdio stdlib stdnoreturn string time uchar wchar wctype""".split()
LIBRARY_HEADERS = "SDL cJSON civetweb ft2build gif_lib immintrin jerror jpeglib libtelnet png qrencode sqlite3 uv zlib".split()
COMPILER_WORDS = re.compile(r"__builtin_|__attribute__|__typeof__|__int128|\b_WIN32\b|__linux__")
# Standard headers declare these too, though standard C does not have them.
SYSTEM_CALLS = set("""asprintf fdopen fileno fmemopen fseeko ftello getline gmtime_r localtime_r memmem memrchr mkdtemp mkstemp
    nanosleep open_memstream popen qsort_r realpath setenv strcasecmp strcasestr strchrnul strncasecmp strndup strptime strsep
    strtok_r strverscmp timegm unsetenv vasprintf clock_gettime""".split())


def layer_of(path):
    return next(((rank, folder) for rank, row in enumerate(LAYERS) for folder in row if path.startswith(folder + "/")), None)


def kernel_of(path):
    parts = path.split("/")
    return parts[2] if parts[:2] == ["emu", "kernels"] and parts[2] in KERNELS else None


def fault_of_include(source, header):
    (rank, folder), (other_rank, other) = layer_of(source), layer_of(header)
    if folder != other and other_rank <= rank:
        return f"{other} does not lie below {folder}"
    if folder.startswith("emu/app") and other in BEHIND_THE_HEADER:
        return "the program reaches a device only through vlcm.h"
    if kernel_of(header) and kernel_of(header) != kernel_of(source):
        return "it is another kernel's own; move what is shared to a folder named for it"
    if re.search("/os/(posix|windows)/", header) and "/os/" not in source:
        return "it is for one system only"
    return None


def faults_of_source(root, source):
    if not layer_of(source):
        yield f"{source}: its folder is in no layer"
        return
    text = (root / source).read_text()
    for name in re.findall(r'^#include "(.*)"', text, re.M):
        header = next((start + name for start in ("", "emu/", "emu/include/") if (root / (start + name)).exists()), None)
        if header and layer_of(header) and (fault := fault_of_include(source, header)):
            yield f"{source}: includes {name}, but {fault}"
    if "/os/" not in source:
        for name in re.findall(r"^#include <(.*)\.h>", text, re.M):
            if name not in STANDARD_HEADERS + LIBRARY_HEADERS:
                yield f"{source}: includes <{name}.h>, which belongs in an os/ folder"
        for word in sorted(set(COMPILER_WORDS.findall(text))):
            yield f"{source}: uses {word}, which belongs in an os/ folder"


def faults_of_calls(symbols):
    """`symbols` gives, for each source, the names that it defines and those that it needs."""
    owners = {name: source for source, (defined, _) in symbols.items() for name in defined}
    for source, (_, needed) in symbols.items():
        for name in sorted(needed & SYSTEM_CALLS if "/os/" not in source else ()):
            yield f"{source}: calls {name}, which belongs in an os/ folder"
    calls = {source: {owners[name] for name in needed if name in owners} for source, (_, needed) in symbols.items()}
    while True:
        try:
            graphlib.TopologicalSorter(calls).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            yield "these call each other in a circle: " + " -> ".join(circle)
            calls[circle[0]].discard(circle[1])


def read_symbols(build):
    """Only functions count: a table that names its handlers is not a call."""
    symbols = {}
    for target in ("vlcm_objects", "vlcm_app"):
        folder = build / "CMakeFiles" / f"{target}.dir"
        for path in folder.rglob("*.c.o"):
            source = str(path.relative_to(folder))[:-2]
            if (ROOT / source).exists():
                rows = [row.split() for row in subprocess.check_output(["nm", "-gP", path], text=True).splitlines()]
                symbols[source] = ({row[0] for row in rows if row[1] == "T"}, {row[0] for row in rows if row[1] == "U"})
    return symbols


def main(build):
    sources = sorted(str(path.relative_to(ROOT)) for top in ("emu", "fonts", "render", "storage") for path in (ROOT / top).rglob("*.[ch]"))
    symbols = read_symbols(Path(build))
    faults = [fault for source in sources for fault in faults_of_source(ROOT, source)] + list(faults_of_calls(symbols))
    if not {"emu/device/device.c", "emu/app/cli/run.c"} <= symbols.keys():
        faults.append(f"{build} holds no build of vlcm")
    print(*faults, sep="\n", end="\n" * bool(faults), file=sys.stderr)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
