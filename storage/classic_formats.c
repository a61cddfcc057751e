#include "storage/classic_formats.h"

#include "base/text_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

size_t classic_slot_start(int slot)
{
    return (size_t)min_int(slot, CLASSIC_SMALL_SLOTS) * 128 * KIB +
           (size_t)max_int(slot - CLASSIC_SMALL_SLOTS, 0) * MIB;
}

unsigned classic_baud(unsigned code, unsigned divisor)
{
    static const unsigned rates[] = {1200,  2400,  4800,   9600,   19200,  38400,  57600,  115200, 28800,
                                     76800, 62500, 125000, 250000, 230400, 345600, 691200, 921600};
    if (code < COUNT(rates))
        return rates[code];
    return code == COUNT(rates) && divisor ? 6250000 / divisor : 0;
}

static void parse_line(const char *line, int number, ConfigText *config, ConfigComplaint *complain,
                       void *context)
{
    static const char hex_digits[] = "0123456789ABCDEF";
    char packed[8] = {0};
    size_t length = 0;
    for (const char *at = line; *at && *at != ';' && *at != '#' && strncmp(at, "//", 2) != 0; at++)
        if ((unsigned char)*at > ' ' && /* not a space, nor the 1A with which DOS ends a file */
            length < sizeof packed - 1)
            packed[length++] = (char)toupper((unsigned char)*at);
    /* Keywords and the two-digit registers of other kernels pass in silence; "R1 07" does not. */
    size_t digits = strspn(packed + 1, hex_digits);
    bool lacks_equals_sign = digits == 3 && length == 4;
    if (packed[0] != 'R' || !digits || (isalnum((unsigned char)packed[2]) && !lacks_equals_sign))
        return;
    if (length == 5 && packed[2] == '=' && strspn(packed + 3, hex_digits) == 2)
        config->registers[strtol(packed + 1, NULL, 16)] = (int)strtol(packed + 3, NULL, 16);
    else
        complain(context, number, line);
}

ConfigText config_text_parse(Buffer *file, ConfigComplaint *complain, void *context)
{
    ConfigText config;
    for (size_t i = 0; i < CONFIG_REGISTERS; i++)
        config.registers[i] = REGISTER_UNSET;
    normalise_typed_text(file);
    char *rest = buffer_text(file);
    int number = 0;
    for (const char *line; (line = next_line(&rest));)
        parse_line(line, ++number, &config, complain, context);
    return config;
}

bool classic_icon_parse(const uint8_t entry[CLASSIC_ICON_ENTRY_BYTES], ClassicIcon *icon)
{
    /* Later tools keep two more bits of the width and of the height at the top of the address. */
    *icon = (ClassicIcon){{entry[0] | (entry[2] >> 6) << 8, entry[1] | (entry[2] >> 4 & 3) << 8},
                          (size_t)(big_endian(entry + 2, 4) & 0x0FFFFFFF) * 2,
                          pixel_from_rgb565(big_endian(entry + 6, 2))};
    return icon->size.width && icon->size.height && icon->offset >= CLASSIC_DIRECTORY_BYTES &&
           icon->offset < 32 * MIB;
}

enum { MOST_DAMAGED_ENTRIES = 16 };

bool classic_is_directory(const uint8_t directory[CLASSIC_DIRECTORY_BYTES])
{
    size_t icons = 0, damaged = 0;
    for (size_t at = 0; at < CLASSIC_DIRECTORY_BYTES && damaged <= MOST_DAMAGED_ENTRIES;
         at += CLASSIC_ICON_ENTRY_BYTES) {
        ClassicIcon icon;
        if (classic_icon_parse(directory + at, &icon))
            icons++;
        else
            damaged += !all_bytes_are(directory + at, 2, 0);
    }
    /* Other files have thousands of entries that make no sense, and a damaged library has a few. */
    return icons && damaged <= icons && damaged <= MOST_DAMAGED_ENTRIES;
}

bool classic_is_library(const Memory *memory, size_t start, size_t size)
{
    if (size < CLASSIC_DIRECTORY_BYTES)
        return false;
    uint8_t *directory = xmalloc(CLASSIC_DIRECTORY_BYTES);
    memory_read(memory, start, directory, CLASSIC_DIRECTORY_BYTES);
    bool is_library = classic_is_directory(directory);
    free(directory);
    return is_library;
}

void pixels_from_rgb565(Pixel *pixels, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pixels[i] = pixel_from_rgb565((unsigned)word_at(bytes + 2 * i));
}

void pixels_to_rgb565(uint8_t *bytes, const Pixel *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_big_endian(bytes + 2 * i, 2, pixel_to_rgb565(pixels[i]));
}
