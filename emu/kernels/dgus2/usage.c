/* A map of the words makes each write cheap. Descriptors can move a variable after the map is made, so a
 * suspect write is checked against the records themselves, once. */
#include "kernels/dgus2/usage.h"

#include "kernels/t5l_chip/peripherals.h"

#include <limits.h>
#include <stdlib.h>

/* What is known of a word. */
enum {
    USED = 1 << 0,
    STARTS_VARIABLE = 1 << 1,
    ENDS_TEXT = 1 << 2,
    STARTS_OPEN_VARIABLE = 1 << 3,
    FOLLOWS_OPEN_VARIABLE = 1 << 4,
    READ_BY_HOST = 1 << 5,
    SUSPECTED = 1 << 6,
    OVERRUN_TOLD = 1 << 7
};

typedef struct UnseenWrite {
    Words words;
    vlcm_frame frame;
} UnseenWrite;

struct Usage {
    uint8_t marks[DGUS_WORDS];
    uint16_t text_bytes[DGUS_WORDS]; /* of the longest text that starts there */
    UnseenWrite unseen[MAX_DIAGNOSTICS_OF_A_KIND + 1];
    size_t unseen_count;
    Timer patience;
};

typedef struct User {
    const DgusRecord *record; /* NULL for none */
    DgusUse use;
} User;

static void decode_as_it_stands(const Device *device, const DgusRecord *record, DgusControl *control)
{
    dgus_decode(record->row, record->bytes, control);
    if (control->sp == DGUS_NONE)
        return;
    size_t size = dgus_descriptor_bytes(record->bytes);
    Bytes descriptor = dgus_bytes(device, (unsigned)control->sp, size);
    if (descriptor.size == size)
        dgus_decode_descriptor(record->bytes, descriptor.data, control);
}

void usage_list_variables(const Device *device, const DgusRecord *record, DgusUses *uses)
{
    DgusControl control;
    decode_as_it_stands(device, record, &control);
    dgus_list_uses(&control, uses);
    size_t kept = 0;
    for (size_t i = 0; i < uses->count; i++)
        if (uses->items[i].kind == DGUS_IS_VARIABLE)
            uses->items[kept++] = uses->items[i];
    uses->count = kept;
}

const DgusRecord *usage_record_at(const Device *device, size_t index)
{
    const DgusFile *displays = &dgus(device)->displays, *touches = &dgus(device)->touches;
    if (index < displays->records.count)
        return &displays->records.items[index];
    index -= displays->records.count;
    return index < touches->records.count ? &touches->records.items[index] : NULL;
}

static bool is_text(User user)
{
    return user.record->row->id == DGUS_TEXT && !user.use.is_descriptor;
}

static void map_use(const Device *device, Usage *usage, User user)
{
    int first = user.use.first, last = first + user.use.count - 1;
    for (int word = first; word <= last; word++)
        usage->marks[word] |= USED;
    usage->marks[first] |= STARTS_VARIABLE | (user.use.is_open ? STARTS_OPEN_VARIABLE : 0);
    if (!is_text(user))
        return;
    DgusControl control;
    decode_as_it_stands(device, user.record, &control);
    usage->marks[last] |= ENDS_TEXT;
    usage->text_bytes[first] = (uint16_t)max_int(usage->text_bytes[first], control.bytes);
}

static void map_controls(const Device *device, Usage *usage)
{
    const DgusRecord *record;
    for (size_t i = 0; (record = usage_record_at(device, i)); i++) {
        DgusUses uses;
        usage_list_variables(device, record, &uses);
        for (size_t j = 0; j < uses.count; j++)
            map_use(device, usage, (User){record, uses.items[j]});
    }
    /* A variable whose contents tell its length may reach as far as the next one. */
    bool is_open = false;
    for (size_t word = 0; word < DGUS_WORDS; word++) {
        if (usage->marks[word] & STARTS_VARIABLE)
            is_open = usage->marks[word] & STARTS_OPEN_VARIABLE;
        if (is_open)
            usage->marks[word] |= FOLLOWS_OPEN_VARIABLE;
    }
}

static Usage *usage_of(Device *device)
{
    if (!dgus(device)->usage) {
        dgus(device)->usage = xcalloc(1, sizeof(Usage));
        map_controls(device, dgus(device)->usage);
    }
    return dgus(device)->usage;
}

void usage_forget(Device *device)
{
    free(dgus(device)->usage);
}

bool usage_has_control_at(Device *device, unsigned address)
{
    return usage_of(device)->marks[address] & USED;
}

void usage_note_read(Device *device, Words words)
{
    Usage *usage = usage_of(device);
    for (unsigned i = 0; i < words.count; i++)
        usage->marks[words.first + i] |= READ_BY_HOST;
}

static unsigned marks_in(const Usage *usage, Words words)
{
    unsigned marks = 0;
    for (unsigned i = 0; i < words.count; i++)
        marks |= usage->marks[words.first + i];
    return marks;
}

/* 0 if they share a word. */
static int distance_between(DgusUse use, Words words)
{
    int after = use.first - (int)(words.first + words.count - 1);
    int before = (int)words.first - (use.first + use.count - 1);
    return max_int(0, max_int(after, before));
}

/* Of the variables that start at `lowest` or later. */
static User nearest_user(const Device *device, Words words, int lowest)
{
    User nearest = {0};
    int least = INT_MAX;
    const DgusRecord *record;
    for (size_t i = 0; least && (record = usage_record_at(device, i)); i++) {
        DgusUses uses;
        usage_list_variables(device, record, &uses);
        for (const DgusUse *use = uses.items; use < uses.items + uses.count; use++) {
            if (use->first >= lowest && distance_between(*use, words) < least) {
                least = distance_between(*use, words);
                nearest = (User){record, *use};
            }
        }
    }
    return nearest;
}

static const char *part_used(User user)
{
    return user.use.is_descriptor ? "descriptor" : "variable";
}

static void report_unseen_write(Device *device, UnseenWrite write)
{
    User nearest = nearest_user(device, write.words, 0);
    if (!nearest.record || !distance_between(nearest.use, write.words))
        return;
    Topic topic = device->topic;
    device->topic = (Topic){.frame = write.frame};
    report(
        device, D_UNSEEN_WRITE,
        "no control uses 0x%04X, so the write to it shows nothing; the nearest is 0x%04X, the %s of the %s "
        "on page %d",
        write.words.first, (unsigned)nearest.use.first, part_used(nearest), nearest.record->row->name,
        nearest.record->page);
    device->topic = topic;
}

void usage_report_unseen_writes(Device *device)
{
    Usage *usage = dgus(device)->usage;
    if (!usage)
        return;
    timer_stop(&device->clock, &usage->patience);
    /* A user's program may take any variable. */
    bool has_program = program_runs(device);
    for (size_t i = 0; !has_program && i < usage->unseen_count; i++)
        if (!(marks_in(usage, usage->unseen[i].words) & READ_BY_HOST))
            report_unseen_write(device, usage->unseen[i]);
    usage->unseen_count = 0;
}

static void on_patience_ended(Device *device, Timer *timer)
{
    (void)timer;
    usage_report_unseen_writes(device);
}

/* A file that comes in many frames is one write, and each of them gives the host more time to store it. */
static void suspect_unseen(Device *device, Usage *usage, Words words)
{
    Words *last = usage->unseen_count ? &usage->unseen[usage->unseen_count - 1].words : NULL;
    vlcm_frame frame = {.number = device->topic.frame.number, .offset = device->topic.frame.offset};
    if (last && last->first + last->count == words.first)
        last->count += words.count;
    else if (usage->unseen_count < COUNT(usage->unseen))
        usage->unseen[usage->unseen_count++] = (UnseenWrite){words, frame};
    else
        return;
    usage->marks[words.first] |= SUSPECTED;
    timer_start(&device->clock, &usage->patience, SECOND, on_patience_ended);
}

static bool is_character(uint8_t byte)
{
    return byte >= ' ' && byte != 0xFF;
}

typedef enum Spill { SPILL_OF_VALUES, SPILL_OF_PADDING, SPILL_OF_TEXT } Spill;

/* Hosts also write several neighbours in one frame, on purpose. `size` is the text's length, and
 * `neighbour` is where the next variable starts in the data. */
static Spill weigh_spill(Bytes data, size_t size, size_t neighbour, bool ends_with_a_text)
{
    const uint8_t *spill = data.data + neighbour;
    size_t spilled = data.size - neighbour, end = 0;
    while (end < data.size && is_character(data.data[end]))
        end++;
    if (ends_with_a_text)
        return SPILL_OF_VALUES;
    bool is_filler = all_bytes_are(spill, spilled, spill[0]) && (spill[0] == ' ' || !is_character(spill[0]));
    bool has_only_its_end_mark = data.size - end <= 2 && (end == data.size || data.data[end] == 0xFF ||
                                                          (end > neighbour && !data.data[end]));
    if (end >= size && data.data[size - 1] != ' ' && (end >= neighbour + 2 || has_only_its_end_mark))
        return SPILL_OF_TEXT;
    return is_filler && end && spill[0] == data.data[neighbour - 1] ? SPILL_OF_PADDING : SPILL_OF_VALUES;
}

/* The longest text that starts there now. */
static const DgusRecord *text_at(const Device *device, unsigned address, size_t *size)
{
    const DgusFile *displays = &dgus(device)->displays;
    const DgusRecord *longest = NULL;
    *size = 0;
    for (size_t i = 0; i < displays->records.count; i++) {
        DgusControl control;
        if (displays->records.items[i].row->id != DGUS_TEXT)
            continue;
        decode_as_it_stands(device, &displays->records.items[i], &control);
        if (control.vp == (int)address && (size_t)control.bytes > *size) {
            longest = &displays->records.items[i];
            *size = (size_t)control.bytes;
        }
    }
    return longest;
}

static void check_overrun(Device *device, Usage *usage, Words words, Bytes data)
{
    size_t size = usage->text_bytes[words.first], next = divide_up(size, 2);
    while (next < words.count && !(usage->marks[words.first + next] & STARTS_VARIABLE))
        next++;
    if (next >= words.count)
        return;
    Spill spill = weigh_spill(data, size, 2 * next, usage->marks[words.first + words.count - 1] & ENDS_TEXT);
    if (spill == SPILL_OF_VALUES)
        return;
    const DgusRecord *text = text_at(device, words.first, &size);
    Words hit = {words.first + (unsigned)next, 1};
    User victim = nearest_user(device, hit, (int)hit.first);
    if (!text || size > 2 * next || !victim.record || distance_between(victim.use, hit)) {
        usage->text_bytes[words.first] = size > 2 * next ? (uint16_t)size : 0;
        return;
    }
    usage->marks[words.first] |= OVERRUN_TOLD;
    (spill == SPILL_OF_TEXT ? report : report_as_note)(
        device, D_TEXT_OVERRUN,
        "the text at 0x%04X on page %d holds %zu bytes and this write has %zu, so %s 0x%04X, the %s of the "
        "%s on page %d; send at most %zu, or move that %s",
        words.first, text->page, size, data.size,
        spill == SPILL_OF_TEXT ? "it overwrites" : "its padding may spoil", hit.first, part_used(victim),
        victim.record->row->name, victim.record->page, size, part_used(victim));
}

void usage_check_write(Device *device, unsigned address, Bytes data)
{
    Usage *usage = usage_of(device);
    Words words = {address, (unsigned)divide_up(data.size, 2)};
    unsigned marks = usage->marks[address];
    if (usage->text_bytes[address] && data.size > usage->text_bytes[address] && !(marks & OVERRUN_TOLD))
        check_overrun(device, usage, words, data);
    const unsigned explained = USED | FOLLOWS_OPEN_VARIABLE | READ_BY_HOST;
    if (address >= FIRST_USER_WORD && !(marks & (explained | SUSPECTED)) &&
        !(marks_in(usage, words) & explained))
        suspect_unseen(device, usage, words);
}
