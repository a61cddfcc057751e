#include "app/cli/commands.h"
#include "app/cli/help.h"
#include "app/console/terminal.h"
#include "app/demo/demo.h"
#include "app/os/signals.h"
#include "app/os/system.h"
#include "app/window/window.h"
#include "base/nearest.h"

#include <cJSON.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* help.c has the rest of each, under the same name. */
typedef struct Subcommand {
    const char *name;
    int (*run)(Options *options);
    size_t min_operands, max_operands;
} Subcommand;

/* clang-format off */
static const Subcommand subcommands[] = {
    {"demo", command_demo, 0, 0},
    {"run", command_run, 0, 0},
    {"render", command_render, 0, 1},
    {"decode", command_decode, 1, 1},
    {"test", command_test, 1, SIZE_MAX},
    {"ctl", command_ctl, 2, SIZE_MAX},
    {"replay", command_replay, 1, 1},
    {"card", command_card, 2, 3},
    {"font", command_font, 1, 2},
    {"models", command_models, 0, 1},
};
/* clang-format on */

static int run_subcommand(const Subcommand *subcommand, char **arguments)
{
    Options options = {0};
    Error error;
    int status = STATUS_OK;
    bool parsed = options_parse(&options, help_named(subcommand->name, NULL)->bit, arguments, &error);
    const Help *help =
        help_named(subcommand->name, options.operands.count ? options.operands.items[0] : NULL);
    if (!parsed)
        status = refuse("%s", error.message);
    else if (options.help)
        print_help(help);
    else if (options.operands.count > subcommand->max_operands)
        status = refuse("\"%s\" is one argument too many%s; usage: vlcm %s %s",
                        options.operands.items[subcommand->max_operands],
                        help->bit == FOR_RUN ? ", and a host's command needs -- before it" : "", help->name,
                        help->usage);
    else if (options.operands.count < subcommand->min_operands)
        status = refuse("an argument is missing; usage: vlcm %s %s", help->name, help->usage);
    else
        status = subcommand->run(&options);
    options_free(&options);
    return status;
}

static const Synonyms synonyms[] = {
    {"card check", "check,lint,verify,validate"},
    {"card list", "list,ls"},
    {"card pack", "pack,convert"},
    {"card unpack", "unpack,extract"},
    {"run", "start,serve,emulate,listen,open"},
    {"render", "draw,screenshot"},
    {"decode", "dump,trace,parse"},
    {"replay", "play"},
    {"ctl", "control,send"},
    {"--version", "version,-v"},
};

static int dispatch(const char *name, char **arguments)
{
    bool wants_help = strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0;
    const Help *help = wants_help && arguments[0] ? help_named(arguments[0], arguments[1]) : NULL;
    if (help) {
        print_help(help);
        return STATUS_OK;
    }
    if (wants_help && !arguments[0]) {
        print_overview(stdout);
        return STATUS_OK;
    }
    if (strcmp(name, "--man-page") == 0) { /* for the build */
        print_man_page();
        return STATUS_OK;
    }
    if (strcmp(name, "--version") == 0)
        return printf("vlcm %s\n", vlcm_version()) < 0;

    Nearest nearest = {.typed = wants_help ? arguments[0] : name};
    for (size_t i = 0; i < COUNT(subcommands); i++) {
        if (strcmp(subcommands[i].name, nearest.typed) == 0)
            return run_subcommand(&subcommands[i], arguments);
        nearest_offer(&nearest, subcommands[i].name);
    }
    const char *meant = synonym_of(nearest.typed, synonyms, COUNT(synonyms));
    return refuse("there is no command \"%s\"; the nearest is \"%s\", and --help lists them", nearest.typed,
                  meant ? meant : nearest.best);
}

/* The console would close before anybody had read the error. */
static int show_demo_after_double_click(void)
{
    Error error;
    int status = window_is_possible(&error)
                     ? dispatch("demo", (char *[]){NULL})
                     : refuse("%s. If vlcm is still in its zip, unpack all of that first", error.message);
    if (status != STATUS_OK) {
        tell("press Enter to close this");
        getchar();
    }
    return status;
}

int main(int count, char **arguments)
{
    int status;
    if (system_start(arguments, &status))
        return status;
    cJSON_InitHooks(&(cJSON_Hooks){xmalloc, free}); /* it would leave out what it has no room for */
    if (count < 2 && system_was_double_clicked())
        return show_demo_after_double_click();
    if (count < 2) {
        print_overview(stderr);
        return STATUS_WRONG_CALL;
    }
    if (strcmp(arguments[1], DEMO_HOST_COMMAND) == 0)
        return demo_host_main(arguments + 2);

    status = dispatch(arguments[1], arguments + 2);
    interruptions_obey();
    if ((fflush(stdout) != 0 || ferror(stdout)) && !reader_has_gone(errno))
        return refuse("cannot write to standard output: %s", strerror(errno));
    return status;
}
