#include "app/console/variables.h"

#include "app/console/describe.h"
#include "base/numbers.h"
#include "base/unicode.h"
#include "render/geometry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ADDRESSES = 0x10000, MOST_DESCRIBED_CONTROLS = 4, MOST_DESCRIBED_BYTES = 8 };

/* The controls whose `vp` is one address. */
typedef struct Users {
    cJSON *controls;
    unsigned count; /* of variables, for the one that uses most */
} Users;

static bool own_variables(const vlcm_control *control, unsigned *address, unsigned *count)
{
    const char *field = vlcm_control_variables(control, 0, address, count);
    return field && strcmp(field, "vp") == 0;
}

static void add_user(void *by_address, const vlcm_control *control)
{
    unsigned address, count;
    if (!own_variables(control, &address, &count))
        return;
    Users *users = (Users *)by_address + address;
    *users = (Users){users->controls ? users->controls : cJSON_CreateArray(),
                     count > users->count ? count : users->count};
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "kind", vlcm_control_kind(control));
    if (vlcm_control_value(control))
        cJSON_AddStringToObject(json, "shows", vlcm_control_value(control));
    cJSON_AddItemToArray(users->controls, json);
}

static cJSON *run_as_json(const vlcm_device *device, const uint8_t *all, unsigned address, unsigned count)
{
    size_t unit = vlcm_variable_size(device);
    char hex[8];
    snprintf(hex, sizeof hex, "0x%04X", (uint16_t)address);
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "address", hex);
    cJSON_AddItemToObject(json, "data", hex_as_json(all + address * unit, count * unit));
    if (vlcm_variable_name(device, address))
        cJSON_AddStringToObject(json, "name", vlcm_variable_name(device, address));
    return json;
}

/* A run ends at a zero, at a control's variable and where a system variable begins or ends. */
static unsigned length_of_run(const vlcm_device *device, const uint8_t *all, const Users *users,
                              unsigned first)
{
    size_t unit = vlcm_variable_size(device);
    const char *name = vlcm_variable_name(device, first);
    unsigned end = first;
    while (end < ADDRESSES && !users[end].controls && !all_bytes_are(all + end * unit, unit, 0) &&
           vlcm_variable_name(device, end) == name)
        end++;
    return end - first;
}

static cJSON *list_runs(vlcm_device *device, const uint8_t *all)
{
    cJSON *list = cJSON_CreateArray();
    Users *users = xcalloc(ADDRESSES, sizeof *users);
    vlcm_visit_controls(device, VLCM_LIVE_PAGE, add_user, users);
    for (unsigned address = 0, listed_to = 0; address < ADDRESSES; address++) {
        unsigned count = users[address].controls ? users[address].count
                         : address >= listed_to  ? length_of_run(device, all, users, address)
                                                 : 0;
        if (!count)
            continue;
        cJSON *run = run_as_json(device, all, address, count);
        if (users[address].controls)
            cJSON_AddItemToObject(run, "controls", users[address].controls);
        cJSON_AddItemToArray(list, run);
        listed_to = address + count > listed_to ? address + count : listed_to;
    }
    free(users);
    return list;
}

cJSON *variables_as_json(vlcm_device *device, Error *error)
{
    size_t size = ADDRESSES * vlcm_variable_size(device);
    uint8_t *all = xmalloc(size + 1);
    cJSON *list = vlcm_read_variables(device, 0, all, size, error) ? list_runs(device, all) : NULL;
    free(all);
    return list;
}

typedef struct Search {
    vlcm_device *device;
    vlcm_rect box;
    size_t found;
    Buffer lines[MOST_DESCRIBED_CONTROLS]; /* a ring, since the topmost come last */
} Search;

static void describe_if_there(void *user, const vlcm_control *control)
{
    Search *search = user;
    if (!rects_overlap(vlcm_control_box(control), search->box))
        return;
    Buffer *line = &search->lines[search->found++ % COUNT(search->lines)];
    line->size = 0;
    buffer_puts(line, vlcm_control_record(control));
    unsigned address, count;
    uint8_t bytes[MOST_DESCRIBED_BYTES];
    if (!own_variables(control, &address, &count))
        return;
    size_t size = count * vlcm_variable_size(search->device);
    vlcm_read_variables(search->device, address, bytes, min_size(size, sizeof bytes), NULL);
    buffer_printf(line, "; 0x%04X holds ", address);
    buffer_hex(line, bytes, min_size(size, sizeof bytes));
    buffer_puts(line, size > sizeof bytes ? " ..." : "");
    if (vlcm_control_value(control)) {
        buffer_puts(line, ", shown as ");
        append_quoted(line, vlcm_control_value(control));
    }
}

void describe_controls_in(vlcm_device *device, vlcm_rect box, Buffer *out)
{
    Search search = {.device = device, .box = box};
    vlcm_visit_controls(device, VLCM_LIVE_PAGE, describe_if_there, &search);
    for (size_t i = search.found - min_size(search.found, COUNT(search.lines)); i < search.found; i++) {
        Buffer *line = &search.lines[i % COUNT(search.lines)];
        buffer_printf(out, "\n%s", buffer_text(line));
        buffer_free(line);
    }
}
