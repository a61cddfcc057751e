#include "render/jpeg.h"

#include "render/spans.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jerror.h>
#include <jpeglib.h>

#define PIXEL_COLOUR_SPACE (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? JCS_EXT_BGRX : JCS_EXT_XRGB)

enum { SOF_BASELINE = 0xC0, SOF_PROGRESSIVE = 0xC2, START_OF_SCAN = 0xDA, RESTART_INTERVAL = 0xDD };
enum { APP_JFIF = 0xE0, APP_ADOBE = 0xEE, COMMENT = 0xFE };

bool jpeg_has_signature(const uint8_t *data, size_t size)
{
    return size >= 3 && big_endian(data, 3) == 0xFFD8FF;
}

static bool is_start_of_frame(uint8_t marker)
{
    return (marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
}

static void read_segment(uint8_t marker, const uint8_t *body, size_t size, JpegHeader *header)
{
    if (is_start_of_frame(marker) && size >= 8 && !header->components) {
        header->baseline = marker == SOF_BASELINE;
        header->progressive = (marker & 3) == (SOF_PROGRESSIVE & 3);
        header->size = (Size){word_at(body + 3), word_at(body + 1)};
        header->components = body[5];
        header->luma_h = body[7] >> 4;
        header->luma_v = body[7] & 15;
    } else if (marker == RESTART_INTERVAL && size >= 2) {
        header->restart_markers = word_at(body) != 0;
    }
}

bool jpeg_inspect(const uint8_t *data, size_t size, JpegHeader *header, Error *error)
{
    *header = (JpegHeader){0};
    if (!jpeg_has_signature(data, size))
        return FAIL(error, "it does not begin with FF D8");
    for (size_t at = 2; at + 4 <= size && data[at] == 0xFF;) {
        uint8_t marker = data[at + 1];
        size_t length = big_endian(data + at + 2, 2);
        if (marker == 0xFF) {
            at++;
        } else if (length < 2 || at + 2 + length > size) {
            break;
        } else if (marker == START_OF_SCAN) {
            header->scan_header = at;
            return (header->size.width && header->size.height) || FAIL(error, "it gives no size");
        } else {
            read_segment(marker, data + at + 4, length - 2, header);
            at += 2 + length;
        }
    }
    return FAIL(error, "its header is damaged or cut short");
}

size_t jpeg_length(const uint8_t *data, size_t size, const JpegHeader *header)
{
    /* Several times quicker than memmem, since FF is rare in a scan. */
    const uint8_t *last = data + size - 1;
    for (const uint8_t *at = data + header->scan_header;
         at < last && (at = memchr(at, 0xFF, (size_t)(last - at))); at++)
        if (at[1] == 0xD9)
            return (size_t)(at - data) + 2;
    return 0;
}

/* JFIF's and Adobe's segments tell a decoder the colour space, so they stay. */
static bool is_metadata(const uint8_t *segment, size_t size)
{
    uint8_t marker = segment[1];
    if (marker == APP_JFIF || marker == APP_ADOBE)
        return size < 9 || memcmp(segment + 4, marker == APP_JFIF ? "JFIF" : "Adobe", 5) != 0;
    return (marker & 0xF0) == 0xE0 || marker == COMMENT;
}

void jpeg_append_without_metadata(const uint8_t *data, size_t size, const JpegHeader *header, Buffer *out)
{
    buffer_append(out, data, 2);
    for (size_t at = 2, length; at < header->scan_header; at += length) {
        bool is_fill = data[at + 1] == 0xFF;
        length = is_fill ? 1 : 2 + big_endian(data + at + 2, 2);
        if (!is_fill && !is_metadata(data + at, length))
            buffer_append(out, data + at, length);
    }
    size_t end = jpeg_length(data, size, header);
    buffer_append(out, data + header->scan_header, (end ? end : size) - header->scan_header);
}

typedef struct Decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that libjpeg's callbacks can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    char message[JMSG_LENGTH_MAX];
    bool damaged;
    const Canvas *canvas; /* where the pixels go, or NULL for a new surface */
    Surface *surface;
} Decoder;

static void on_error(j_common_ptr jpeg)
{
    Decoder *decoder = (Decoder *)jpeg;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        out_of_memory();
    jpeg->err->format_message(jpeg, decoder->message);
    longjmp(decoder->escape, 1);
}

static void on_message(j_common_ptr jpeg, int level)
{
    Decoder *decoder = (Decoder *)jpeg;
    int code = jpeg->err->msg_code;
    bool harmless = level >= 0 || code == JWRN_JFIF_MAJOR || code == JWRN_EXTRANEOUS_DATA;
    if (!harmless && !decoder->damaged) {
        decoder->damaged = true;
        jpeg->err->format_message(jpeg, decoder->message);
    }
}

/* A small progressive file can ask for thousands of passes over a large picture. */
static void limit_scans(j_common_ptr jpeg)
{
    Decoder *decoder = (Decoder *)jpeg;
    if (decoder->jpeg.input_scan_number > 100) {
        snprintf(decoder->message, sizeof decoder->message, "it has more than 100 scans");
        longjmp(decoder->escape, 1);
    }
}

/* libjpeg-turbo writes a row that is aligned to 32 bytes past the processor's cache, and ours is read at
 * once. */
static Pixel *misaligned_row(struct jpeg_decompress_struct *jpeg)
{
    enum { OFFSET = 4 };
    JDIMENSION bytes = (jpeg->output_width + OFFSET) * (JDIMENSION)sizeof(Pixel);
    return (Pixel *)jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, bytes, 1)[0] + OFFSET;
}

static void read_rows(struct jpeg_decompress_struct *jpeg, Surface *target, ColourDepth depth)
{
    Pixel *row = misaligned_row(jpeg);
    for (int y = 0; y < (int)jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)row}, 1);
        spans->reduce(surface_at(target, 0, y), row, jpeg->output_width, depth);
    }
}

static bool claim_all(const Canvas *canvas, Size size)
{
    Paint paint = {.area = surface_bounds(canvas->surface), .coverage = COVERS_ALL};
    return size_equal(size, canvas->surface->size) && rect_contains(canvas->clip, paint.area) &&
           canvas_claim(canvas, &paint);
}

static bool read_pixels(Decoder *decoder, const uint8_t *data, size_t size, ColourDepth depth)
{
    struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &decoder->progress;
    jpeg_mem_src(jpeg, data, (unsigned long)size);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->image_width > MAX_SURFACE_SIDE || jpeg->image_height > MAX_SURFACE_SIDE) {
        snprintf(decoder->message, sizeof decoder->message,
                 "it declares %ux%u pixels, and the limit is %dx%d", jpeg->image_width, jpeg->image_height,
                 MAX_SURFACE_SIDE, MAX_SURFACE_SIDE);
        return false;
    }
    if (jpeg->num_components == 4) {
        snprintf(decoder->message, sizeof decoder->message, "it is a CMYK JPEG, and must be saved as RGB");
        return false;
    }
    jpeg->out_color_space = PIXEL_COLOUR_SPACE;
    jpeg_start_decompress(jpeg);
    Size picture = {(int)jpeg->output_width, (int)jpeg->output_height};
    if (!decoder->canvas)
        decoder->surface = surface_create_unset(picture);
    else if (!claim_all(decoder->canvas, picture))
        return false;
    read_rows(jpeg, decoder->canvas ? decoder->canvas->surface : decoder->surface, depth);
    return true;
}

static bool catch_errors(Decoder *decoder, const uint8_t *data, size_t size, ColourDepth depth)
{
    if (setjmp(decoder->escape))
        return false;
    return read_pixels(decoder, data, size, depth);
}

static bool decode(Decoder *decoder, const uint8_t *data, size_t size, ColourDepth depth)
{
    decoder->progress.progress_monitor = limit_scans;
    decoder->jpeg.err = jpeg_std_error(&decoder->errors);
    decoder->errors.error_exit = on_error;
    decoder->errors.emit_message = on_message;
    bool decoded = catch_errors(decoder, data, size, depth);
    jpeg_destroy_decompress(&decoder->jpeg);
    return decoded;
}

Surface *jpeg_decode(const uint8_t *data, size_t size, ColourDepth depth, bool *damaged, Error *error)
{
    Decoder decoder = {0};
    bool decoded = decode(&decoder, data, size, depth);
    *damaged = decoder.damaged;
    if (!decoded || decoder.damaged)
        error_set(error, "%s", decoder.message);
    if (decoded)
        return decoder.surface;
    surface_release(decoder.surface);
    return NULL;
}

bool jpeg_fill_canvas(const Canvas *canvas, const uint8_t *data, size_t size, ColourDepth depth)
{
    Decoder decoder = {.canvas = canvas};
    return decode(&decoder, data, size, depth) && !decoder.damaged;
}

const char *jpeg_fault_for_modules(const JpegHeader *header)
{
    if (header->progressive)
        return "a progressive JPEG";
    if (!header->baseline)
        return "not a baseline JPEG";
    if (header->components != 3)
        return header->components == 1 ? "a greyscale JPEG" : "a CMYK JPEG";
    if (header->luma_h == 2 && header->luma_v == 1)
        return "a 4:2:2 JPEG";
    return header->luma_h != header->luma_v || header->luma_h > 2 ? "a JPEG of unusual subsampling" : NULL;
}

/* Writing to memory fails in no other way. */
static void on_encoding_error(j_common_ptr jpeg)
{
    (void)jpeg;
    out_of_memory();
}

void jpeg_encode(const Surface *picture, int quality, bool halves_colour, Buffer *out)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    errors.error_exit = on_encoding_error;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &size);
    jpeg.image_width = (JDIMENSION)picture->size.width;
    jpeg.image_height = (JDIMENSION)picture->size.height;
    jpeg.input_components = sizeof(Pixel);
    jpeg.in_color_space = PIXEL_COLOUR_SPACE;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, quality, TRUE);
    jpeg.comp_info[0].h_samp_factor = jpeg.comp_info[0].v_samp_factor = halves_colour ? 2 : 1;
    jpeg_start_compress(&jpeg, TRUE);
    while (jpeg.next_scanline < jpeg.image_height) {
        JSAMPROW row = (JSAMPROW)surface_at(picture, 0, (int)jpeg.next_scanline);
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    buffer_append(out, bytes, size);
    free(bytes);
}
