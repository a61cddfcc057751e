#include "app/cli/commands.h"
#include "app/console/terminal.h"
#include "app/demo/demo.h"
#include "app/os/signals.h"
#include "app/os/system.h"
#include "app/scenario/step_types.h"
#include "base/nearest.h"

#include <cJSON.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct Subcommand {
    const char *name;
    unsigned bit;
    int (*run)(Options *options);
    size_t min_operands, max_operands;
    const char *usage, *summary, *example;
} Subcommand;

/* clang-format off */
static const Subcommand subcommands[] = {
    {"demo", FOR_DEMO, command_demo, 0, 0, "[OPTION...]",
     "watch a bundled host drive a bundled card", "vlcm demo --headless --screenshot demo.png"},
    {"run", FOR_RUN, command_run, 0, 0, "[OPTION...] [-- HOST ARG...]",
     "be the module on a port; {port} in ARG, and $VLCM_PORT, name it",
     "vlcm run --model ender3v2 --sd DWIN_SET --pty /tmp/lcd -- ./host {port}"},
    {"render", FOR_RENDER, command_render, 0, 1, "[OPTION...] [INPUT] -o OUT.png",
     "draw a capture: raw bytes or hex text, in a file or -; an 8051 program needs none",
     "echo 'AA 01 F800 CC33C33C' | vlcm render --model t5uic1 - -o red.png"},
    {"decode", FOR_DECODE, command_decode, 1, 1, "[OPTION...] INPUT",
     "print each frame of a capture, with named fields", "vlcm decode --model ender3v2 boot.bin"},
    {"test", FOR_TEST, command_test, 1, SIZE_MAX, "[OPTION...] PATH...",
     "run the .vlcm scenarios below each PATH", "vlcm test tests/ --report report/"},
    {"ctl", FOR_CTL, command_ctl, 2, SIZE_MAX, "SOCKET STEP...",
     "send one scenario step to `vlcm run --control SOCKET`", "vlcm ctl /tmp/lcd.sock expect text \"Ready\""},
    {"replay", FOR_REPLAY, command_replay, 1, 1, "[OPTION...] FILE",
     "step through a recording or a capture in a window", "vlcm replay bug.rec"},
    {"card", FOR_CARD, command_card, 2, 3, "check DIR | list DIR|FLASH | pack SOURCE OUT | unpack FILE OUT",
     "check and list SD cards; pack and unpack their files", "vlcm card check DWIN_SET\n  vlcm card unpack 9.ICO icons\n  vlcm card pack icons 9.ICO --model t5uic1 --force"},
    {"font", FOR_FONT, command_font, 1, 2, "[OPTION...] FACE [FALLBACK-FACE] -o OUT",
     "make a module's font file from a typeface", "vlcm font DejaVuSansMono.ttf --encoding 8-bit --size 16x32 -o 2_mono.DZK"},
    {"models", FOR_MODELS, command_models, 0, 1, "[OPTION...] [MODEL]",
     "list the models, or the commands and controls of one", "vlcm models ender3v2"},
};
/* clang-format on */

static int print_overview(FILE *stream)
{
    fputs("vlcm is a virtual DWIN serial display module.\n\nUsage: vlcm COMMAND [OPTION...]\n\n", stream);
    for (size_t i = 0; i < COUNT(subcommands); i++)
        fprintf(stream, "  %-8s%s\n", subcommands[i].name, subcommands[i].summary);
    fputs(
        "\n`vlcm COMMAND --help` gives the options; `vlcm --version` the version.\n\nExample:\n  vlcm demo\n",
        stream);
    return stream == stdout ? STATUS_OK : STATUS_WRONG_CALL;
}

static void print_steps(void)
{
    puts("\nSteps:");
    for (size_t i = 0; i < step_type_count; i++)
        printf("  %s %s\n", step_types[i].name, step_types[i].arguments);
    puts("Any `expect` may end in `for DURATION`, and must then go on holding for that long.");
    puts("An ADDRESS is a variable's, in hex, with or without 0x.");
    puts("A PIN is one of an 8051 program's, from P0.0 to P3.7.");
    puts("BYTES are hex digits and \"quoted text\". From a shell, text that looks like hex needs both "
         "quotes: '\"Face\"'.");
}

static int print_help(const Subcommand *subcommand)
{
    printf("vlcm %s: %s\n\nUsage: vlcm %s %s\n\n", subcommand->name, subcommand->summary, subcommand->name,
           subcommand->usage);
    options_print_help(subcommand->bit);
    if (subcommand->bit & (FOR_TEST | FOR_CTL))
        print_steps();
    printf("\nExample:\n  %s\n", subcommand->example);
    return STATUS_OK;
}

static int run_subcommand(const Subcommand *subcommand, char **arguments)
{
    Options options = {0};
    Error error;
    int status;
    if (!options_parse(&options, subcommand->bit, arguments, &error))
        status = refuse("%s", error.message);
    else if (options.help)
        status = print_help(subcommand);
    else if (options.operands.count > subcommand->max_operands)
        status =
            refuse("\"%s\" is one argument too many; usage: vlcm %s %s",
                   options.operands.items[subcommand->max_operands], subcommand->name, subcommand->usage);
    else if (options.operands.count < subcommand->min_operands)
        status = refuse("an argument is missing; usage: vlcm %s %s", subcommand->name, subcommand->usage);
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
    if (wants_help && !arguments[0])
        return print_overview(stdout);
    if (strcmp(name, "--version") == 0)
        return printf("vlcm %s\n", vlcm_version()) < 0;

    Nearest nearest = {.typed = wants_help ? arguments[0] : name};
    for (size_t i = 0; i < COUNT(subcommands); i++) {
        if (strcmp(subcommands[i].name, nearest.typed) == 0)
            return wants_help ? print_help(&subcommands[i]) : run_subcommand(&subcommands[i], arguments);
        nearest_offer(&nearest, subcommands[i].name);
    }
    const char *meant = synonym_of(nearest.typed, synonyms, COUNT(synonyms));
    return refuse("there is no command \"%s\"; the nearest is \"%s\", and --help lists them", nearest.typed,
                  meant ? meant : nearest.best);
}

int main(int count, char **arguments)
{
    int status;
    if (system_start(arguments, &status))
        return status;
    cJSON_InitHooks(&(cJSON_Hooks){xmalloc, free}); /* it would leave out what it has no room for */
    if (count < 2)
        return print_overview(stderr);
    if (strcmp(arguments[1], DEMO_HOST_COMMAND) == 0)
        return demo_host_main(arguments + 2);

    status = dispatch(arguments[1], arguments + 2);
    interruptions_obey();
    if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE)
        return refuse("cannot write to standard output: %s", strerror(errno));
    return status;
}
