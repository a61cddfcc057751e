/* The history's entries, decoded, in the form that assets/web/shared/frames.js takes. */
#include "app/inspector/parts.h"
#include "base/numbers.h"
#include "base/os/text.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ROWS = 256, FIELDS_IN_A_ROW = 25, BYTES_IN_A_ROW = 48, SEARCH_MICROSECONDS = 5000 };

/* An entry's words go either into JSON or, for a search, into a line of text. */
typedef struct Words {
    cJSON *fields;
    Buffer *line;
    size_t fields_left, most_bytes;
} Words;

static void add_field(void *user, const vlcm_field *field)
{
    Words *words = user;
    if (!words->fields_left)
        return;
    words->fields_left--;
    Buffer value = {0}, *out = words->line ? words->line : &value;
    if (words->line)
        buffer_printf(out, " %s=", field->name);
    if (field->kind == VLCM_FIELD_BYTES) {
        buffer_hex(out, field->bytes, min_size(field->size, words->most_bytes));
        buffer_puts(out, field->size > words->most_bytes ? " ..." : "");
    } else if (field->kind == VLCM_FIELD_TEXT) {
        buffer_puts(out, field->text);
    } else {
        describe_number(field, out);
    }
    if (words->line)
        return;
    cJSON *triple = cJSON_CreateStringArray((const char *[]){field->name, buffer_text(&value)}, 2);
    cJSON_AddItemToArray(triple, cJSON_CreateBool(field->kind == VLCM_FIELD_TEXT && field->size));
    cJSON_AddItemToArray(words->fields, triple);
    buffer_free(&value);
}

static void add_name(Words *words, cJSON *row, const char *name, size_t length)
{
    if (words->line) {
        buffer_append(words->line, name, length);
        return;
    }
    char *text = xformat("%.*s", (int)length, name);
    cJSON_AddStringToObject(row, "name", text);
    free(text);
}

static void decode_frame(vlcm_device *device, const vlcm_frame *frame, bool is_reply, cJSON *row,
                         Words *words)
{
    TYPE_OF(vlcm_decode) *decode = is_reply ? vlcm_decode_reply : vlcm_decode;
    const char *known = decode(device, frame, NULL, NULL);
    const char *name = known ? known : !frame->size ? "empty" : is_reply ? "answer" : "unknown";
    if (frame->size && words->line)
        buffer_printf(words->line, "%02X ", frame->command[0]);
    else if (frame->size)
        add_count(row, "opcode", frame->command[0]);
    add_name(words, row, name, strlen(name));
    if (known)
        decode(device, frame, add_field, words);
    else if (frame->size > 1)
        add_field(words, &(vlcm_field){.name = "data",
                                       .kind = VLCM_FIELD_BYTES,
                                       .bytes = frame->command + 1,
                                       .size = frame->size - 1});
}

static void decode_entry(const History *history, const Entry *entry, cJSON *row, Words *words)
{
    vlcm_frame frame = history_frame(history, entry);
    if (entry->is_raw) {
        add_name(words, row, "bytes", strlen("bytes"));
        add_field(words,
                  &(vlcm_field){
                      .name = "data", .kind = VLCM_FIELD_BYTES, .bytes = frame.command, .size = frame.size});
        return;
    }
    if (entry->kind == ENTRY_FRAME || entry->kind == ENTRY_REPLY) {
        decode_frame(history->session->device, &frame, entry->kind == ENTRY_REPLY, row, words);
        return;
    }
    char *text = xformat("%.*s", (int)frame.size, (const char *)frame.command);
    size_t length = strcspn(text, " ");
    add_name(words, row, text, words->line ? strlen(text) : length);
    if (text[length] && !words->line)
        add_field(words, &(vlcm_field){.name = "", .kind = VLCM_FIELD_TEXT, .text = text + length + 1});
    free(text);
}

static Words words_for(cJSON *row, bool in_full)
{
    return (Words){cJSON_AddArrayToObject(row, "fields"), NULL, in_full ? SIZE_MAX : FIELDS_IN_A_ROW,
                   in_full ? SIZE_MAX : BYTES_IN_A_ROW};
}

cJSON *frame_as_row(vlcm_device *device, const vlcm_frame *frame)
{
    cJSON *row = cJSON_CreateObject();
    Words words = words_for(row, false);
    add_count(row, "number", frame->number);
    decode_frame(device, frame, false, row, &words);
    return row;
}

static cJSON *entry_as_row(const History *history, uint64_t id, bool in_full)
{
    static const char *const kinds[] = {[ENTRY_FRAME] = "frame",
                                        [ENTRY_REPLY] = "reply",
                                        [ENTRY_ACTION] = "action",
                                        [ENTRY_WARNING] = "warning"};
    const Entry *entry = history_entry(history, id);
    cJSON *row = cJSON_CreateObject();
    Words words = words_for(row, in_full);
    add_count(row, "id", id);
    cJSON_AddStringToObject(row, "kind", kinds[entry->kind]);
    add_count(row, "number", entry->number);
    add_count(row, "microseconds", entry->microseconds);
    cJSON_AddBoolToObject(row, "warned", entry->is_warned || entry->kind == ENTRY_WARNING);
    add_area(row, "area", entry->area);
    decode_entry(history, entry, row, &words);
    return row;
}

/* Those of the `ids` that are still kept. */
void answer_entries(Inspector *self, Exchange *exchange)
{
    cJSON *json = cJSON_CreateObject(), *rows = cJSON_AddArrayToObject(json, "entries");
    const cJSON *ids = cJSON_GetObjectItemCaseSensitive(exchange->asked, "ids"),
                *id = ids ? ids->child : NULL;
    for (size_t count = 0; id && count < MAX_ROWS; id = id->next, count++)
        if (cJSON_IsNumber(id) && id->valuedouble >= (double)self->history.first &&
            id->valuedouble < (double)self->history.end)
            cJSON_AddItemToArray(rows, entry_as_row(&self->history, (uint64_t)id->valuedouble, false));
    answer_json(exchange, json);
}

/* One in full, by its `id` or by its number as a `frame`. */
void answer_entry(Inspector *self, Exchange *exchange)
{
    const History *history = &self->history;
    uint64_t number = asked_number(exchange, "frame", 0);
    uint64_t id = number ? history_find_frame(history, number) : asked_number(exchange, "id", NO_ENTRY);
    const Entry *entry = history_entry(history, id);
    if (!entry) {
        answer_error(exchange, HTTP_NOT_FOUND, "that frame is not in the history");
        return;
    }
    cJSON *row = entry_as_row(history, id, true);
    vlcm_frame frame = history_frame(history, entry);
    if (entry->kind == ENTRY_FRAME || entry->kind == ENTRY_REPLY)
        cJSON_AddItemToObject(row, "bytes", hex_as_json(frame.command, frame.size));
    add_count(row, "size", entry->size);
    add_count(row, "offset", entry->offset);
    add_count(row, "duration", entry->duration);
    answer_json(exchange, row);
}

/* Each word must occur in the line, unless it begins with a minus, and then it must not. */
static bool has_words(const char *line, const cJSON *words)
{
    for (const cJSON *item = words ? words->child : NULL; item; item = item->next) {
        const char *word = cJSON_IsString(item) ? item->valuestring : "";
        bool is_unwanted = word[0] == '-' && word[1];
        if ((find_ignoring_case(line, word + is_unwanted) != NULL) == is_unwanted)
            return false;
    }
    return true;
}

/* Looks from an id on, for a moment only, since the module stands still meanwhile. `kinds` has a bit for
 * each. */
void answer_search(Inspector *self, Exchange *exchange)
{
    const History *history = &self->history;
    const cJSON *wanted = cJSON_GetObjectItemCaseSensitive(exchange->asked, "words");
    uint64_t id = asked_number(exchange, "from", 0), kinds = asked_number(exchange, "kinds", UINT64_MAX);
    uint64_t deadline = monotonic_microseconds() + SEARCH_MICROSECONDS;
    cJSON *json = cJSON_CreateObject(), *found = cJSON_AddArrayToObject(json, "ids");
    Buffer line = {0};
    for (id = id < history->first ? history->first : id;
         id < history->end && monotonic_microseconds() < deadline; id++) {
        const Entry *entry = history_entry(history, id);
        if (!(kinds >> entry->kind & 1) && !(entry->is_warned && kinds >> ENTRY_WARNING & 1))
            continue;
        line.size = 0;
        if (wanted && wanted->child)
            decode_entry(history, entry, NULL, &(Words){NULL, &line, SIZE_MAX, SIZE_MAX});
        if (has_words(buffer_text(&line), wanted))
            cJSON_AddItemToArray(found, cJSON_CreateNumber((double)id));
    }
    buffer_free(&line);
    add_count(json, "next", id);
    answer_json(exchange, json);
}
