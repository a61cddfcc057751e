#include "app/console/variables.h"

#include "app/console/describe.h"
#include "base/numbers.h"

#include <stdio.h>
#include <stdlib.h>

enum { ADDRESSES = 0x10000 };

static cJSON *run_as_json(size_t address, const uint8_t *bytes, size_t size)
{
    char name[8];
    snprintf(name, sizeof name, "0x%04X", (uint16_t)address);
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "address", name);
    cJSON_AddItemToObject(json, "data", hex_as_json(bytes, size));
    return json;
}

cJSON *variables_as_json(vlcm_device *device, Error *error)
{
    size_t unit = vlcm_variable_size(device);
    uint8_t *all = xmalloc(ADDRESSES * unit + 1);
    cJSON *list = vlcm_read_variables(device, 0, all, ADDRESSES * unit, error) ? cJSON_CreateArray() : NULL;
    for (size_t first = 0, end; list && first < ADDRESSES; first = end + 1) {
        for (end = first; end < ADDRESSES && !all_bytes_are(all + end * unit, unit, 0);)
            end++;
        if (end > first)
            cJSON_AddItemToArray(list, run_as_json(first, all + first * unit, (end - first) * unit));
    }
    free(all);
    return list;
}
