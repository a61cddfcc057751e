"""`vlcm card pack` and `unpack` on pictures and libraries."""

import io
import struct
from pathlib import Path

import numpy
import pytest
from PIL import Image

from harness import card, frame, narrow, pixels, render, vlcm, widen
from t5l_kit import wav
from t5uic1_kit import encode, with_restart_markers


def noise(size, seed=1):
    return Image.fromarray(numpy.random.default_rng(seed).integers(0, 256, (size[1], size[0], 3), numpy.uint8))


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("library", [["9.ICO", "--model", "t5uic1"], ["32.icl"]])
def test_jpegs_go_in_and_come_out_byte_for_byte(library):
    card({f"{number}.jpg": noise((20 + number, 30), number) for number in (0, 1, 2, 3, 77)}, "in")
    vlcm("card", "pack", "in", *library)
    vlcm("card", "unpack", library[0], "out")
    assert contents("out") == contents("in")


def test_a_t5uic1_library_has_the_documented_directory():
    card({"2.jpg": noise((21, 30))}, "in")
    vlcm("card", "pack", "in", "9.ICO", "--model", "ender3v2")
    library, picture = Path("9.ICO").read_bytes(), Path("in/2.jpg").read_bytes()
    assert library[32:43] == struct.pack(">HHI", 21, 30, 4096) + len(picture).to_bytes(3, "big")
    assert library[4096:] == picture and not any(library[:32])


def test_a_classic_library_draws_and_unpacks_as_its_pictures_in_16_bits():
    card({"005 lamp.PNG": noise((33, 17))}, "in")
    vlcm("card", "pack", "in", "card/40.ICO", "--format", "classic-ico")
    expected = widen(narrow(pixels("in/005 lamp.PNG")))
    drawn = render("k600plus", frame("97", 0, 0, "28 01", 5), "--sd", "card")
    assert (drawn.pixels[:17, :33] == expected).all()
    vlcm("card", "unpack", "card/40.ICO", "out")
    assert (pixels("out/5.bmp") == expected).all()


@pytest.mark.parametrize("model, slot, command", [("k600plus", 40, frame("97", 0, 0, "28 01", 5)), ("t5uic1", 3, frame("23", 0, 0, "83 05"))])
def test_a_numbered_folder_draws_as_the_library_that_it_packs_into(model, slot, command):
    vlcm("card", "pack", card({"5.png": noise((33, 17))}, f"loose/{slot}_icons"), f"packed/{slot}.ICO", "--model", model)
    loose, packed = (render(model, command, "--sd", folder) for folder in ("loose", "packed"))
    assert loose.pixels.any() and (loose.pixels == packed.pixels).all() and not loose.codes


def test_what_else_lies_in_the_folder_is_pointed_out():
    vlcm("card", "pack", card({"0.jpg": noise((8, 8))}), "a.icl")
    assert "1 other file" in vlcm("card", "unpack", "a.icl", card({"7.jpg": b"old"}, "out")).stderr


def test_a_cmyk_jpeg_is_named():
    noise((8, 8)).convert("CMYK").save("in.jpg")
    assert "CMYK" in vlcm("card", "pack", "in.jpg", "out.jpg", status=2).stderr


def test_the_quality_is_lowered_until_the_module_takes_the_picture():
    noise((120, 68)).resize((480, 272)).save("photo.png")
    assert "lowered the quality to" in vlcm("card", "pack", "photo.png", "card/0_photo.jpg").stderr
    assert 24000 < Path("card/0_photo.jpg").stat().st_size <= 32768
    vlcm("card", "check", "card")
    assert "does not fit 1024 bytes" in vlcm("card", "pack", "photo.png", "small.jpg", "--limit", "1", status=2).stderr


def test_a_progressive_jpeg_is_made_baseline():
    noise((40, 40)).save("in.jpg", progressive=True)
    assert "progressive" in vlcm("card", "pack", "in.jpg", "out.jpg").stderr
    assert "progressive" not in Image.open("out.jpg").info


def test_a_png_becomes_a_24_bit_bmp():
    noise((13, 7)).save("in.png")
    vlcm("card", "pack", "in.png", "-o", "0.bmp")
    assert Path("0.bmp").read_bytes()[28] == 24 and (pixels("0.bmp") == pixels("in.png")).all()


@pytest.mark.parametrize("files, output, cause", [
    ({"1.png": noise((4, 4)), "01_too.png": noise((4, 4))}, "a.icl", "both number 1"),
    ({"1.png": b"not a picture"}, "a.icl", "1.png"), ({"notes.txt": b""}, "a.icl", "holds no"),
    ({"1.png": noise((4, 4))}, "a.ico", "--model"), ({"1.png": noise((4, 4))}, "a.bin", ".ICO or .ICL")])
def test_a_refused_folder_leaves_no_output(files, output, cause):
    assert cause in vlcm("card", "pack", card(files), output, status=2).stderr
    assert [path.name for path in Path().iterdir()] == ["card"]


def test_nothing_is_overwritten_without_force():
    card({"0.jpg": noise((8, 8)), "1.jpg": noise((9, 9))}, "in")
    Path("a.icl").write_bytes(b"precious")
    assert "--force" in vlcm("card", "pack", "in", "a.icl", status=2).stderr
    assert Path("a.icl").read_bytes() == b"precious"
    vlcm("card", "pack", "in", "a.icl", "--force")
    card({"1.jpg": b"precious"}, "out")
    assert "--force" in vlcm("card", "unpack", "a.icl", "out", status=2).stderr
    assert contents("out") == {"1.jpg": b"precious"}
    vlcm("card", "unpack", "a.icl", "out", "--force")
    assert contents("out") == contents("in")


def test_a_library_that_is_cut_short_leaves_no_half_folder():
    vlcm("card", "pack", card({"0.jpg": noise((8, 8)), "1.jpg": noise((90, 90))}), "a.icl")
    Path("a.icl").write_bytes(Path("a.icl").read_bytes()[:-500])
    assert "picture 1" in vlcm("card", "unpack", "a.icl", "out", status=2).stderr
    assert not Path("out").exists()


def test_every_real_library_survives_the_round_trip(corpus):
    libraries = [path for path in sorted(corpus.rglob("*")) if path.suffix.lower() in (".ico", ".icl") and "dgus2" not in path.parts]
    assert len(libraries) == 14
    for index, library in enumerate(libraries):
        kind = "icl" if library.suffix == ".icl" else "classic-ico" if "formats" in library.parts else "t5uic1-ico"
        vlcm("card", "unpack", library, f"first{index}")
        vlcm("card", "pack", f"first{index}", f"{index}.lib", "--format", kind)
        vlcm("card", "unpack", f"{index}.lib", f"second{index}")
        pictures = contents(f"first{index}")
        assert pictures == contents(f"second{index}"), library
        assert pictures or "empty" in library.name
        for picture in pictures.values():
            Image.open(io.BytesIO(picture)).load()


def test_restart_markers_are_no_reason_to_encode_again():
    card({"0.jpg": with_restart_markers()}, "in")
    vlcm("card", "pack", "in/0.jpg", "out/0.jpg")
    assert contents("out") == contents("in")


def tagged(seed, metadata=9000, **options):
    return encode(noise((16, 16), seed), icc_profile=bytes(metadata), comment=b"made by hand", **options)


def test_an_overrun_names_the_lost_icons_and_the_cure_that_changes_no_pixel():
    card({f"{number}.jpg": tagged(number) + b"a trailer" for number in (0, 1, 2, 5, 9)}, "in")
    said = vlcm("card", "pack", "in", "15.ICO", "--model", "t5uic1").stderr
    size = Path("15.ICO").stat().st_size
    assert f"runs {size - 32768} bytes past the end" in said and "icons 2, 5, 9 would be lost" in said
    assert "which is enough" in said and "slots from 14 on" in said
    assert "warning" not in vlcm("card", "pack", "in", "14.ICO", "--model", "t5uic1").stderr
    assert "warning" not in vlcm("card", "pack", "in", "card/15.ICO", "--model", "t5uic1", "--strip-metadata").stderr
    assert f"--strip-metadata saves {size - Path('card/15.ICO').stat().st_size} bytes" in said
    vlcm("card", "check", "card")
    vlcm("card", "unpack", "card/15.ICO", "out")
    for name, data in contents("out").items():
        assert b"ICC_PROFILE" not in data and b"by hand" not in data and data.endswith(b"\xff\xd9")
        assert (pixels(f"out/{name}") == pixels(f"in/{name}")).all()


@pytest.mark.parametrize("files, output, said", [
    ({f"{number}.png": Image.new("RGB", (255, 255)) for number in range(8)}, ["59.ICO", "--model", "k600plus"], "icons 6, 7 would"),
    ({f"{number}.jpg": tagged(0, 60000) for number in range(5)}, ["63.icl"], "picture 4 would"),
    ({f"{number}.jpg": tagged(0, 60000) for number in range(35)}, ["255.icl", "--model", "aiot"], "picture 34 would"),
    ({f"{number}.jpg": tagged(0) for number in range(50)}, ["15.ico", "--model", "t5uic1"], "icons 2 to 49 would"),
    ({"4.wav": wav(numpy.ones((140000, 1), "<i2"), 32000)}, ["63.wae", "--model", "ta"], "sound 4 would"),
    ({"0.jpg": tagged(0)}, ["16.ico", "--model", "t5uic1"], "has no slot 16")])
def test_every_family_is_warned_of_an_overrun(files, output, said):
    assert said in vlcm("card", "pack", card(files), *output).stderr


@pytest.mark.parametrize("output", [["63.icl", "--model", "aiot"], ["64.icl"], ["32768.icl"], ["pages.icl"]])
def test_a_library_that_has_room_gets_no_warning(output):
    assert "warning" not in vlcm("card", "pack", card({f"{number}.jpg": tagged(0, 60000) for number in range(5)}), *output).stderr


def test_a_picture_that_is_too_large_only_by_its_metadata_keeps_its_pixels():
    Path("in.jpg").write_bytes(tagged(1, 40000))
    assert "left out its metadata" in vlcm("card", "pack", "in.jpg", "out.jpg").stderr
    assert (pixels("out.jpg") == pixels("in.jpg")).all()


def test_stripping_keeps_the_segment_that_tells_the_colour_space():
    plain = encode(noise((16, 16)), subsampling=0)
    Path("in.jpg").write_bytes(plain[:2] + b"\xff\xee\0\x0eAdobe\0\x64" + bytes(5) + plain[20:])  # RGB, in place of JFIF
    vlcm("card", "pack", "in.jpg", "out.jpg", "--strip-metadata")
    assert (pixels("out.jpg") == pixels("in.jpg")).all()


def test_a_real_library_that_overruns_flash_fits_without_its_metadata(corpus):
    vlcm("card", "unpack", corpus / "cards" / "bad-oversize-ico" / "DWIN_SET" / "9.ICO", "icons")
    assert "would be lost" in vlcm("card", "pack", "icons", "9.ICO", "--model", "t5uic1").stderr
    vlcm("card", "pack", "icons", "card/9.ICO", "--model", "t5uic1", "--strip-metadata")
    vlcm("card", "check", "card")
    vlcm("card", "unpack", "card/9.ICO", "bare")
    assert all((pixels(f"bare/{name}") == pixels(f"icons/{name}")).all() for name in contents("icons"))
