/* The command line. One table holds every option, and the help is made from it. */
#pragma once

#include "app/cli/typesetting.h"
#include "app/console/log.h"
#include "app/link/kinds.h"
#include "app/session/setup.h"

/* The commands, as bits, to say which of them take an option. */
enum {
    FOR_DEMO = 1 << 0,
    FOR_RUN = 1 << 1,
    FOR_RENDER = 1 << 2,
    FOR_DECODE = 1 << 3,
    FOR_TEST = 1 << 4,
    FOR_CTL = 1 << 5,
    FOR_MODELS = 1 << 6,
    FOR_REPLAY = 1 << 7,
    FOR_FONT = 1 << 8,
    /* Each part accepts the options of all four. These say in whose help an option stands. */
    FOR_CARD_CHECK = 1 << 9,
    FOR_CARD_LIST = 1 << 10,
    FOR_CARD_PACK = 1 << 11,
    FOR_CARD_UNPACK = 1 << 12,
    FOR_CARD = FOR_CARD_CHECK | FOR_CARD_LIST | FOR_CARD_PACK | FOR_CARD_UNPACK,
};

typedef struct Options {
    Setup setup;
    LogOptions log;
    Names operands;
    Names host; /* what follows "--" */
    bool help;

    LinkSpec link, aux;
    const char *control, *screenshot, *record, *record_scenario, *audio, *web;
    bool headless, trace, watch, knob, paused;
    int64_t scale;

    const char *output, *replies, *text, *animate;
    uint64_t wait;
    bool wait_given, json, profile, markdown, codes;

    bool update, list;
    int64_t jobs, shard, shard_count;
    const char *junit, *report, *filter;

    bool force, strip_metadata;
    const char *sheet, *format, *layout, *encoding, *cell, *preview;
    int64_t face_index, limit;
} Options;

/* `arguments` are those after the command's name, and end in NULL. */
bool options_parse(Options *options, unsigned command, char **arguments, Error *error);
void options_free(Options *options);
void options_typeset(Typesetter setter, unsigned command);
