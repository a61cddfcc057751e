#include "storage/text_forms/card_texts.h"

#include "storage/dgus/files.h"
#include "storage/text_forms/convert.h"

const DgusCardText dgus_card_texts[DGUS_CARD_TEXTS] = {
    {"dgus2-cfg", "T5LCFG*.txt", "T5LCFG*.CFG", "T5LCFG.txt", "T5LCFG.CFG", NO_NUMBER},
    {"dgus2-touch", "*.txt", "*.BIN", "13_touch.txt", "13TouchFile.bin", DGUS_TOUCH_SLOT},
    {"dgus2-display", "*.txt", "*.BIN", "14_display.txt", "14ShowFile.bin", DGUS_DISPLAY_SLOT},
    {"dgus2-variables", "*.txt", "*.BIN", "22_variables.txt", "22_Config.bin", DGUS_VARIABLES_SLOT}};

const DgusCardText *dgus_text_by_format(const CardFile *file)
{
    Buffer text = {0};
    const TextForm *form =
        card_file_matches(file, "*.txt") && card_file_read(file, &text, NULL) ? text_form_told(&text) : NULL;
    buffer_free(&text);
    for (size_t i = 0; i < DGUS_CARD_TEXTS; i++)
        if (text_form_named(dgus_card_texts[i].format) == form)
            return &dgus_card_texts[i];
    return NULL;
}

static const DgusCardText *by_name(const CardFile *file, bool as_text)
{
    for (const DgusCardText *kind = dgus_card_texts; kind < dgus_card_texts + DGUS_CARD_TEXTS; kind++)
        if (!file->is_folder && file->number == kind->slot &&
            card_file_matches(file, as_text ? kind->text_pattern : kind->file_pattern))
            return kind;
    return NULL;
}

const DgusCardText *dgus_text_by_name(const CardFile *file)
{
    return by_name(file, true);
}

const DgusCardText *dgus_file_by_name(const CardFile *file)
{
    return by_name(file, false);
}

const CardFile *dgus_find_text(const Card *card, const DgusCardText *kind)
{
    for (size_t i = 0; i < card->files.count; i++) {
        const CardFile *file = &card->files.items[i];
        if (dgus_text_by_name(file) == kind && dgus_text_by_format(file) == kind)
            return file;
    }
    return NULL;
}

bool dgus_slot_has_file(const Card *card, int slot)
{
    for (const CardFile *file = card->files.items; file < card->files.items + card->files.count; file++)
        if (file->number == slot && !file->is_folder &&
            card_file_matches(file, "*.ICL *.WAE *.BIN *.HZK *.DZK"))
            return true;
    return false;
}

bool dgus_compile_text(const CardFile *text, Buffer *file, Error *error)
{
    Buffer lines = {0};
    Error reason;
    bool compiled =
        card_file_read(text, &lines, error) &&
        (file_from_text(NULL, &lines, file, &reason) || FAIL(error, "%s: %s", text->path, reason.message));
    buffer_free(&lines);
    return compiled;
}
