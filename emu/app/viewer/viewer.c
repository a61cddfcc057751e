#include "app/viewer/viewer.h"

#include "app/text/describe.h"
#include "app/text/terminal.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MICROSECONDS_BETWEEN_VIEWS = 15000, FLASH_MICROSECONDS = 150000, MAX_FLASHES = 64 };
enum { KEY_HELP = KEY_F1, KEY_SCREENSHOT, KEY_OUTLINES, KEY_FLASHES };

/* Lines of 37 columns fit the narrowest panel. */
static const char common_help[] = "F1            this help\n"
                                  "F2            screenshot\n"
                                  "F3            outline the touch areas\n"
                                  "F4            flash what is redrawn\n"
                                  "%s"
                                  "Right-click   which frame drew this";

typedef struct Flash {
    vlcm_rect area;
    uint64_t until;
} Flash;

struct Viewer {
    Session *session;
    uv_loop_t *loop;
    ViewerOwner owner;
    Window *window;
    uv_timer_t *pause;
    View view, posted;
    const vlcm_device *posted_device;
    uint64_t posted_changes;

    char notice[320], latest_warning[320];
    int pointer_x, pointer_y;
    bool shows_help, shows_outlines, shows_flashes, muted;
    Flash flashes[MAX_FLASHES];
    size_t next_flash;

    uv_async_t *wake;
    uv_mutex_t lock; /* guards the gestures */
    LIST(Gesture) gestures;
};

static void write_status(Viewer *viewer, vlcm_state state)
{
    Buffer status = {0};
    viewer->owner.describe(viewer->owner.context, &status);
    if (state.page >= 0)
        buffer_printf(&status, "  page %d", state.page);
    if (viewer->pointer_x >= 0 && viewer->pointer_x < state.width && viewer->pointer_y < state.height) {
        uint32_t colour = vlcm_pixel(viewer->session->device, viewer->pointer_x, viewer->pointer_y);
        buffer_printf(&status, "  %d,%d #%06X %04X", viewer->pointer_x, viewer->pointer_y, colour,
                      vlcm_to_rgb565(colour));
    }
    if (state.backlight < state.full_backlight)
        buffer_printf(&status, "  light %d/%d", state.backlight, state.full_backlight);
    snprintf(viewer->view.status, sizeof viewer->view.status, "%s", buffer_text(&status));
    buffer_free(&status);
}

static void write_message(Viewer *viewer)
{
    View *view = &viewer->view;
    uint64_t count = vlcm_diagnostic_count(viewer->session->device, NULL);
    view->message_is_warning = count && !*viewer->notice;
    const char *news = *viewer->notice ? viewer->notice
                       : count         ? viewer->latest_warning
                                       : "F1 lists the keys";
    snprintf(view->message, sizeof view->message, "%" PRIu64 " warning%s%s %s", count, plural(count),
             view->message_is_warning ? ":" : " |", news);
}

/* The level is a share of the light, and a monitor's light goes with about the square of a pixel's value. */
static uint8_t brightness(vlcm_state state)
{
    return (uint8_t)(255 * sqrt((double)state.backlight / state.full_backlight));
}

static void add_outlines(Viewer *viewer)
{
    vlcm_button buttons[MAX_MARKS - MAX_FLASHES];
    for (size_t i = 0, count = vlcm_buttons(viewer->session->device, buttons, COUNT(buttons)); i < count;
         i++) {
        Mark *mark = &viewer->view.marks[viewer->view.mark_count++];
        *mark = (Mark){.area = buttons[i].area};
        int length = buttons[i].code < 0
                         ? 0
                         : snprintf(mark->label, sizeof mark->label, "%04X", buttons[i].code & 0xFFFF);
        if (buttons[i].next_page >= 0)
            snprintf(mark->label + length, sizeof mark->label - (size_t)length, ">%d",
                     buttons[i].next_page & 0xFFFF);
    }
}

/* Returns whether a flash is showing, and so must be taken away later. */
static bool update_marks(Viewer *viewer)
{
    View *view = &viewer->view;
    memset(view->marks, 0, view->mark_count * sizeof *view->marks);
    view->mark_count = 0;
    for (size_t i = 0; viewer->shows_flashes && i < MAX_FLASHES; i++)
        if (viewer->flashes[i].until > monotonic_microseconds())
            view->marks[view->mark_count++] = (Mark){.area = viewer->flashes[i].area, .is_flash = true};
    bool flashing = view->mark_count > 0;
    if (viewer->shows_outlines)
        add_outlines(viewer);
    return flashing;
}

static bool views_differ(const View *a, const View *b)
{
    bool marks_differ = a->mark_count != b->mark_count;
    for (size_t i = 0; !marks_differ && i < a->mark_count; i++)
        marks_differ = memcmp(&a->marks[i].area, &b->marks[i].area, sizeof(vlcm_rect)) != 0 ||
                       strcmp(a->marks[i].label, b->marks[i].label) != 0;
    return marks_differ || a->popup_is_low != b->popup_is_low || a->brightness != b->brightness ||
           strcmp(a->status, b->status) != 0 || strcmp(a->message, b->message) != 0 ||
           strcmp(a->popup, b->popup) != 0;
}

static void post_if_changed(uv_timer_t *pause)
{
    Viewer *viewer = pause->data;
    vlcm_device *device = viewer->session->device;
    if (!device) /* a replay that could not start again */
        return;
    vlcm_state state = vlcm_get_state(device);
    View *view = &viewer->view;
    bool flashing = update_marks(viewer),
         glass_changed = state.changes != viewer->posted_changes || device != viewer->posted_device;
    write_status(viewer, state);
    write_message(viewer);
    view->brightness = brightness(state);
    bool changed = glass_changed || views_differ(view, &viewer->posted);
    if (changed) {
        view->glass = glass_changed ? vlcm_screen(device) : (vlcm_image){state.width, state.height, NULL};
        window_post(viewer->window, view);
        viewer->posted = *view;
        viewer->posted_changes = state.changes;
        viewer->posted_device = device;
    }
    if (changed || flashing)
        timer_after(pause, MICROSECONDS_BETWEEN_VIEWS, post_if_changed);
}

void viewer_refresh(Viewer *viewer)
{
    if (!uv_is_active((uv_handle_t *)viewer->pause))
        timer_after(viewer->pause, 0, post_if_changed);
}

static void on_change(void *viewer)
{
    viewer_refresh(viewer);
}

void viewer_say(Viewer *viewer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(viewer->notice, sizeof viewer->notice, format, arguments);
    va_end(arguments);
    viewer_refresh(viewer);
}

void viewer_mute(Viewer *viewer, bool muted)
{
    viewer->muted = muted;
}

static void note_diagnostic(Viewer *viewer, const vlcm_diagnostic *diagnostic)
{
    if (diagnostic->severity == VLCM_NOTE)
        return;
    snprintf(viewer->latest_warning, sizeof viewer->latest_warning, "%s [%s]", diagnostic->message,
             diagnostic->code);
    *viewer->notice = 0;
}

static void on_event(void *context, const vlcm_event *event)
{
    Viewer *viewer = context;
    if (event->kind == VLCM_EVENT_DIAGNOSTIC)
        note_diagnostic(viewer, event->diagnostic);
    else if (event->kind == VLCM_EVENT_SOUND && !viewer->muted)
        window_post_sound(viewer->window, event->sound);
    else if (event->kind == VLCM_EVENT_DONE && viewer->shows_flashes && event->area.xe >= event->area.xs)
        viewer->flashes[viewer->next_flash++ % MAX_FLASHES] =
            (Flash){event->area, monotonic_microseconds() + FLASH_MICROSECONDS};
}

void viewer_observe(Viewer *viewer)
{
    session_observe(viewer->session,
                    (SessionObserver){.on_event = on_event, .on_change = on_change, .context = viewer});
    viewer->posted_device = NULL;
    viewer_refresh(viewer);
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(viewer->session->device, i)); i++)
        note_diagnostic(viewer, diagnostic);
}

static char *save_under_free_name(Viewer *viewer, Error *error)
{
    char *name = NULL;
    for (int number = 1; !name || path_exists(name); number++) {
        free(name);
        name = xformat("vlcm-%d.png", number);
    }
    if (vlcm_save_png(viewer->session->device, name, error))
        return name;
    free(name);
    return NULL;
}

static void take_screenshot(Viewer *viewer)
{
    Error error;
    session_catch_up(viewer->session);
    char *name = viewer->owner.screenshot ? viewer->owner.screenshot(viewer->owner.context, &error)
                                          : save_under_free_name(viewer, &error);
    viewer_say(viewer, "%s%s", name ? "wrote " : "", name ? name : error.message);
    tell("%s", viewer->notice);
    free(name);
}

static void inspect(Viewer *viewer, int x, int y)
{
    vlcm_device *device = viewer->session->device;
    const vlcm_frame *author = vlcm_last_author(device, (vlcm_rect){x, y, x, y});
    Buffer text = {0};
    buffer_printf(&text, "(%d,%d) #%06X was drawn by ", x, y, vlcm_pixel(device, x, y));
    if (author)
        describe_frame(device, author, &text);
    else
        buffer_puts(&text, "no frame: the module drew it by itself");
    snprintf(viewer->view.popup, sizeof viewer->view.popup, "%s", buffer_text(&text));
    viewer->view.popup_is_low = y < vlcm_get_state(device).height / 2;
    tell("%s", buffer_text(&text));
    buffer_free(&text);
}

static void on_own_key(Viewer *viewer, int key)
{
    viewer->shows_outlines ^= key == KEY_OUTLINES;
    viewer->shows_flashes ^= key == KEY_FLASHES;
    if (key == KEY_SCREENSHOT)
        take_screenshot(viewer);
    else if (key == KEY_FLASHES)
        viewer_say(viewer, "flashes are %s", viewer->shows_flashes ? "on" : "off");
    else if (key == KEY_OUTLINES)
        viewer_say(viewer, "outlines are %s", viewer->shows_outlines ? "on" : "off");
    if (viewer->shows_help)
        snprintf(viewer->view.popup, sizeof viewer->view.popup, common_help, viewer->owner.help);
}

static void on_gesture(Viewer *viewer, Gesture gesture)
{
    bool is_own_key = gesture.kind == GESTURE_KEY && gesture.key >= KEY_HELP && gesture.key <= KEY_FLASHES;
    bool is_press = gesture.down && !gesture.repeated;
    if (is_press || gesture.kind == GESTURE_INSPECT) {
        *viewer->view.popup = *viewer->notice = 0;
        viewer->view.popup_is_low = false;
        viewer->shows_help = is_own_key && gesture.key == KEY_HELP && !viewer->shows_help;
    }
    if (gesture.kind == GESTURE_CLOSE) {
        uv_stop(viewer->loop);
    } else if (gesture.kind == GESTURE_POINT) {
        viewer->pointer_x = gesture.x;
        viewer->pointer_y = gesture.y;
    } else if (gesture.kind == GESTURE_INSPECT) {
        inspect(viewer, gesture.x, gesture.y);
    } else if (!is_own_key) {
        viewer->owner.on_gesture(viewer->owner.context, gesture);
    } else if (is_press) {
        on_own_key(viewer, gesture.key);
    }
}

static void on_wake(uv_async_t *wake)
{
    Viewer *viewer = wake->data;
    uv_mutex_lock(&viewer->lock);
    __typeof__(viewer->gestures) gestures = viewer->gestures;
    memset(&viewer->gestures, 0, sizeof viewer->gestures);
    uv_mutex_unlock(&viewer->lock);
    for (size_t i = 0; i < gestures.count && viewer->session->device; i++)
        on_gesture(viewer, gestures.items[i]);
    free(gestures.items);
    viewer_refresh(viewer);
}

static void queue_gesture(void *context, Gesture gesture)
{
    Viewer *viewer = context;
    uv_mutex_lock(&viewer->lock);
    LIST_ADD(viewer->gestures, gesture);
    uv_mutex_unlock(&viewer->lock);
    uv_async_send(viewer->wake);
}

Viewer *viewer_open(Session *session, uv_loop_t *loop, int scale, ViewerOwner owner, Error *error)
{
    vlcm_state state = vlcm_get_state(session->device);
    char *title = xformat("vlcm: %s", state.model);
    Window *window = window_open(title, state.width, state.height, scale, error);
    free(title);
    if (!window)
        return NULL;
    Viewer *viewer = xmalloc(sizeof *viewer);
    *viewer = (Viewer){.session = session,
                       .loop = loop,
                       .owner = owner,
                       .window = window,
                       .pause = timer_open(loop, viewer),
                       .pointer_x = -1,
                       .wake = xmalloc(sizeof(uv_async_t))};
    uv_mutex_init(&viewer->lock);
    uv_async_init(loop, viewer->wake, on_wake);
    viewer->wake->data = viewer;
    viewer_observe(viewer);
    return viewer;
}

static void run_emulator(void *context)
{
    Viewer *viewer = context;
    uv_run(viewer->loop, UV_RUN_DEFAULT);
    window_post_close(viewer->window);
}

void viewer_run(Viewer *viewer)
{
    uv_thread_t emulator;
    if (uv_thread_create(&emulator, run_emulator, viewer) != 0)
        return;
    window_run(viewer->window, queue_gesture, viewer);
    uv_thread_join(&emulator);
}

void viewer_close(Viewer *viewer)
{
    if (!viewer)
        return;
    window_close(viewer->window);
    handle_close(viewer->wake);
    handle_close(viewer->pause);
    uv_mutex_destroy(&viewer->lock);
    free(viewer->gestures.items);
    free(viewer);
}
