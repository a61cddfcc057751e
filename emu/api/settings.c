#include "api/settings.h"

#include "base/os/text.h"
#include "base/quantities.h"
#include "vlcm.h"

#include <string.h>

static bool parse_fonts(const char *value, NamedSettings *settings, Error *error)
{
    for (FontSet set = 0; set < FONT_SETS; set++) {
        if (same_ignoring_case(value, font_set_name(set))) {
            settings->choices.fonts = set;
            return true;
        }
    }
    return FAIL(error, "\"%s\" is neither terminus nor song", value);
}

static bool parse_baud(const char *value, NamedSettings *settings, Error *error)
{
    int64_t baud;
    bool valid = parse_number(value, 300, 16000000, &baud, error);
    settings->choices.baud = (unsigned)baud;
    return valid;
}

static bool parse_start_up(const char *value, NamedSettings *settings, Error *error)
{
    uint64_t microseconds = 0;
    bool valid = parse_duration(value, &microseconds, error);
    settings->choices.start_up = microseconds * MICROSECOND;
    return valid;
}

static bool parse_no_ack(const char *value, NamedSettings *settings, Error *error)
{
    settings->choices.no_ack = true;
    return !*value || FAIL(error, "no-ack takes no value");
}

static bool parse_map(const char *value, NamedSettings *settings, Error *error)
{
    settings->map = value;
    return *value || FAIL(error, "map needs the path of a file");
}

static bool parse_ruling(const char *name, Ruling ruling, NamedSettings *settings, Error *error)
{
    DiagnosticCode code;
    if (!diagnostic_code_named(name, &code, error))
        return false;
    settings->rulings[code] = ruling;
    return true;
}

static bool parse_allow(const char *value, NamedSettings *settings, Error *error)
{
    return parse_ruling(value, ALLOWED, settings, error);
}

static bool parse_deny(const char *value, NamedSettings *settings, Error *error)
{
    return parse_ruling(value, DENIED, settings, error);
}

/* Users' programs name these, so none is ever renamed or removed. */
static const struct {
    const char *name;
    bool (*parse)(const char *value, NamedSettings *settings, Error *error);
} table[] = {
    {"fonts", parse_fonts}, {"baud", parse_baud},     {"start-up", parse_start_up}, {"allow", parse_allow},
    {"deny", parse_deny},   {"no-ack", parse_no_ack}, {"map", parse_map},
};

static bool parse_one(const char *text, NamedSettings *settings, Error *error)
{
    size_t length = strcspn(text, "=");
    for (size_t i = 0; i < COUNT(table); i++)
        if (strlen(table[i].name) == length && strncmp(table[i].name, text, length) == 0)
            return table[i].parse(text + length + (text[length] == '='), settings, error);
    return FAIL(error, "there is no setting \"%.*s\"", (int)length, text);
}

bool settings_parse(const char *const *texts, NamedSettings *settings, Error *error)
{
    for (; texts && *texts; texts++)
        if (!parse_one(*texts, settings, error))
            return false;
    return true;
}

bool vlcm_check_setting(const char *setting, vlcm_error *error)
{
    return parse_one(setting, &(NamedSettings){0}, error);
}
