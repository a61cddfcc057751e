/* The classic kernels' CONFIG.TXT, font slots and icon libraries. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "render/geometry.h"
#include "render/pixel.h"
#include "storage/memory.h"

enum { CLASSIC_SLOTS = 0x3C, CLASSIC_SMALL_SLOTS = 0x20 };

/* 128 KB each up to 0x1F, then 1 MB each. Takes CLASSIC_SLOTS for the end. */
size_t classic_slot_start(int slot);
/* 0 for a code that the manual does not list. `divisor` is R5:R9, for code 0x11. */
unsigned classic_baud(unsigned code, unsigned divisor);

enum { CONFIG_REGISTERS = 16, REGISTER_UNSET = -1 };

typedef struct ConfigText {
    int registers[CONFIG_REGISTERS];
} ConfigText;

typedef void ConfigComplaint(void *context, int line, const char *text);

/* Skips what it does not know, as the module does, and complains of lines that look meant as registers. */
ConfigText config_text_parse(Buffer *file, ConfigComplaint *complain, void *context);

enum { CLASSIC_ICONS = 32768, CLASSIC_ICON_ENTRY_BYTES = 8, CLASSIC_DIRECTORY_BYTES = 0x40000 };

typedef struct ClassicIcon {
    Size size;
    size_t offset; /* of its big-endian RGB565 pixels */
    Pixel key;
} ClassicIcon;

/* False for an unused entry, and for bytes that cannot be an entry. */
bool classic_icon_parse(const uint8_t entry[CLASSIC_ICON_ENTRY_BYTES], ClassicIcon *icon);

/* A library has no magic number, so this asks that there are icons and that all other entries are unused. */
bool classic_is_directory(const uint8_t directory[CLASSIC_DIRECTORY_BYTES]);
/* The same of a file in flash. */
bool classic_is_library(const Memory *memory, size_t start, size_t size);

static inline size_t rgb565_bytes(Size size)
{
    return (size_t)size.width * (size_t)size.height * 2;
}

void pixels_from_rgb565(Pixel *pixels, const uint8_t *bytes, size_t count);
void pixels_to_rgb565(uint8_t *bytes, const Pixel *pixels, size_t count);
