#include "app/console/describe.h"

#include "base/numbers.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void describe_number(const vlcm_field *field, Buffer *out)
{
    if (field->kind == VLCM_FIELD_NUMBER)
        buffer_printf(out, "%" PRIu32, field->value);
    else
        buffer_printf(out, "0x%0*" PRIX32, (int)field->size * 2, field->value);
}

static void append_field(void *user, const vlcm_field *field)
{
    Buffer *out = user;
    buffer_printf(out, " %s=", field->name);
    if (field->kind == VLCM_FIELD_NUMBER || field->kind == VLCM_FIELD_BITS)
        describe_number(field, out);
    else if (field->kind == VLCM_FIELD_TEXT)
        append_quoted(out, field->text);
    else
        for (size_t i = 0; i < field->size; i++)
            buffer_hex(out, field->bytes + i, 1);
}

void describe_command(vlcm_device *device, const vlcm_frame *frame, Buffer *out)
{
    if (!frame->size) {
        buffer_puts(out, "empty");
        return;
    }
    const char *name = vlcm_decode(device, frame, NULL, NULL);
    buffer_printf(out, "0x%02X %s", frame->command[0], name ? name : "unknown");
    if (name)
        vlcm_decode(device, frame, append_field, out);
    else if (frame->size > 1)
        append_field(out, &(vlcm_field){.name = "data",
                                        .kind = VLCM_FIELD_BYTES,
                                        .bytes = frame->command + 1,
                                        .size = frame->size - 1});
}

static void append_position(uint64_t frame, uint64_t offset, Buffer *out)
{
    if (frame)
        buffer_printf(out, "frame %" PRIu64 " (byte %" PRIu64 "): ", frame, offset);
}

void describe_frame(vlcm_device *device, const vlcm_frame *frame, Buffer *out)
{
    append_position(frame->number, frame->offset, out);
    describe_command(device, frame, out);
}

void describe_diagnostic(const vlcm_diagnostic *diagnostic, Buffer *out)
{
    append_position(diagnostic->frame, diagnostic->offset, out);
    buffer_printf(out, "%s [%s]", diagnostic->message, diagnostic->code);
}

vlcm_code_info look_up_code(const char *code)
{
    vlcm_code_info info;
    for (size_t i = 0; vlcm_code_at(i, &info); i++)
        if (strcmp(info.code, code) == 0)
            return info;
    return (vlcm_code_info){.code = code, .severity = VLCM_NOTE, .explanation = ""};
}

const char *severity_name(vlcm_severity severity)
{
    return severity == VLCM_NOTE ? "note" : severity == VLCM_WARNING ? "warning" : "unsupported";
}

KeptDiagnostic diagnostic_keep(const vlcm_event *event)
{
    vlcm_diagnostic this_time = *event->diagnostic;
    this_time.frame = event->frame.number;
    this_time.offset = event->frame.offset;
    Buffer description = {0};
    describe_diagnostic(&this_time, &description);
    return (KeptDiagnostic){this_time.code, xstrdup(this_time.message), buffer_text(&description)};
}

vlcm_severity kept_diagnostic_severity(const KeptDiagnostic *kept, const vlcm_device *device)
{
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; device && (diagnostic = vlcm_diagnostic_at(device, i)); i++)
        if (diagnostic->code == kept->code && strcmp(diagnostic->message, kept->message) == 0)
            return diagnostic->severity;
    return VLCM_WARNING; /* it arose on a device that is gone */
}

void kept_diagnostic_free(KeptDiagnostic *kept)
{
    free(kept->message);
    free(kept->description);
}

cJSON *hex_as_json(const uint8_t *bytes, size_t size)
{
    Buffer hex = {0};
    buffer_hex(&hex, bytes, size);
    cJSON *json = cJSON_CreateString(buffer_text(&hex));
    buffer_free(&hex);
    return json;
}

static void add_field(void *user, const vlcm_field *field)
{
    cJSON *fields = user;
    cJSON *value = field->kind == VLCM_FIELD_TEXT    ? cJSON_CreateString(field->text)
                   : field->kind == VLCM_FIELD_BYTES ? hex_as_json(field->bytes, field->size)
                                                     : cJSON_CreateNumber(field->value);
    if (!field->repeats) {
        cJSON_AddItemToObject(fields, field->name, value);
        return;
    }
    cJSON *list = cJSON_GetObjectItemCaseSensitive(fields, field->name);
    cJSON_AddItemToArray(list ? list : cJSON_AddArrayToObject(fields, field->name), value);
}

cJSON *frame_as_json(vlcm_device *device, const vlcm_frame *frame)
{
    cJSON *json = cJSON_CreateObject(), *fields = cJSON_CreateObject();
    const char *name = vlcm_decode(device, frame, add_field, fields);
    cJSON_AddNumberToObject(json, "frame", (double)frame->number);
    cJSON_AddNumberToObject(json, "byte", (double)frame->offset);
    cJSON_AddItemToObject(json, "opcode",
                          frame->size ? cJSON_CreateNumber(frame->command[0]) : cJSON_CreateNull());
    cJSON_AddItemToObject(json, "name", name ? cJSON_CreateString(name) : cJSON_CreateNull());
    cJSON_AddItemToObject(json, "fields", fields);
    size_t opcode_size = min_size(frame->size, 1);
    cJSON_AddItemToObject(json, "data", hex_as_json(frame->command + opcode_size, frame->size - opcode_size));
    return json;
}

cJSON *visible_text_as_json(vlcm_device *device)
{
    cJSON *list = cJSON_CreateArray();
    const vlcm_text *strings;
    for (size_t i = 0, count = vlcm_visible_text(device, &strings); i < count; i++) {
        cJSON *entry = cJSON_CreateObject();
        vlcm_rect box = strings[i].box;
        cJSON_AddNumberToObject(entry, "x", box.xs);
        cJSON_AddNumberToObject(entry, "y", box.ys);
        cJSON_AddNumberToObject(entry, "width", box.xe - box.xs + 1);
        cJSON_AddNumberToObject(entry, "height", box.ye - box.ys + 1);
        cJSON_AddStringToObject(entry, "text", strings[i].text);
        cJSON_AddItemToArray(list, entry);
    }
    return list;
}

static cJSON *registers_as_json(const vlcm_device *device)
{
    cJSON *registers = cJSON_CreateObject();
    vlcm_visit_registers(device, add_field, registers);
    return registers;
}

void describe_program_place(const vlcm_device *device, Buffer *out)
{
    cJSON *registers = registers_as_json(device);
    const cJSON *pc = cJSON_GetObjectItem(registers, "pc");
    const char *function = cJSON_GetStringValue(cJSON_GetObjectItem(registers, "function"));
    if (pc)
        buffer_printf(out, "0x%04X%s%s", (unsigned)pc->valueint, function ? ", in " : "",
                      function ? function : "");
    cJSON_Delete(registers);
}

cJSON *panel_as_json(const vlcm_device *device)
{
    vlcm_state state = vlcm_get_state(device);
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "model", state.model);
    cJSON_AddNumberToObject(json, "width", state.width);
    cJSON_AddNumberToObject(json, "height", state.height);
    cJSON_AddNumberToObject(json, "rotation", state.rotation);
    return json;
}

cJSON *state_as_json(const vlcm_device *device)
{
    vlcm_state state = vlcm_get_state(device);
    cJSON *json = panel_as_json(device);
    cJSON_AddItemToObject(json, "page", state.page < 0 ? cJSON_CreateNull() : cJSON_CreateNumber(state.page));
    cJSON_AddNumberToObject(json, "backlight", state.backlight);
    cJSON_AddNumberToObject(json, "baud", state.baud);
    if (state.aux_baud)
        cJSON_AddNumberToObject(json, "aux_baud", state.aux_baud);
    cJSON_AddBoolToObject(json, "checksum", state.checksum);
    cJSON_AddBoolToObject(json, "drawing_pending", state.drawing_pending);
    cJSON_AddBoolToObject(json, "starting", state.starting);
    cJSON_AddBoolToObject(json, "busy", state.busy);
    cJSON_AddNumberToObject(json, "queued_frames", (double)state.queued_frames);
    cJSON_AddNumberToObject(json, "beeps", (double)state.beeps);
    if (state.pwm.period) {
        cJSON *pwm = cJSON_AddObjectToObject(json, "pwm");
        cJSON_AddNumberToObject(pwm, "divider", state.pwm.divider);
        cJSON_AddNumberToObject(pwm, "period", state.pwm.period);
        cJSON_AddNumberToObject(pwm, "high", state.pwm.high);
        cJSON_AddNumberToObject(pwm, "hertz", state.pwm.hertz);
    }
    cJSON_AddNumberToObject(json, "microseconds", (double)state.microseconds);
    cJSON_AddNumberToObject(json, "frames", (double)state.frames);
    cJSON_AddNumberToObject(json, "warnings", (double)vlcm_diagnostic_count(device, NULL));
    if (vlcm_runs_program(device))
        cJSON_AddItemToObject(json, "cpu", registers_as_json(device));
    return json;
}

void append_json_line(Buffer *out, cJSON *json)
{
    char *text = cJSON_PrintUnformatted(json);
    buffer_printf(out, "%s\n", text ? text : "null");
    cJSON_free(text);
    cJSON_Delete(json);
}
