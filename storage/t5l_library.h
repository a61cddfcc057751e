/* The libraries of pictures and sounds on a T5L, read in place from a memory. */
#pragma once

#include "base/buffer.h"
#include "base/numbers.h"
#include "render/geometry.h"
#include "storage/card.h"
#include "storage/clip.h"

typedef enum LibraryKind {
    LIBRARY_NONE,
    LIBRARY_ICL,
    LIBRARY_WAE,
    LIBRARY_WAV,   /* one plain sound */
    LIBRARY_FOLDER /* our own container for a numbered folder */
} LibraryKind;

enum { ICL_HEADER_BYTES = 16, ICL_RECORD_HEADER_BYTES = 10, MAX_LIBRARY_ITEMS = 65536 };
enum { INDEX_ENTRY_BYTES = 8, WAE_FORMAT_OFFSET = 15, WAE_RATE = 32000 };
/* The flash that libraries go into. */
enum { TA_SLOTS = 64, TA_SLOT_BYTES = 256 * KIB, AIOT_SLOTS = 256, AIOT_SLOT_BYTES = 2 * MIB };

typedef struct Library {
    LibraryKind kind;
    const Memory *memory;
    size_t start;
    size_t pictures, sounds; /* one more than the highest number */
} Library;

typedef struct LibraryPicture {
    size_t address, size;
    size_t head_size; /* in an .ICL, of the JPEG up to its scan; otherwise 0 */
} LibraryPicture;

Library library_at(const Memory *memory, size_t start);
bool library_picture(const Library *library, size_t number, LibraryPicture *picture);
/* From its header alone; 0x0 if that cannot be read. */
Size library_picture_size(const Library *library, LibraryPicture picture);
/* The size that most of its pictures have, or of several such the one that comes first; 0x0 for none. */
Size library_commonest_size(const Library *library);
/* Replaces `file` with an ordinary JPEG, or for a folder with whatever the file was. */
bool library_read_picture(const Library *library, LibraryPicture picture, Buffer *file, Error *error);
bool library_has_sound(const Library *library, size_t number);
bool library_sound(const Library *library, size_t number, Clip *clip, Error *error);

/* Makes a LIBRARY_WAV end where its file did, whatever its header said. */
void library_limit_wav(Memory *memory, size_t start, size_t size);
/* Whether an .ICL's or a .WAE's header agrees with the `size` bytes that follow it. */
bool library_check_header(const Library *library, size_t size, Error *error);
/* Fills in the header of an .ICL or a .WAE that is otherwise complete. */
void library_seal(Buffer *file, LibraryKind kind, size_t count);

/* How large the container for a folder's files will be, and writing it. */
size_t folder_library_size(const Card *folder);
bool folder_library_write(const Card *folder, Memory *memory, size_t start, Error *error);
