/* What a decoded frame says beyond its fields: the system variables and the controls that it concerns. */
#include "kernels/dgus2/inspection/inspection.h"
#include "kernels/dgus2/system/system.h"
#include "kernels/dgus2/usage.h"
#include "kernels/dgus2/wire/wire.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_GROUPS = 24, NAMED_PAGES = 4 };

/* Controls that differ only in their pages. A temperature may be on every one. */
typedef struct Group {
    char *what, *value;
    int pages[NAMED_PAGES], last_page;
    size_t page_count;
} Group;

/* The controls that a frame's words concern. */
typedef struct Mentions {
    Words words;
    bool is_write;
    Group groups[MOST_GROUPS];
    size_t count, left_out;
} Mentions;

static void add_page(Group *group, int page)
{
    if (group->page_count && group->last_page == page)
        return;
    if (group->page_count < NAMED_PAGES)
        group->pages[group->page_count] = page;
    group->page_count++;
    group->last_page = page;
}

static const VariableRun *run_within(const vlcm_control *control, Words words)
{
    const VariableRun *run = control->variables;
    while (!words_overlap((Words){run->address, run->count}, words))
        run++;
    return run;
}

/* A write is for the displays, and a read or an upload asks what a touch control has done. */
static void gather(void *user, const vlcm_control *control)
{
    Mentions *all = user;
    if (control->is_touch == all->is_write)
        return;
    const VariableRun *run = run_within(control, all->words);
    char *what = xformat("%s %s=0x%04X", control->kind, run->field, run->address);
    const char *value = control->value ? control->value : "";
    Group *group = all->groups, *end = all->groups + all->count;
    while (group < end && (strcmp(group->what, what) != 0 || strcmp(group->value, value) != 0))
        group++;
    if (group == end && all->count < MOST_GROUPS)
        all->groups[all->count++] = (Group){.what = xstrdup(what), .value = xstrdup(value)};
    if (group < all->groups + MOST_GROUPS)
        add_page(group, control->page);
    else
        all->left_out++;
    free(what);
}

static void spell_group(const Group *group, Buffer *out)
{
    buffer_printf(out, "%s on page%s", group->what, plural(group->page_count));
    for (size_t i = 0; i < min_size(group->page_count, NAMED_PAGES); i++)
        buffer_printf(out, "%s %d", i ? "," : "", group->pages[i]);
    if (group->page_count > NAMED_PAGES)
        buffer_printf(out, " and %zu more", group->page_count - NAMED_PAGES);
    if (*group->value)
        buffer_printf(out, ": %s", group->value);
}

static void tell(const char *name, const char *text, vlcm_field_visitor *visit, void *user)
{
    visit(user, &(vlcm_field){.name = name, .kind = VLCM_FIELD_TEXT, .repeats = true, .text = text});
}

/* Returns whether there was one. */
static bool tell_of_system_variables(Words words, vlcm_field_visitor *visit, void *user)
{
    const char *last = NULL;
    for (unsigned address = words.first; address < words.first + words.count; address++) {
        const char *name = system_variable_name(address);
        if (name && name != last)
            tell("system", last = name, visit, user);
    }
    return last != NULL;
}

/* A JPEG or a list of shapes comes in many frames, and may reach as far as the next variable. */
static void gather_open_variable(Device *device, Mentions *all)
{
    const DgusFile *displays = &dgus(device)->displays;
    const Reach *reaches = inspect_reaches(device);
    bool may_be_open = false;
    for (size_t i = 0; i < displays->records.count; i++)
        may_be_open |= reaches[i].is_open && reaches[i].first < (int)all->words.first;
    DgusUse nearest = {0};
    for (size_t i = 0; may_be_open && i < displays->records.count; i++) {
        DgusUses uses;
        usage_list_variables(device, &displays->records.items[i], &uses);
        for (const DgusUse *use = uses.items; use < uses.items + uses.count; use++)
            if (use->first < (int)all->words.first && use->first >= nearest.first + !use->is_open)
                nearest = *use;
    }
    all->words = (Words){(unsigned)nearest.first, 1};
    if (nearest.is_open)
        inspect_controls(device, &(ControlQuery){VLCM_EVERY_PAGE, all->words.first, 1, {0}, gather, all});
}

/* In a capture, such a frame means that both directions are mixed. */
static bool is_answer(const Device *device, Bytes command)
{
    /* A CRC that the module does not expect is still there, and gives a read the length of its answer. */
    if (!device->port.has_checksum && wire_ends_in_crc(command))
        command.size -= CRC_BYTES;
    if (command.data[0] == 0x83)
        return command.size > 4 && command.size == 4 + 2 * (size_t)command.data[3];
    return command.size == 3 && memcmp(command.data + 1, "OK", 2) == 0;
}

void inspect_frame(Device *device, Bytes command, vlcm_field_visitor *visit, void *user)
{
    enum { DATA_AT = 3 };
    bool is_write = command.data[0] == 0x82;
    if (is_answer(device, command))
        tell("sent-by", "a module, and not a host", visit, user);
    if ((!is_write && command.data[0] != 0x83) || command.size <= DATA_AT)
        return;
    Bytes data = {command.data + DATA_AT, is_write ? command.size - DATA_AT : 0};
    Words words = {(unsigned)word_at(command.data + 1),
                   is_write ? (unsigned)divide_up(data.size, 2) : command.data[DATA_AT]};
    bool is_system = tell_of_system_variables(words, visit, user);
    Mentions all = {.words = words, .is_write = is_write};
    if (words.count)
        inspect_controls(device,
                         &(ControlQuery){VLCM_EVERY_PAGE, words.first, words.count, data, gather, &all});
    if (is_write && !all.count && !is_system)
        gather_open_variable(device, &all);

    const char *name = is_write ? "feeds" : "set-by";
    Buffer text = {0};
    for (Group *group = all.groups; group < all.groups + all.count; group++, text.size = 0) {
        spell_group(group, &text);
        tell(name, buffer_text(&text), visit, user);
        free(group->what);
        free(group->value);
    }
    if (all.left_out)
        buffer_printf(&text, "%zu more", all.left_out);
    else if (is_write && !all.count && !is_system && dgus(device)->displays.records.count)
        buffer_puts(&text, "no display");
    if (text.size)
        tell(name, buffer_text(&text), visit, user);
    buffer_free(&text);
}
