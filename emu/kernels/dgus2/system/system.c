/* The table of system variables, and how they act and are kept up to date. */
#include "kernels/dgus2/system/actions.h"
#include "kernels/dgus2/usage.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_VARIABLE = 2 * 0x70, MOST_ROUNDS = 16 };
#define PWM_CLOCK_HERTZ 825753600.0

typedef enum Access {
    PLAIN,     /* each write acts, if there is an action */
    READ_ONLY, /* a write is undone */
    ON_5A,     /* acts if its first byte is 5A, which is then cleared */
    ON_5AA5,   /* likewise with its first word */
    ON_ANY     /* likewise with any first byte but 0, which the action reads */
} Access;

typedef struct SystemVariable {
    Words words;
    const char *name;
    Access access;
    SystemAction *act;
    SystemReading *read; /* at power-on and after it has acted */
    Time changes_every;  /* by itself, so it is read again whenever somebody looks */
} SystemVariable;

static void reset(Device *device, Reader *in)
{
    system_of(device)->wants_reset |= read_number(in, 4) == 0x55AA5AA5;
}

static void read_version(Device *device, uint8_t *bytes)
{
    (void)device;
    put_big_endian(bytes, 2, 0x4510);
}

static void read_idle(Device *device, uint8_t *bytes)
{
    (void)device;
    put_big_endian(bytes, 2, 0);
}

static void read_adc(Device *device, uint8_t *bytes)
{
    for (size_t i = 0; i < ADC_CHANNELS; i++)
        put_big_endian(bytes + 2 * i, 2, device->connectors.adc[i]);
}

static void set_pwm_period(Device *device, Reader *in)
{
    t5l_set_pwm_period(device, PWM_CLOCK_HERTZ, in);
}

static void set_pwm_high(Device *device, Reader *in)
{
    t5l_set_pwm_high(device, read_number(in, 2), VARIABLE_PWM_PERIOD);
}

static void refuse_download(Device *device, Reader *in)
{
    if (read_word(in) == 0x5AA5)
        report(
            device, D_UNKNOWN_LAYOUT,
            "0x00FE starts a download whose protocol is not public, so nothing happens; write flash through "
            "0x00AA, or give the files with --sd");
}

/* Only that hardware would act on its words, so without it they are plain RAM, which cards use. */
static void note_absent_hardware(Device *device, bool is_asked_for, const char *hardware)
{
    if (is_asked_for)
        report_as_note(device, D_UNKNOWN_LAYOUT,
                       "the write may be a command for %s, which vlcm does not have, so it is only stored",
                       hardware);
}

static void note_network_upload(Device *device, Reader *in)
{
    note_absent_hardware(device, read_word(in) == 0x5AA5, "a WiFi module");
}

static void note_wifi_setup(Device *device, Reader *in)
{
    const uint8_t *bytes = in->next;
    note_absent_hardware(device, bytes[0] == 0x5A || bytes[1] == 0x5A || bytes[7] == 0x5A, "a WiFi module");
}

static void note_video(Device *device, Reader *in)
{
    note_absent_hardware(device, read_byte(in) == 0x5A, "video hardware");
}

static void note_disk(Device *device, Reader *in)
{
    note_absent_hardware(device, read_byte(in) == 0x5A, "a USB disk");
}

/* In the order in which they act. Words that no row lists are plain RAM. */
/* clang-format off */
static const SystemVariable variables[] = {
    {{0x0004, 2}, "reset", PLAIN, reset, NULL, 0},
    {{0x0006, 2}, "code update", ON_5A, system_update_code, NULL, 0},
    {{0x0008, 4}, "NOR database", ON_ANY, system_use_database, NULL, 0},
    {{0x000F, 1}, "version", READ_ONLY, NULL, read_version, 0},
    {{VARIABLE_CLOCK, 4}, "clock", PLAIN, system_write_clock, system_read_clock, SECOND},
    {{VARIABLE_CURRENT_PAGE, 1}, "current page", READ_ONLY, NULL, system_read_page, 0},
    {{0x0015, 1}, "drawing status", READ_ONLY, NULL, read_idle, 0},
    {{VARIABLE_TOUCH_STATUS, 4}, "touch status", PLAIN, NULL, NULL, 0},
    {{VARIABLE_BACKLIGHT_NOW, 1}, "current backlight", READ_ONLY, NULL, system_read_backlight_now, 0},
    {{0x0032, ADC_CHANNELS}, "analogue inputs", READ_ONLY, NULL, read_adc, DGUS_CYCLE},
    {{0x007A, 2}, "resolution", READ_ONLY, NULL, system_read_resolution, 0},
    {{VARIABLE_CONFIGURATION, 2}, "configuration", ON_5A, system_configure, system_read_configuration, 0},
    {{VARIABLE_BACKLIGHT, 2}, "backlight", PLAIN, system_set_backlight, system_read_backlight, 0},
    {{0x0084, 2}, "page turn", ON_5A, system_turn_page, NULL, 0},
    {{VARIABLE_PWM_PERIOD, 2}, "PWM period", ON_5A, set_pwm_period, NULL, 0},
    {{0x0092, 1}, "PWM high time", PLAIN, set_pwm_high, NULL, 0},
    {{0x009C, 4}, "clock setting", ON_5AA5, system_set_clock, NULL, 0},
    {{VARIABLE_SOUND, 2}, "sound", PLAIN, system_play_sound, system_read_sound, DGUS_CYCLE},
    {{0x00AA, 6}, "flash access", ON_5A, system_use_flash, NULL, 0},
    {{VARIABLE_TOUCH_ACCESS, 36}, "touch control access", ON_5AA5, system_access_touch_control, NULL, 0},
    {{0x00D4, 4}, "simulated touch", ON_5AA5, system_simulate_touch, NULL, 0},
    {{VARIABLE_POINTER, 4}, "pointer icon", PLAIN, system_move_pointer, NULL, 0},
    {{VARIABLE_MEMORY_CRC, 2}, "memory CRC", ON_5A, system_check_memory, NULL, 0},
    {{0x00F0, 4}, "streamed music", ON_5A, system_play_stream, NULL, 0},
    {{VARIABLE_HANDWRITING, 8}, "handwriting", PLAIN, system_set_handwriting, NULL, 0},
    {{0x00FE, 2}, "fast download", PLAIN, refuse_download, NULL, 0},
    {{VARIABLE_CURVE_STATES, 16}, "curve states", PLAIN, NULL, NULL, 0},
    {{VARIABLE_CURVE_INPUT, 0x70}, "curve input", ON_5AA5, system_extend_curves, NULL, 0},
    {{0x0401, 3}, "network upload", PLAIN, note_network_upload, NULL, 0},
    {{0x0498, 4}, "WiFi setup", PLAIN, note_wifi_setup, NULL, 0},
    {{0x0500, 1}, "digital video", PLAIN, note_video, NULL, 0},
    {{0x0580, 1}, "analogue video", PLAIN, note_video, NULL, 0},
    {{0x05C0, 1}, "USB disk", PLAIN, note_disk, NULL, 0},
    {{VARIABLE_LAST_UPLOAD, 2}, "changed variable", PLAIN, NULL, NULL, 0},
};
/* clang-format on */

static const SystemVariable *const past_last = variables + COUNT(variables);

const char *system_variable_name(unsigned address)
{
    for (const SystemVariable *variable = variables; variable < past_last; variable++)
        if (words_overlap(variable->words, (Words){address, 1}))
            return variable->name;
    return NULL;
}

static bool has_word(const SystemWords *set, unsigned word)
{
    return bit(set->bits[word / 8], word % 8);
}

static bool has_any_of(const SystemWords *set, Words words)
{
    for (unsigned i = 0; set->has_any && i < words.count; i++)
        if (has_word(set, words.first + i))
            return true;
    return false;
}

/* Leaves the words that have been written and are yet to act. Storing only what differs spares the drawing.
 */
static void refresh(Device *device, const SystemVariable *variable)
{
    const SystemWords *written = &dgus(device)->variables.written_to_system;
    uint8_t bytes[LONGEST_VARIABLE];
    Words words = variable->words;
    memcpy(bytes, dgus_bytes(device, words.first, 2 * (size_t)words.count).data, 2 * (size_t)words.count);
    variable->read(device, bytes);
    for (unsigned i = 0; i < words.count; i++) {
        unsigned value = (unsigned)word_at(bytes + 2 * i);
        if (value != dgus_word(device, words.first + i) && !has_word(written, words.first + i))
            dgus_store_word(device, words.first + i, value);
    }
}

void system_before_read(Device *device, Words words)
{
    if (words.first >= FIRST_USER_WORD)
        return;
    for (const SystemVariable *variable = variables; variable < past_last; variable++)
        if (variable->changes_every && words_overlap(variable->words, words))
            refresh(device, variable);
}

bool system_take_programs_word(Device *device, unsigned address, const uint8_t *bytes)
{
    enum { FIRST_PLAIN_WORD = 0x0400 }; /* programs keep their own data from there on */
    bool may_repeat =
        address == VARIABLE_SOUND && !has_word(&dgus(device)->variables.written_to_system, address);
    if (!may_repeat && (unsigned)word_at(bytes) == dgus_word(device, address))
        return false;
    bool acts = address < FIRST_PLAIN_WORD && system_variable_name(address);
    (acts ? dgus_write : dgus_store)(device, address, (Bytes){bytes, 2});
    return true;
}

/* False if it is not set. */
static bool take_trigger(Device *device, const SystemVariable *variable, Reader *in)
{
    unsigned address = variable->words.first;
    if (variable->access == ON_5AA5 && read_word(in) == 0x5AA5)
        dgus_store_word(device, address, 0);
    else if ((variable->access == ON_5A && read_byte(in) == 0x5A) ||
             (variable->access == ON_ANY && *in->next))
        dgus_store_word(device, address, dgus_word(device, address) & 0x00FF);
    else
        return variable->access == PLAIN;
    return true;
}

static void act(Device *device, const SystemVariable *variable)
{
    uint8_t bytes[LONGEST_VARIABLE];
    Reader in = {bytes, 2 * (size_t)variable->words.count};
    memcpy(bytes, dgus_bytes(device, variable->words.first, in.left).data, in.left);
    if (variable->access == READ_ONLY)
        report_as_note(device, D_READ_ONLY, "0x%04X, the %s, can only be read, so that write is undone%s",
                       variable->words.first, variable->name,
                       variable->read == system_read_page
                           ? "; to turn the page, write 5A01 and its number to 0x0084"
                           : "");
    else if (!variable->act || !take_trigger(device, variable, &in))
        return;
    else
        variable->act(device, &in);
    if (variable->read)
        refresh(device, variable);
}

/* How often what the page's controls show changes by itself; NEVER if it does not. */
static Time period_of_page(const Device *device)
{
    size_t count;
    const DgusRecord *records = dgus_page_records(&dgus(device)->displays, device->display.page, &count);
    Time period = NEVER;
    for (size_t i = 0; i < count; i++) {
        DgusUses uses;
        usage_list_variables(device, &records[i], &uses);
        for (const DgusUse *use = uses.items; use < uses.items + uses.count; use++)
            for (const SystemVariable *shown = variables; use->first < FIRST_USER_WORD && shown < past_last;
                 shown++)
                if (shown->changes_every && shown->changes_every < period &&
                    words_overlap(shown->words, (Words){(unsigned)use->first, (unsigned)use->count}))
                    period = shown->changes_every;
    }
    return period;
}

static void on_refresh_due(Device *device, Timer *timer);

static void keep_refreshing(Device *device, Time unseen)
{
    System *system = system_of(device);
    timer_stop(&device->clock, &system->refresh);
    if (system->refresh_period == NEVER)
        return;
    system_before_read(device, (Words){0, FIRST_USER_WORD});
    /* In step with the clock's seconds. */
    Time delay = (rtc_until_next_second(device) - 1) % system->refresh_period + 1;
    timer_start(&device->clock, &system->refresh, delay + unseen, on_refresh_due);
}

static void on_refresh_due(Device *device, Timer *timer)
{
    (void)timer;
    keep_refreshing(device, clock_unseen_repeats(&device->clock, system_of(device)->refresh_period));
    dgus_settle(device);
}

static void follow_page(Device *device)
{
    System *system = system_of(device);
    if (system->page_turns == dgus(device)->page_turns)
        return;
    system->page_turns = dgus(device)->page_turns;
    handwriting_follow_page(device);
    system->refresh_period = period_of_page(device);
    keep_refreshing(device, 0);
}

static void act_once(Device *device)
{
    system_before_read(device, (Words){0, FIRST_USER_WORD}); /* for the words that a write has left */
    SystemWords written = dgus(device)->variables.written_to_system;
    dgus(device)->variables.written_to_system = (SystemWords){0};
    for (const SystemVariable *variable = variables; variable < past_last; variable++) {
        if (has_any_of(&written, variable->words)) {
            act(device, variable);
            follow_page(device);
        }
    }
    keep_refreshing(device, 0);
}

bool system_act(Device *device)
{
    System *system = system_of(device);
    SystemWords *written = &dgus(device)->variables.written_to_system;
    follow_page(device);
    for (int round = 0; written->has_any && round < MOST_ROUNDS; round++)
        act_once(device);
    if (written->has_any) {
        report(
            device, D_RECURSION,
            "the system variables have set each other off %d times in a row, so the rest is skipped; check "
            "where 0x0008 and 0x00AA read to, and what a simulated touch writes",
            MOST_ROUNDS);
        *written = (SystemWords){0};
    }
    return !system->wants_reset;
}

void system_feel(Device *device, TouchPhase phase, Point at)
{
    system_before_read(device, (Words){0, FIRST_USER_WORD}); /* a touch control may read any */
    finger_feel(device, phase, at);
}

void system_power_on(Device *device)
{
    System *system = dgus(device)->system = xcalloc(1, sizeof *system);
    system->refresh_period = NEVER;
    system->page_turns = UINT64_MAX; /* the first page counts, even without a picture */
    system->pointer = system->handwriting.window = NO_RECT;
    backlight_start(device);
    for (const SystemVariable *variable = variables; variable < past_last; variable++)
        if (variable->read)
            refresh(device, variable);
}

void system_power_off(Device *device)
{
    if (system_of(device))
        surface_release(system_of(device)->handwriting.ink);
    free(system_of(device));
}
