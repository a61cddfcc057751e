"""`vlcm card` on a T5L's .WAE library of sounds."""

import wave
from pathlib import Path

import numpy
import pytest

from harness import card, vlcm
from t5l_kit import wae, wav
from test_card_pack import contents


def samples(path):
    with wave.open(str(path)) as file:
        assert (file.getnchannels(), file.getsampwidth()) == (1, 2)
        return numpy.frombuffer(file.readframes(file.getnframes()), "<i2"), file.getframerate()


def tone(rate, seconds=0.1, level=20000):
    return (level * numpy.sin(2 * numpy.pi * 440 * numpy.arange(int(rate * seconds)) / rate)).astype("<i2")[:, None]


def test_sounds_pack_into_the_documented_layout_and_come_out_unchanged():
    sounds = {1: tone(32000), 7: tone(32000, 0.01, 900)}
    card({f"{number}.wav": wav(sound, 32000) for number, sound in sounds.items()}, "in")
    vlcm("card", "pack", "in", "40.WAE")
    assert Path("40.WAE").read_bytes() == wae({number: sound.tobytes() for number, sound in sounds.items()})
    vlcm("card", "unpack", "40.WAE", "out")
    assert contents("out") == contents("in")


@pytest.mark.parametrize("rate", [8000, 44100])
def test_stereo_at_another_rate_keeps_its_pitch_and_length(rate):
    card({"3 bell.WAV": wav(numpy.hstack([tone(rate, 1), tone(rate, 1, 10000)]), rate)}, "in")
    assert f"stereo at {rate} Hz" in vlcm("card", "pack", "in", "40.wae").stderr
    vlcm("card", "unpack", "40.wae", "out")
    sound, new_rate = samples("out/3.wav")
    assert new_rate == 32000 and abs(len(sound) - 32000) <= 1 and abs(sound.max() - 15000) < 200
    assert numpy.abs(numpy.fft.rfft(sound)).argmax() == 440


def test_8_bits_take_the_nearest_level():
    every = numpy.arange(-32768, 32768).astype("<i2")
    vlcm("card", "pack", card({"0.wav": wav(every[:, None], 32000)}), "40.wae", "--format", "wae-8bit")
    assert Path("40.wae").stat().st_size == 4096 + 65536
    vlcm("card", "unpack", "40.wae", "out")
    error = numpy.abs(samples("out/0.wav")[0].astype(int) - every)
    assert (error <= numpy.maximum(16, 0.032 * numpy.abs(every.astype(int)))).all()


def test_the_list_gives_each_sound_and_its_length():
    listing = vlcm("card", "list", card({"40.wae": wae({2: bytes(16000), 5: bytes(48000)}, 1)})).stdout
    assert "sound 2, 0.50 s" in listing and "sound 5, 1.50 s" in listing


@pytest.mark.parametrize("files, cause", [
    ({"1.wav": b"ID3 an MP3"}, "not a WAV file"), ({"1.wav": b""}, "not a WAV file"), ({"1.wav": wav(tone(8000))[:-50]}, "cut short"),
    ({"1.mp3": b""}, "no numbered WAV"), ({"1.wav": wav(tone(8000)), "01.wav": wav(tone(8000))}, "both number 1")])
def test_a_refused_folder_leaves_no_library(files, cause):
    assert cause in vlcm("card", "pack", card(files), "40.wae", status=2).stderr
    assert not Path("40.wae").exists()


@pytest.mark.parametrize("library, cause", [
    (wae({1: bytes(9000)})[:-4096], "inside or before sound 1"), (wae({1: bytes(9000)})[:4096], "inside or before sound 1"),
    (wae({1: bytes(9)}, 7), "format 7")], ids=["cut", "index alone", "format"])
def test_a_damaged_library_leaves_no_folder(library, cause):
    Path("40.wae").write_bytes(library)
    assert cause in vlcm("card", "unpack", "40.wae", "out", status=2).stderr
    assert not Path("out").exists()


def test_a_real_library_sounds_like_its_source_and_packs_back(corpus):
    folder = corpus / "formats" / "wae"
    vlcm("card", "unpack", folder / "40.wae", "first")
    assert set(contents("first")) == {f"{number}.wav" for number in range(1, 12)}
    (ours, _), (source, rate) = samples("first/3.wav"), samples(folder / "40_clip3.wav")
    expected = numpy.interp(numpy.arange(len(ours)) * rate / 32000, numpy.arange(len(source)), source)
    faded_in = slice(200, None)  # DWIN's tool fades the first 5 ms in
    assert numpy.std((ours - expected)[faded_in]) < 0.05 * numpy.std(expected)

    vlcm("card", "pack", "first", "40.wae")
    packed, real = Path("40.wae").read_bytes(), (folder / "40.wae").read_bytes()
    # DWIN's tool also writes zero with a minus sign.
    assert packed[:6] + packed[8:] == real[:6] + real[8:4096] + real[4096:].replace(b"\x80", b"\0")
    vlcm("card", "check", card({"40.wae": packed}))
