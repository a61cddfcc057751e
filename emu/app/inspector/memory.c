/* Variables and buffers, and the controls that use them. The page writes to them with ordinary steps. */
#include "app/inspector/parts.h"
#include "base/numbers.h"

#include <stdlib.h>

enum { VARIABLES = 0x10000, BLOCK_BYTES = 256, MAX_BUTTONS = 1024 };

typedef struct Survey {
    vlcm_device *device;
    const Exchange *exchange;
    cJSON *list;
} Survey;

static cJSON *block_as_json(const Survey *survey, const vlcm_buffer *space, size_t start)
{
    cJSON *block = cJSON_CreateObject(), *names = cJSON_AddObjectToObject(block, "names");
    size_t size = min_size(BLOCK_BYTES, space->size - start);
    add_count(block, "address", start / space->unit);
    cJSON_AddItemToObject(block, "bytes", hex_as_json(space->data + start, size));
    for (size_t i = 0; !space->write_command && i < size / space->unit; i++) {
        const char *name = vlcm_variable_name(survey->device, (unsigned)(start / space->unit + i));
        char *index = xformat("%zu", i);
        if (name)
            cJSON_AddStringToObject(names, index, name);
        free(index);
    }
    return block;
}

/* With the block that holds the asked address, and the addresses of the blocks that are not all zeros. */
static void add_space(void *context, const vlcm_buffer *space)
{
    const Survey *survey = context;
    cJSON *json = add_object_to_list(survey->list), *used = cJSON_AddArrayToObject(json, "used");
    cJSON_AddStringToObject(json, "name", space->name);
    add_count(json, "unit", space->unit);
    add_count(json, "addresses", space->size / space->unit);
    if (space->write_command)
        cJSON_AddStringToObject(json, "command", space->write_command);
    for (size_t start = 0, address = 0; start < space->size;
         start += BLOCK_BYTES, address = start / space->unit)
        if (!all_bytes_are(space->data + start, min_size(BLOCK_BYTES, space->size - start), 0))
            cJSON_AddItemToArray(used, cJSON_CreateNumber((double)address));
    size_t asked =
        min_size(asked_number(survey->exchange, "address", 0), space->size / space->unit - 1) * space->unit;
    cJSON_AddItemToObject(json, "block", block_as_json(survey, space, asked - asked % BLOCK_BYTES));
}

void answer_memory(Inspector *self, Exchange *exchange)
{
    cJSON *json = cJSON_CreateObject();
    Survey survey = {self->session->device, exchange, cJSON_AddArrayToObject(json, "spaces")};
    size_t unit = vlcm_variable_size(survey.device);
    uint8_t *variables = xmalloc(VARIABLES * unit + 1);
    if (vlcm_read_variables(survey.device, 0, variables, VARIABLES * unit, NULL))
        add_space(&survey, &(vlcm_buffer){"Variables", variables, VARIABLES * unit, unit, NULL});
    free(variables);
    vlcm_visit_buffers(survey.device, add_space, &survey);
    answer_json(exchange, json);
}

static void add_control(void *context, const vlcm_control *control)
{
    const Survey *survey = context;
    cJSON *json = add_object_to_list(survey->list);
    cJSON_AddStringToObject(json, "kind", vlcm_control_kind(control));
    cJSON_AddStringToObject(json, "record", vlcm_control_record(control));
    if (vlcm_control_value(control))
        cJSON_AddStringToObject(json, "value", vlcm_control_value(control));
    cJSON_AddBoolToObject(json, "is_touch", vlcm_control_is_touch(control));
    add_area(json, "area", vlcm_control_box(control));
    unsigned address, count;
    if (vlcm_control_variables(control, 0, &address, &count))
        add_count(json, "address", address);
}

/* A classic touch file's button, in the same form. */
static void add_button(cJSON *list, const vlcm_button *button)
{
    cJSON *json = add_object_to_list(list);
    Buffer record = {0};
    buffer_puts(&record, "button");
    if (button->code >= 0)
        buffer_printf(&record, " code=0x%04X", (unsigned)button->code);
    if (button->next_page >= 0)
        buffer_printf(&record, " next-page=%d", button->next_page);
    cJSON_AddStringToObject(json, "kind", "button");
    cJSON_AddStringToObject(json, "record", buffer_text(&record));
    cJSON_AddBoolToObject(json, "is_touch", true);
    add_area(json, "area", button->area);
    buffer_free(&record);
}

/* Those that are on the glass. */
void answer_controls(Inspector *self, Exchange *exchange)
{
    cJSON *json = cJSON_CreateObject(), *list = cJSON_AddArrayToObject(json, "controls");
    Survey survey = {self->session->device, exchange, list};
    vlcm_visit_controls(survey.device, VLCM_LIVE_PAGE, add_control, &survey);
    vlcm_button buttons[MAX_BUTTONS];
    for (size_t i = 0, count = list->child ? 0 : vlcm_buttons(survey.device, buttons, MAX_BUTTONS); i < count;
         i++)
        add_button(list, &buttons[i]);
    answer_json(exchange, json);
}
