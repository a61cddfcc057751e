/* vlcm models: the catalogue, as lists for a terminal. */
#include "app/cli/commands.h"
#include "app/cli/reference.h"
#include "app/cli/typesetting.h"
#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "storage/dgus/controls.h"

#include <stdlib.h>
#include <string.h>

static void print_models(void)
{
    vlcm_model_info model;
    for (size_t i = 0; vlcm_model_at(i, &model); i++)
        printf("%-12s%4dx%-5d%s\n", model.name, model.width, model.height, model.summary);
}

static void print_commands(const char *model)
{
    vlcm_command_info command;
    for (size_t i = 0; vlcm_command_at(model, i, &command); i++) {
        int column = printf("0x%02X %-20s", command.opcode, command.name);
        char *layout = xformat("%s%s", command.from_module ? "(from the module) " : "", command.layout);
        /* The rest of a long layout stands further in, apart from the summary. */
        typeset_rest_of_line(stdout, layout, column, column + 2);
        printf("%*s", column, "");
        typeset_rest_of_line(stdout, command.summary, column, column);
        free(layout);
    }
}

static void print_controls(void)
{
    for (const DgusRow *row = dgus_rows; row < dgus_rows + DGUS_CONTROLS; row++) {
        if (row == dgus_rows || row->is_touch != row[-1].is_touch)
            puts(row->is_touch ? "\nTouch controls, in the card's 13 file:"
                               : "\nDisplay controls, in the card's 14 file:");
        int column = printf(row->code == DGUS_NONE ? "    " : "0x%02X", row->code);
        column += printf(" %-20s", row->keyword);
        typeset_rest_of_line(stdout, row->summary, column, column);
    }
    puts("\nThe manual's dgus2-text.md gives the fields of each.");
}

static void print_codes(void)
{
    vlcm_code_info code;
    for (size_t i = 0; vlcm_code_at(i, &code); i++) {
        int column = printf("%-22s%-13s", code.code, severity_name(code.severity));
        typeset_rest_of_line(stdout, code.explanation, column, column);
    }
}

int command_models(Options *options)
{
    vlcm_model_info info;
    Error error;
    const char *model = options->operands.count ? options->operands.items[0] : NULL;
    if (model && !vlcm_model_named(model, &info, &error))
        return refuse("%s", error.message);
    if (options->codes && options->markdown)
        print_code_reference();
    else if (options->codes)
        print_codes();
    else if (options->markdown)
        print_command_reference();
    else if (model)
        print_commands(model);
    else
        print_models();
    if (model && !options->codes && !options->markdown && strcmp(info.name, "dgus2") == 0)
        print_controls();
    return STATUS_OK;
}
