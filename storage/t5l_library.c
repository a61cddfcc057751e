#include "storage/t5l_library.h"

#include "base/checksum.h"
#include "render/image.h"
#include "render/jpeg.h"

#include <string.h>

#define FOLDER_MAGIC "VLCM_F\0\1"
#define MAX_PICTURE_BYTES (64 * MIB)
enum { ICL_ENTRY_BYTES = 4 };

static size_t number_at(const Library *library, size_t offset, size_t size)
{
    uint8_t bytes[4];
    memory_read(library->memory, library->start + offset, bytes, size);
    return big_endian(bytes, size);
}

/* The count in the header is sometimes the highest number and sometimes how many there are. So the index is
 * taken to end where the first item begins. Each entry starts with its item's offset. */
static size_t count_entries(const Library *library, size_t entry_bytes)
{
    size_t end = ICL_HEADER_BYTES + entry_bytes * MAX_LIBRARY_ITEMS, count = 0;
    /* One old tool writes a wrong size, so it bounds the index only where item 0 does not. */
    if (!number_at(library, ICL_HEADER_BYTES, 4))
        end = min_size(end, number_at(library, 8, 4) + 8);
    uint8_t entries[512];
    for (size_t at = ICL_HEADER_BYTES; at + entry_bytes <= end; at += entry_bytes) {
        size_t within = (at - ICL_HEADER_BYTES) % sizeof entries;
        if (!within)
            memory_read(library->memory, library->start + at, entries, sizeof entries);
        size_t offset = big_endian(entries + within, 4);
        if (offset == UINT32_MAX)
            break;
        if (offset)
            count = (at - ICL_HEADER_BYTES) / entry_bytes + 1;
        if (offset > at)
            end = min_size(end, offset);
    }
    return count;
}

Library library_at(const Memory *memory, size_t start)
{
    uint8_t header[ICL_HEADER_BYTES];
    memory_read(memory, start, header, sizeof header);
    Library library = {.memory = memory, .start = start};
    if (memcmp(header, "DGUS_3", 6) == 0) {
        library.kind = LIBRARY_ICL;
        library.pictures = count_entries(&library, ICL_ENTRY_BYTES);
    } else if (memcmp(header, "DGUS_2", 6) == 0 && header[12] == 3) {
        library.kind = LIBRARY_WAE;
        library.sounds = count_entries(&library, INDEX_ENTRY_BYTES);
    } else if (memcmp(header, "RIFF", 4) == 0) {
        library.kind = LIBRARY_WAV;
        library.sounds = 1;
    } else if (memcmp(header, FOLDER_MAGIC, 8) == 0) {
        library.kind = LIBRARY_FOLDER;
        library.pictures = min_size(big_endian(header + 8, 4), MAX_LIBRARY_ITEMS);
        library.sounds = min_size(big_endian(header + 12, 4), MAX_LIBRARY_ITEMS);
    }
    return library;
}

/* An offset and a length, as both a .WAE and a folder list them. */
static bool read_entry(const Library *library, size_t index, size_t *address, size_t *size)
{
    size_t offset = number_at(library, ICL_HEADER_BYTES + index * INDEX_ENTRY_BYTES, 4);
    *address = library->start + offset;
    *size = number_at(library, ICL_HEADER_BYTES + index * INDEX_ENTRY_BYTES + 4, 4);
    return offset && offset != UINT32_MAX;
}

bool library_picture(const Library *library, size_t number, LibraryPicture *picture)
{
    *picture = (LibraryPicture){0};
    if (number >= library->pictures)
        return false;
    if (library->kind == LIBRARY_FOLDER)
        return read_entry(library, number, &picture->address, &picture->size);
    size_t offset = number_at(library, ICL_HEADER_BYTES + ICL_ENTRY_BYTES * number, 4);
    picture->address = library->start + offset + ICL_RECORD_HEADER_BYTES;
    picture->head_size = number_at(library, offset + 4, 2);
    picture->size = picture->head_size + number_at(library, offset + 6, 4);
    return offset != 0;
}

/* DWIN's tool pads the scan header so that the scan is aligned, and libjpeg refuses that. */
static bool remove_padding(Buffer *file, size_t head_size, Error *error)
{
    JpegHeader header;
    if (!jpeg_inspect(file->data, file->size, &header, error))
        return false;
    uint8_t *scan_header = file->data + header.scan_header;
    size_t length = 6 + 2 * (size_t)header.components, end = header.scan_header + 2 + length;
    if (head_size < end || head_size > end + 3)
        return FAIL(error, "its record and its JPEG disagree on where the scan begins");
    put_big_endian(scan_header + 2, 2, length);
    memmove(file->data + end, file->data + head_size, file->size - head_size);
    file->size -= head_size - end;
    size_t whole = jpeg_length(file->data, file->size, &header);
    file->size = whole ? whole : file->size;
    return true;
}

bool library_read_picture(const Library *library, LibraryPicture picture, Buffer *file, Error *error)
{
    file->size = 0;
    if (picture.size > MAX_PICTURE_BYTES || picture.address + picture.size > memory_size(library->memory))
        return FAIL(error, "its place in the index, or its length, is wrong");
    /* A damaged length may claim megabytes, but no scan goes on past a page of erased flash. */
    for (size_t end = picture.head_size + MEMORY_PAGE; library->kind == LIBRARY_ICL && end < picture.size;
         end += MEMORY_PAGE)
        if (memory_is_blank(library->memory, picture.address + end - MEMORY_PAGE, MEMORY_PAGE))
            picture.size = end;
    memory_read(library->memory, picture.address, buffer_extend(file, picture.size), picture.size);
    return library->kind != LIBRARY_ICL || remove_padding(file, picture.head_size, error);
}

Size library_picture_size(const Library *library, LibraryPicture picture)
{
    if (library->kind == LIBRARY_ICL) {
        size_t record = picture.address - ICL_RECORD_HEADER_BYTES - library->start;
        return (Size){(int)number_at(library, record, 2), (int)number_at(library, record + 2, 2)};
    }
    Buffer file = {0};
    Size size =
        library_read_picture(library, picture, &file, NULL) ? image_size(file.data, file.size) : (Size){0};
    buffer_free(&file);
    return size;
}

Size library_commonest_size(const Library *library)
{
    enum { MOST_SIZES = 64 }; /* more than pages ever have, and it keeps the search short */
    Size sizes[MOST_SIZES] = {0};
    size_t counts[MOST_SIZES] = {0}, best = 0;
    LibraryPicture picture;
    for (size_t number = 0; number < library->pictures; number++) {
        Size size =
            library_picture(library, number, &picture) ? library_picture_size(library, picture) : (Size){0};
        size_t i = 0;
        while (i < MOST_SIZES && counts[i] && !size_equal(sizes[i], size))
            i++;
        if (size.width && i < MOST_SIZES) {
            sizes[i] = size;
            counts[i]++;
        }
    }
    for (size_t i = 1; i < MOST_SIZES; i++)
        best = counts[i] > counts[best] ? i : best;
    return sizes[best];
}

bool library_has_sound(const Library *library, size_t number)
{
    size_t address, size;
    return number < library->sounds &&
           (library->kind == LIBRARY_WAV || read_entry(library, library->pictures + number, &address, &size));
}

/* Unlike DWIN's formats, RIFF is little-endian. */
static size_t riff_size(const Library *library)
{
    uint8_t length[4];
    put_big_endian(length, sizeof length, number_at(library, 4, sizeof length));
    return (size_t)little_endian(length, sizeof length) + 8;
}

bool library_sound(const Library *library, size_t number, Clip *clip, Error *error)
{
    size_t address = library->start, size;
    if (library->kind == LIBRARY_WAV)
        size = riff_size(library);
    else
        read_entry(library, library->pictures + number, &address, &size);
    size_t declared = size;
    size = min_size(size, memory_size(library->memory) - min_size(address, memory_size(library->memory)));
    if (library->kind != LIBRARY_WAE)
        return clip_from_wav(library->memory, address, size, clip, error);
    size_t format = number_at(library, WAE_FORMAT_OFFSET, 1);
    *clip = (Clip){.memory = library->memory,
                   .address = address,
                   .frames = format ? size : size / 2,
                   .rate = WAE_RATE,
                   .channels = 1,
                   .sample_bytes = format ? 1 : 2,
                   .format = format ? SAMPLES_WAE_COMPANDED : SAMPLES_PCM,
                   .is_cut_short = size < declared};
    return format <= 1 || FAIL(error, "its samples are of format %zu, and only 0 and 1 are known", format);
}

void library_limit_wav(Memory *memory, size_t start, size_t size)
{
    uint8_t field[4];
    put_little_endian(field, sizeof field, size - min_size(size, 8));
    memory_write(memory, start + 4, field, sizeof field);
}

bool library_check_header(const Library *library, size_t size, Error *error)
{
    size_t declared = number_at(library, 8, 4) + 8;
    if (declared > size)
        return FAIL(error, "its header gives %zu bytes, and it has %zu", declared, size);
    uint16_t crc = CRC16_START;
    uint8_t bytes[MEMORY_PAGE];
    for (size_t at = 8, piece; at < declared; at += piece) {
        piece = min_size(sizeof bytes, declared - at);
        memory_read(library->memory, library->start + at, bytes, piece);
        crc = crc16_modbus(crc, bytes, piece);
    }
    return swap_bytes16(crc) == number_at(library, 6, 2) || FAIL(error, "its CRC is wrong");
}

void library_seal(Buffer *file, LibraryKind kind, size_t count)
{
    memcpy(file->data, kind == LIBRARY_ICL ? "DGUS_3" : "DGUS_2", 6);
    put_big_endian(file->data + 8, 4, file->size - 8);
    file->data[12] = kind == LIBRARY_ICL ? 4 : 3;
    put_big_endian(file->data + 13, 2, count);
    put_little_endian(file->data + 6, 2, crc16_modbus(CRC16_START, file->data + 8, file->size - 8));
}

/* Where a file's entry lies among the pictures or the sounds; false for one that is neither. */
static bool is_item(const CardFile *file, bool *is_sound)
{
    *is_sound = card_file_matches(file, "*.wav");
    return !file->is_folder && file->number >= 0 && file->number < MAX_LIBRARY_ITEMS &&
           (*is_sound || card_file_matches(file, IMAGE_PATTERNS));
}

static size_t measure(const Card *folder, size_t counts[2])
{
    size_t size = ICL_HEADER_BYTES;
    counts[0] = counts[1] = 0;
    for (size_t i = 0; i < folder->files.count; i++) {
        bool is_sound;
        if (is_item(&folder->files.items[i], &is_sound)) {
            counts[is_sound] = (size_t)folder->files.items[i].number + 1;
            size += folder->files.items[i].size;
        }
    }
    return size + (counts[0] + counts[1]) * INDEX_ENTRY_BYTES;
}

size_t folder_library_size(const Card *folder)
{
    size_t counts[2];
    return measure(folder, counts);
}

bool folder_library_write(const Card *folder, Memory *memory, size_t start, Error *error)
{
    size_t counts[2];
    measure(folder, counts);
    uint8_t header[ICL_HEADER_BYTES] = FOLDER_MAGIC, entry[INDEX_ENTRY_BYTES];
    put_big_endian(header + 8, 8, (uint64_t)counts[0] << 32 | counts[1]);
    memory_write(memory, start, header, sizeof header);
    size_t offset = sizeof header + (counts[0] + counts[1]) * sizeof entry;
    for (const CardFile *file = folder->files.items; file < folder->files.items + folder->files.count;
         file++) {
        bool is_sound;
        if (!is_item(file, &is_sound))
            continue;
        put_big_endian(entry, sizeof entry, (uint64_t)offset << 32 | file->size);
        memory_write(memory,
                     start + sizeof header +
                         ((is_sound ? counts[0] : 0) + (size_t)file->number) * sizeof entry,
                     entry, sizeof entry);
        if (!card_file_copy(file, memory, start + offset, error))
            return false;
        offset += file->size;
    }
    return true;
}
