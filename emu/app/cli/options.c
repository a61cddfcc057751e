#include "app/cli/options.h"

#include "base/nearest.h"
#include "base/quantities.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Option Option;
typedef bool Setter(Options *options, const Option *option, const char *value, Error *error);

struct Option {
    const char *name;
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
    long most = option->detail == AT(scale) ? 16 : option->detail == AT(limit) ? 65536 : 64;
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
    static const LinkType *const types[] = {&pty_link,     &tcp_link,    &connect_link,
                                            &rfc2217_link, &serial_link, &stdio_link};
    if (options->link.type)
        return FAIL(error, "a module has one port, and another link is given already");
    for (size_t i = 0; i < COUNT(types); i++)
        if (strcmp(types[i]->name, option->name + 2) == 0)
            options->link = (LinkSpec){types[i], value};
    return true;
}

static bool set_shard(Options *options, const Option *option, const char *value, Error *error)
{
    (void)option;
    char *slash, *end = NULL;
    options->shard = strtol(value, &slash, 10);
    options->shard_count = *slash == '/' ? strtol(slash + 1, &end, 10) : 0;
    return (end && !*end && options->shard >= 1 && options->shard <= options->shard_count) ||
           FAIL(error, "\"%s\" is not I/N, with I from 1 to N", value);
}

enum { FOR_DEVICE = FOR_RUN | FOR_RENDER | FOR_DECODE | FOR_REPLAY, FOR_LIVE = FOR_DEMO | FOR_RUN };

/* clang-format off */
static const Option table[] = {
    {"--model", "M", FOR_DEVICE | FOR_DEMO | FOR_CARD, set_device, 0, "the module; `vlcm models` lists them"},
    {"--size", "WxH", FOR_DEVICE | FOR_CARD, set_device, 0, "the panel before rotation (default: the card's or the model's)"},
    {"--sd", "DIR", FOR_DEVICE, set_device, 0, "a DWIN_SET folder, or the folder that holds one; repeatable"},
    {"--flash", "FILE", FOR_DEVICE, set_device, 0, "keep flash here between runs"},
    {"--rtc", "TIME", FOR_DEVICE | FOR_DEMO, set_device, 0, "the clock at power-on, such as 2020-02-27T20:11:10"},
    {"--fonts", "terminus|song", FOR_DEVICE | FOR_DEMO, set_device, 0, "the factory fonts' letters; song looks like a real module's"},
    {"--baud", "N", FOR_DEVICE, set_device, 0, "the module's rate at power-on (default: the card's, or 115200)"},
    {"--timing", "instant|real", FOR_DEVICE, set_device, 0, "real adds the line's and the commands' times, and the queue"},
    {"--start-up", "DURATION", FOR_DEVICE, set_device, 0, "how long the module is deaf under real timing (default: 500ms)"},
    {"--placeholders", NULL, FOR_DEVICE, set_device, 0, "draw a labelled box for a missing picture or icon"},
    {"--page-library", "N", FOR_DEVICE | FOR_CARD, set_device, 0, "T5L: the slot of the pages (default: the card's, or 32)"},
    {"--boot-page", "N", FOR_DEVICE, set_device, 0, "T5L: the page at power-on (default: 0)"},
    {"--no-ack", NULL, FOR_DEVICE, set_device, 0, "dgus2: do not answer 0x82, as with DWIN's silent kernel"},
    {"--map", "FILE", FOR_DEVICE, set_device, 0, "SDCC's or Keil's map of the card's 8051 program, for function names"},
    {"--strict", NULL, FOR_DEVICE | FOR_DEMO, set_flag, AT(log.strict), "exit 1 if any warning arose"},
    {"--allow", "CODE", FOR_DEVICE | FOR_CARD, set_device, 0, "treat this diagnostic as a note; repeatable"},
    {"--deny", "CODE", FOR_DEVICE | FOR_CARD, set_device, 0, "treat this note as a warning; repeatable"},
    {"--verbose", NULL, FOR_DEVICE | FOR_DEMO | FOR_CARD, set_flag, AT(log.verbose), "show notes as well as warnings"},

    {"--pty", "PATH", FOR_RUN, set_link, 0, "make PATH a symlink to the port (default: a pty without one)"},
    {"--tcp", "[HOST:]PORT", FOR_RUN, set_link, 0, "listen for raw TCP, on loopback unless told; port 0 picks one"},
    {"--connect", "HOST:PORT", FOR_RUN, set_link, 0, "connect to raw TCP, trying until the other end listens"},
    {"--rfc2217", "[HOST:]PORT", FOR_RUN, set_link, 0, "listen for a serial port over Telnet"},
    {"--serial", "DEVICE[,BAUD]", FOR_RUN, set_link, 0, "use a real port (default rate: the module's)"},
    {"--stdio", NULL, FOR_RUN, set_link, 0, "use standard input and output"},
    {"--aux-pty", "PATH", FOR_RUN, set_text, AT(aux_pty), "the T5UIC1's second port"},

    {"--headless", NULL, FOR_LIVE | FOR_REPLAY, set_flag, AT(headless), "no window"},
    {"--web", "[HOST:]PORT", FOR_LIVE | FOR_REPLAY, set_text, AT(web), "serve the inspector to a browser; port 0 picks one"},
    {"--scale", "N", FOR_LIVE | FOR_REPLAY, set_count, AT(scale), "the window's magnification"},
    {"--screenshot", "FILE", FOR_LIVE | FOR_REPLAY, set_text, AT(screenshot), "write the glass at the end, as a PNG, JPEG, BMP or GIF"},
    {"--trace", NULL, FOR_LIVE, set_flag, AT(trace), "print each frame and reply, and an 8051 program's bytes"},
    {"--control", "SOCKET", FOR_LIVE, set_text, AT(control), "take scenario steps on this Unix socket"},
    {"--watch", NULL, FOR_RUN, set_flag, AT(watch), "reload the card when its files change"},
    {"--knob", NULL, FOR_RUN, set_flag, AT(knob), "write left, right and press to the host for the wheel and Enter"},
    {"--record", "FILE", FOR_RUN, set_text, AT(record), "keep both directions, touches, keys and their times"},
    {"--record-scenario", "FILE", FOR_RUN, set_text, AT(record_scenario), "write clicks and screenshots (F2) as a .vlcm test"},
    {"--audio", "FILE.wav", FOR_LIVE | FOR_RENDER, set_text, AT(audio), "write what would have played"},
    {"--paused", NULL, FOR_REPLAY, set_flag, AT(paused), "start before the first frame"},

    {"-o", "OUT", FOR_RENDER | FOR_CARD | FOR_FONT, set_text, AT(output), "where the result goes"},
    {"--animate", "OUT.gif", FOR_RENDER, set_text, AT(animate), "write the glass over time"},
    {"--replies", "FILE", FOR_RENDER, set_text, AT(replies), "write the bytes that the module sent"},
    {"--text", "FILE", FOR_RENDER, set_text, AT(text), "write x, y and text of each visible string; - is standard output"},
    {"--wait", "DURATION", FOR_RENDER, set_duration, AT(wait), "let time pass after the input (default: 1s for an 8051 program)"},
    {"--json", NULL, FOR_DECODE | FOR_CARD, set_flag, AT(json), "answer in JSON; decode writes one object a line"},

    {"--profile", NULL, FOR_DECODE, set_flag, AT(profile), "say where the hardware's time goes, in place of the frames"},

    {"--sheet", "OUT.png", FOR_CARD, set_text, AT(sheet), "list: a contact sheet of every picture and icon. On dgus2 it shows the\n" "                           pages with their controls, and OUT-libraries.png has the icons"},
    {"--format", "F", FOR_CARD, set_text, AT(format), "where the names do not tell: t5uic1-ico, classic-ico, icl, wae, wae-8bit,\n" "                           jpeg, bmp, touch, keys, icons, loops, strings, t5uic1-cfg, aiot-cfg, ta-cfg,\n" "                           dgus2-display, dgus2-touch, dgus2-variables or dgus2-cfg"},
    {"--limit", "KB", FOR_CARD, set_count, AT(limit), "pack: the largest JPEG (default: what the module takes)"},
    {"--strip-metadata", NULL, FOR_CARD, set_flag, AT(strip_metadata), "pack: leave out Exif, profiles and comments; no pixel changes"},
    {"--layout", "L", FOR_FONT, set_text, AT(layout), "t5uic1, ascii10 (DWINASC.HZK), ascii61 (0_DWIN_ASC.HZK), or plain"},
    {"--encoding", "E", FOR_FONT, set_text, AT(encoding), "of a plain font: 8-bit, gb2312, gbk, big5, sjis or unicode"},
    {"--size", "WxH", FOR_FONT, set_text, AT(cell), "of a plain font: its cell, such as 16x32, or 24 for 24x24"},
    {"--index", "N", FOR_FONT, set_count, AT(face_index), "which face of a collection"},
    {"--preview", "OUT.png", FOR_FONT, set_text, AT(preview), "a sheet of the glyphs (default: preview-OUT.png, here)"},
    {"--force", NULL, FOR_CARD | FOR_FONT, set_flag, AT(force), "overwrite what exists"},

    {"--update", NULL, FOR_TEST | FOR_RUN, set_flag, AT(update), "write the golden pictures that are missing or differ"},
    {"--filter", "TEXT", FOR_TEST, set_text, AT(filter), "only scenarios whose path holds TEXT, or fits it as a pattern"},
    {"--shard", "I/N", FOR_TEST, set_shard, 0, "only the I-th of N equal shares"},
    {"--jobs", "N", FOR_TEST, set_count, AT(jobs), "how many to run at once (default: one for each core)"},
    {"--junit", "FILE", FOR_TEST, set_text, AT(junit), "write the results as JUnit XML"},
    {"--report", "DIR", FOR_TEST, set_text, AT(report), "write DIR/index.html, with pictures of each failure"},
    {"--list", NULL, FOR_TEST, set_flag, AT(list), "name the scenarios, and run none"},

    {"--codes", NULL, FOR_MODELS, set_flag, AT(codes), "list the diagnostic codes instead"},
    {"--markdown", NULL, FOR_MODELS, set_flag, AT(markdown), "print the whole reference as Markdown"},
    {"--help", NULL, ~0U, set_flag, AT(help), "this text"},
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

void options_print_help(unsigned command)
{
    for (const Option *option = table; option < table + COUNT(table); option++) {
        if (!(option->commands & command))
            continue;
        int width = printf("  %s %s", option->name, option->value_name ? option->value_name : "");
        printf("%*s%s\n", max_int(1, 27 - width), "", option->help);
    }
}
