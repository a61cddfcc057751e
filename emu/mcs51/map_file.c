/* Each linker's lines have a shape of their own, so one reader tries every shape on every line. */
#include "mcs51/map_file.h"

#include "base/os/text.h"
#include "base/text_file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 10, LX51_CODE_CLASS = 0x01000000 };

#define KEIL_FUNCTION "?PR?"

typedef struct Reader {
    MapFile *map;
    const char *words[MOST_WORDS]; /* empty past the line's end */
    size_t count;
    bool in_sdcc_code;
} Reader;

static bool is_word(const Reader *reader, size_t index, const char *word)
{
    return strcmp(reader->words[index], word) == 0;
}

static bool begins(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_hex(const char *word, const char *suffix, uint32_t *value)
{
    size_t digits = strspn(word, "0123456789ABCDEFabcdef");
    *value = (uint32_t)strtoul(word, NULL, 16);
    return digits && digits <= 8 && strcmp(word + digits, suffix) == 0;
}

/* The name up to any of `ends`. SDCC puts an underscore before every C name, and Keil before some. */
static char *c_name(const char *name, const char *ends)
{
    name += name[0] == '_';
    return xformat("%.*s", (int)strcspn(name, ends), name);
}

static void add_symbol(Reader *reader, uint32_t address, char *name)
{
    if (*name)
        LIST_ADD(reader->map->symbols, (MapEntry){address, 0, name});
    else
        free(name);
}

/* CSEG   0000008D   00000075 =   117. bytes (REL,CON,CODE)
 * C:     000000C9   _main
 * C:     0000008D   Fmodule$helper$0$0 */
static void read_sdcc_line(Reader *reader)
{
    uint32_t start, size;
    const char *name = reader->words[2];
    if (!is_hex(reader->words[1], "", &start))
        return;
    if (is_word(reader, 5, "bytes") && is_hex(reader->words[2], "", &size)) {
        /* An empty area holds the linker's own numbers, such as l_CSEG. */
        reader->in_sdcc_code = size && strstr(reader->words[6], "CODE");
        if (reader->in_sdcc_code)
            LIST_ADD(reader->map->areas, (MapEntry){start, size, NULL});
    } else if (reader->in_sdcc_code && is_word(reader, 0, "C:")) {
        const char *dollar = strchr(name, '$');
        bool is_linkers_own = begins(name, "s_") || begins(name, "l_"); /* an area's start or length */
        if (!dollar && !is_linkers_own)
            add_symbol(reader, start, c_name(name, ""));
        else if (dollar && name[0] == 'F')
            add_symbol(reader, start, xformat("%.*s", (int)strcspn(dollar + 1, "$"), dollar + 1));
    }
}

static void add_keil_area(Reader *reader, uint32_t start, uint32_t size)
{
    const char *segment = reader->words[reader->count - 1];
    char *name = begins(segment, KEIL_FUNCTION) ? c_name(segment + strlen(KEIL_FUNCTION), "?") : NULL;
    LIST_ADD(reader->map->areas, (MapEntry){start, size, name});
}

/* CODE      0003H    0010H   UNIT   ?PR?MAIN?MODULE
 * C:0003H   PUBLIC   main */
static void read_bl51_line(Reader *reader)
{
    const char **words = reader->words;
    uint32_t start, size;
    if (is_word(reader, 0, "CODE") && is_hex(words[1], "H", &start) && is_hex(words[2], "H", &size))
        add_keil_area(reader, start, size);
    else if (begins(words[0], "C:") && is_hex(words[0] + 2, "H", &start) &&
             (is_word(reader, 1, "PUBLIC") || is_word(reader, 1, "SYMBOL")))
        add_symbol(reader, start, c_name(words[2], ""));
}

/* 000003H     000012H   000010H   BYTE   UNIT   CODE   ?PR?MAIN?MODULE
 * 01000003H   CODE      ---       main
 * 01000003H   PUBLIC    CODE      ---    main */
static void read_lx51_line(Reader *reader)
{
    uint32_t start, size;
    if (!is_hex(reader->words[0], "H", &start))
        return;
    if (is_word(reader, 5, "CODE") && is_hex(reader->words[2], "H", &size))
        add_keil_area(reader, start, size);
    else if (is_word(reader, 1, "CODE"))
        add_symbol(reader, start - LX51_CODE_CLASS, c_name(reader->words[3], ""));
    else if (is_word(reader, 2, "CODE") && (is_word(reader, 1, "PUBLIC") || is_word(reader, 1, "SYMBOL")))
        add_symbol(reader, start - LX51_CODE_CLASS, c_name(reader->words[4], ""));
}

/* Whatever is not printable ASCII parts words. */
static void split(Reader *reader, char *line)
{
    reader->count = 0;
    for (char *at = line; *at; at++) {
        if (*at <= ' ' || *at > '~')
            *at = '\0';
        else if ((at == line || !at[-1]) && reader->count < MOST_WORDS)
            reader->words[reader->count++] = at;
    }
    for (size_t i = reader->count; i < MOST_WORDS; i++)
        reader->words[i] = "";
}

static bool names_code(const MapFile *map)
{
    for (size_t i = 0; i < map->areas.count; i++)
        if (map->areas.items[i].name || map->symbols.count)
            return true;
    return false;
}

bool map_file_read(MapFile *map, const uint8_t *text, size_t size)
{
    Buffer copy = {0};
    buffer_append(&copy, text, size);
    normalise_text_file(&copy);
    Reader reader = {.map = map};
    for (char *rest = buffer_text(&copy), *line; (line = next_line(&rest));) {
        split(&reader, line);
        read_sdcc_line(&reader);
        read_bl51_line(&reader);
        read_lx51_line(&reader);
    }
    buffer_free(&copy);
    return names_code(map);
}

void map_file_free(MapFile *map)
{
    for (size_t i = 0; i < map->areas.count; i++)
        free(map->areas.items[i].name);
    for (size_t i = 0; i < map->symbols.count; i++)
        free(map->symbols.items[i].name);
    free(map->areas.items);
    free(map->symbols.items);
    *map = (MapFile){0};
}

/* Keil names a function's area in capitals, and its symbol, where the map has one, as it was written. */
static const char *name_within(const MapFile *map, const MapEntry *area, unsigned address)
{
    const MapEntry *nearest = NULL;
    for (size_t i = 0; i < map->symbols.count; i++) {
        const MapEntry *symbol = &map->symbols.items[i];
        if (symbol->start - area->start >= area->size)
            continue;
        if (area->name && same_ignoring_case(symbol->name, area->name))
            return symbol->name;
        if (!area->name && symbol->start <= address && (!nearest || symbol->start > nearest->start))
            nearest = symbol;
    }
    return nearest ? nearest->name : area->name;
}

const char *map_file_function(const MapFile *map, unsigned address)
{
    for (size_t i = 0; i < map->areas.count; i++) {
        const MapEntry *area = &map->areas.items[i];
        if (address - area->start < area->size)
            return name_within(map, area, address);
    }
    return NULL;
}
