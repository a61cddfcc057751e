"""What the demo cards' painters share: a few shapes on cairo, and the modules' file formats."""

import io
import math
import struct
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import cairo
from PIL import Image

FACE = "WenQuanYi Micro Hei"
FACE_FILE = "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"
VLCM = Path(__file__).parents[2] / "build/vlcm"
Point = tuple[float, float]


def channels(colour: int) -> tuple[float, float, float]:
    return (colour >> 16) / 255, (colour >> 8 & 255) / 255, (colour & 255) / 255


class Picture:
    def __init__(self, width: int, height: int, background: int = 0) -> None:
        self.surface = cairo.ImageSurface(cairo.FORMAT_RGB24, width, height)
        self.pen = cairo.Context(self.surface)
        self.pen.set_line_cap(cairo.LINE_CAP_ROUND)
        self.pen.set_line_join(cairo.LINE_JOIN_ROUND)
        self.pen.set_source_rgb(*channels(background))
        self.pen.paint()

    def finish(self, colour: int, stroke: float = 0, alpha: float = 1) -> None:
        """Fills the current path, or strokes it that wide."""
        self.pen.set_source_rgba(*channels(colour), alpha)
        self.pen.set_line_width(stroke)
        if stroke:
            self.pen.stroke()
        else:
            self.pen.fill()

    def gradient(self, start: Point, end: Point, *colours: int) -> None:
        shades = cairo.LinearGradient(*start, *end)
        for i, colour in enumerate(colours):
            shades.add_color_stop_rgb(i / (len(colours) - 1), *channels(colour))
        self.pen.set_source(shades)
        self.pen.paint()

    def box(self, x: float, y: float, width: float, height: float, radius: float, colour: int, stroke: float = 0) -> None:
        self.pen.new_sub_path()
        corners = [(x + width - radius, y + height - radius), (x + radius, y + height - radius),
                   (x + radius, y + radius), (x + width - radius, y + radius)]
        for quarter, corner in enumerate(corners):
            self.pen.arc(*corner, radius, quarter * math.pi / 2, (quarter + 1) * math.pi / 2)
        self.pen.close_path()
        self.finish(colour, stroke)

    def disc(self, x: float, y: float, radius: float, colour: int, stroke: float = 0, alpha: float = 1) -> None:
        self.pen.new_sub_path()
        self.pen.arc(x, y, radius, 0, 2 * math.pi)
        self.finish(colour, stroke, alpha)

    def arc(self, x: float, y: float, radius: float, start: float, end: float, colour: int, stroke: float) -> None:
        self.pen.new_sub_path()
        self.pen.arc(x, y, radius, math.radians(start), math.radians(end))
        self.finish(colour, stroke)

    def path(self, points: Sequence[Point], colour: int, stroke: float = 0) -> None:
        self.pen.move_to(*points[0])
        for point in points[1:]:
            self.pen.line_to(*point)
        self.finish(colour, stroke)

    def text(self, x: float, baseline: float, string: str, size: float, colour: int, align: float = 0) -> None:
        """`align` is 0 for left, 0.5 for centred and 1 for right."""
        self.pen.select_font_face(FACE)
        self.pen.set_font_size(size)
        self.pen.move_to(x - self.pen.text_extents(string).x_advance * align, baseline)
        self.pen.text_path(string)
        self.finish(colour)

    @contextmanager
    def turned(self, x: float, y: float, degrees: float) -> Iterator[None]:
        self.pen.save()
        self.pen.translate(x, y)
        self.pen.rotate(math.radians(degrees))
        yield
        self.pen.restore()

    def image(self) -> Image.Image:
        self.surface.flush()
        size = self.surface.get_width(), self.surface.get_height()
        return Image.frombytes("RGB", size, bytes(self.surface.get_data()), "raw", "BGRX", self.surface.get_stride())


def jpeg(image: Image.Image, quality: int = 95, optimize: bool = False) -> bytes:
    file = io.BytesIO()
    image.save(file, "JPEG", quality=quality, subsampling="4:4:4", optimize=optimize)
    return file.getvalue()


def t5uic1_library(icons: Sequence[Picture]) -> bytes:
    directory, data = b"", b""
    for icon in icons:
        image = icon.image()
        encoded = jpeg(image, 98)
        directory += struct.pack(">HHI", *image.size, 4096 + len(data)) + len(encoded).to_bytes(3, "big") + bytes(5)
        data += encoded
    return directory.ljust(4096, b"\0") + data


def png(picture: Picture) -> bytes:
    file = io.BytesIO()
    picture.image().save(file, "PNG", optimize=True)
    return file.getvalue()


def packed(source: str | Sequence[bytes], name: str) -> bytes:
    """What `vlcm card pack` makes of a table's text, or of a list of JPEGs."""
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "source"), Path(folder, name)
        if isinstance(source, str):
            given.write_text(source)
        else:
            given.mkdir()
            for number, contents in enumerate(source):
                (given / f"{number}.jpg").write_bytes(contents)
        subprocess.run([VLCM, "card", "pack", given, made], check=True)
        return made.read_bytes()


def font(size: str, monospaced: bool = False) -> bytes:
    """What `vlcm font` makes of the face, in Latin-1."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([VLCM, "font", FACE_FILE, "--index", "1" if monospaced else "0", "--encoding", "8-bit", "--size", size,
                        "-o", "font.DZK"], cwd=folder, check=True)
        return Path(folder, "font.DZK").read_bytes()


def write_card(name: str, files: dict[str, bytes]) -> None:
    for file, contents in files.items():
        path = Path(__file__).parent / name / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents)
