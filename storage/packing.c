#include "storage/packing.h"

#include "render/bmp.h"
#include "render/image.h"
#include "render/jpeg.h"
#include "storage/classic_formats.h"
#include "storage/t5l_library.h"
#include "storage/t5uic1_formats.h"

#include <stdlib.h>

enum { BEST_QUALITY = 95, LOWEST_FULL_COLOUR_QUALITY = 80, QUALITY_STEP = 5, MAX_CLASSIC_ICON_SIDE = 255 };

static void notify(const Packer *packer, const CardFile *file, char *notice)
{
    if (packer->on_notice)
        packer->on_notice(packer->context, file, notice);
    free(notice);
}

static Surface *read_image(const CardFile *file, Buffer *contents, Error *error)
{
    if (!card_file_read(file, contents, error))
        return NULL;
    Error reason;
    Surface *picture = image_decode(contents->data, contents->size, &reason);
    if (!picture)
        error_set(error, "cannot read %s: %s", file->path, reason.message);
    return picture;
}

/* Gives up detail in colour before much detail in brightness. Returns the quality, or 0 if none fits. */
static int encode_to_fit(const Surface *picture, size_t limit, Buffer *jpeg, bool *halves_colour)
{
    for (int pass = 0; pass < 2; pass++) {
        *halves_colour = pass;
        for (int quality = BEST_QUALITY; quality >= (pass ? QUALITY_STEP : LOWEST_FULL_COLOUR_QUALITY);
             quality -= QUALITY_STEP) {
            jpeg->size = 0;
            jpeg_encode(picture, quality, *halves_colour, jpeg);
            if (jpeg->size <= limit)
                return quality;
        }
    }
    return 0;
}

/* A file that is too large would lose its metadata anyway, and perhaps some quality with it. */
static void weigh_metadata(const Packer *packer, const CardFile *file, const JpegHeader *header, Buffer *jpeg)
{
    Buffer bare = {0};
    jpeg_append_without_metadata(jpeg->data, jpeg->size, header, &bare);
    bool makes_it_fit = jpeg->size > packer->jpeg_limit && bare.size <= packer->jpeg_limit;
    if (makes_it_fit && !packer->strips_metadata)
        notify(packer, file, xformat("left out its metadata, to fit %zu bytes", packer->jpeg_limit));
    if (makes_it_fit || packer->strips_metadata) {
        jpeg->size = 0;
        buffer_append(jpeg, bare.data, bare.size);
    } else if (packer->tally && jpeg->size <= packer->jpeg_limit) {
        packer->tally->metadata_bytes += jpeg->size - bare.size;
    }
    buffer_free(&bare);
}

bool pack_jpeg(const Packer *packer, const CardFile *file, Buffer *jpeg, Size *size, Error *error)
{
    JpegHeader header;
    Surface *picture = read_image(file, jpeg, error);
    if (!picture)
        return false;
    *size = picture->size;
    bool is_jpeg = jpeg_inspect(jpeg->data, jpeg->size, &header, NULL), halves_colour;
    const char *fault = is_jpeg ? jpeg_fault_for_modules(&header) : NULL;
    if (is_jpeg && !fault)
        weigh_metadata(packer, file, &header, jpeg);
    bool fits = is_jpeg && !fault && jpeg->size <= packer->jpeg_limit;
    int quality = fits ? 0 : encode_to_fit(picture, packer->jpeg_limit, jpeg, &halves_colour);
    surface_release(picture);
    if (quality && (quality < BEST_QUALITY || halves_colour))
        notify(packer, file,
               xformat("lowered the quality to %d%s, to fit %zu bytes", quality,
                       halves_colour ? " at 4:2:0" : "", packer->jpeg_limit));
    else if (quality && is_jpeg)
        notify(
            packer, file,
            xformat("encoded it again at quality %d, since it was %s", quality, fault ? fault : "too large"));
    return fits || quality ||
           FAIL(error, "%s does not fit %zu bytes at any quality; make it smaller or plainer", file->path,
                packer->jpeg_limit);
}

bool pack_bmp(const CardFile *file, Buffer *bmp, Error *error)
{
    Surface *picture = read_image(file, bmp, error);
    if (!picture)
        return false;
    bmp->size = 0;
    bmp_encode(picture, bmp);
    surface_release(picture);
    return true;
}

static bool add_t5uic1_icon(const Packer *packer, const CardFile *file, Buffer *out, Error *error)
{
    Buffer jpeg = {0};
    Size size;
    bool packed = pack_jpeg(packer, file, &jpeg, &size, error);
    if (packed) {
        uint8_t *entry = out->data + file->number * T5UIC1_ICON_ENTRY_BYTES;
        put_big_endian(entry, 2, (uint64_t)size.width);
        put_big_endian(entry + 2, 2, (uint64_t)size.height);
        put_big_endian(entry + 4, 4, out->size);
        put_big_endian(entry + 8, 3, jpeg.size);
        buffer_append(out, jpeg.data, jpeg.size);
    }
    buffer_free(&jpeg);
    return packed;
}

static bool add_classic_icon(const Packer *packer, const CardFile *file, Buffer *out, Error *error)
{
    (void)packer;
    Buffer contents = {0};
    Surface *icon = read_image(file, &contents, error);
    buffer_free(&contents);
    bool fits =
        icon && ((icon->size.width <= MAX_CLASSIC_ICON_SIDE && icon->size.height <= MAX_CLASSIC_ICON_SIDE) ||
                 FAIL(error, "%s is %dx%d, and an icon is 255x255 at most", file->path, icon->size.width,
                      icon->size.height));
    if (fits) {
        uint8_t *entry = out->data + file->number * CLASSIC_ICON_ENTRY_BYTES;
        entry[0] = (uint8_t)icon->size.width;
        entry[1] = (uint8_t)icon->size.height;
        put_big_endian(entry + 2, 4, out->size / 2);
        put_big_endian(entry + 6, 2, pixel_to_rgb565(icon->pixels[0]));
        pixels_to_rgb565(buffer_extend(out, rgb565_bytes(icon->size)), icon->pixels,
                         rgb565_bytes(icon->size) / 2);
    }
    surface_release(icon);
    return fits;
}

/* Records and scans begin on multiples of four, for which the scan header is padded. */
static bool append_icl_record(const CardFile *file, const Buffer *jpeg, Buffer *out, Error *error)
{
    JpegHeader header;
    jpeg_inspect(jpeg->data, jpeg->size, &header, NULL);
    size_t head = header.scan_header + 2 + big_endian(jpeg->data + header.scan_header + 2, 2);
    size_t padding = (4 - (ICL_RECORD_HEADER_BYTES + head) % 4) % 4, scan = jpeg->size - head,
           trailer = 8 + (4 - scan % 4) % 4;
    if (head + padding > UINT16_MAX)
        return FAIL(error, "%s has more than 64 KB of metadata; pack it with --strip-metadata", file->path);
    put_big_endian(out->data + ICL_HEADER_BYTES + 4 * file->number, 4, out->size);
    buffer_word(out, (unsigned)header.size.width);
    buffer_word(out, (unsigned)header.size.height);
    buffer_word(out, (unsigned)(head + padding));
    put_big_endian(buffer_extend(out, 4), 4, scan + trailer);
    buffer_append(out, jpeg->data, head);
    put_big_endian(out->data + out->size - head + header.scan_header + 2, 2,
                   head + padding - header.scan_header - 2);
    buffer_pad_to(out, out->size + padding);
    buffer_append(out, jpeg->data + head, scan);
    buffer_pad_to(out, out->size + trailer);
    return true;
}

static bool add_icl_picture(const Packer *packer, const CardFile *file, Buffer *out, Error *error)
{
    Buffer jpeg = {0};
    Size size;
    bool packed = pack_jpeg(packer, file, &jpeg, &size, error) && append_icl_record(file, &jpeg, out, error);
    buffer_free(&jpeg);
    return packed;
}

bool is_numbered_item(const CardFile *file, const char *patterns)
{
    return file->number != NO_NUMBER && !file->is_folder && card_file_matches(file, patterns);
}

bool check_item_numbers(const Card *folder, const char *patterns, int limit, int *highest, Error *error)
{
    const CardFile *last = NULL;
    for (const CardFile *file = folder->files.items; file < folder->files.items + folder->files.count;
         file++) {
        if (!is_numbered_item(file, patterns))
            continue;
        if (file->number >= limit)
            return FAIL(error, "%s has number %d, and this kind of library counts from 0 to %d", file->path,
                        file->number, limit - 1);
        if (last && last->number == file->number)
            return FAIL(error, "%s and %s are both number %d; remove or renumber one", last->path, file->name,
                        file->number);
        last = file;
    }
    *highest = last ? last->number : 0;
    return true;
}

bool pack_library(const Packer *packer, LibraryFormat format, const Card *folder, Buffer *out, Error *error)
{
    static const struct {
        int count;
        size_t directory_bytes;
        bool (*add)(const Packer *packer, const CardFile *file, Buffer *out, Error *error);
    } formats[] = {
        [FORMAT_T5UIC1_ICO] = {T5UIC1_ICONS, T5UIC1_DIRECTORY_BYTES, add_t5uic1_icon},
        [FORMAT_CLASSIC_ICO] = {CLASSIC_ICONS, CLASSIC_DIRECTORY_BYTES, add_classic_icon},
        [FORMAT_ICL] = {MAX_LIBRARY_ITEMS, ICL_HEADER_BYTES, add_icl_picture},
    };
    int highest;
    if (!check_item_numbers(folder, IMAGE_PATTERNS, formats[format].count, &highest, error))
        return false;
    out->size = 0;
    buffer_pad_to(out,
                  formats[format].directory_bytes + (format == FORMAT_ICL ? 4 * ((size_t)highest + 1) : 0));
    for (size_t i = 0; i < folder->files.count; i++) {
        const CardFile *file = &folder->files.items[i];
        if (!is_numbered_item(file, IMAGE_PATTERNS))
            notify(packer, file, xstrdup("left out: it is not a numbered BMP, PNG or JPEG file"));
        else if (!formats[format].add(packer, file, out, error))
            return false;
        else if (packer->tally)
            LIST_ADD(packer->tally->items, (PackedItem){file->number, out->size});
        if (packer->on_progress)
            packer->on_progress(packer->context, i + 1, folder->files.count);
    }
    if (format == FORMAT_ICL)
        library_seal(out, LIBRARY_ICL, (size_t)highest);
    return true;
}
