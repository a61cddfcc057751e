"""What the inspector keeps of a run, checked against `vlcm render` and the run itself."""

import json
import random
from pathlib import Path

import pytest

import dgus_kit
from browser_kit import Api
from harness import PYTHON, ROOT, card, frame, is_sanitized, own_kilobytes, pixels, render, vlcm, wait_until
from ports import pyserial


def watch(start, model, *options):
    emulator = start("--model", model, "--headless", "--web", 0, *options)
    return emulator, Api(emulator)


def send(emulator, api, stream, frames):
    with pyserial(emulator) as port:
        port.write(stream)
        wait_until(lambda: api.ask("news")["state"]["frames"] == frames)


def id_of(api, number):
    return api.ask("entry", frame=number)["id"]


def boxes(count, side):
    chance = random.Random(1)
    return [(chance.randrange(1, 0x10000), x := chance.randrange(side - 60), y := chance.randrange(side - 60), x + chance.randrange(60), y + chance.randrange(60))
            for _ in range(count)]


DRAWINGS = {
    # With the automatic refresh, and then without it.
    "k600plus": [each for colour, *box in boxes(6, 400) for each in (frame("40", colour, 0), frame("5B", *box), frame("54", *box[:2], b"text"))] +
                [frame("D0"), frame("5C", 0, 0, 300, 300), frame("52")],
    # Drawing shows only at 3D, and the screen turns.
    "ender3v2": [each for colour, *box in boxes(3, 260) for each in (frame("05 01", colour, *box), frame("3D"))] +
              [frame("34 5A A5 01"), frame("05 01 F800", 300, 10, 400, 90), frame("3D"), frame("34 5A A5 00"), frame("01 001F"), frame("3D")],
    "aiot": [each for colour, *box in boxes(6, 400) for each in (frame("40", colour, 0), frame("56", *box), frame("5B", *box))],
}


@pytest.mark.parametrize("model", DRAWINGS)
def test_the_screen_after_each_frame_is_what_render_draws_of_the_stream_so_far(start, model):
    frames = DRAWINGS[model]
    emulator, api = watch(start, model)
    send(emulator, api, b"".join(frames), len(frames))
    numbers = random.Random(2).sample(range(1, len(frames) + 1), len(frames))
    seen = set()
    for number in numbers:
        past = api.ask("past-screen", id=id_of(api, number))
        expected = render(model, b"".join(frames[:number])).pixels
        assert past["id"] == id_of(api, number) and past["pixels"].shape == expected.shape and (past["pixels"] == expected).all(), number
        seen.add(expected.tobytes())
    assert len(seen) >= 6


def test_dgus_has_a_picture_for_each_write_and_each_set(start):
    files = dgus_kit.dgus_card(display="page 0\nnumber vp=0x1000 at=10,10 width=8 digits=3 colour=0xFFFF")
    emulator, api = watch(start, "dgus2", "--size", dgus_kit.SIZE, "--sd", card(files))
    send(emulator, api, dgus_kit.write(0x1000, 41) + dgus_kit.write(0x1000, 7), 2)
    api.step("set 1000 0063")
    api.step("set 1000 0000")
    ids = [id_of(api, 1), id_of(api, 2), api.search("set", "63", kinds=4)[0]["id"]]
    for entry, value in zip(ids, (41, 7, 99)):
        assert (api.ask("past-screen", id=entry)["pixels"] == dgus_kit.draw(dgus_kit.write(0x1000, value), files=files).pixels).all()


def test_patches_add_up_to_the_live_screen(start):
    emulator, api = watch(start, "aiot")
    first = api.ask("screen")
    api.step("frame 5B 0010 0020 0012 0021")
    second = api.ask("screen", since=first["version"])
    api.step("frame 5B 0100 0100 0101 0101")
    assert second["area"] == [16, 32, 18, 33] and (second["pixels"] == 0xFFFFFF).all()
    assert api.ask("screen", since=second["version"])["area"] == [256, 256, 257, 257]
    both = api.ask("screen", since=first["version"])
    assert both["area"] == [16, 32, 257, 257] and "pixels" not in api.ask("screen", since=both["version"])


def test_a_pixel_leads_to_the_frame_that_drew_it_and_not_the_one_that_showed_it(start):
    emulator, api = watch(start, "ender3v2")
    send(emulator, api, frame("05 01 F800", 0, 0, 50, 50) + frame("3D") + frame("05 01 001F", 40, 40, 90, 90) + frame("3D"), 4)
    assert api.ask("pick", x=45, y=45) == {"id": id_of(api, 3)} and api.ask("pick", x=5, y=5) == {"id": id_of(api, 1)}
    assert api.ask("pick", x=45, y=45, id=id_of(api, 3)) == {"id": id_of(api, 1)}
    assert api.ask("pick", x=45, y=45, id=id_of(api, 4)) == {"id": id_of(api, 3)}
    assert api.ask("pick", x=200, y=200) == {}


def test_replies_are_decoded_and_can_be_filtered(start):
    emulator, api = watch(start, "k600plus")
    api.step("frame 00")
    api.step("frame 54 0000 0000 \"Pump on\"")
    api.step("tap 300 20")
    assert [entry["name"] for entry in api.search(kinds=2)] == ["answer", "pressed-at", "released-at"]
    assert api.search("pressed-at")[0]["fields"] == [["x", "300", False], ["y", "20", False]]
    assert [entry["number"] for entry in api.search("PUMP")] == [2] and [entry["number"] for entry in api.search("-pump", kinds=1)] == [1]


def test_a_flood_is_bounded_and_never_gets_a_wrong_picture(start):
    emulator, api = watch(start, "aiot")
    colours = [number * 40503 % 0xFFFF + 1 for number in range(50000)]
    stream = b"".join(frame("40", colour, 0) + frame("54", 0, 0, b"%06d" % colour) + frame("5B", 100, 0, 163, 63) for colour in colours)
    send(emulator, api, frame("5B", 700, 400, 710, 410) + stream * 2, 300001)
    before = own_kilobytes(emulator)
    send(emulator, api, stream * 4, 900001)
    history = wait_until(lambda: (now := api.ask("news")["history"]) and not now["is_resting"] and now)
    assert history["end"] - history["first"] == 1 << 17 and api.post("entry", frame=1).status == 404
    assert is_sanitized() or own_kilobytes(emulator) - before < 140000
    assert api.ask("pick", x=705, y=405)["frame"]["number"] == 1
    assert api.ask("entry", id=api.ask("pick", x=120, y=20)["id"])["number"] == 900001

    pictures = [api.ask("past-screen", id=id_of(api, number)) for number in (900001, 899000, 880000, 850000, 790000)]
    assert pictures[0]["id"] == id_of(api, 900001)
    for past in filter(None, pictures):
        last_fill = (api.ask("entry", id=past["id"])["number"] - 1) // 3 - 1
        assert past["pixels"][20, 120] == render("aiot", frame("40", colours[last_fill % 50000], 0) + frame("5B", 0, 0, 1, 1)).pixels[0, 0]


def test_long_frames_push_the_oldest_out_and_leave_the_rest_whole(start):
    emulator, api = watch(start, "aiot")
    send(emulator, api, b"".join(frame("C0 2000", number.to_bytes(4, "big") * 60) for number in range(40000)), 40000)
    first = api.ask("news")["history"]["first"]
    assert first - (40000 - (8 << 20) // 243) in (0, 1)  # the host's hanging up takes a few bytes too
    for entry in first, (8 << 20) // 243, 39999:
        assert bytes.fromhex(api.ask("entry", id=entry)["bytes"]) == b"\xC0\x20\x00" + entry.to_bytes(4, "big") * 60


@pytest.mark.parametrize("model, name, write", [("t5uic1", "SRAM", "31 5A"), ("k600plus", "Temporary buffer", "C0"), ("ta", "Buffer", "C0")])
def test_buffers_show_what_a_host_wrote(start, model, name, write):
    emulator, api = watch(start, model)
    api.step(f"frame {write} 0200 1234 5678")
    [space] = api.ask("memory", address=0x201)["spaces"]
    assert (space["name"], space["command"], space["used"], space["block"]["address"]) == (name, write, [0x200], 0x200)
    assert space["block"]["bytes"].startswith("12 34 56 78 00")


def test_the_hosts_output_is_kept_and_still_printed_and_the_run_outlasts_the_host(start):
    emulator = start("--model", "t5uic1", "--web", 0, "--", PYTHON, "-c", "print('hello'); exit(3)")
    api = Api(emulator)
    wait_until(lambda: api.ask("news")["host"]["ending"] == "exited with status 3" and api.ask("output")["text"] == "hello\n")
    assert emulator.process.stdout.readline() == "hello\n" and emulator.stop() == 0


def test_the_knob_reaches_the_host_and_the_saved_scenario(start):
    host = "import sys\nfor line in sys.stdin: print('got', line.strip())"
    emulator = start("--model", "ender3v2", "--web", 0, "--knob", "--", PYTHON, "-c", host)
    api = Api(emulator)
    api.ask("knob", event="left")
    assert emulator.process.stdout.readline() == "got left\n"
    assert 'stdin "left\\n"' in api.ask("scenario", golden="end.png")["text"]


def test_a_saved_recording_and_scenario_repeat_the_run_from_any_folder(start, monkeypatch):
    Path("card").symlink_to(ROOT / "assets/demo/classic")
    emulator, api = watch(start, "k600plus", "--sd", "card")
    send(emulator, api, frame("70 00") + frame("54", 200, 200, b"kept"), 2)
    api.step("tap 56 218")
    api.step("expect page 1")
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    line, png = api.post("scenario", golden="end.png").body.split(b"\n", 1)
    Path("run.vlcm").write_text(json.loads(line)["text"])
    Path("end.png").write_bytes(png)
    Path("run.rec").write_bytes(api.post("recording").body)
    vlcm("test", "run.vlcm")
    vlcm("render", "run.rec", "-o", "again.png")
    assert (pixels("again.png") == api.ask("screen")["pixels"]).all() and (pixels("end.png") == pixels("again.png")).all()


def test_a_replay_needs_no_window_and_can_only_be_watched(start):
    Path("capture.bin").write_bytes(b"".join(DRAWINGS["aiot"]))
    assert "needs --web" in vlcm("replay", "--model", "aiot", "--headless", "capture.bin", status=2).stderr
    emulator = start("--model", "aiot", "--web", 0, "--paused", "capture.bin", command="replay")
    api = Api(emulator)

    def steer(order):
        api.ask("steer", order=order)
        news = api.ask("news")
        return news["replay"], news["state"]["frames"], news["history"]["end"]
    assert [steer(order) for order in ("next", "next", "end", "restart")] == [("paused", 1, 1), ("paused", 2, 2), ("ended", 18, 18), ("paused", 0, 0)]
    assert "only be watched" in api.ask("step", line="frame 00")["error"] and api.post("touch", down=True).status == 409
    steer("play")
    wait_until(lambda: api.ask("news")["replay"] == "ended")
    assert api.step("state")["state"]["frames"] == 18 and emulator.stop() == 0
