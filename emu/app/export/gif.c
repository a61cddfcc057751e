#include "app/export/gif.h"

#include "base/file.h"
#include "base/numbers.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { COLOURS = 256, HASH_SLOTS = 1024, SHORTEST_CENTISECONDS = 2, CLOSING_MICROSECONDS = 1500000 };

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int size)
{
    buffer_append(gif->UserData, bytes, (size_t)size);
    return size;
}

/* Writing to memory fails in no other way. */
static void check(int result)
{
    if (result != GIF_OK)
        out_of_memory();
}

static size_t pixel_count(const Animation *animation)
{
    return (size_t)animation->width * (size_t)animation->height;
}

static void begin(Animation *animation, vlcm_image glass)
{
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    int problem;
    animation->width = glass.width;
    animation->height = glass.height;
    animation->written = xcalloc(pixel_count(animation), sizeof(uint32_t));
    animation->waiting = xcalloc(pixel_count(animation), sizeof(uint32_t));
    animation->gif = EGifOpen(&animation->file, write_bytes, &problem);
    if (!animation->gif)
        out_of_memory();
    EGifSetGifVersion(animation->gif, true);
    check(EGifPutScreenDesc(animation->gif, glass.width, glass.height, 8, 0, NULL));
    check(EGifPutExtensionLeader(animation->gif, APPLICATION_EXT_FUNC_CODE));
    check(EGifPutExtensionBlock(animation->gif, sizeof "NETSCAPE2.0" - 1, "NETSCAPE2.0"));
    check(EGifPutExtensionBlock(animation->gif, sizeof loop_for_ever, loop_for_ever));
    check(EGifPutExtensionTrailer(animation->gif));
}

/* False if there are more colours than a palette holds. */
static bool index_exactly(const uint32_t *pixels, size_t count, GifByteType *indices, GifColorType *palette)
{
    uint32_t keys[HASH_SLOTS] = {0};
    uint8_t values[HASH_SLOTS];
    unsigned used = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t key = pixels[i] + 1, slot = key * 2654435761U >> 22;
        while (keys[slot] && keys[slot] != key)
            slot = (slot + 1) % HASH_SLOTS;
        if (!keys[slot]) {
            if (used == COLOURS)
                return false;
            keys[slot] = key;
            values[slot] = (uint8_t)used;
            palette[used++] =
                (GifColorType){(uint8_t)(pixels[i] >> 16), (uint8_t)(pixels[i] >> 8), (uint8_t)pixels[i]};
        }
        indices[i] = values[slot];
    }
    return true;
}

static void index_nearly(const uint32_t *pixels, int width, int height, GifByteType *indices,
                         GifColorType *palette)
{
    size_t count = (size_t)width * (size_t)height;
    uint8_t *planes = xmalloc(3 * count);
    for (size_t i = 0; i < count; i++)
        for (size_t channel = 0; channel < 3; channel++)
            planes[channel * count + i] = (uint8_t)(pixels[i] >> (16 - 8 * channel));
    int colours = COLOURS;
    check(GifQuantizeBuffer((unsigned)width, (unsigned)height, &colours, planes, planes + count,
                            planes + 2 * count, indices, palette));
    free(planes);
}

static vlcm_rect changed_area(const Animation *animation)
{
    vlcm_rect box = {animation->width - 1, animation->height - 1, 0, 0};
    for (int y = 0, i = 0; y < animation->height; y++)
        for (int x = 0; x < animation->width; x++, i++)
            if (!animation->has_written || animation->written[i] != animation->waiting[i])
                box = (vlcm_rect){min_int(box.xs, x), min_int(box.ys, y), max_int(box.xe, x),
                                  max_int(box.ye, y)};
    return box.xe < box.xs ? (vlcm_rect){0} : box;
}

static void write_waiting(Animation *animation, uint64_t until)
{
    vlcm_rect box = changed_area(animation);
    int width = box.xe - box.xs + 1, height = box.ye - box.ys + 1;
    size_t count = (size_t)width * (size_t)height;
    uint32_t *pixels = xcalloc(count, sizeof *pixels);
    for (int y = 0; y < height; y++)
        memcpy(pixels + y * width, animation->waiting + (box.ys + y) * animation->width + box.xs,
               (size_t)width * sizeof *pixels);
    GifByteType *indices = xmalloc(count), extension[4];
    GifColorType palette[COLOURS] = {0};
    if (!index_exactly(pixels, count, indices, palette))
        index_nearly(pixels, width, height, indices, palette);

    int centiseconds = (int)min_size(until / 10000 - animation->waiting_since / 10000, UINT16_MAX);
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, max_int(centiseconds, SHORTEST_CENTISECONDS),
                                    NO_TRANSPARENT_COLOR};
    check(EGifPutExtension(animation->gif, GRAPHICS_EXT_FUNC_CODE,
                           (int)EGifGCBToExtension(&control, extension), extension));
    check(EGifPutImageDesc(animation->gif, box.xs, box.ys, width, height, false,
                           &(ColorMapObject){COLOURS, 8, false, palette}));
    check(EGifPutLine(animation->gif, indices, (int)count));
    free(indices);
    free(pixels);
    memcpy(animation->written, animation->waiting, pixel_count(animation) * sizeof(uint32_t));
    animation->has_written = true;
}

static uint32_t *padded(const Animation *animation, vlcm_image image)
{
    uint32_t *picture = xcalloc(pixel_count(animation), sizeof *picture);
    for (int y = 0; y < image.height; y++)
        memcpy(picture + y * animation->width, image.pixels + y * image.width,
               (size_t)image.width * sizeof *picture);
    return picture;
}

static void grow(Animation *animation, vlcm_image glass)
{
    uint32_t **const pictures[] = {&animation->written, &animation->waiting};
    vlcm_image old = {.width = animation->width, .height = animation->height};
    animation->width = max_int(old.width, glass.width);
    animation->height = max_int(old.height, glass.height);
    for (size_t i = 0; i < COUNT(pictures); i++) {
        uint32_t *smaller = *pictures[i];
        old.pixels = smaller;
        *pictures[i] = padded(animation, old);
        free(smaller);
    }
    const uint8_t size[] = {(uint8_t)animation->width, (uint8_t)(animation->width >> 8),
                            (uint8_t)animation->height, (uint8_t)(animation->height >> 8)};
    memcpy(animation->file.data + strlen("GIF89a"), size, sizeof size);
}

void animation_add(Animation *animation, vlcm_image glass, uint64_t microseconds)
{
    if (!animation->has_written && (glass.width != animation->width || glass.height != animation->height))
        animation_finish(animation, microseconds, NULL, NULL);
    bool is_first = !animation->gif;
    if (is_first)
        begin(animation, glass);
    else if (glass.width > animation->width || glass.height > animation->height)
        grow(animation, glass);
    uint32_t *picture = padded(animation, glass);
    if (is_first || memcmp(picture, animation->waiting, pixel_count(animation) * sizeof *picture) != 0) {
        if (!is_first)
            write_waiting(animation, microseconds);
        animation->waiting_since = microseconds;
    }
    free(animation->waiting);
    animation->waiting = picture;
}

bool animation_finish(Animation *animation, uint64_t microseconds, const char *path, Error *error)
{
    int problem;
    if (animation->gif) {
        if (path)
            write_waiting(animation, microseconds + CLOSING_MICROSECONDS);
        check(EGifCloseFile(animation->gif, &problem));
    }
    bool written = !path || file_replace(path, animation->file.data, animation->file.size, error);
    buffer_free(&animation->file);
    free(animation->written);
    free(animation->waiting);
    memset(animation, 0, sizeof *animation);
    return written;
}
