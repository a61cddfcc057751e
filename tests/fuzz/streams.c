/* Each kernel's byte stream. */
#include "base/numbers.h"
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

static void ignore_field(void *user, const vlcm_field *field)
{
    (void)user;
    (void)field;
}

static void decode_each_frame(void *device, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_FRAME)
        vlcm_decode(device, &event->frame, ignore_field, NULL);
}

static vlcm_device *create(const char *model, const char *card, const char *extra_card, bool real_timing)
{
    const char *cards[] = {card, extra_card};
    vlcm_options options = {.model = model,
                            .width = 96,
                            .height = 64,
                            .cards = cards,
                            .card_count = extra_card ? 2 : 1,
                            .track_authors = real_timing,
                            .real_timing = real_timing,
                            .placeholders = !real_timing,
                            .sound_events = true};
    vlcm_device *device = vlcm_create(&options, NULL);
    if (!device)
        abort();
    vlcm_set_listener(device, decode_each_frame, device);
    vlcm_advance(device, 600000);
    return device;
}

vlcm_device *fuzz_device(const char *model, const char *extra_card, bool real_timing)
{
    vlcm_model_info info;
    for (size_t i = 0; vlcm_model_at(i, &info) && strcmp(info.name, model) != 0; i++)
        continue;
    return create(model, info.family, extra_card, real_timing);
}

vlcm_device *fuzz_dgus_device(unsigned choice, const char *extra_card)
{
    char card[] = "dgus-0";
    card[5] = (char)('0' + choice / 8 % 8);
    return create("dgus2", card, extra_card, bit(choice, 7));
}

void fuzz_act(vlcm_device *device, unsigned kind, int first, int second)
{
    if (kind < 2)
        vlcm_touch(device, first, second, kind);
    else if (kind < 4)
        vlcm_key(device, first % 64, kind == 3);
    else if (kind < 7)
        vlcm_advance(device, (uint64_t)first * (uint64_t)second * 50);
    else
        vlcm_power_cycle(device);
}

void fuzz_drive(vlcm_device *device, const uint8_t *data, size_t size)
{
    for (size_t piece; size; data += piece, size -= piece) {
        const uint8_t *tail = memmem(data, size, "\xCC\x33\xC3\x3C", 4);
        piece = tail ? (size_t)(tail - data) + 4 : size;
        if (piece >= 5 && data[1] == 0xEE)
            fuzz_act(device, data[2] % 8, data[3], data[4]);
        else
            vlcm_write(device, data, piece);
    }
}

void fuzz_look_and_destroy(vlcm_device *device)
{
    const vlcm_text *strings;
    vlcm_button buttons[8];
    vlcm_end_input(device);
    vlcm_get_state(device);
    vlcm_next_activity(device);
    vlcm_visible_text(device, &strings);
    vlcm_buttons(device, buttons, COUNT(buttons));
    vlcm_last_author(device, (vlcm_rect){0, 0, 9, 9});
    vlcm_destroy(device);
}

void fuzz_finish(vlcm_device *device)
{
    vlcm_advance(device, 700000);
    fuzz_look_and_destroy(device);
}

static void run_stream(const char *model, unsigned choice, const uint8_t *data, size_t size)
{
    vlcm_device *device = fuzz_device(model, NULL, bit(choice, 7));
    fuzz_drive(device, data, size);
    fuzz_finish(device);
}

void fuzz_t5uic1(unsigned choice, const uint8_t *data, size_t size)
{
    run_stream(choice % 2 ? "ender3v2" : "t5uic1", choice, data, size);
}

void fuzz_classic(unsigned choice, const uint8_t *data, size_t size)
{
    static const char *const models[] = {"k600plus", "h600", "k600", "m600", "m100"};
    run_stream(models[choice % COUNT(models)], choice, data, size);
}

void fuzz_t5l(unsigned choice, const uint8_t *data, size_t size)
{
    static const char *const models[] = {"aiot", "ta", "ender3v3se"};
    run_stream(models[choice % COUNT(models)], choice, data, size);
}
