/* Whether a packed library fits the flash, from the slot that its name gives. */
#include "app/cli/card/card.h"

#include "app/console/terminal.h"
#include "base/file.h"
#include "base/unicode.h"
#include "storage/classic_formats.h"
#include "storage/t5l_library.h"
#include "storage/t5uic1_formats.h"

#include <string.h>

enum { MAX_ITEMS_NAMED = 32 };

typedef struct Flash {
    const char *owner;
    int slots;
    size_t slot_bytes; /* 0 for the classic slots, which are of two sizes */
} Flash;

static Flash flash_for(const Options *options, LibraryFormat format, const char *output, int slot)
{
    const char *model = options->setup.model;
    if (format == FORMAT_T5UIC1_ICO)
        return (Flash){"a T5UIC1", T5UIC1_SLOTS, T5UIC1_SLOT_BYTES};
    if (format == FORMAT_CLASSIC_ICO)
        return (Flash){"a classic module", CLASSIC_SLOTS, 0};
    if (is_for_dgus(options, output))
        return (Flash){"dgus2", TA_SLOTS, TA_SLOT_BYTES};
    vlcm_model_info info;
    bool is_aiot =
        model && vlcm_model_named(model, &info, NULL) ? strcmp(info.name, "aiot") == 0 : slot >= TA_SLOTS;
    return is_aiot ? (Flash){"aiot", AIOT_SLOTS, AIOT_SLOT_BYTES} : (Flash){"ta", TA_SLOTS, TA_SLOT_BYTES};
}

static size_t room_from(Flash flash, int slot)
{
    return flash.slot_bytes ? (size_t)(flash.slots - slot) * flash.slot_bytes
                            : classic_slot_start(flash.slots) - classic_slot_start(slot);
}

/* Items lie in the order of their numbers, so the last ones are lost. */
static void append_lost(Buffer *out, const char *item, const PackTally *tally, size_t room)
{
    size_t kept = 0, count = tally->items.count;
    while (kept < count && tally->items.items[kept].end <= room)
        kept++;
    if (kept == count)
        return;
    buffer_printf(out, ", so %s%s", item, plural(count - kept));
    for (size_t i = kept; i < count; i++)
        if (count - kept <= MAX_ITEMS_NAMED || i == kept)
            buffer_printf(out, "%s %d", i > kept ? "," : "", tally->items.items[i].number);
    if (count - kept > MAX_ITEMS_NAMED)
        buffer_printf(out, " to %d", tally->items.items[count - 1].number);
    buffer_puts(out, " would be lost");
}

static void offer_cures(LibraryFormat format, const Buffer *library, size_t metadata, Flash flash, int slot)
{
    size_t excess = library->size - room_from(flash, slot);
    if (metadata)
        tell("--strip-metadata saves %zu bytes and changes no pixel, which is %s", metadata,
             metadata >= excess ? "enough" : "not enough");
    if (format == FORMAT_WAE && !library->data[WAE_FORMAT_OFFSET])
        tell("--format wae-8bit takes half the room, with some loss");
    while (slot >= 0 && room_from(flash, slot) < library->size)
        slot--;
    if (slot >= 0)
        tell("as it is, it needs the slots from %d on", slot);
}

void check_room(const Options *options, const char *output, LibraryFormat format, const Buffer *library,
                const PackTally *tally)
{
    const int first_played_from_card = 32768;
    int slot = max_int(0, leading_number(path_name(output)));
    Flash flash = flash_for(options, format, output, slot);
    if (slot >= flash.slots) {
        if (flash.slots != AIOT_SLOTS || slot < first_played_from_card)
            tell("warning: %s has no slot %d, so it would ignore %s; its slots are 0 to %d", flash.owner,
                 slot, output, flash.slots - 1);
        return;
    }
    size_t room = room_from(flash, slot);
    if (library->size <= room)
        return;
    Buffer lost = {0};
    append_lost(&lost,
                format == FORMAT_WAE   ? "sound"
                : format == FORMAT_ICL ? "picture"
                                       : "icon",
                tally, room);
    tell("warning: from slot %d, %s runs %zu bytes past the end of the flash of %s%s", slot, output,
         library->size - room, flash.owner, buffer_text(&lost));
    buffer_free(&lost);
    offer_cures(format, library, tally->metadata_bytes, flash, slot);
}
