"""A user's project, put together from the text of docs/library.md."""

import re
import subprocess
from pathlib import Path

from harness import ROOT

FIRMWARE = r"""#include <stddef.h>
#include <stdint.h>
void uart_write(const uint8_t *bytes, size_t size);
void draw_main_screen(void)
{
    static const uint8_t frames[] = "\xAA\x01\xF8\x00\xCC\x33\xC3\x3C" "\xAA\x11\x01\xFF\xFF\0\0\0\x10\0\x20Ready\xCC\x33\xC3\x3C";
    uart_write(frames, sizeof frames - 1);
}
"""
FINDING = "find_package(vlcm 0.1 REQUIRED)\n"


def shell(command, status=0, **options):
    done = subprocess.run(["bash", "-ec", command], capture_output=True, text=True, timeout=900, **options)
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def block(holding):
    """The page's one block of code that holds these words."""
    [found] = [code for code in re.findall(r"```\w+\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL) if holding in code]
    return found


def write_client(folder, finding=FINDING):
    """It has screen_test and static_test, and `finding` stands in place of find_package."""
    Path(folder, "screen.c").write_text(FIRMWARE)
    Path(folder, "screen_test.c").write_text(block("int main"))
    Path(folder, "CMakeLists.txt").write_text(block(FINDING).replace(FINDING, finding) + """
add_executable(static_test screen_test.c screen.c)
target_link_libraries(static_test PRIVATE vlcm::static)
if(TARGET vlcm::program)
    enable_testing()
    add_test(NAME screens COMMAND vlcm::program test ${SCENARIOS})
endif()
""")


def commit_source(repository):
    """Commits the source as it now stands to a repository of its own, and returns the commit."""
    return shell(f"git init -q --bare '{repository}'; export GIT_DIR=$(realpath '{repository}'); cd '{ROOT}'\n"
                 "git --work-tree=. add -A\n"
                 "commit=$(git -c user.name=test -c user.email=test@example.com commit-tree -m source $(git write-tree))\n"
                 "git update-ref HEAD $commit; echo $commit").strip()
