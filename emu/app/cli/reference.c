#include "app/cli/reference.h"

#include "app/console/describe.h"

#include <stdio.h>
#include <string.h>

/* clang-format off */
static const char about_commands[] =
    "# Command reference\n\n"
    "<!-- Made by `./dev docs` from the kernels' command tables. -->\n\n"
    "This page lists every command of each family of modules. [Terms](terms.md) explains words such as frame, page and slot.\n\n"
    "A frame is `AA`, the opcode, the data, a checksum if that is switched on, and `CC 33 C3 3C`. On `dgus2` it\n"
    "is `5A A5`, a byte that counts the rest, the opcode, the data, and a CRC if that is switched on; that\n"
    "model's controls have [their own reference](dgus2-text.md).\n\n"
    "Numbers are big-endian. BCD gives each decimal digit four bits, so 59 is the byte `59` in hex. In the Data column:\n\n"
    "- Hex bytes are fixed. A bare name is 16 bits; `u8`, `x16` and the like give another width.\n"
    "- `xs ys xe ye` is a rectangle, from its top left corner (`xs`, `ys`) to its bottom right one (`xe`, `ye`). Both corners belong to it.\n"
    "- `rgb16` is 5-6-5 colour and `rgb24` is 8-8-8. `text` and `bytes` take the rest of the frame.\n"
    "- `=1..15` is the valid range, or for text and bytes the length. `{ }` repeats, at least once.\n\n"
    "The Time column says how long the command takes under `--timing real`. [Timing](timing.md) says which times come from DWIN's manuals, and which are assumed.";

static const char about_codes[] =
    "# Diagnostic codes\n\n"
    "<!-- Made by `./dev docs` from emu/device/codes.h. -->\n\n"
    "A `warning` is a mistake with a visible or lasting effect. A `note` is a harmless habit, and shows only\n"
    "with `--verbose`. `unsupported` is a gap in vlcm, and counts as a warning. `--strict` exits 1 after any\n"
    "warning. `--allow CODE` makes one code a note, and `--deny CODE` makes a note a warning. A repeat is\n"
    "counted and not printed again, and so is anything past 32 different messages of one code.";
/* clang-format on */

static bool find_row(const char *model, size_t row, vlcm_command_info *command)
{
    for (size_t i = 0; vlcm_command_at(model, i, command); i++)
        if (command->row == row)
            return true;
    return false;
}

static void spell_time(const vlcm_command_info *command, Buffer *out)
{
    if (command->microseconds >= 1000)
        buffer_printf(out, "%g ms", command->microseconds / 1000);
    else if (command->microseconds > 0)
        buffer_printf(out, "%g µs", command->microseconds);
    if (command->microseconds_per_pixel > 0)
        buffer_printf(out, "%s%g µs a pixel", command->microseconds > 0 ? " + " : "",
                      command->microseconds_per_pixel);
}

static bool take_the_same_time(const vlcm_command_info *a, const vlcm_command_info *b)
{
    return a->microseconds == b->microseconds && a->microseconds_per_pixel == b->microseconds_per_pixel;
}

/* `models` are those of one family. */
static void print_row(const vlcm_command_info *command, const vlcm_model_info *models, size_t count)
{
    Buffer having = {0}, times = {0};
    size_t found = 0;
    spell_time(command, &times);
    for (size_t i = 0; i < count; i++) {
        vlcm_command_info own;
        if (!find_row(models[i].name, command->row, &own))
            continue;
        buffer_printf(&having, found++ ? ", %s" : "%s", models[i].name);
        if (!take_the_same_time(&own, command)) {
            buffer_printf(&times, "; on %s, ", models[i].name);
            spell_time(&own, &times);
        }
    }
    printf("| %02X | %s%s | %s%s%s | %s | %s | ", command->opcode, command->name,
           command->from_module ? " (sent by the module)" : "", *command->layout ? "`" : "", command->layout,
           *command->layout ? "`" : "", command->summary, found == count ? "all" : buffer_text(&having));
    printf("%s |\n", buffer_text(&times));
    buffer_free(&times);
    buffer_free(&having);
}

static void print_family(const vlcm_model_info *models, size_t count)
{
    printf("\n## %s\n\n", models[0].family);
    for (size_t i = 0; i < count; i++)
        printf("- `%s`, %dx%d: %s\n", models[i].name, models[i].width, models[i].height, models[i].summary);
    puts("\n| Op | Name | Data | What it does | Models | Time |\n|---|---|---|---|---|---|");
    for (size_t row = 0; row <= UINT8_MAX; row++) {
        vlcm_command_info command = {0};
        bool found = false;
        for (size_t model = 0; !found && model < count; model++)
            found = find_row(models[model].name, row, &command);
        if (found)
            print_row(&command, models, count);
    }
}

void print_command_reference(void)
{
    puts(about_commands);
    vlcm_model_info models[32];
    size_t count = 0;
    while (count < COUNT(models) && vlcm_model_at(count, &models[count]))
        count++;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(models[end].family, models[first].family) == 0)
            end++;
        print_family(models + first, end - first);
    }
}

void print_code_reference(void)
{
    puts(about_codes);
    puts("\n| Code | Kind | Meaning |\n|---|---|---|");
    vlcm_code_info code;
    for (size_t i = 0; vlcm_code_at(i, &code); i++)
        printf("| `%s` | %s | %s |\n", code.code, severity_name(code.severity), code.explanation);
}
