"""examples/kits/python, installed by pip and used from a pytest of its own."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import PATIENCE, ROOT, VLCM, pixels, wait_until
from host_kit import KITS, blocks_of

HEAD = r'''
import os, subprocess, sys
from pathlib import Path
import pytest, serial, vlcm
pytestmark = pytest.mark.vlcm("t5uic1")
MISSING_ICON = "frame 23 0000 0000 87 01"
'''


def need(*modules):
    for module in modules:
        if not importlib.util.find_spec(module):
            pytest.skip(f"python3-{module} is not installed")


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    need("pip", "setuptools", "wheel")
    folder = tmp_path_factory.mktemp("package")
    shutil.copytree(KITS / "python", folder / "source")  # pip builds inside the source
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-build-isolation", "--no-index",
                    "--target", folder / "site", folder / "source"], check=True)
    return {**os.environ, "PYTHONPATH": str(folder / "site"), "VLCM": str(VLCM)}


def run_pytest(environment, *options, tests=None):
    if tests:
        Path("tests").mkdir(exist_ok=True)
        Path("tests/test_it.py").write_text(HEAD + tests, "utf-8")
    return subprocess.run([sys.executable, "-m", "pytest", "-v", "-p", "no:cacheprovider", "--basetemp", "temporary", *options],
                          env=environment, capture_output=True, text=True, timeout=4 * PATIENCE).stdout


def outcomes(output):
    return re.findall(r"::test_(\S+) (PASSED|FAILED|ERROR) ", output)


def processes_in(folder):
    found = []
    for link in Path("/proc").glob("[0-9]*/cwd"):
        try:
            if Path(os.readlink(link)) == folder and int(link.parent.name) != os.getpid():
                found.append(link.parent.name)
        except OSError:
            pass
    return found


def test_the_package_has_the_programs_version_and_its_types(environment):
    version = re.search(r"project\(vlcm VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    site = Path(environment["PYTHONPATH"])
    assert (site / f"vlcm-{version}.dist-info").is_dir() and (site / "vlcm/py.typed").exists()


def test_what_should_pass_does(environment, tmp_path):
    Path("tests/card").mkdir(parents=True)
    Path("tests/card/T5UIC1.CFG").write_bytes(b"T5C1" + bytes.fromhex("01 00 00 00 00 44") + bytes(6))
    output = run_pytest(environment, tests=r'''
@pytest.mark.parametrize("tcp", [False, True])
def test_url(start_lcd, tcp):
    lcd = start_lcd("t5uic1", tcp=tcp)
    assert lcd.url == ("socket://" if tcp else "") + lcd.port
    with serial.serial_for_url(lcd.url, 115200, timeout=60) as port:
        port.write(bytes.fromhex("AA00CC33C33C"))
        assert port.read(4) == b"\xaa\x00OK"

@pytest.mark.vlcm(allow="missing-icon", sd="card")
def test_marks_add_up_and_the_card_is_beside_the_test(lcd):
    lcd.step(MISSING_ICON)
    assert lcd.step("state")["state"]["width"] == 272

def test_expected_warning(lcd):
    lcd.step(MISSING_ICON)
    lcd.step("expect diagnostic missing-icon")

def test_the_clock_is_a_scenarios(start_lcd):
    lcd = start_lcd("k600plus")
    lcd.step("frame 9B 5A")
    assert lcd.step("replies")["replies"][0].replace(" ", "").startswith("9B5A200101")

def test_text_stays_text(lcd):
    odd = 'a "b" \\n # ${HOME} \'é温\t\r\n'
    lcd.host(sys.executable, "-c", "import sys; sys.exit(sys.argv[1] + 'left\\npress\\n' != "
             "sys.stdin.buffer.read(len(sys.argv[1].encode()) + 11).decode() or 7)", odd)
    lcd.stdin(odd)
    lcd.knob("left", "press")
    with pytest.raises(vlcm.Failure, match="the host exited with status 7"):
        lcd.step("wait 60s")
    lcd.close(check=False)

def test_without_a_fixture():
    with pytest.raises(vlcm.Failure, match="missing-icon"), vlcm.Emulator("t5uic1") as lcd:
        with pytest.raises(vlcm.Error, match="one line"):
            lcd.step("text\ntext")
        lcd.step(MISSING_ICON)
    with pytest.raises(vlcm.Error, match="has been closed"):
        lcd.texts()
''')
    assert [outcome for _, outcome in outcomes(output)] == ["PASSED"] * 7, output
    assert processes_in(tmp_path) == []


def test_a_tests_allow_keeps_its_files_and_other_settings_replace(environment):
    output = run_pytest(environment, tests=r'''
pytestmark = pytest.mark.vlcm("k600plus", allow="missing-icon", tcp=True)

@pytest.mark.vlcm("t5uic1", allow=["short-frame"], tcp=False)
def test_both(lcd):
    assert lcd.url == lcd.port
    lcd.step(MISSING_ICON)
    lcd.step("frame 01")

@pytest.mark.vlcm("t5uic1")
def test_the_other_tests_code_is_not_kept(lcd):
    lcd.step("frame 01")
''')
    assert [outcome for _, outcome in outcomes(output)] == ["PASSED", "FAILED"], output


def test_a_word_of_a_command_may_be_a_number(environment):
    output = run_pytest(environment, tests=r'''
@pytest.mark.vlcm(options=["--baud", 9600])
def test_numbers(lcd):
    lcd.host(sys.executable, "-c", "import sys; sys.exit(int(sys.argv[1]))", 7)
    with pytest.raises(vlcm.Failure, match="the host exited with status 7"):
        lcd.step("wait 60s")
    lcd.close(check=False)
''')
    assert outcomes(output) == [("numbers", "PASSED")], output


def test_what_should_fail_does_with_vlcms_explanation(environment, tmp_path):
    output = run_pytest(environment, tests=r'''
def test_check(lcd):
    lcd.host(sys.executable, "-c", "print('I am here'); input()")
    lcd.step('frame 11 41 FFFF 0000 0010 0010 "Hi"')
    lcd.step("timeout 10ms")
    lcd.expect_text("Ready")

def test_warning(lcd):
    lcd.step(MISSING_ICON)
    lcd.step("power-cycle")

@pytest.fixture
def draws_at_the_end(lcd):
    yield
    lcd.step("frame 01")

def test_late_warning(draws_at_the_end):
    pass

def test_crash(lcd):
    lcd.host(sys.executable, "-c", "raise SystemExit('no fuel')")
    with pytest.raises(vlcm.Failure):
        lcd.step("wait 60s")

def test_typo(lcd):
    lcd.step("expect txet 'a'")

@pytest.mark.vlcm("t5uic")
def test_model(lcd):
    pass

def test_program(start_lcd, monkeypatch):
    monkeypatch.setenv("VLCM", "./absent")
    start_lcd("t5uic1")
''')
    assert outcomes(output) == [("check", "FAILED"), ("warning", "FAILED"), ("late_warning", "PASSED"), ("late_warning", "ERROR"),
                                ("crash", "FAILED"), ("typo", "FAILED"), ("model", "ERROR"), ("program", "FAILED")], output
    explanations = "\n".join(line for line in output.splitlines() if line.startswith("E "))
    for part in ['visible text: "Hi"', "unexpected warning: frame 1: 0x23 icon", "[short-frame]", "the host exited with status 1",
                 "host: no fuel", "the nearest is: expect text", "vlcm did not start", "t5uic1", "cannot start ./absent"]:
        assert part in explanations, output
    assert processes_in(tmp_path) == []


def test_goldens_are_checked_and_updated(environment):
    tests = '''
def test_screen(lcd):
    lcd.step("timeout 10ms")
    lcd.step("frame 01 F800")
    lcd.step("frame 05 01 %s 0000 0000 0001 0001")
    lcd.expect_screen("a screen.png")

@pytest.mark.parametrize("how", [{"masks": [(0, 0, 1, 0), (0, 1, 1, 1)]}, {"region": (2, 2, 9, 9)}, {"tolerance": 4}])
def test_part(lcd, how):
    lcd.step("frame 01 F800")
    lcd.expect_screen("a screen.png", **how)
'''
    assert "is missing; --update writes it" in run_pytest(environment, "-k", "test_screen", tests=tests % "FFFF")
    output = run_pytest(environment, "-k", "test_screen", "--update")
    assert "1 passed" in output and re.search(r"golden pictures written.*\n.*a screen.png", output), output
    assert list(pixels("tests/a screen.png")[1, 1:3]) == [0xFFFFFF, 0xFF0000]
    output = run_pytest(environment, tests=tests % "001F")
    assert [outcome for _, outcome in outcomes(output)] == ["FAILED", "PASSED", "PASSED", "PASSED"], output
    assert pixels(re.search("the screen is saved as (.*png)", output)[1])[0, 0] == 0x0000FF
    assert pixels("tests/a screen.png")[0, 0] == 0xFFFFFF


def test_no_process_outlives_a_pytest_that_is_killed(environment, tmp_path):
    run_pytest({**environment, "TMPDIR": str(tmp_path.parent)}, tests='''
def test_killed(lcd):
    lcd.host("sleep", "600")
    Path("started").touch()
    os.kill(os.getpid(), 9)
''')
    assert Path("started").exists()
    wait_until(lambda: processes_in(tmp_path) == [])


def test_the_example_and_the_manuals_test_pass_with_the_installed_package(environment):
    shutil.copytree(ROOT / "examples/pyserial", "tests")
    Path("tests/test_manual.py").write_text(blocks_of("kits.md", "python")[0])
    output = run_pytest(environment, "tests")
    assert [outcome for _, outcome in outcomes(output)] == ["PASSED"] * 3, output
