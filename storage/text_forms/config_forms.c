/* The CFG files as text: a setting on each line. */
#include "base/numbers.h"
#include "storage/text_forms/forms.h"

#include <string.h>

#define BIT(name, offset, position, usual)                                                                   \
    {                                                                                                        \
        name, offset, 1, 1, AS_SWITCH, (usual) << (position), 1 << (position), 1 << (position), false        \
    }
#define MARK(name, offset, size, on)                                                                         \
    {                                                                                                        \
        name, offset, size, 1, AS_SWITCH, 0, 0, on, false                                                    \
    }
#define NUMBER(name, offset, size, usual)                                                                    \
    {                                                                                                        \
        name, offset, size, 1, AS_DECIMAL, usual, 0, 0, false                                                \
    }
#define ROTATION(offset)                                                                                     \
    {                                                                                                        \
        "rotation", offset, 1, 1, AS_DEGREES, 0, 3, 0, false                                                 \
    }
#define DIVIDED_BAUD(offset, clock)                                                                          \
    {                                                                                                        \
        "baud", offset, 2, 1, AS_BAUD, (clock) / 115200, 0, clock, false                                     \
    }

/* clang-format off */
static const Field t5uic1_fields[] = {
    BIT("fast-cpu", 4, 7, 1), BIT("start-dark", 4, 6, 0), BIT("crc", 4, 5, 0), ROTATION(4),
    NUMBER("panel", 5, 1, 0), MARK("set-panel", 10, 1, 0x5A), MARK("calibrate-clock", 6, 2, 0x5AA5),
    DIVIDED_BAUD(8, 7833600), {0}};

#define T5L_SYSTEM \
    BIT("crc", 5, 7, 0), BIT("key-codes", 5, 6, 0), BIT("no-repeat", 5, 5, 0), BIT("restore-text", 5, 4, 0), \
    BIT("no-press", 5, 3, 0), BIT("reserved", 5, 2, 0), ROTATION(5), NUMBER("touch-divisor", 9, 1, 40)
#define T5L_PANEL \
    MARK("set-panel", 0x10, 2, 0x5AA5), NUMBER("clock-phase", 0x12, 1, 0), NUMBER("clock-divisor", 0x13, 1, 0), \
    NUMBER("h-sync", 0x14, 1, 0), NUMBER("h-start", 0x15, 1, 0), NUMBER("width", 0x16, 2, 0), \
    NUMBER("h-end", 0x18, 1, 0), NUMBER("v-sync", 0x19, 1, 0), NUMBER("v-start", 0x1A, 1, 0), \
    NUMBER("height", 0x1B, 2, 0), NUMBER("v-end", 0x1D, 1, 0), NUMBER("tcon", 0x1E, 1, 0)

static const Field aiot_fields[] = {
    T5L_SYSTEM, MARK("erase-flash", 7, 2, 0x5AA5), NUMBER("baud", 0x0C, 3, 115200),
    NUMBER("backlight", 0x0F, 1, 64), T5L_PANEL, {0}};
static const Field ta_fields[] = {
    T5L_SYSTEM, NUMBER("page-library", 8, 1, 32), DIVIDED_BAUD(0x0A, 3225600),
    NUMBER("backlight", 0x0C, 1, 64), T5L_PANEL, {0}};

enum { DGUS_SETTINGS_ALWAYS_SHOWN = 4 };
static const Field dgus_fields[] = {
    DIVIDED_BAUD(0x0A, 3225600), BIT("crc", 5, 7, 0), ROTATION(5), NUMBER("page-library", 8, 1, 32),
    BIT("load-variables", 5, 5, 1), BIT("upload", 5, 4, 1), BIT("touch-sound", 5, 3, 1), BIT("music", 5, 6, 0),
    NUMBER("sound-library", 7, 1, 16), NUMBER("backlight", 0x0C, 1, 100), BIT("standby", 5, 2, 0),
    NUMBER("standby-backlight", 0x0D, 1, 10), NUMBER("standby-after", 0x0E, 2, 1000), BIT("pwm-backlight", 6, 7, 0),
    BIT("nand", 6, 6, 0), BIT("format-nand", 6, 5, 0), BIT("large-nand", 6, 4, 0), NUMBER("touch-divisor", 9, 1, 40),
    T5L_PANEL,
    MARK("set-touch", 0x20, 1, 0x5A), {"touch-mode", 0x21, 1, 1, AS_HEX, 0, 0, 0, false},
    NUMBER("touch-sensitivity", 0x22, 1, 20), NUMBER("touch-frequency", 0x23, 1, 0),
    MARK("set-clock-output", 0x24, 1, 0x5A), MARK("clock-output", 0x25, 1, 0x5A),
    NUMBER("clock-output-divisor", 0x26, 1, 254),
    MARK("set-buzzer", 0x27, 1, 0x5A), NUMBER("buzzer-prescaler", 0x28, 1, 110), NUMBER("buzzer-divisor", 0x29, 2, 3000),
    NUMBER("buzzer-duty", 0x2B, 2, 240), NUMBER("beep-time", 0x2D, 1, 10), {0}};
/* clang-format on */

static bool take_setting(Assembly *assembly, const char *line, Error *error)
{
    while (!text_is_over(&line))
        if (!text_take_field(&line, assembly->form->fields,
                             assembly_at(assembly, 0, assembly->form->record_bytes), &assembly->seen, error))
            return false;
    return true;
}

static void print_setting(const Field *field, const uint8_t *record, Buffer *text)
{
    buffer_printf(text, "%s = ", field->name);
    field_print(field, record, text);
    buffer_byte(text, '\n');
}

static void print_settings(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    uint8_t record[48] = {0};
    memcpy(record, data, min_size(size, sizeof record));
    for (const Field *field = form->fields; field->name; field++)
        print_setting(field, record, text);
}

/* Of DGUS II's many settings, the first few and those that differ from the usual. */
static void print_dgus_settings(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    uint8_t record[48] = {0};
    fields_set_usual(form->fields, record);
    memcpy(record, data, min_size(size, sizeof record));
    for (const Field *field = form->fields; field->name; field++)
        if (field - form->fields < DGUS_SETTINGS_ALWAYS_SHOWN || !field_is_usual(field, record))
            print_setting(field, record, text);
}

#define CONFIG_FORM(form_name, text, first_bytes, size, list)                                                \
    {                                                                                                        \
        .name = (form_name), .legend = (text), .magic = (first_bytes), .record_bytes = (size),               \
        .fields = (list), .take_line = take_setting, .print = print_settings                                 \
    }

const TextForm config_forms[] = {
    CONFIG_FORM("t5uic1-cfg", "T5UIC1.CFG. Leave calibrate-clock off.", "T5C1", 16, t5uic1_fields),
    CONFIG_FORM("aiot-cfg", "T5LCFG.CFG. The lines after set-panel count only while it is on.", "AIoT1", 48,
                aiot_fields),
    CONFIG_FORM("ta-cfg", "T5LCFG.CFG. The lines after set-panel count only while it is on.", "T5LC1", 48,
                ta_fields),
    {0},
};

const TextForm dgus_config_form = {
    .name = "dgus2-cfg",
    .legend = "T5LCFG.CFG. What is left out has its usual value.",
    .magic = "T5LC1",
    .record_bytes = 46,
    .fields = dgus_fields,
    .take_line = take_setting,
    .print = print_dgus_settings,
};
