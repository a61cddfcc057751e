#include "kernels/dgus2/display/marks.h"

#include "kernels/lettering/captions.h"
#include "render/barcodes.h"
#include "render/circles.h"
#include "render/flood.h"
#include "render/jpeg.h"
#include "render/shapes.h"

#include <zlib.h>

Contents contents_of(unsigned address, Bytes bytes)
{
    return (Contents){address, (unsigned)bytes.size, (unsigned)crc32(0, bytes.data, (unsigned)bytes.size)};
}

static const Surface *decoded(Device *device, Contents jpeg)
{
    PictureSource source = {.address = jpeg.checksum, .size = jpeg.size};
    Surface *picture = picture_cache_find(&device->store.pictures, source);
    if (picture)
        return picture;
    Bytes file = dgus_bytes(device, jpeg.address, jpeg.size);
    Error error;
    bool is_damaged;
    picture = jpeg_decode(file.data, file.size, DEPTH_24, &is_damaged, &error);
    return picture ? picture_cache_add(&device->store.pictures, source, picture) : NULL;
}

const Surface *source_picture(Device *device, Source source)
{
    if (source.library == FROM_VARIABLES)
        return decoded(device, source.jpeg);
    if (source.library == FROM_PAGES)
        return dgus_page_picture(device, source.number);
    const Surface *icon = dgus_icon(device, source.library, source.number);
    return icon ? icon : placeholder(device, PLACEHOLDER_ICON, "%d:%d", source.library, source.number);
}

static void paint_picture(Device *device, const Mark *mark, const Canvas *canvas)
{
    const Surface *picture = source_picture(device, mark->picture.source);
    Point at = mark->picture.at, corner = mark->picture.corner;
    Point first = mark->kind == MARK_PICTURE ? corner : (Point){0, 0};
    if (!picture || !rect_has_point(surface_bounds(picture), first))
        return;
    Blend blend = picture == device->display.placeholder ? PLAIN_BLEND : mark->picture.blend;
    ColourKey like_first = key_around(*surface_at(picture, first.x, first.y), max_int(blend.margin, 0));
    const ColourKey *key = blend.margin == OPAQUE ? NULL : &like_first;
    Rect area = rect_at(first, picture->size);
    if (mark->kind == MARK_TURNED_PICTURE)
        canvas_copy_rotated(canvas, picture, area, (Rotation){corner, at, mark->picture.half_degrees}, key);
    else if (blend.own != WHOLE_SHARE)
        canvas_mix(canvas, at, picture, area, key, (unsigned)blend.own, (unsigned)blend.ground);
    else if (key)
        canvas_copy_keyed(canvas, at, picture, area, *key);
    else
        canvas_copy(canvas, at, picture, area);
}

static void paint_qr(const Device *device, const Mark *mark, const Canvas *canvas)
{
    Bytes text = dgus_bytes(device, mark->qr.text.address, mark->qr.text.size);
    draw_qr(canvas, mark->qr.at, mark->qr.dot, mark->qr.version, text.data, text.size);
}

void mark_paint(Device *device, const Mark *mark, Labels *labels, Canvas canvas)
{
    canvas.clip = rect_intersection(canvas.clip, mark->box);
    switch (mark->kind) {
    case MARK_GLYPH:
        glyph_draw(device, &canvas, mark->glyph.at, mark->glyph.face, (Code)mark->glyph.code, mark->colour);
        break;
    case MARK_CHARACTER:
        if (mark->character.begins_line)
            labels_start_string(labels);
        labels_add(labels, mark->box, mark->character.encoding, (Code)mark->character.code);
        break;
    case MARK_PICTURE:
    case MARK_TURNED_PICTURE:
        paint_picture(device, mark, &canvas);
        break;
    case MARK_QR:
        paint_qr(device, mark, &canvas);
        break;
    case MARK_FILL:
        canvas_fill(&canvas, mark->box, mark->colour);
        break;
    case MARK_STROKE:
    case MARK_XOR:
        canvas_mark(&canvas, mark->box, (Ink){mark->colour, mark->kind == MARK_XOR});
        break;
    case MARK_LINE:
        draw_thick_line(&canvas, mark->line.from, mark->line.to, mark->colour, mark->line.pen);
        break;
    case MARK_ARC:
        draw_thick_arc(&canvas, mark->arc.centre, mark->arc.radius, mark->arc.start, mark->arc.end,
                       mark->colour, mark->arc.pen);
        break;
    case MARK_DIM:
        canvas_dim(&canvas, mark->box, (unsigned)mark->percent);
        break;
    case MARK_FLOOD:
        flood_fill(&canvas, mark->box, mark->seed,
                   key_around(*surface_at(canvas.surface, mark->seed.x, mark->seed.y), 0), mark->colour);
        break;
    case MARK_ROLL:
        canvas_roll(&canvas, mark->box, mark->distance.x, mark->distance.y);
        labels_roll(labels, mark->box, mark->distance.x, mark->distance.y, true);
        break;
    }
}
