#include "app/capture/stimulus.h"

#include "app/capture/digits.h"
#include "base/numbers.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define TEN_YEARS ((uint64_t)10 * 366 * 24 * 3600 * 1000000)

/* The words are part of the recording format. */
static const struct {
    const char *word;
    size_t numbers;
    bool has_bytes;
} kinds[] = {
    [STIMULUS_BYTES] = {"host", 0, true},       [STIMULUS_AUX] = {"aux", 0, true},
    [STIMULUS_TOUCH] = {"touch", 3, false},     [STIMULUS_KEY] = {"key", 2, false},
    [STIMULUS_ADC] = {"adc", 2, false},         [STIMULUS_POWER_CYCLE] = {"power-cycle", 0, false},
    [STIMULUS_HANG_UP] = {"hang-up", 0, false}, [STIMULUS_BAUD] = {"baud", 1, false},
    [STIMULUS_FAULTS] = {"faults", 7, false},   [STIMULUS_SETTLE] = {"settle", 0, false},
    [STIMULUS_CARD] = {"card", 0, true},        [STIMULUS_REPLY] = {"module", 0, true},
    [STIMULUS_SET] = {"set", 1, true},          [STIMULUS_END] = {"end", 0, false},
    [STIMULUS_PIN] = {"pin", 3, false},
};

Stimulus stimulus_of_faults(const vlcm_faults *faults)
{
    return (Stimulus){STIMULUS_FAULTS,
                      .numbers = {faults->seed, faults->drop, faults->corrupt, faults->drop_replies,
                                  faults->corrupt_replies, faults->reply_delay, faults->mute}};
}

void stimulus_spell_pin(const Stimulus *pin, Buffer *out)
{
    buffer_printf(out, "pin P%" PRIu64 ".%" PRIu64 " %s\n", pin->numbers[0], pin->numbers[1],
                  pin->numbers[2] ? "high" : "low");
}

static bool lacks(const vlcm_device *device, const char *hardware, Error *error)
{
    return FAIL(error, "%s has no %s", vlcm_get_state(device).model, hardware);
}

bool stimulus_apply(const Stimulus *stimulus, vlcm_device *device, Error *error)
{
    const uint64_t *number = stimulus->numbers;
    int first = (int)min_size(number[0], INT32_MAX), second = (int)min_size(number[1], INT32_MAX);
    switch (stimulus->kind) {
    case STIMULUS_AUX:
        return vlcm_aux_write(device, stimulus->bytes, stimulus->size) || lacks(device, "second port", error);
    case STIMULUS_TOUCH:
        return vlcm_touch(device, first, second, number[2]) || lacks(device, "touch panel", error);
    case STIMULUS_KEY:
        return vlcm_key(device, first, second) || lacks(device, first < 64 ? "keypad" : "key past 63", error);
    case STIMULUS_ADC:
        return vlcm_set_adc(device, first, (unsigned)second) || lacks(device, "such analogue input", error);
    case STIMULUS_CARD:
        return vlcm_load_card(device, (const char *)stimulus->bytes, error);
    case STIMULUS_SET:
        return vlcm_write_variables(device, (unsigned)first, stimulus->bytes, stimulus->size, error);
    case STIMULUS_PIN:
        return vlcm_set_pin(device, first, second, number[2], error);
    case STIMULUS_BYTES:
        vlcm_write(device, stimulus->bytes, stimulus->size);
        break;
    case STIMULUS_POWER_CYCLE:
        vlcm_power_cycle(device);
        break;
    case STIMULUS_HANG_UP:
        vlcm_hang_up(device);
        break;
    case STIMULUS_BAUD:
        vlcm_set_host_baud(device, (unsigned)first);
        break;
    case STIMULUS_FAULTS:
        vlcm_set_faults(device,
                        &(vlcm_faults){(uint32_t)number[0], (uint32_t)number[1], (uint32_t)number[2],
                                       (uint32_t)number[3], (uint32_t)number[4], number[5], number[6]});
        break;
    case STIMULUS_SETTLE:
        vlcm_settle(device);
        break;
    default:
        break;
    }
    return true;
}

void stimulus_format(const Stimulus *stimulus, Buffer *out)
{
    buffer_printf(out, "%" PRIu64 " %s", stimulus->time, kinds[stimulus->kind].word);
    for (size_t i = 0; i < kinds[stimulus->kind].numbers; i++)
        buffer_printf(out, " %" PRIu64, stimulus->numbers[i]);
    if (stimulus->size)
        buffer_byte(out, ' ');
    buffer_hex(out, stimulus->bytes, stimulus->size);
    buffer_byte(out, '\n');
}

static bool take_number(const char **text, uint64_t *number)
{
    char *end;
    *text += strspn(*text, " \t");
    *number = strtoull(*text, &end, 10);
    bool valid = isdigit((unsigned char)**text) && *number <= TEN_YEARS;
    *text = end + strspn(end, " \t");
    return valid;
}

bool stimulus_parse(const char *line, Stimulus *stimulus, Buffer *storage)
{
    *stimulus = (Stimulus){0};
    if (!take_number(&line, &stimulus->time))
        return false;
    size_t length = strcspn(line, " \t"), kind = 0;
    while (kind < COUNT(kinds) &&
           (strlen(kinds[kind].word) != length || strncmp(kinds[kind].word, line, length) != 0))
        kind++;
    if (kind == COUNT(kinds))
        return false;
    stimulus->kind = (StimulusKind)kind;
    line += length;
    for (size_t i = 0; i < kinds[kind].numbers; i++)
        if (!take_number(&line, &stimulus->numbers[i]))
            return false;
    storage->size = 0;
    for (line += strspn(line, " \t"); kinds[kind].has_bytes && count_hex_digits(line) == 2;
         line += 2 + strspn(line + 2, " \t"))
        append_hex_digits(line, 2, storage);
    stimulus->bytes = (const uint8_t *)buffer_text(storage);
    stimulus->size = storage->size;
    return !*line;
}
