"""The `host` step: a user's real program on a private pty."""

import signal
import subprocess
from pathlib import Path

import pytest

from harness import PATIENCE, VLCM, frame, pixels, vlcm, wait_until
from test_runner import run_steps, write

# Longer than the harness waits, so a test that uses it passes only if the time-out is never reached.
FOREVER = "timeout 10m"

# One child that ignores SIGTERM and one orphan in a session of its own, under a host that ignores it too.
FAMILY = """trap '' TERM
sleep 600 & echo $! >> pids
(setsid sleep 600 & echo $! >> pids)
echo $$ >> pids
say Ready"""


def host(script):
    """The step that runs a shell script, in which `say TEXT` draws text."""
    Path("head").write_bytes(b"\xaa" + bytes.fromhex("11 41 FFFF 0000 0010 0020"))
    say = r'''say() { { cat head; printf '%-8s\314\063\303\074' "$1"; } >&3; }'''
    write({"host.sh": f'exec 3<>"$VLCM_PORT"\n{say}\n{script}\n'})
    return "host sh host.sh"


def family():
    """The processes of FAMILY that are still there."""
    pids = Path("pids").read_text().split()
    assert len(pids) == 3
    return [pid for pid in pids if Path("/proc", pid).exists()]


def test_checks_wait_on_after_the_host_has_exited_since_what_it_started_may_open_the_port_later():
    late = 'exec 3>&-\n(while kill -0 $$; do sleep 0.05; done; sleep 0.3; exec 3<>"$VLCM_PORT"; say Late) &'
    assert "1 passed" in run_steps(FOREVER, host(f"say Ready\n{late}"), 'expect text "Late"')


def test_checks_wait_for_the_host_and_stdin_reaches_it():
    script = host('sleep 0.1; say Ready; while read word; do sleep 0.1; say "$word"; done')
    assert "1 passed" in run_steps(FOREVER, script, 'expect text "Ready"', 'stdin "Busy\\n"', 'expect no-text "Ready"',
                                   'expect text "Busy"')


def test_the_host_gets_its_arguments_the_port_and_the_scenarios_folder(monkeypatch):
    monkeypatch.setenv("GREETING", "good day")
    write({"suite/host.sh": r'''printf '%s\n' "$VLCM_PORT" "$@" > seen; printf '\252\000\314\063\303\074' > "$VLCM_PORT"''',
           "suite/s.vlcm": f'model t5uic1\n{FOREVER}\nhost sh host.sh -p={{port}} "a b" ${{GREETING}} ${{NO_SUCH:-x}} *\n'
                           'expect reply 00 "OK"'})
    vlcm("test", "suite")
    port, *arguments = Path("suite/seen").read_text().splitlines()
    assert arguments == ["-p=" + port, "a b", "good day", "x", "*"]


def test_the_host_reads_the_modules_replies():
    Path("hello").write_bytes(frame("00"))
    run_steps(FOREVER, host("cat hello >&3; head -c 8 <&3 > reply; say Done"), 'expect text "Done"')
    assert Path("reply").read_bytes() == frame("00", b"OK")


def test_hosts_run_side_by_side_each_on_its_own_port():
    script = host('touch $1; until [ -e a -a -e b ]; do sleep 0.01; done; say "I am $1"')
    write({f"{own}.vlcm": f'model t5uic1\n{FOREVER}\n{script} {own}\nexpect text "I am {own}"' for own in "ab"})
    assert "2 passed" in vlcm("test", ".", "--jobs", 2).stdout


def test_a_time_out_tells_how_long_it_waited_and_what_the_host_printed():
    output = run_steps(FOREVER, host(r"printf 'out\033[2J\n'; echo err >&2; say Ready; exec sleep 600"),
                       'expect text "Ready"', "timeout 50ms", 'expect text "Never"', status=1)
    for part in "s.vlcm:6:", '"Ready"', "waited 0.05 s", "host: out", "host: err":
        assert part in output
    assert "\x1b" not in output


def test_a_talkative_host_is_not_blocked_and_its_last_lines_are_shown():
    output = run_steps(FOREVER, host("seq 300000; exit 3"), 'expect text "Never"', status=1)
    assert "host: 300000\n" in output and len(output) < 5000


@pytest.mark.parametrize("ending, said", [("exit 3", "status 3"), ("ulimit -c 0; kill -SEGV $$", "SIGSEGV")])
@pytest.mark.parametrize("step", ['expect text "Never"', "wait 10m"])
def test_a_crash_fails_the_test_at_once_with_its_status(ending, said, step):
    assert said in run_steps(FOREVER, host(f"sleep 600 &\n{ending}"), step, "expect no-reply", status=1)


def test_a_check_for_absence_does_not_pass_before_the_host_has_drawn():
    run_steps("timeout 1s", host("sleep 0.2; say Error; exit 3"), 'expect no-text "Error"', status=1)


def test_a_host_that_cannot_start_fails_on_its_own_line():
    output = run_steps("host ./absent {port}", "expect no-reply", status=1)
    assert "s.vlcm:2:" in output and "./absent: No such file" in output


def test_update_waits_for_the_host_to_draw():
    run_steps(FOREVER, host("sleep 0.4; say Ready"), "expect screen g.png", options=["--update"])
    assert pixels("g.png").any()


@pytest.mark.parametrize("ending, last_step, status", [
    ("wait", "expect no-reply", 0), ("wait", "play absent", 1), ("read go; exit 3", 'expect text "Never"', 1)])
def test_the_host_and_its_children_are_always_ended(ending, last_step, status):
    run_steps(FOREVER, host(f"{FAMILY}\n{ending}"), 'expect text "Ready"', 'stdin "\\n"', last_step, status=status)
    assert family() == []


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_the_host_and_its_children_end_when_the_runner_is_killed(how):
    script = host(f"{FAMILY}\ntouch started; wait")
    write({"s.vlcm": f'model t5uic1\n{FOREVER}\n{script}\nexpect text "Never"'})
    runner = subprocess.Popen([VLCM, "test", "."], stdout=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    try:
        wait_until(Path("started").exists)
        runner.send_signal(how)
        assert runner.wait(PATIENCE) != 0
    finally:
        runner.kill()
    wait_until(lambda: family() == [])
