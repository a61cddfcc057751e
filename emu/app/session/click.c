#include "app/session/click.h"

/* From here on, a host that knows of the press may take it for a long one. */
enum { LONG_PRESS_MICROSECONDS = 500000 };

static bool has_drawn(vlcm_state before, vlcm_state after)
{
    return after.changes != before.changes || after.page != before.page;
}

void click_before_press(Click *click, const vlcm_device *device)
{
    vlcm_state state = vlcm_get_state(device);
    *click = (Click){.pressed_at = state.microseconds, .before = state, .is_pressing = true};
}

void click_after_press(Click *click, const vlcm_device *device)
{
    vlcm_state state = vlcm_get_state(device);
    click->press_showed = has_drawn(click->before, state);
    click->page = state.page;
    click->is_pressing = false;
    click->is_held = true;
}

/* A page that turns between two frames was turned by the module. */
static void follow_page(Click *click, const vlcm_device *device, bool by_host)
{
    int page = vlcm_get_state(device).page;
    click->page_turned |= page != click->page;
    click->module_acted |= page != click->page && !by_host;
    click->page = page;
}

void click_note_event(Click *click, const vlcm_device *device, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_REPLY) {
        click->press_was_sent |= click->is_pressing;
        click->host_had_answers |= click->is_held && click->is_in_frame;
        click->module_acted |= click->is_held && !click->is_in_frame;
    } else if (click->is_held && (event->kind == VLCM_EVENT_FRAME || event->kind == VLCM_EVENT_DONE)) {
        click->had_frames = true;
        click->is_in_frame = event->kind == VLCM_EVENT_FRAME;
        click->host_drew |= !click->is_in_frame && event->area.xe >= event->area.xs;
        follow_page(click, device, !click->is_in_frame);
    }
}

void click_before_release(Click *click, const vlcm_device *device)
{
    follow_page(click, device, false);
    click->module_acted |= vlcm_hold_has_acted(device); /* which may send nothing */
    click->before = vlcm_get_state(device);
    click->was_long = click->before.microseconds - click->pressed_at >= LONG_PRESS_MICROSECONDS;
    click->is_held = false;
}

ClickVerdict click_after_release(const Click *click, const vlcm_device *device, bool host_reacts)
{
    bool host_may_know = click->press_was_sent || click->host_had_answers;
    if (click->module_acted || (click->was_long && host_may_know))
        return CLICK_WAS_HELD;
    if (!has_drawn(click->before, vlcm_get_state(device)))
        return CLICK_AT_PRESS;
    bool frames_follow_press = click->had_frames && (click->press_was_sent || click->page_turned ||
                                                     (click->press_showed && !host_reacts));
    if (!frames_follow_press)
        return CLICK_AT_RELEASE;
    /* The release drew over what those frames did, and a tap would draw under it. DGUS II is no matter of
     * order, since it draws anew from its variables. */
    bool draws_anew = vlcm_variable_size(device) == 2;
    return !host_reacts || (click->host_drew && !draws_anew) ? CLICK_WAS_HELD : CLICK_AT_PRESS;
}
