/* What can be wrong between the files of DGUS II, which several cards may have brought. Working cards have
 * nearly all of these faults, so they are notes. */
#include "kernels/dgus2/card_parts.h"

#include <stdlib.h>

static Size screen_size(const Device *device)
{
    return rect_size(screen_bounds(&device->screen));
}

static bool has_file(const Device *device, int slot)
{
    return !memory_is_blank(device->store.memories[SLOT_MEMORY], slot_plan(device)->slot_start(slot), 1);
}

static void check_display_file(Device *device)
{
    Library pages = t5l_library(device, t5l_page_library(device), false);
    bool is_wanted = pages.pictures || has_file(device, DGUS_TOUCH_SLOT);
    bool is_there = slot_file_length(device, DGUS_DISPLAY_SLOT)
                        ? !t5l_library(device, DGUS_DISPLAY_SLOT, false).kind
                        : dgus(device)->displays.records.count;
    if (is_wanted && !is_there)
        report(device, D_BAD_DISPLAY_FILE,
               "flash has no 14 file, so no variable is shown; add the project's 14ShowFile.bin, or if its "
               "host's frames begin AA, try --model ta");
}

static void check_variables_file(Device *device, Bytes variables)
{
    int owner = slot_owner(device, DGUS_VARIABLES_SLOT);
    bool is_taken =
        owner != NO_NUMBER && (owner != DGUS_VARIABLES_SLOT || t5l_library(device, owner, false).kind);
    if (!(dgus(device)->config.system & DGUS_LOADS_VARIABLES)) {
        if (!all_bytes_are(variables.data, variables.size, 0))
            report_as_note(device, D_BAD_CONFIG,
                           "the 22 file has starting values, but the CFG file does not load them, so the "
                           "variables start at 0; set bit 5 of its byte 5, which is `load-variables`");
    } else if (is_taken) {
        report_as_note(device, D_FLASH_OVERLAP,
                       "the variables are to be loaded from slot 22, which holds the file numbered %d, so a "
                       "real module may start with its bytes in them; move that file, or clear bit 5 of the "
                       "CFG file's byte 5",
                       owner);
    }
}

/* The address at which another file has overwritten the slot's, or SIZE_MAX. */
static size_t start_of_overlap(const Device *device, int slot)
{
    const SlotPlan *plan = slot_plan(device);
    if (slot >= plan->slot_count || slot_intact_length(device, slot) == slot_file_length(device, slot))
        return SIZE_MAX;
    return plan->slot_start(slot) + slot_intact_length(device, slot);
}

static void check_page_sizes(Device *device)
{
    int slot = t5l_page_library(device);
    Library pages = t5l_library(device, slot, false);
    Size screen = screen_size(device), first_size = {0};
    size_t count = 0, first = 0, overwritten_from = start_of_overlap(device, slot);
    LibraryPicture picture;
    for (size_t page = 0; page < pages.pictures; page++) {
        bool is_there = library_picture(&pages, page, &picture) && picture.address < overwritten_from;
        Size size = is_there ? library_picture_size(&pages, picture) : screen;
        if (size.width && !size_equal(size, screen) && !count++) {
            first = page;
            first_size = size;
        }
    }
    if (!count)
        return;
    Buffer which = {0};
    if (count > 1)
        buffer_printf(&which, ", the first of %zu that do not fit,", count);
    report_as_note(device, D_WRONG_PICTURE_SIZE,
                   "page %zu of library %d%s is %dx%d and the screen is %dx%d; %s", first, slot,
                   buffer_text(&which), first_size.width, first_size.height, screen.width, screen.height,
                   size_equal(size_turned(first_size, 1), screen)
                       ? "check the CFG file's rotation, and note that --size gives the panel before rotation"
                       : "the module does not scale pictures, so resize any that should fill it");
    buffer_free(&which);
}

/* A box that only reaches past the edge still works, and the editor often makes one. */
static void check_place(Device *device, const DgusRecord *record, const DgusControl *control)
{
    Rect place = dgus_place(control), screen = screen_bounds(&device->screen);
    if (!rect_is_empty(place) && !rects_overlap(place, screen))
        report(device, D_ODD_CONTROL, "%s lies off the screen of %dx%d, so it %s; move it, or check --size",
               dgus_where(record).text, rect_width(screen), rect_height(screen),
               record->row->is_touch ? "cannot be touched" : "may not be seen");
}

typedef struct Survey {
    Needs variables, pictures, fonts;
} Survey;

static void add_need(Device *device, Survey *survey, Need need)
{
    if (need.use.kind == DGUS_IS_PAGE && !need.use.library)
        need.use.library = t5l_page_library(device);
    Needs *needs = need.use.kind == DGUS_IS_VARIABLE ? &survey->variables
                   : need.use.kind == DGUS_IS_FONT   ? &survey->fonts
                                                     : &survey->pictures;
    LIST_ADD(*needs, need);
}

static void survey_file(Device *device, const DgusFile *file, Survey *survey)
{
    for (size_t i = 0; i < file->records.count; i++) {
        const DgusRecord *record = &file->records.items[i];
        DgusControl control;
        DgusUses uses;
        dgus_decode(record->row, record->bytes, &control);
        dgus_list_uses(&control, &uses);
        check_place(device, record, &control);
        for (size_t use = 0; use < uses.count; use++)
            add_need(device, survey, (Need){uses.items[use], record, control.vp});
        if (!record->row->is_touch) /* a touch record names its own page */
            add_need(device, survey,
                     (Need){{.kind = DGUS_IS_PAGE, .first = record->page, .count = 1}, record, control.vp});
    }
}

static int compare_needs(const void *first, const void *second)
{
    const Need *a = first, *b = second;
    const int differences[] = {a->use.library - b->use.library,
                               a->use.first - b->use.first,
                               a->record->row->is_touch - b->record->row->is_touch,
                               a->record->page - b->record->page,
                               a->record->number - b->record->number,
                               a->use.is_descriptor - b->use.is_descriptor,
                               a->use.count - b->use.count};
    size_t i = 0;
    while (i + 1 < COUNT(differences) && !differences[i])
        i++;
    return differences[i];
}

static void check_needs(Device *device, Needs *needs, void (*check)(Device *device, const Needs *needs))
{
    if (needs->count) {
        qsort(needs->items, needs->count, sizeof(Need), compare_needs);
        check(device, needs);
    }
    free(needs->items);
}

void dgus_check_flash(Device *device, Bytes variables)
{
    const char *subject = device->topic.subject;
    device->topic.subject = NULL;
    check_display_file(device);
    check_variables_file(device, variables);
    check_page_sizes(device);
    Survey survey = {0};
    survey_file(device, &dgus(device)->displays, &survey);
    survey_file(device, &dgus(device)->touches, &survey);
    check_needs(device, &survey.pictures, dgus_check_pictures);
    check_needs(device, &survey.fonts, dgus_check_fonts);
    check_needs(device, &survey.variables, dgus_check_overlaps);
    device->topic.subject = subject;
}
