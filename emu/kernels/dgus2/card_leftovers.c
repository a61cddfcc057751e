/* The files of a DGUS II card that the module passes over. DWIN's editor keeps a project's sources in
 * DWIN_SET, so most of them are harmless. */
#include "kernels/dgus2/card_parts.h"
#include "render/image.h"
#include "storage/text_forms/card_texts.h"

static const char rule[] =
    "it takes T5LCFG*.CFG, and .ICL, .WAE, .BIN, .HZK and .DZK files whose names begin with a slot's number, "
    "from 0 to 63; pictures go in a library, or in a numbered folder such as 32_pages";

bool dgus_is_source(const Card *card, const CardFile *file)
{
    if (file->is_folder)
        return file->number != NO_NUMBER && dgus_slot_has_file(card, file->number);
    return card_file_matches(file, IMAGE_PATTERNS " *.ico *.wav");
}

void dgus_report_sources(Device *device, const Card *card)
{
    const CardFile *first = NULL;
    size_t count = 0;
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++)
        if (dgus_is_source(card, file) && !count++)
            first = file;
    if (!first)
        return;
    int pages = t5l_page_library(device);
    Buffer which = {0};
    buffer_puts(&which, first->is_folder ? "this folder" : "this file");
    if (count > 1)
        buffer_printf(&which, " and %zu more", count - 1);
    device->card.ignored_files += count;
    device->topic.subject = first->name;
    if (t5l_library(device, pages, false).pictures || !card_find(card, IMAGE_PATTERNS)) {
        report(device, D_OTHER_FILE,
               "the module ignores %s; it takes pictures and sounds only in .ICL and .WAE libraries",
               buffer_text(&which));
    } else {
        device->card.misnamed_files += count;
        report(device, D_IGNORED_FILE,
               "the module ignores %s, and flash has no pages; `vlcm card pack` makes the pictures into "
               "%d.ICL",
               buffer_text(&which), pages);
    }
    buffer_free(&which);
}

static bool card_has_kind(const Card *card, const DgusCardText *kind)
{
    for (size_t i = 0; i < card->files.count; i++)
        if (dgus_file_by_name(&card->files.items[i]) == kind)
            return true;
    return dgus_find_text(card, kind) != NULL;
}

void dgus_report_ignored(Device *device, const Card *card, const CardFile *file)
{
    const DgusCardText *told = dgus_text_by_format(file), *named = dgus_text_by_name(file);
    bool is_missed = (told || named) && !card_has_kind(card, told ? told : named);
    if (!told && !named && !card_file_matches(file, "T5UID*.CFG *.txt *.bak *.old *.orig *~")) {
        report_ignored_file(device, file, rule);
        return;
    }
    device->card.ignored_files++;
    device->card.misnamed_files += is_missed;
    if (!is_missed)
        report(device, D_OTHER_FILE, "the module ignores this file");
    else if (told)
        report(device, D_IGNORED_FILE, "it is not loaded under this name; call it %s to stand for %s",
               told->text_name, told->file_name);
    else
        report(device, D_IGNORED_FILE, "it is not loaded; to stand for %s, it must begin `format = %s`",
               named->file_name, named->format);
}
