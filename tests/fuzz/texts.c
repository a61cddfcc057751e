/* The formats that are text. */
#include "app/capture/input.h"
#include "app/runner/scenario.h"
#include "base/numbers.h"
#include "fuzz.h"
#include "storage/text_forms/convert.h"

#include <stdlib.h>
#include <string.h>

static Buffer copy_of(const uint8_t *data, size_t size)
{
    Buffer copy = {0};
    buffer_append(&copy, data, size);
    return copy;
}

void fuzz_round_trip(const TextForm *form, const uint8_t *data, size_t size)
{
    Buffer text = {0}, file = {0};
    size_t patched;
    if (size && (!file_to_text(form, data, size, &text, &patched, NULL) ||
                 !file_from_text(NULL, &text, &file, NULL) || file.size != size ||
                 memcmp(file.data, data, size) != 0))
        abort();
    buffer_free(&text);
    buffer_free(&file);
}

/* The input is read as text, and also as a file, whose text must give the same bytes back. */
void fuzz_table_text(unsigned choice, const uint8_t *data, size_t size)
{
    Buffer text = copy_of(data, size), file = {0};
    file_from_text(NULL, &text, &file, NULL);
    const TextForm *form = choice % 8 < 5 ? &table_forms[choice % 8] : &config_forms[choice % 8 - 5];
    fuzz_round_trip(form, data, size);
    buffer_free(&text);
    buffer_free(&file);
}

static void read_input(Buffer contents, vlcm_device *device)
{
    Input input;
    Stimulus stimulus;
    Error error;
    if (input_open_buffer(&input, "fuzzed", contents, &error))
        while (input_next(&input, &stimulus, &error) && stimulus.kind != STIMULUS_END)
            if (device && stimulus.kind != STIMULUS_CARD) /* which would read any folder that it names */
                stimulus_apply(&stimulus, device, &error);
    input_close(&input);
}

void fuzz_hex(unsigned choice, const uint8_t *data, size_t size)
{
    (void)choice;
    read_input(copy_of(data, size), NULL);
}

void fuzz_recording(unsigned choice, const uint8_t *data, size_t size)
{
    vlcm_device *device = fuzz_device(choice % 2 ? "aiot" : "k600plus", NULL, bit(choice, 7));
    read_input(copy_of(data, size), device);
    fuzz_finish(device);
}

/* It is only parsed, since a scenario may start programs. */
void fuzz_scenario(unsigned choice, const uint8_t *data, size_t size)
{
    (void)choice;
    Scenario scenario = {.text = copy_of(data, size)};
    scenario_check_syntax(&scenario);
    scenario_free(&scenario);
}
