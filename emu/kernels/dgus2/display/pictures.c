/* The pictures that the host makes in the variables: a JPEG, a QR code, and a batch of icons. */
#include "kernels/checks/jpeg_rules.h"
#include "kernels/dgus2/display/sketch.h"
#include "render/barcodes.h"

enum { JPEG_IS_SHOWN = 0x5AA5, JPEG_HEAD_WORDS = 2, SPRITES_ARE_SHOWN = 0x5A, ALL_SPRITES = 0xFF };
enum { MOST_SPRITES = 4096, LARGEST_DOT = 7 };

/* Below full brightness, the ground makes up the rest. */
static Blend faded(Blend blend, int brightness)
{
    return brightness == 0xFF ? blend : (Blend){blend.margin, brightness, WHOLE_SHARE - brightness};
}

/* A file comes in many frames, and is not at fault until its last word is there, or the host says that it is.
 */
static bool should_be_whole(Sketch *sketch, const DgusControl *control, size_t length)
{
    Words file = words_of(control->vp + JPEG_HEAD_WORDS, length ? length : 1);
    if (sketch->is_new || sketch_just_got(sketch, (Words){file.first + file.count - 1, 1}))
        return true;
    return sketch_just_got(sketch, (Words){(unsigned)control->vp, 1}) && !sketch_just_got(sketch, file);
}

static void check_jpeg(Device *device, Bytes file)
{
    if (!jpeg_has_signature(file.data, file.size)) {
        report_as_note(
            device, D_DAMAGED_PICTURE,
            "it is switched on, but no JPEG begins two words after its variable; write the file first");
        return;
    }
    if (t5l_check_picture(device, &(Library){0}, file, "the picture"))
        surface_release(decode_and_report(device, file, DEPTH_24, "the picture"));
}

void sketch_jpeg(Sketch *sketch, const DgusControl *control)
{
    if (sketch_word(sketch, control->vp) != JPEG_IS_SHOWN)
        return;
    int address = control->vp + JPEG_HEAD_WORDS;
    size_t declared = (size_t)sketch_word(sketch, control->vp + 1);
    Bytes rest = dgus_bytes(sketch->device, (unsigned)address, SIZE_MAX);
    JpegHeader header;
    size_t length =
        jpeg_inspect(rest.data, rest.size, &header, NULL) ? jpeg_length(rest.data, rest.size, &header) : 0;
    Bytes file = sketch_bytes(sketch, address, length ? length : rest.size);
    if (should_be_whole(sketch, control, declared))
        check_jpeg(sketch->device, (Bytes){file.data, length ? length : min_size(declared, file.size)});
    if (!length || header.progressive)
        return;
    Source source = {.library = FROM_VARIABLES, .jpeg = contents_of((unsigned)address, file)};
    Rect cut = rect_intersection(rect_at((Point){0, 0}, sketch_measure(sketch, source)),
                                 rect_at((Point){0, 0}, control->size));
    sketch_cut(sketch, source, cut, control->at, faded(blend_of(control), control->icon_brightness));
}

void sketch_qr(Sketch *sketch, const DgusControl *control)
{
    Bytes text = sketch_string(sketch, control->vp, QR_LARGE_BYTES + 2, ENCODING_8BIT);
    if (text.size > QR_LARGE_BYTES) {
        sketch_reporter(sketch, words_of(control->vp, text.size))(
            sketch->device, D_OUT_OF_RANGE,
            "its text has more than the %d bytes that a code holds, so nothing is drawn; end it with FF FF",
            QR_LARGE_BYTES);
        return;
    }
    if (!text.size)
        return;
    int version = control->fixed_size || text.size > QR_SMALL_BYTES ? QR_LARGE_VERSION : QR_SMALL_VERSION;
    int dot = clamp_int(control->dot, 1, LARGEST_DOT), side = qr_modules(version) * dot;
    Mark *mark = sketch_mark(sketch, MARK_QR, rect_at(control->at, (Size){side, side}), 0);
    mark->qr.text = contents_of((unsigned)control->vp, text);
    mark->qr.at = control->at;
    mark->qr.version = version;
    mark->qr.dot = dot;
}

void sketch_sprites(Sketch *sketch, const DgusControl *control)
{
    Bytes head = sketch_bytes(sketch, control->vp, 4);
    Reader in = {head.data, head.size};
    if (read_byte(&in) != SPRITES_ARE_SHOWN)
        return;
    int last = read_byte(&in), mode = read_byte(&in), brightness = read_byte(&in);
    size_t count = (size_t)min_int(control->count, last == ALL_SPRITES ? MOST_SPRITES : last + 1);
    Blend blend = faded(blend_of(&(DgusControl){.opaque = mode >> 7, .filter = mode & 0x3F}), brightness);
    Source source = control->from_icon ? icon_source(control->library, control->icon)
                                       : icon_source(FROM_PAGES, sketch->device->display.page);
    Rect whole = rect_at((Point){0, 0}, sketch_measure(sketch, source));

    Bytes place_list = sketch_bytes(sketch, control->places_vp, 4 * count);
    Bytes cut_list = sketch_bytes(sketch, control->cuts_vp, 8 * count);
    Reader places = {place_list.data, place_list.size}, cuts = {cut_list.data, cut_list.size};
    while (places.left && cuts.left) {
        Point corner = read_point(&cuts);
        Rect cut = rect_intersection(rect_at(corner, read_size(&cuts)), whole);
        sketch_cut(sketch, source, cut, read_point(&places), blend);
    }
}
