#include "app/export/profile.h"

#include "app/console/describe.h"
#include "base/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAUSE_MICROSECONDS = 50000, MAX_NEEDLESS_KINDS = 1000 };

static double time_of(const Tally *tally)
{
    return tally->line + tally->drawing;
}

static void add(Tally *sum, Tally part)
{
    *sum = (Tally){sum->frames + part.frames, sum->bytes + part.bytes, sum->needless + part.needless,
                   sum->line + part.line, sum->drawing + part.drawing};
}

static void end_update(Profile *profile)
{
    Update update = profile->update;
    profile->updates += update.tally.frames > 0;
    profile->update = (Update){0};
    for (size_t i = 0; i < PROFILE_LISTED; i++) {
        if (time_of(&update.tally) > time_of(&profile->slowest[i].tally)) {
            Update faster = profile->slowest[i];
            profile->slowest[i] = update;
            update = faster;
        }
    }
}

static Tally *tally_for(Profile *profile, int opcode, const char *name)
{
    for (size_t i = 0; i < profile->opcodes.count; i++)
        if (profile->opcodes.items[i].opcode == opcode && strcmp(profile->opcodes.items[i].name, name) == 0)
            return &profile->opcodes.items[i].tally;
    LIST_ADD(profile->opcodes, (OpcodeTally){.name = name, .opcode = opcode});
    return &profile->opcodes.items[profile->opcodes.count - 1].tally;
}

static void note_needless(Profile *profile, const vlcm_frame *frame)
{
    Buffer description = {0};
    describe_command(profile->session->device, frame, &description);
    size_t i = 0;
    while (i < profile->needless.count &&
           strcmp(profile->needless.items[i].description, buffer_text(&description)) != 0)
        i++;
    if (i < profile->needless.count)
        profile->needless.items[i].count++;
    else if (i < MAX_NEEDLESS_KINDS)
        LIST_ADD(profile->needless, (Needless){xstrdup(buffer_text(&description)), frame->number, 1});
    buffer_free(&description);
}

/* On DGUS a write to the user's variables is what draws, though only where the value is new. */
static bool means_to_draw(const Profile *profile, const vlcm_event *done, const char *name)
{
    return done->area.xe >= done->area.xs ||
           (!strcmp(name, "write") && done->frame.size > 3 &&
            !vlcm_variable_name(profile->session->device, (unsigned)word_at(done->frame.command + 1)));
}

static void on_event(void *context, const vlcm_event *event)
{
    Profile *profile = context;
    if (event->kind == VLCM_EVENT_FRAME) {
        uint8_t shortest[1 + VLCM_FRAME_OVERHEAD];
        profile->before = vlcm_get_state(profile->session->device);
        profile->overhead = vlcm_wrap(profile->session->device, "", 1, shortest) - 1;
    }
    if (event->kind != VLCM_EVENT_DONE || !event->frame.size)
        return;
    const char *name = vlcm_decode(profile->session->device, &event->frame, NULL, NULL);
    name = name ? name : "unknown";
    size_t bytes = event->frame.size + profile->overhead;
    Tally frame = {1, bytes, means_to_draw(profile, event, name) && !event->changed,
                   (double)bytes * 1e7 / profile->before.baud, (double)event->duration};
    if (frame.needless)
        note_needless(profile, &event->frame);

    bool starts_page =
        !strcmp(name, "picture") || !strcmp(name, "clear") || !strcmp(name, "wipe") ||
        (!strcmp(name, "write") && vlcm_get_state(profile->session->device).page != profile->before.page);
    if (starts_page || event->microseconds > profile->last_frame_at + PAUSE_MICROSECONDS)
        end_update(profile);
    profile->last_frame_at = event->microseconds + event->duration;
    profile->update.first_frame =
        profile->update.first_frame ? profile->update.first_frame : event->frame.number;
    profile->update.last_frame = event->frame.number;
    add(&profile->update.tally, frame);
    add(&profile->total, frame);
    add(tally_for(profile, event->frame.command[0], name), frame);
    if (!strcmp(name, "show") || !strcmp(name, "refresh"))
        end_update(profile);
}

void profile_start(Profile *profile, Session *session, Setup *setup)
{
    *profile = (Profile){.session = session};
    setup->track_changes = true;
    session_observe(session, (SessionObserver){.on_event = on_event, .context = profile});
}

static int slowest_first(const void *first, const void *second)
{
    const OpcodeTally *a = first, *b = second;
    double difference = time_of(&b->tally) - time_of(&a->tally);
    return difference > 0 ? 1 : difference < 0 ? -1 : a->opcode - b->opcode;
}

static int commonest_first(const void *first, const void *second)
{
    const Needless *a = first, *b = second;
    return a->count != b->count              ? (a->count < b->count) - (a->count > b->count)
           : a->first_frame < b->first_frame ? -1
                                             : 1;
}

static void print_row(const char *label, const Tally *tally)
{
    printf("  %-26s%8" PRIu64 "%10" PRIu64 "%12.1f%13.1f%11" PRIu64 "\n", label, tally->frames, tally->bytes,
           tally->line / 1000, tally->drawing / 1000, tally->needless);
}

static void print_text(const Profile *profile)
{
    const Tally *total = &profile->total;
    char label[64];
    printf("%" PRIu64 " frame%s in %" PRIu64
           " update%s: %.1f ms on the line at %u baud, %.1f ms of drawing. %s sets the pace.\n\n",
           total->frames, plural(total->frames), profile->updates, plural(profile->updates),
           total->line / 1000, vlcm_get_state(profile->session->device).baud, total->drawing / 1000,
           total->line >= total->drawing ? "The line" : "Drawing");
    printf("%-28s%8s%10s%12s%13s%11s\n", "By opcode", "frames", "bytes", "line ms", "drawing ms",
           "no change");
    for (size_t i = 0; i < profile->opcodes.count; i++) {
        snprintf(label, sizeof label, "0x%02X %s", profile->opcodes.items[i].opcode,
                 profile->opcodes.items[i].name);
        print_row(label, &profile->opcodes.items[i].tally);
    }
    puts("\nThe slowest updates");
    for (const Update *update = profile->slowest;
         update < profile->slowest + PROFILE_LISTED && update->tally.frames; update++) {
        snprintf(label, sizeof label, "frames %" PRIu64 "-%" PRIu64, update->first_frame, update->last_frame);
        print_row(label, &update->tally);
    }
    printf("\n%" PRIu64 " frame%s changed no pixel%s\n", total->needless, plural(total->needless),
           total->needless ? "; most often:" : ".");
    for (size_t i = 0; i < min_size(profile->needless.count, PROFILE_LISTED); i++)
        printf("  %" PRIu64 " x, from frame %" PRIu64 ": %s\n", profile->needless.items[i].count,
               profile->needless.items[i].first_frame, profile->needless.items[i].description);
}

static cJSON *add_tally(cJSON *list, const Tally *tally)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddNumberToObject(json, "frames", (double)tally->frames);
    cJSON_AddNumberToObject(json, "bytes", (double)tally->bytes);
    cJSON_AddNumberToObject(json, "line_ms", tally->line / 1000);
    cJSON_AddNumberToObject(json, "drawing_ms", tally->drawing / 1000);
    cJSON_AddNumberToObject(json, "changed_nothing", (double)tally->needless);
    cJSON_AddItemToArray(list, json);
    return json;
}

static void print_json(const Profile *profile)
{
    cJSON *json = add_tally(NULL, &profile->total);
    cJSON *opcodes = cJSON_AddArrayToObject(json, "opcodes"),
          *updates = cJSON_AddArrayToObject(json, "slowest_updates");
    for (size_t i = 0; i < profile->opcodes.count; i++) {
        cJSON *entry = add_tally(opcodes, &profile->opcodes.items[i].tally);
        cJSON_AddNumberToObject(entry, "opcode", profile->opcodes.items[i].opcode);
        cJSON_AddStringToObject(entry, "name", profile->opcodes.items[i].name);
    }
    for (const Update *update = profile->slowest;
         update < profile->slowest + PROFILE_LISTED && update->tally.frames; update++) {
        cJSON *entry = add_tally(updates, &update->tally);
        cJSON_AddNumberToObject(entry, "first_frame", (double)update->first_frame);
        cJSON_AddNumberToObject(entry, "last_frame", (double)update->last_frame);
    }
    cJSON *needless = cJSON_AddArrayToObject(json, "needless_frames");
    for (size_t i = 0; i < min_size(profile->needless.count, PROFILE_LISTED); i++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddStringToObject(entry, "command", profile->needless.items[i].description);
        cJSON_AddNumberToObject(entry, "count", (double)profile->needless.items[i].count);
        cJSON_AddNumberToObject(entry, "first_frame", (double)profile->needless.items[i].first_frame);
        cJSON_AddItemToArray(needless, entry);
    }
    Buffer line = {0};
    append_json_line(&line, json);
    fputs(buffer_text(&line), stdout);
    buffer_free(&line);
}

void profile_print(Profile *profile, bool as_json)
{
    end_update(profile);
    if (profile->opcodes.count)
        qsort(profile->opcodes.items, profile->opcodes.count, sizeof(OpcodeTally), slowest_first);
    if (profile->needless.count)
        qsort(profile->needless.items, profile->needless.count, sizeof(Needless), commonest_first);
    if (as_json)
        print_json(profile);
    else
        print_text(profile);
}

void profile_free(Profile *profile)
{
    for (size_t i = 0; i < profile->needless.count; i++)
        free(profile->needless.items[i].description);
    free(profile->needless.items);
    free(profile->opcodes.items);
}
