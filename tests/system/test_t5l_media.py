"""Sound through --audio, and video, both in emulated time."""

import wave

import numpy
import pytest
from PIL import Image

from harness import frame, pixels
from t5l_kit import blank, config, decoded, draw, icl, jpeg, scenario, wae, wav
from t5uic1_kit import assert_same, paste

RATE = 8000
TUNE = numpy.random.RandomState(0).randint(-8000, 8000, (3 * RATE, 2)).astype("<i2") * 2
SOUNDS = {"192_sounds/0.wav": wav(TUNE)}
FRAMES = {number: jpeg(64, 48, seed=number) for number in range(50)}
# Frame n is grey level n + 1.
GREYS = {f"40_video/frame_{n}.png": Image.new("RGB", (4, 4), (n + 1,) * 3) for n in range(60)}


def music(mode=1, start=0, library=192, number=0, volume=256):
    return frame("C0 0060 5A", bytes([mode]), start, library, number, 0, volume, 0, 0)


def heard(stream, files, *options, wait="4s", codes=()):
    """The rate and the samples of --audio."""
    draw(stream, "--audio", "out.wav", "--wait", wait, *options, files=files, codes=codes)
    with wave.open("out.wav") as sound:
        assert (sound.getnchannels(), sound.getsampwidth()) == (2, 2)
        return sound.getframerate(), numpy.frombuffer(sound.readframes(sound.getnframes()), "<i2").reshape(-1, 2)


def timed(*steps):
    """A recording, from (seconds, frame) pairs."""
    return ("vlcm-recording 1\n" + "".join(f"{round(seconds * 1e6)} host {data.hex(' ')}\n" for seconds, data in steps)).encode()


def test_the_manuals_music_example_plays_every_sample():
    rate, samples = heard(frame("C0 0060 5A01 0000 00C0 0000 0000 0100 0000 0000"), SOUNDS)
    assert rate == RATE and numpy.array_equal(samples, TUNE)


def test_the_file_ends_where_the_run_does():
    assert numpy.array_equal(heard(music(), SOUNDS, wait="1005ms")[1], TUNE[:8040])


@pytest.mark.parametrize("volume", [0, 128, 1024])
def test_start_position_and_volume(volume):
    expected = (TUNE[2 * RATE:].astype(int) * volume // 256).clip(-32768, 32767)
    assert numpy.array_equal(heard(music(start=2, volume=volume), SOUNDS)[1], expected)


def test_pause_volume_and_stop_act_at_their_moments():
    stream = timed((0.25, music()), (0.75, music(2)), (1, music(2)), (1.5, frame("C0 0062 0000 0080")), (2, music(0)))
    silence = numpy.zeros((2000, 2))
    assert numpy.array_equal(heard(stream, SOUNDS)[1],
                             numpy.vstack([silence, TUNE[:4000], silence, TUNE[4000:8000], TUNE[8000:12000] // 2]))


@pytest.mark.parametrize("stored, expected", [
    (TUNE[:, :1], TUNE[:, [0, 0]]), (((TUNE >> 8) + 128).astype("u1"), TUNE >> 8 << 8),
    (TUNE.astype("<i4") << 16, TUNE)], ids=["mono", "8-bit", "32-bit"])
def test_other_kinds_of_wav(stored, expected):
    assert numpy.array_equal(heard(music(), {"192.wav": wav(stored)})[1], expected)


def test_a_wav_of_floats():
    floats = bytearray(wav(numpy.array([[0, 1], [-1, 7]], "<f4")))
    floats[20] = 3
    assert heard(music(), {"192.wav": floats})[1].tolist() == [[0, 32767], [-32767, 32767]]


def test_a_wav_of_unknown_length_ends_with_its_file():
    piped = bytearray(wav(TUNE))
    piped[4:8] = piped[40:44] = b"\xff" * 4
    assert numpy.array_equal(heard(music(), {"192.wav": piped})[1], TUNE)


def test_a_wae_with_gaps_in_its_numbers():
    rate, samples = heard(music(number=9), {"192.WAE": wae({2: bytes(100), 9: TUNE[:, 0].tobytes()})})
    assert rate == 32000 and numpy.array_equal(samples, TUNE[:, [0, 0]])


def test_a_companded_wae():
    samples = heard(music(), {"192.WAE": wae({0: bytes([0, 33, 0x80 | 33, 45, 127, 255])}, encoding=1)})[1]
    assert list(samples[:, 0]) == [16 * level for level in [0, 33, -33, 57, 2047, -2047]]


def test_a_beep_lasts_its_time_and_later_music_keeps_its_pitch():
    tone = (8000 * numpy.sin(2 * numpy.pi * 440 * numpy.arange(RATE) / RATE)).astype("<i2")[:, None]
    rate, samples = heard(timed((0, frame("79 0A")), (1, music())), {"192.wav": wav(tone)})
    assert samples[:rate // 10].all() and not samples[rate // 10:rate].any()
    assert abs(len(samples) - 2 * rate) <= 2
    assert numpy.abs(numpy.fft.rfft(samples[rate:, 0], rate)).argmax() == 440


def test_progress_is_in_minutes_and_seconds():
    files = {"192.wav": wav(numpy.zeros((125 * 1000, 1), "u1"), 1000), "32.ICL": icl({0: FRAMES[0], 899: FRAMES[1]})}
    scenario("""allow wrong-picture-size
                frame C2 0062 0001
                expect reply C2 0062 0000 0100
                frame C0 0060 5A01 003B 00C0 0000 0000 0100 0000 0000 5A01 0C00 0001 0020 0000 0000 0000 0000 0010 0010
                wait 2s
                send AA C2 00 69 0002 38 CC 33 C3 3C
                expect diagnostic long-frame
                expect reply C2 0069 0101 0003 0205 010F
                wait 3600s
                frame C2 0069 0002
                expect reply C2 0069 0205 010F 0205 010F""", files)


@pytest.mark.parametrize("wait, number", [("0ms", 0), ("41ms", 0), ("42ms", 1), ("1s", 24), ("3600s", 49)])
def test_the_manuals_video_example(wait, number):
    example = frame("C0 0064 5A01 185A 0000 0020 0000 0000 0000 0000 0400 0258")
    result = draw(example, "--wait", wait, "--page-library", 33, files={"32.ICM": icl(FRAMES)})
    assert_same(result.pixels, paste(blank(), 0, 0, decoded(FRAMES[number])))


def test_rate_start_position_crop_and_window():
    result = draw(frame("C0 0064 5A01 0C00", 2, 40, 10, 5, 100, 60, 30, 20), "--wait", "500ms", files={"40.ICL": icl(FRAMES)})
    assert_same(result.pixels, paste(blank(), 100, 60, decoded(FRAMES[30])[5:25, 10:40]))


def test_a_gap_holds_the_frame_before_it():
    files = {"40.ICL": icl({number: FRAMES[number] for number in [0, 5, 40]})}
    result = draw(frame("C0 0064 5A01 1800", 0, 40, 0, 0, 0, 0, 64, 48), "--wait", "1s", files=files)
    assert_same(result.pixels, paste(blank(), 0, 0, decoded(FRAMES[5])))


MUSIC_EXAMPLE = "0060 5A01 0000 00C0 0000 0000 0100 0000 0000"


@pytest.mark.parametrize("stream, slot", [
    (frame("C0", MUSIC_EXAMPLE) + frame("C0 0064 5A01 1800 0000 0004 0000 0000 0000 0000 0320 0258"), 4),
    (frame("C0", MUSIC_EXAMPLE, "5A01 1800 0000 0028 0000 0000 0000 0000 0320 0258"), 40),
    (frame("C0 00 60 5A 01 00 00 8001 00 00 00 00 03 00 00 00 00 00 5A 01 00 00 00 00 8001 00 00 00 00 00 00 00 00 07 80 04 38"),
     32769)], ids=["apart", "together", "from the card's root"])
def test_the_manuals_examples_of_music_with_video(stream, slot):
    in_root = slot > 255
    files = ({"DWIN_SET/notes.txt": b"", "32769_a.ICM": icl(FRAMES), "32769_a.wav": wav(TUNE // 2)} if in_root else
             {f"{slot}.ICM": icl(FRAMES), **SOUNDS})
    assert numpy.array_equal(heard(stream, files, wait="1s")[1], TUNE[:RATE] // 2 * (3 if in_root else 2))
    assert_same(pixels("out.png"), paste(blank(), 0, 0, decoded(FRAMES[24])))


@pytest.mark.parametrize("in_step, music_seconds", [("5A", "01"), ("00", "03")])
def test_pausing_a_video_pauses_the_music_only_if_they_are_in_step(in_step, music_seconds):
    scenario(f"""frame C0 {MUSIC_EXAMPLE} 5A01 1400 0000 0028 0000 0000 0000 0000 0004 0004
                 wait 1s
                 frame C0 0064 5A02 14 {in_step}
                 wait 10s
                 expect pixel 0 0 #151515
                 frame C2 0069 0001
                 expect reply C2 0069 00 {music_seconds} 0001
                 frame C0 0064 5A02 14 {in_step}
                 wait 500ms
                 expect pixel 0 0 #1F1F1F
                 frame C0 0064 5A00
                 wait 1s
                 expect pixel 0 0 #1F1F1F""", {**GREYS, **SOUNDS})


def test_a_queued_pause_shows_the_frame_of_its_moment():
    """The 46 bytes before the pause take 85 ms at this baud rate, which is in the second frame of 50 ms."""
    scenario("""timing real
                wait 5s
                frame C0 0064 5A01 1400 0000 0028 0000 0000 0000 0000 0004 0004
                frame C0 1000 00000000 00000000 00000000 00000000 00000000 00000000 00000000
                frame C0 0064 5A02
                wait 10s
                expect pixel 0 0 #020202""", {**GREYS, **config(baud=5400)})
