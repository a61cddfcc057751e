#include "app/cli/help.h"

#include "app/cli/options.h"
#include "app/scenario/step_types.h"

#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define ABOUT_INPUT \
    "A capture is a file of the bytes that a host sent to the display, either raw or written as hex. INPUT is a capture, a recording from `vlcm run --record`, or - for standard input. If neither --model nor the card tells the model, vlcm guesses it from the capture and says so."

/* The parts of a command follow it. */
static const Help helps[] = {
    {"demo", FOR_DEMO, "[OPTION...]",
     "Show a built-in example in a window.",
     "The demo needs no files of yours: it brings its own SD card, and its own program to drive the display. Where no window can open, it saves a picture as vlcm-demo.png.",
     "vlcm demo --model dgus2\n"
     "vlcm demo --headless --screenshot demo.png"},
    {"run", FOR_RUN, "[OPTION...] [-- HOST ARG...]",
     "Emulate a display that your program or board can talk to.",
     "vlcm opens a port for the host, which is your program or board, and shows the screen in a window. The port is a pty (a virtual serial device) on Linux and a named pipe on Windows, unless an option chooses another kind. A line that begins with \"ready\" gives its name.\n"
     "If a command follows --, vlcm starts it as the host. In its arguments, {port} becomes the name of the port, and {port-url} becomes the name that pyserial's serial_for_url opens, on every system. The command also finds the port's name in the environment, as VLCM_PORT.",
     "vlcm run --model ender3v2 --sd DWIN_SET -- ./host {port}\n"
     "vlcm run --model dgus2 --sd DWIN_SET --serial /dev/ttyUSB0"},
    {"render", FOR_RENDER, "[OPTION...] [INPUT] -o OUT.png",
     "Save a picture of what captured serial traffic draws.",
     ABOUT_INPUT "\n"
     "You can leave INPUT out if the card is for DGUS II, or has a program for the display's own 8051 processor.",
     "vlcm render --model ender3v2 --sd DWIN_SET boot.bin -o boot.png\n"
     "echo 'AA 01 F800 CC33C33C' | vlcm render --model t5uic1 - -o red.png"},
    {"decode", FOR_DECODE, "[OPTION...] INPUT",
     "Explain captured serial traffic, one command on each line.",
     "Each frame (one command to the display) is printed with its name and its fields.\n"
     ABOUT_INPUT,
     "vlcm decode boot.bin\n"
     "vlcm decode --model ender3v2 --json boot.bin"},
    {"test", FOR_TEST, "[OPTION...] PATH...",
     "Run the screen tests that are written in .vlcm files.",
     "A test is called a scenario, and is a .vlcm file with one step on each line. Each PATH is a scenario, or a folder to search for them. The step `expect screen` compares the screen with a golden, which is a PNG file that you have approved.",
     "vlcm test tests/ --report report/\n"
     "vlcm test tests/menu.vlcm --update"},
    {"ctl", FOR_CTL, "SOCKET STEP...",
     "Touch, check or query a display that is already running.",
     "Start the display with `vlcm run --control SOCKET`. Each call of ctl then carries out one step, written as in a .vlcm test, and prints the answer as JSON. A step that sets the display up, such as `size`, is refused, so give `vlcm run` the option of that name.",
     "vlcm ctl /tmp/lcd.sock tap 400 240\n"
     "vlcm ctl /tmp/lcd.sock expect text \"Ready\""},
    {"replay", FOR_REPLAY, "[OPTION...] FILE",
     "Play a recording or a capture in a window, where you can pause and step.",
     "FILE is a recording from `vlcm run --record`, or a capture of the bytes that a host sent. Space pauses, Right and Left go one frame on or back, and Up and Down change the speed.",
     "vlcm replay bug.rec\n"
     "vlcm replay --model ender3v2 --sd DWIN_SET --paused boot.bin"},
    {"card", FOR_CARD, "check DIR | list DIR|FLASH | pack SOURCE OUT | unpack FILE OUT",
     "Check or list an SD card's folder, and make or take apart its files.",
     "A real display loads its pictures, fonts and settings from the folder DWIN_SET of an SD card. This command has four parts, and each has its own help, such as `vlcm card pack --help`.",
     "vlcm card check DWIN_SET\n"
     "vlcm card unpack 9.ICO icons"},
    {"card check", FOR_CARD_CHECK, "[OPTION...] DIR",
     "Report what would go wrong if a real display loaded this card.",
     "DIR is a DWIN_SET folder, or the folder that holds one. The exit status is 1 if the card has a fault. Without --model, vlcm works out the model from the card's files.",
     "vlcm card check DWIN_SET\n"
     "vlcm card check DWIN_SET --model k600plus --size 480x272"},
    {"card list", FOR_CARD_LIST, "[OPTION...] DIR|FLASH",
     "Show where each file goes in the display's flash memory, and what is free.",
     "DIR is a card's folder, and FLASH is a file that --flash has written. For a DGUS II card, the list also shows which controls use each variable.",
     "vlcm card list DWIN_SET --sheet pictures.png"},
    {"card pack", FOR_CARD_PACK, "[OPTION...] SOURCE OUT",
     "Convert pictures, sounds or text into a file that the display can load.",
     "A folder of numbered pictures becomes a library (.ICO or .ICL), and a folder of numbered WAV files becomes a .WAE. One picture becomes a .JPG or a .BMP. A text becomes the table or the configuration file that it describes. A folder with the texts of a DGUS II screen becomes a whole card.\n"
     "Two kinds of library end in .ICO, so give --model for those.",
     "vlcm card pack icons 9.ICO --model t5uic1\n"
     "vlcm card pack logo.png 0_start.jpg"},
    {"card unpack", FOR_CARD_UNPACK, "[OPTION...] FILE OUT",
     "Convert one of the display's files into pictures, sounds or text.",
     "A library (.ICO, .ICL or .WAE) becomes a folder of numbered pictures or sounds. A table or a configuration file becomes a text that you can edit and pack again. A file that --flash has written becomes a card.",
     "vlcm card unpack 9.ICO icons\n"
     "vlcm card unpack T5UIC1.CFG settings.txt"},
    {"font", FOR_FONT, "[OPTION...] FACE [FALLBACK-FACE] -o OUT",
     "Make a font file for the display from a typeface on your computer.",
     "FACE is a font file, such as a .ttf or a .ttc, and FALLBACK-FACE supplies the characters that it lacks. Give either --encoding and --size for a font of one size, or --layout for the display's font 0, which holds many sizes.",
     "vlcm font DejaVuSansMono.ttf --encoding 8-bit --size 16x32 -o 2_mono.DZK\n"
     "vlcm font DejaVuSansMono.ttf uming.ttc --layout t5uic1 -o 0T5UIC1.HZK"},
    {"models", FOR_MODELS, "[OPTION...] [MODEL]",
     "List the displays that vlcm can emulate, or the commands of one.",
     "The names in the list are the values of --model. If you do not know which display you have, run `vlcm decode` on a capture or `vlcm card check` on its card, or read which-module.md in the manual.",
     "vlcm models\n"
     "vlcm models ender3v2"},
};

static const char introduction[] =
    "vlcm stands in for a DWIN serial display module, such as the screen of a 3D printer. Your program or board (the host) sends it the same bytes as it would send to the real display. vlcm draws them, answers, and explains each mistake.";
static const char first_examples[] =
    "vlcm demo\n"
    "vlcm run --model ender3v2 --sd DWIN_SET -- ./host {port}";
static const char more_help[] =
    "`vlcm COMMAND --help` explains a command and its options. `vlcm --version` prints the version.";
static const char about_steps[] =
    "Any `expect` may end in `for DURATION`, and must then stay true for that long. A DURATION is such as 250ms or 2s. An ADDRESS is that of a variable, in hex, with or without 0x. A PIN is a pin of the display's 8051 processor, from P0.0 to P3.3.\n"
    "BYTES are hex digits and \"quoted text\". In a shell, text that looks like hex needs both kinds of quotes, as in '\"Face\"'. The manual's scenarios.md explains every step.";

static const char *const exit_statuses[][2] = {
    {"0", "The command succeeded."},
    {"1", "A test or a check failed, or there was a warning and --strict was given."},
    {"2", "The command line is wrong, or a file or a port cannot be used."},
};
static const char *const environment[][2] = {
    {"VLCM_PORT", "vlcm sets this for a host that it starts. It holds the same as {port}."},
    {"NO_COLOR", "If this is set and not empty, messages have no colour."},
};
/* clang-format on */

const Help *help_named(const char *command, const char *part)
{
    char *both = xformat("%s %s", command, part ? part : "");
    const Help *found = NULL;
    for (const Help *help = helps; help < helps + COUNT(helps); help++)
        if (strcmp(help->name, command) == 0 || strcmp(help->name, both) == 0)
            found = help;
    free(both);
    return found;
}

static bool is_part(const Help *help)
{
    return strchr(help->name, ' ') != NULL;
}

static void typeset_usage(Typesetter setter, const char *command, const char *usage)
{
    if (setter.is_man_page) {
        char *call = xformat("vlcm %s %s", command, usage);
        typeset_label(setter, "Usage");
        typeset_lines(setter, call);
        free(call);
    } else {
        fprintf(setter.out, "Usage: vlcm %s %s\n", command, usage);
    }
}

static void typeset_examples(Typesetter setter, const char *examples)
{
    typeset_label(setter, strchr(examples, '\n') ? "Examples" : "Example");
    typeset_lines(setter, examples);
}

static void typeset_steps(Typesetter setter)
{
    Buffer lines = {0};
    for (const StepType *step = step_types; step < step_types + step_type_count; step++)
        buffer_printf(&lines, "%s%s%s\n", step->name, *step->arguments ? " " : "", step->arguments);
    typeset_label(setter, "Steps");
    typeset_lines(setter, buffer_text(&lines));
    typeset_paragraphs(setter, about_steps);
    buffer_free(&lines);
}

static void typeset_overview(Typesetter setter)
{
    typeset_paragraphs(setter, introduction);
    typeset_examples(setter, first_examples);
    typeset_label(setter, "Commands");
    for (const Help *help = helps; help < helps + COUNT(helps); help++)
        if (!is_part(help))
            typeset_item(setter, help->name, NULL, help->summary, 10);
    typeset_paragraphs(setter, more_help);
}

static void typeset_command(Typesetter setter, const Help *help)
{
    typeset_usage(setter, help->name, help->usage);
    typeset_paragraphs(setter, help->summary);
    typeset_paragraphs(setter, help->about);
    for (const Help *part = help + 1; !is_part(help) && part < helps + COUNT(helps) && is_part(part);
         part++) {
        if (part == help + 1)
            typeset_label(setter, "Parts");
        typeset_item(setter, strchr(part->name, ' ') + 1, NULL, part->summary, 10);
    }
    typeset_examples(setter, help->examples);
    /* On the man page, the parts follow with their own options. */
    if (!setter.is_man_page || help->bit != FOR_CARD)
        options_typeset(setter, help->bit);
}

void print_overview(FILE *stream)
{
    Typesetter setter = {stream, false};
    typeset_usage(setter, "COMMAND", "[OPTION...]");
    typeset_overview(setter);
}

void print_help(const Help *help)
{
    Typesetter setter = {stdout, false};
    typeset_command(setter, help);
    if (help->bit & (FOR_TEST | FOR_CTL))
        typeset_steps(setter);
}

static void typeset_section_of_items(Typesetter setter, const char *title, const char *const items[][2],
                                     size_t count)
{
    typeset_heading(setter, "SH", title);
    for (size_t i = 0; i < count; i++)
        typeset_item(setter, items[i][0], NULL, items[i][1], 0);
}

void print_man_page(void)
{
    Typesetter setter = {stdout, true};
    printf(".TH VLCM 1 \"\" \"vlcm %s\" \"User Commands\"\n.nh\n.ad l\n"
           ".SH NAME\nvlcm \\- a virtual DWIN serial display module\n"
           ".SH SYNOPSIS\n.B vlcm\n.I COMMAND\n.RI [ OPTION ...]\n",
           vlcm_version());
    typeset_heading(setter, "SH", "DESCRIPTION");
    typeset_overview(setter);
    typeset_heading(setter, "SH", "COMMANDS");
    for (const Help *help = helps; help < helps + COUNT(helps); help++) {
        typeset_heading(setter, "SS", help->name);
        typeset_command(setter, help);
    }
    typeset_heading(setter, "SH", "STEPS");
    typeset_paragraphs(setter, "`vlcm test` and `vlcm ctl` take these.");
    typeset_steps(setter);
    typeset_section_of_items(setter, "EXIT STATUS", exit_statuses, COUNT(exit_statuses));
    typeset_paragraphs(setter,
                       "`vlcm run --headless` with a host ends with the host's status, if that is not 0.");
    typeset_section_of_items(setter, "ENVIRONMENT", environment, COUNT(environment));
    typeset_heading(setter, "SH", "SEE ALSO");
    typeset_paragraphs(setter, "The manual is installed in share/doc/vlcm, and begins with README.md.");
}
