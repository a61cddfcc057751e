"""The check of the layers must be able to fail."""

import sys
from pathlib import Path

import pytest

from harness import ROOT

sys.path.append(str(ROOT / "tests/lint"))
import layers  # noqa: E402


@pytest.mark.parametrize("source, text, fault", [
    ("render/a.c", '#include "storage/b.h"', "does not lie below"),
    ("fonts/a.c", '#include "storage/b.h"', "does not lie below"),
    ("emu/app/link/a.c", '#include "app/session/b.h"', "does not lie below"),
    ("emu/app/cli/a.c", '#include "device/b.h"', "only through vlcm.h"),
    ("emu/kernels/classic/a.c", '#include "kernels/t5l/b.h"', "another kernel's own"),
    ("emu/app/cli/a.c", '#include "app/os/posix/b.h"', "one system only"),
    ("storage/a.c", "#include <unistd.h>", "os/ folder"),
    ("storage/a.c", "#ifdef _WIN32", "os/ folder"),
    ("emu/app/attic/a.c", "", "in no layer"),
    ("emu/app/os/posix/a.c", '#include <unistd.h>\n#include "storage/b.h"', None),
])
def test_a_wrong_include_is_named(source, text, fault):
    for path in source, "storage/b.h", "emu/app/session/b.h", "emu/device/b.h", "emu/kernels/t5l/b.h", "emu/app/os/posix/b.h":
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_text(text)
    found = list(layers.faults_of_source(Path(), source))
    assert [fault in message for message in found] == [True] * bool(fault)


def test_a_circle_and_a_system_call_are_named():
    found = list(layers.faults_of_calls({"a.c": ({"a"}, {"b"}), "b.c": ({"b"}, {"c", "memmem"}), "c.c": ({"c"}, {"a"})}))
    assert len(found) == 2 and "memmem" in found[0] and all(name in found[1] for name in ("a.c", "b.c", "c.c"))
