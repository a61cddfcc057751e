/* vlcm.h: the controls of a card. */
#include "vlcm.h"

#include "device/device.h"

static void visit_controls(Device *device, ControlQuery query)
{
    const Inspection *inspection = device->kernel->inspection;
    if (inspection && inspection->visit_controls)
        inspection->visit_controls(device, &query);
}

void vlcm_visit_controls(vlcm_device *device, int page, vlcm_control_visitor *visit, void *user)
{
    visit_controls(device, (ControlQuery){.page = page, .visit = visit, .user = user});
}

void vlcm_visit_controls_using(vlcm_device *device, unsigned address, unsigned count,
                               vlcm_control_visitor *visit, void *user)
{
    if (count && address < VARIABLE_ADDRESSES)
        visit_controls(device, (ControlQuery){.page = VLCM_EVERY_PAGE,
                                              .address = address,
                                              .count = (unsigned)min_size(count, VARIABLE_ADDRESSES),
                                              .visit = visit,
                                              .user = user});
}

const char *vlcm_control_kind(const vlcm_control *control)
{
    return control->kind;
}

const char *vlcm_control_record(const vlcm_control *control)
{
    return control->record;
}

const char *vlcm_control_value(const vlcm_control *control)
{
    return control->value;
}

bool vlcm_control_is_touch(const vlcm_control *control)
{
    return control->is_touch;
}

int vlcm_control_page(const vlcm_control *control)
{
    return control->page;
}

vlcm_rect vlcm_control_box(const vlcm_control *control)
{
    return control->box;
}

const char *vlcm_control_variables(const vlcm_control *control, size_t index, unsigned *address,
                                   unsigned *count)
{
    if (index >= control->variable_count)
        return NULL;
    *address = control->variables[index].address;
    *count = control->variables[index].count;
    return control->variables[index].field;
}

typedef struct ButtonList {
    vlcm_button *items;
    size_t count, capacity;
} ButtonList;

static void add_button(void *user, const vlcm_control *control)
{
    ButtonList *list = user;
    if (control->is_touch && list->count < list->capacity)
        list->items[list->count++] =
            (vlcm_button){control->box, control->next_page,
                          control->variable_count ? (int)control->variables->address : -1};
}

bool vlcm_hold_has_acted(const vlcm_device *device)
{
    return device->finger.hold_has_acted;
}

size_t vlcm_buttons(const vlcm_device *device, vlcm_button *buttons, size_t capacity)
{
    ButtonList list = {buttons, 0, capacity};
    vlcm_visit_controls((vlcm_device *)device, VLCM_LIVE_PAGE, add_button, &list);
    TouchRecord record;
    for (size_t i = 0;
         list.count < capacity && device->kernel->button_at && device->kernel->button_at(device, i, &record);
         i++)
        if (record.page == device->display.page)
            buttons[list.count++] =
                (vlcm_button){record.area, is_none(record.next_page) ? -1 : record.next_page,
                              is_none(record.code) ? -1 : record.code};
    return list.count;
}
