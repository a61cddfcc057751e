#include "storage/unpacking.h"

#include "render/bmp.h"
#include "storage/classic_formats.h"
#include "storage/t5l_library.h"
#include "storage/t5uic1_formats.h"

typedef struct Unpacking {
    const uint8_t *data;
    size_t size;
    ImageVisitor *visit;
    void *context;
    Buffer file;
} Unpacking;

Memory *memory_over(const uint8_t *data, size_t size)
{
    Memory *memory = memory_create((size / MEMORY_PAGE + 1) * MEMORY_PAGE, 0xFF, NULL, NULL);
    memory_preset(memory, 0, data, size);
    return memory;
}

bool library_format_of(const uint8_t *data, size_t size, LibraryFormat *format)
{
    Memory *memory = memory_over(data, size);
    LibraryKind kind = library_at(memory, 0).kind;
    memory_destroy(memory);
    if (kind == LIBRARY_ICL || kind == LIBRARY_FOLDER)
        *format = FORMAT_ICL;
    else if (kind == LIBRARY_WAE)
        *format = FORMAT_WAE;
    else if (size >= T5UIC1_DIRECTORY_BYTES && t5uic1_is_directory(data))
        *format = FORMAT_T5UIC1_ICO;
    else if (size >= CLASSIC_DIRECTORY_BYTES && classic_is_directory(data))
        *format = FORMAT_CLASSIC_ICO;
    else
        return false;
    return true;
}

static bool check_within(const Unpacking *unpacking, size_t number, size_t end, Error *error)
{
    return end <= unpacking->size ||
           FAIL(error, "it is cut short, inside or before picture %zu; copy it again", number);
}

static bool unpack_t5uic1(Unpacking *from, Error *error)
{
    T5uic1Icon icon;
    for (size_t number = 0; number < T5UIC1_ICONS; number++)
        if (t5uic1_icon_parse(from->data + number * T5UIC1_ICON_ENTRY_BYTES, &icon) &&
            !(check_within(from, number, icon.offset + icon.length, error) &&
              from->visit(from->context, number, from->data + icon.offset, icon.length, error)))
            return false;
    return true;
}

static bool unpack_classic(Unpacking *from, Error *error)
{
    for (size_t number = 0; number < CLASSIC_ICONS; number++) {
        ClassicIcon icon;
        if (!classic_icon_parse(from->data + number * CLASSIC_ICON_ENTRY_BYTES, &icon))
            continue;
        if (!check_within(from, number, icon.offset + rgb565_bytes(icon.size), error))
            return false;
        Surface *picture = surface_create_unset(icon.size);
        pixels_from_rgb565(picture->pixels, from->data + icon.offset, rgb565_bytes(icon.size) / 2);
        from->file.size = 0;
        bmp_encode(picture, &from->file);
        surface_release(picture);
        if (!from->visit(from->context, number, from->file.data, from->file.size, error))
            return false;
    }
    return true;
}

static bool unpack_icl(Unpacking *from, Error *error)
{
    Memory *memory = memory_over(from->data, from->size);
    Library library = library_at(memory, 0);
    bool whole = true;
    for (size_t number = 0; whole && number < library.pictures; number++) {
        LibraryPicture picture;
        Error reason;
        whole = !library_picture(&library, number, &picture) ||
                (check_within(from, number, picture.address + picture.size, error) &&
                 (library_read_picture(&library, picture, &from->file, &reason) ||
                  FAIL(error, "picture %zu is damaged: %s", number, reason.message)) &&
                 from->visit(from->context, number, from->file.data, from->file.size, error));
    }
    memory_destroy(memory);
    return whole;
}

static bool unpack_wae(Unpacking *from, Error *error)
{
    Memory *memory = memory_over(from->data, from->size);
    Library library = library_at(memory, 0);
    bool whole = true;
    for (size_t number = 0, total = 0; whole && number < library.sounds; number++) {
        Clip clip;
        if (!library_has_sound(&library, number))
            continue;
        whole = library_sound(&library, number, &clip, error);
        size_t bytes = clip.frames * clip.sample_bytes;
        total += bytes;
        whole =
            whole &&
            ((!clip.is_cut_short && clip.address + bytes <= from->size) ||
             FAIL(error, "it is cut short, inside or before sound %zu; copy it again", number)) &&
            (total <= from->size || FAIL(error, "its index is damaged: sound %zu overlaps others", number));
        from->file.size = 0;
        if (whole)
            clip_append_wav(&clip, &from->file);
        whole = whole && from->visit(from->context, number, from->file.data, from->file.size, error);
    }
    memory_destroy(memory);
    return whole;
}

bool unpack_library(LibraryFormat format, const uint8_t *data, size_t size, ImageVisitor *visit,
                    void *context, Error *error)
{
    Unpacking from = {data, size, visit, context, {0}};
    bool whole = format == FORMAT_ICL          ? unpack_icl(&from, error)
                 : format == FORMAT_WAE        ? unpack_wae(&from, error)
                 : format == FORMAT_T5UIC1_ICO ? unpack_t5uic1(&from, error)
                                               : unpack_classic(&from, error);
    buffer_free(&from.file);
    return whole;
}
