#include "app/cli/options.h"

#include "base/nearest.h"
#include "base/quantities.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Option Option;
typedef bool Setter(Options *options, const Option *option, const char *value, Error *error);

struct Option {
    const char *name;       /* NULL in a row whose `help` is the label of a group */
    const char *value_name; /* NULL for a flag */
    unsigned commands;
    Setter *set;
    size_t detail; /* for the setter: where the value goes */
    const char *help;
};

#define AT(member) offsetof(Options, member)

static void *member(Options *options, const Option *option)
{
    return (char *)options + option->detail;
}

static bool set_flag(Options *options, const Option *option, const char *value, Error *error)
{
    (void)value;
    (void)error;
    *(bool *)member(options, option) = true;
    return true;
}

static bool set_text(Options *options, const Option *option, const char *value, Error *error)
{
    *(const char **)member(options, option) = value;
    return *value || FAIL(error, "the value is empty");
}

static bool set_count(Options *options, const Option *option, const char *value, Error *error)
{
    int64_t most = option->detail == AT(scale) ? 16 : option->detail == AT(limit) ? 65536 : 64;
    return parse_number(value, option->detail != AT(face_index), most, member(options, option), error);
}

static bool set_duration(Options *options, const Option *option, const char *value, Error *error)
{
    options->wait_given = true;
    return parse_duration(value, member(options, option), error);
}

static bool set_device(Options *options, const Option *option, const char *value, Error *error)
{
    return setup_set(&options->setup, option->name + 2, value, error);
}

static bool set_link(Options *options, const Option *option, const char *value, Error *error)
{
    static const LinkType *const types[] = {&pty_link,     &pipe_link,   &tcp_link,  &connect_link,
                                            &rfc2217_link, &serial_link, &stdio_link};
    if (options->link.type)
        return FAIL(error, "a module has one port, and another link is given already");
    for (size_t i = 0; i < COUNT(types); i++)
        if (strcmp(types[i]->name, option->name + 2) == 0)
            options->link = (LinkSpec){types[i], value};
    return true;
}

static bool set_aux(Options *options, const Option *option, const char *value, Error *error)
{
    options->aux = (LinkSpec){strcmp(option->name, "--aux-pty") == 0 ? &pty_link : &pipe_link, value};
    return *value || FAIL(error, "the value is empty");
}

static bool set_shard(Options *options, const Option *option, const char *value, Error *error)
{
    (void)option;
    char *slash, *end = NULL;
    options->shard = strtoll(value, &slash, 10);
    options->shard_count = *slash == '/' ? strtoll(slash + 1, &end, 10) : 0;
    return (end && !*end && options->shard >= 1 && options->shard <= options->shard_count) ||
           FAIL(error, "\"%s\" is not I/N, with I from 1 to N", value);
}

enum { FOR_DEVICE = FOR_RUN | FOR_RENDER | FOR_DECODE | FOR_REPLAY, FOR_LIVE = FOR_DEMO | FOR_RUN };

/* clang-format off */
static const Option table[] = {
    {.help = "Options for the display"},
    {"--model", "MODEL", FOR_DEVICE | FOR_CARD, set_device, 0, "Choose the kind of display. `vlcm models` lists them."},
    {"--model", "MODEL", FOR_DEMO, set_device, 0, "Show the demo of k600plus (the default), aiot, t5uic1, ender3v2 or dgus2."},
    {"--size", "WxH", FOR_DEVICE | FOR_CARD, set_device, 0, "Set the screen's size in pixels, before any rotation. The default is the card's size, or else the model's."},
    {"--sd", "DIR", FOR_DEVICE, set_device, 0, "Load an SD card: a DWIN_SET folder, or the folder that holds one. Repeat this to load one card over another."},
    {"--flash", "FILE", FOR_RUN | FOR_RENDER, set_device, 0, "Keep the display's flash memory in FILE between runs."},
    {"--flash", "FILE", FOR_DECODE | FOR_REPLAY, set_device, 0, "Start from the flash memory in FILE, and leave FILE unchanged."},
    {"--rtc", "TIME", FOR_DEVICE | FOR_DEMO, set_device, 0, "Set the display's clock at power-on, such as 2020-02-27T20:11:10."},
    {"--fonts", "terminus|song", FOR_DEVICE | FOR_DEMO, set_device, 0, "Choose the built-in letters. song looks like a real display's."},
    {"--baud", "N", FOR_DEVICE, set_device, 0, "Set the baud rate at power-on. The default is the card's, or 115200."},
    {"--timing", "instant|real", FOR_DEVICE, set_device, 0, "With real, bytes and commands take their real time and wait in a queue. The default is instant."},
    {"--start-up", "DURATION", FOR_DEVICE, set_device, 0, "With real timing, ignore the host for this long after power-on. The default is 500ms."},
    {"--placeholders", NULL, FOR_DEVICE, set_device, 0, "Draw a labelled box where a picture or an icon is missing."},
    {"--page-library", "N", FOR_DEVICE | FOR_CARD, set_device, 0, "On a T5L display, take the background pictures from the file numbered N. The default is the card's setting, or 32."},
    {"--boot-page", "N", FOR_DEVICE, set_device, 0, "On a T5L display, show page N at power-on. The default is 0."},
    {"--no-ack", NULL, FOR_DEVICE, set_device, 0, "On dgus2, send no answer to a write (0x82). DWIN also ships firmware that is silent in this way."},
    {"--map", "FILE", FOR_DEVICE, set_device, 0, "Name the functions of the card's 8051 program in messages, using this map file from SDCC or Keil."},

    {.help = "Options for the port (choose one kind at most)"},
    {"--pty", "PATH", FOR_RUN, set_link, 0, "On Linux, also make PATH a symbolic link to the pty."},
    {"--pipe", "NAME", FOR_RUN, set_link, 0, "On Windows only, use the named pipe NAME."},
    {"--tcp", "[HOST:]PORT", FOR_RUN, set_link, 0, "Listen for raw bytes over TCP. Without HOST, only this computer can connect. Port 0 picks a free port."},
    {"--connect", "HOST:PORT", FOR_RUN, set_link, 0, "Connect to a TCP server, and keep trying until it answers."},
    {"--rfc2217", "[HOST:]PORT", FOR_RUN, set_link, 0, "Listen as --tcp does, but offer a serial port over Telnet (RFC 2217)."},
    {"--serial", "DEVICE[,BAUD]", FOR_RUN, set_link, 0, "Use a real serial port, such as /dev/ttyUSB0, or COM3 on Windows. The default rate is the display's."},
    {"--stdio", NULL, FOR_RUN, set_link, 0, "Use standard input and standard output as the port."},
    {"--aux-pty", "PATH", FOR_RUN, set_aux, 0, "Also open the T5UIC1's extra serial port, as a pty at PATH."},
    {"--aux-pipe", "NAME", FOR_RUN, set_aux, 0, "On Windows, open that extra port as the named pipe NAME."},

    {.help = "Options for warnings"},
    {"--strict", NULL, FOR_DEVICE | FOR_DEMO, set_flag, AT(log.strict), "Exit with status 1 if there was any warning."},
    {"--verbose", NULL, FOR_DEVICE | FOR_DEMO | FOR_CARD_CHECK, set_flag, AT(log.verbose), "Also print notes, which are about things that do no harm."},
    {"--allow", "CODE", FOR_DEVICE | FOR_CARD_CHECK, set_device, 0, "Treat the warning CODE as only a note. You can repeat this. `vlcm models --codes` lists the codes."},
    {"--deny", "CODE", FOR_DEVICE | FOR_CARD_CHECK, set_device, 0, "Treat the note CODE as a warning. You can repeat this."},

    {.help = "Other options"},
    {"--headless", NULL, FOR_LIVE, set_flag, AT(headless), "Open no window."},
    {"--headless", NULL, FOR_REPLAY, set_flag, AT(headless), "Open no window. This needs --web."},
    {"--web", "[HOST:]PORT", FOR_LIVE | FOR_REPLAY, set_text, AT(web), "Show the screen and its traffic in a browser, at the address that is printed. Port 0 picks a free port."},
    {"--scale", "N", FOR_LIVE | FOR_REPLAY, set_count, AT(scale), "Magnify the screen N times in the window. N is from 1 to 16."},
    {"--screenshot", "FILE", FOR_LIVE | FOR_REPLAY, set_text, AT(screenshot), "Save the screen at the end, as a PNG, JPEG, BMP or GIF file."},
    {"--trace", NULL, FOR_LIVE, set_flag, AT(trace), "Print each command and each answer, and the bytes of an 8051 program."},
    {"--control", "SOCKET", FOR_LIVE, set_text, AT(control), "Accept steps from `vlcm ctl` on a local socket of this name."},
    {"--update", NULL, FOR_RUN, set_flag, AT(update), "With --control, let `expect screen` write its picture if that is missing or differs."},
    {"--watch", NULL, FOR_RUN, set_flag, AT(watch), "Reload the card whenever its files change."},
    {"--knob", NULL, FOR_RUN, set_flag, AT(knob), "Act as a printer's knob: the mouse wheel and Enter write left, right and press to the host's standard input."},
    {"--record", "FILE", FOR_RUN, set_text, AT(record), "Record the bytes in both directions, the touches and the keys, with their times, for `vlcm replay`."},
    {"--record-scenario", "FILE", FOR_RUN, set_text, AT(record_scenario), "Write your clicks as a .vlcm test. F2 adds a check of the screen."},
    {"--paused", NULL, FOR_REPLAY, set_flag, AT(paused), "Start paused, before the first command."},

    {"-o", "OUT", FOR_RENDER, set_text, AT(output), "Save the final screen, as a PNG, JPEG, BMP or GIF file."},
    {"-o", "OUT", FOR_CARD_PACK | FOR_CARD_UNPACK, set_text, AT(output), "Name the output here, instead of as the last argument."},
    {"-o", "OUT", FOR_FONT, set_text, AT(output), "Write the font to this file."},
    {"--animate", "OUT.gif", FOR_RENDER, set_text, AT(animate), "Save an animation of the screen as it is drawn."},
    {"--audio", "FILE.wav", FOR_LIVE | FOR_RENDER, set_text, AT(audio), "Save the sound that the display plays."},
    {"--replies", "FILE", FOR_RENDER, set_text, AT(replies), "Save the bytes that the display sent back."},
    {"--text", "FILE", FOR_RENDER, set_text, AT(text), "Save each text on the screen, with its x and y. Give - to print them."},
    {"--wait", "DURATION", FOR_RENDER, set_duration, AT(wait), "Let this much time pass after the input, such as 250ms. The default is none, or 1s if an 8051 program runs."},
    {"--json", NULL, FOR_DECODE, set_flag, AT(json), "Print JSON, with one object on each line."},
    {"--profile", NULL, FOR_DECODE, set_flag, AT(profile), "Instead of the frames, show where a real display would spend its time."},

    {"--json", NULL, FOR_CARD_LIST, set_flag, AT(json), "Print the list as JSON. --format json does the same."},
    {"--sheet", "OUT.png", FOR_CARD_LIST, set_text, AT(sheet), "Also draw every listed picture and icon on one sheet. On dgus2 the sheet shows the pages with their controls, and OUT-libraries.png shows the icons."},
    {"--format", "FORMAT", FOR_CARD_PACK | FOR_CARD_UNPACK, set_text, AT(format), "Name the format, where the files' names do not tell it: t5uic1-ico, classic-ico, icl, wae, wae-8bit, jpeg, bmp, touch, keys, icons, loops, strings, t5uic1-cfg, aiot-cfg, ta-cfg, dgus2-display, dgus2-touch, dgus2-variables or dgus2-cfg."},
    {"--limit", "KB", FOR_CARD_PACK, set_count, AT(limit), "Pack no JPEG larger than this. The default is the display's limit."},
    {"--strip-metadata", NULL, FOR_CARD_PACK, set_flag, AT(strip_metadata), "Pack JPEGs without their Exif data, colour profiles and comments. No pixel changes."},
    {"--layout", "LAYOUT", FOR_FONT, set_text, AT(layout), "Choose the kind of file: plain (one size, the default), t5uic1 (0T5UIC1.HZK), ascii10 (DWINASC.HZK, for the classic models) or ascii61 (0_DWIN_ASC.HZK, for the T5L)."},
    {"--encoding", "ENCODING", FOR_FONT, set_text, AT(encoding), "Set a plain font's encoding: 8-bit, gb2312, gbk, big5, sjis or unicode."},
    {"--size", "WxH", FOR_FONT, set_text, AT(cell), "Set a plain font's size in pixels, such as 16x32, or 24 for 24x24."},
    {"--index", "N", FOR_FONT, set_count, AT(face_index), "If FACE holds several typefaces, use number N. The first is 0."},
    {"--preview", "OUT.png", FOR_FONT, set_text, AT(preview), "Save the picture of all the characters here. The default is preview-OUT.png, in the current folder."},
    {"--force", NULL, FOR_CARD_LIST | FOR_CARD_PACK | FOR_CARD_UNPACK | FOR_FONT, set_flag, AT(force), "Overwrite an output that exists already."},

    {"--update", NULL, FOR_TEST, set_flag, AT(update), "Approve the screens: write each golden that is missing or differs."},
    {"--filter", "TEXT", FOR_TEST, set_text, AT(filter), "Run only the scenarios whose path contains TEXT, which may be a pattern with wildcards."},
    {"--shard", "I/N", FOR_TEST, set_shard, 0, "Split the scenarios into N equal shares, and run only share I."},
    {"--jobs", "N", FOR_TEST, set_count, AT(jobs), "Run N scenarios at once, up to 64. The default is one for each core."},
    {"--junit", "FILE", FOR_TEST, set_text, AT(junit), "Write the results as JUnit XML."},
    {"--report", "DIR", FOR_TEST, set_text, AT(report), "Write the page DIR/index.html, with pictures of each failure."},
    {"--list", NULL, FOR_TEST, set_flag, AT(list), "List the scenarios, and do not run them."},

    {"--codes", NULL, FOR_MODELS, set_flag, AT(codes), "List the codes of all warnings and notes instead."},
    {"--markdown", NULL, FOR_MODELS, set_flag, AT(markdown), "Print the whole reference of commands, or of codes, as Markdown."},
    {"--help", NULL, ~0U, set_flag, AT(help), "Print the help of this command."},
};
/* clang-format on */

static const Option *option_named(const char *name, unsigned command)
{
    for (const Option *option = table; name && option < table + COUNT(table); option++)
        if ((option->commands & command) && strcmp(option->name, name) == 0)
            return option;
    return NULL;
}

static void suggest_option(const char *name, unsigned command, Error *error)
{
    static const Synonyms synonyms[] = {{"--sd", "--card,--sdcard,--sd-card,--dwin-set,--assets"},
                                        {"--model", "--type,--kernel,--module,-m"},
                                        {"--baud", "--baudrate,--baud-rate,--speed,--rate,-b"},
                                        {"--size", "--resolution"},
                                        {"--serial", "--device,--tty,--com"},
                                        {"--pty", "--port"},
                                        {"--headless", "--no-window,--no-gui"},
                                        {"--update", "--approve,--accept,--bless,--update-goldens,-u"},
                                        {"--web", "--http,--inspect,--inspector,--browser"},
                                        {"--allow", "--ignore"},
                                        {"--no-ack", "--no-ok,--no-answer,--no-reply,--silent"},
                                        {"--verbose", "--debug,-v"},
                                        {"--filter", "-k"},
                                        {"--strip-metadata", "--strip"},
                                        {"--jobs", "-j"}};
    const Option *meant = option_named(synonym_of(name, synonyms, COUNT(synonyms)), command);
    Nearest nearest = {.typed = name};
    for (const Option *option = table; option < table + COUNT(table); option++)
        if (option->commands & command)
            nearest_offer(&nearest, option->name);
    if (command == FOR_TEST && option_named(name, FOR_RENDER) &&
        option_named(name, FOR_RENDER)->set == set_device)
        error_set(error, "there is no option %s here; write it in the scenario, as the step `%s`", name,
                  name + 2);
    else if (meant || (nearest.distance <= 2 && name[1] == '-'))
        error_set(error, "there is no option %s here; did you mean %s?", name,
                  meant ? meant->name : nearest.best);
    else
        error_set(error, "there is no option %s here; --help lists them", name);
}

static const Option *find_option(const char *argument, unsigned command, Error *error)
{
    char *name = xformat("%.*s", (int)strcspn(argument, "="), argument);
    const char *meant = strcmp(name, "-h") == 0 ? "--help" : strcmp(name, "--output") == 0 ? "-o" : name;
    const Option *found = option_named(meant, command);
    if (!found)
        suggest_option(name, command, error);
    free(name);
    return found;
}

/* Moves `*next` past the option's value, if that is a word of its own. */
static bool parse_option(Options *options, unsigned command, char ***next, Error *error)
{
    const Option *option = find_option(**next, command, error);
    if (!option)
        return false;
    const char *value = strchr(**next, '=');
    if (value && !option->value_name)
        return FAIL(error, "%s takes no value", option->name);
    if (value)
        value++;
    else if (option->value_name && (!(value = *++*next) || strncmp(value, "--", 2) == 0))
        return FAIL(error, "%s needs a value: %s", option->name, option->value_name);
    Error reason;
    return option->set(options, option, value, &reason) ||
           FAIL(error, "%s: %s", option->name, reason.message);
}

bool options_parse(Options *options, unsigned command, char **arguments, Error *error)
{
    Names *words = &options->operands;
    bool only_words = false;
    options->log.settings = &options->setup.settings;
    for (char **next = arguments; *next; next++) {
        if (only_words || (*next)[0] != '-' || !(*next)[1]) {
            LIST_ADD(*words, xstrdup(*next));
            only_words |= command == FOR_CTL; /* a step may hold anything */
        } else if (strcmp(*next, "--") == 0) {
            only_words = true;
            words = command == FOR_RUN ? &options->host : words;
        } else if (!parse_option(options, command, &next, error)) {
            return false;
        }
    }
    return words != &options->host || words->count ||
           FAIL(error, "-- must be followed by the host's command");
}

void options_free(Options *options)
{
    setup_free(&options->setup);
    names_free(&options->operands);
    names_free(&options->host);
}

void options_typeset(Typesetter setter, unsigned command)
{
    const int text_column = 26;
    const char *label = command & FOR_DEVICE ? NULL : "Options";
    for (const Option *option = table; option < table + COUNT(table); option++) {
        if (!option->name && (command & FOR_DEVICE)) /* the other lists are too short for groups */
            label = option->help;
        if (!(option->commands & command))
            continue;
        if (label)
            typeset_label(setter, label);
        label = NULL;
        typeset_item(setter, option->name, option->value_name, option->help, text_column);
    }
}
