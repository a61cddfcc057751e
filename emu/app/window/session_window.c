#include "app/window/session_window.h"

#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "app/console/variables.h"
#include "app/os/browser.h"
#include "base/text_file.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MICROSECONDS_BETWEEN_VIEWS = 15000, FLASH_MICROSECONDS = 150000, MAX_FLASHES = 64 };
enum { KEY_HELP = KEY_F1, KEY_SCREENSHOT, KEY_OUTLINES, KEY_FLASHES, KEY_INSPECTOR = KEY_F1 + 11 };

typedef struct Flash {
    vlcm_rect area;
    uint64_t until;
} Flash;

struct SessionWindow {
    Session *session;
    Loop *loop;
    WindowOwner owner;
    Window *window;
    Browser browser;
    uv_timer_t *pause;
    View view, posted;
    const vlcm_device *posted_device;
    uint64_t posted_changes;

    char *help;
    char notice[MAX_TEXT], latest_warning[MAX_TEXT];
    int pointer_x, pointer_y;
    bool shows_help, shows_outlines, shows_flashes, muted;
    Flash flashes[MAX_FLASHES];
    size_t next_flash;

    uv_async_t *wake;
    uv_mutex_t lock; /* guards the gestures */
    LIST(Gesture) gestures;
};

/* Only a decoded frame can be too long. */
static void copy_or_abridge(char text[MAX_TEXT], const char *whole)
{
    const int kept = MAX_TEXT - 48;
    if (strlen(whole) <= (size_t)kept)
        snprintf(text, MAX_TEXT, "%s", whole);
    else
        snprintf(text, MAX_TEXT, "%.*s... (`vlcm decode` shows the rest)", kept, whole);
}

void status_add_aside(Status *status, Tone tone, const char *format, ...)
{
    if (status->aside_count == MAX_ASIDES)
        return;
    Aside *aside = &status->asides[status->aside_count++];
    aside->tone = tone;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(aside->text, sizeof aside->text, format, arguments);
    va_end(arguments);
}

static void write_message(const SessionWindow *self, Status *status)
{
    uint64_t count = vlcm_diagnostic_count(self->session->device, NULL);
    const char *news = *self->notice ? self->notice : count ? self->latest_warning : "";
    bool is_warning = count && !*self->notice;
    char *message = xformat("%" PRIu64 " warning%s%s%s", count, plural(count),
                            !*news       ? ""
                            : is_warning ? ": "
                                         : " | ",
                            news);
    copy_or_abridge(status->message, message);
    free(message);
    status->message_tone = is_warning ? TONE_WARNING : TONE_SOFT;
    if (!*news)
        snprintf(status->hint, sizeof status->hint, " | F1 lists the keys");
}

static void write_status(SessionWindow *self, vlcm_state state)
{
    Status *status = &self->view.status;
    memset(status, 0, sizeof *status);
    self->owner.describe(self->owner.context, status);
    if (state.page >= 0)
        snprintf(status->page, sizeof status->page, "page %d", state.page);
    if (self->pointer_x >= 0 && self->pointer_x < state.width && self->pointer_y < state.height) {
        uint32_t colour = vlcm_pixel(self->session->device, self->pointer_x, self->pointer_y);
        snprintf(status->pointer, sizeof status->pointer, "%d,%d #%06X %04X", self->pointer_x,
                 self->pointer_y, colour, vlcm_to_rgb565(colour));
    }
    if (state.backlight < state.full_backlight)
        snprintf(status->light, sizeof status->light, "light %d/%d", state.backlight, state.full_backlight);
    write_message(self, status);
}

/* The level is a share of the light, and a monitor's light goes with about the square of a pixel's value. */
static uint8_t brightness(vlcm_state state)
{
    return (uint8_t)(255 * sqrt((double)state.backlight / state.full_backlight));
}

static void add_outlines(SessionWindow *self)
{
    vlcm_button buttons[MAX_MARKS - MAX_FLASHES];
    for (size_t i = 0, count = vlcm_buttons(self->session->device, buttons, COUNT(buttons)); i < count; i++) {
        Mark *mark = &self->view.marks[self->view.mark_count++];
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
static bool update_marks(SessionWindow *self)
{
    View *view = &self->view;
    memset(view->marks, 0, view->mark_count * sizeof *view->marks);
    view->mark_count = 0;
    for (size_t i = 0; self->shows_flashes && i < MAX_FLASHES; i++)
        if (self->flashes[i].until > monotonic_microseconds())
            view->marks[view->mark_count++] = (Mark){.area = self->flashes[i].area, .is_flash = true};
    bool flashing = view->mark_count > 0;
    if (self->shows_outlines)
        add_outlines(self);
    return flashing;
}

static bool views_differ(const View *a, const View *b)
{
    bool marks_differ = a->mark_count != b->mark_count;
    for (size_t i = 0; !marks_differ && i < a->mark_count; i++)
        marks_differ = memcmp(&a->marks[i].area, &b->marks[i].area, sizeof(vlcm_rect)) != 0 ||
                       strcmp(a->marks[i].label, b->marks[i].label) != 0;
    return marks_differ || a->popup_is_low != b->popup_is_low || a->brightness != b->brightness ||
           memcmp(&a->status, &b->status, sizeof a->status) != 0 || strcmp(a->popup, b->popup) != 0;
}

static void post_if_changed(uv_timer_t *pause)
{
    SessionWindow *self = pause->data;
    vlcm_device *device = self->session->device;
    if (!device) /* a replay that could not start again */
        return;
    vlcm_state state = vlcm_get_state(device);
    View *view = &self->view;
    bool flashing = update_marks(self),
         glass_changed = state.changes != self->posted_changes || device != self->posted_device;
    write_status(self, state);
    view->brightness = brightness(state);
    bool changed = glass_changed || views_differ(view, &self->posted);
    if (changed) {
        view->glass = glass_changed ? vlcm_screen(device) : (vlcm_image){state.width, state.height, NULL};
        window_post(self->window, view);
        self->posted = *view;
        self->posted_changes = state.changes;
        self->posted_device = device;
    }
    if (changed || flashing)
        timer_after(pause, MICROSECONDS_BETWEEN_VIEWS, post_if_changed);
}

void session_window_refresh(SessionWindow *self)
{
    if (!uv_is_active((uv_handle_t *)self->pause))
        timer_after(self->pause, 0, post_if_changed);
}

static void on_change(void *self)
{
    session_window_refresh(self);
}

void session_window_say(SessionWindow *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->notice, sizeof self->notice, format, arguments);
    va_end(arguments);
    session_window_refresh(self);
}

void session_window_mute(SessionWindow *self, bool muted)
{
    self->muted = muted;
}

static void note_diagnostic(SessionWindow *self, const vlcm_diagnostic *diagnostic)
{
    if (diagnostic->severity == VLCM_NOTE)
        return;
    snprintf(self->latest_warning, sizeof self->latest_warning, "%s [%s]", diagnostic->message,
             diagnostic->code);
    *self->notice = 0;
}

static void on_event(void *context, const vlcm_event *event)
{
    SessionWindow *self = context;
    if (event->kind == VLCM_EVENT_DIAGNOSTIC)
        note_diagnostic(self, event->diagnostic);
    else if (event->kind == VLCM_EVENT_SOUND && !self->muted)
        window_post_sound(self->window, event->sound);
    else if (event->kind == VLCM_EVENT_DONE && self->shows_flashes && event->area.xe >= event->area.xs)
        self->flashes[self->next_flash++ % MAX_FLASHES] =
            (Flash){event->area, monotonic_microseconds() + FLASH_MICROSECONDS};
}

void session_window_observe(SessionWindow *self)
{
    session_observe(self->session,
                    (SessionObserver){.on_event = on_event, .on_change = on_change, .context = self});
    self->posted_device = NULL;
    session_window_refresh(self);
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(self->session->device, i)); i++)
        note_diagnostic(self, diagnostic);
}

static char *save_under_free_name(SessionWindow *self, Error *error)
{
    char *name = NULL;
    for (int number = 1; !name || path_exists(name); number++) {
        free(name);
        name = xformat("vlcm-%d.png", number);
    }
    if (vlcm_save_png(self->session->device, name, error))
        return name;
    free(name);
    return NULL;
}

static void take_screenshot(SessionWindow *self)
{
    Error error;
    live_catch_up(self->session->live);
    char *name = self->owner.screenshot ? self->owner.screenshot(self->owner.context, &error)
                                        : save_under_free_name(self, &error);
    session_window_say(self, "%s%s", name ? "wrote " : "", name ? name : error.message);
    tell("%s", self->notice);
    free(name);
}

static void inspect(SessionWindow *self, int x, int y)
{
    vlcm_device *device = self->session->device;
    const vlcm_frame *author = vlcm_last_author(device, (vlcm_rect){x, y, x, y});
    Buffer text = {0};
    buffer_printf(&text, "(%d,%d) #%06X was drawn by ", x, y, vlcm_pixel(device, x, y));
    if (author)
        describe_frame(device, author, &text);
    else
        buffer_puts(&text, "no frame: the module drew it by itself");
    describe_controls_in(device, (vlcm_rect){x, y, x, y}, &text);
    copy_or_abridge(self->view.popup, buffer_text(&text));
    self->view.popup_is_low = y < vlcm_get_state(device).height / 2;
    char *rest = buffer_text(&text);
    for (const char *line; (line = next_line(&rest));)
        tell("%s", line);
    buffer_free(&text);
}

static void on_browser_failure(void *context)
{
    SessionWindow *self = context;
    session_window_say(self, "no browser would start; open %s", inspector_url(self->owner.inspector));
}

static void open_inspector(SessionWindow *self)
{
    Inspector *inspector = self->owner.inspector;
    Error error;
    if (!inspector_url(inspector) && !inspector_listen(inspector, "0", &error)) {
        session_window_say(self, "%s", error.message);
        tell("%s", error.message);
        return;
    }
    session_window_say(self, "the inspector is at %s", inspector_url(inspector));
    tell("%s", self->notice); /* where it can be copied */
    if (!browser_open(&self->browser, self->loop, inspector_url(inspector)))
        on_browser_failure(self);
}

static void on_own_key(SessionWindow *self, int key)
{
    vlcm_state state = vlcm_get_state(self->session->device);
    self->shows_outlines ^= key == KEY_OUTLINES;
    self->shows_flashes ^= key == KEY_FLASHES;
    if (key == KEY_SCREENSHOT)
        take_screenshot(self);
    else if (key == KEY_INSPECTOR)
        open_inspector(self);
    else if (key == KEY_FLASHES)
        session_window_say(self, "flashes are %s", self->shows_flashes ? "on" : "off");
    else if (key == KEY_OUTLINES && !state.has_touch)
        session_window_say(self, "%s has no touch panel", state.model);
    else if (key == KEY_OUTLINES)
        session_window_say(self, "outlines are %s", self->shows_outlines ? "on" : "off");
    if (self->shows_help)
        copy_or_abridge(self->view.popup, self->help);
}

static void on_gesture(SessionWindow *self, Gesture gesture)
{
    bool is_own_key =
        gesture.kind == GESTURE_KEY &&
        ((gesture.key >= KEY_HELP && gesture.key <= KEY_FLASHES) || gesture.key == KEY_INSPECTOR);
    bool is_press = gesture.down && !gesture.repeated;
    if (is_press || gesture.kind == GESTURE_INSPECT) {
        *self->view.popup = *self->notice = 0;
        self->view.popup_is_low = false;
        self->shows_help = is_own_key && gesture.key == KEY_HELP && !self->shows_help;
    }
    if (gesture.kind == GESTURE_CLOSE) {
        loop_stop(self->loop);
    } else if (gesture.kind == GESTURE_POINT) {
        self->pointer_x = gesture.x;
        self->pointer_y = gesture.y;
    } else if (gesture.kind == GESTURE_INSPECT) {
        inspect(self, gesture.x, gesture.y);
    } else if (!is_own_key) {
        self->owner.on_gesture(self->owner.context, gesture);
    } else if (is_press) {
        on_own_key(self, gesture.key);
    }
}

/* A chore, since a screenshot turns the loop. */
static void take_gestures(void *context)
{
    SessionWindow *self = context;
    uv_mutex_lock(&self->lock);
    TYPE_OF(self->gestures) gestures = self->gestures;
    memset(&self->gestures, 0, sizeof self->gestures);
    uv_mutex_unlock(&self->lock);
    for (size_t i = 0; i < gestures.count && self->session->device; i++)
        on_gesture(self, gestures.items[i]);
    free(gestures.items);
    session_window_refresh(self);
}

static void on_wake(uv_async_t *wake)
{
    loop_defer(((SessionWindow *)wake->data)->loop, take_gestures, wake->data);
}

static void queue_gesture(void *context, Gesture gesture)
{
    SessionWindow *self = context;
    uv_mutex_lock(&self->lock);
    LIST_ADD(self->gestures, gesture);
    uv_mutex_unlock(&self->lock);
    uv_async_send(self->wake);
}

/* Lines of 37 columns fit the narrowest panel. */
static char *help_for(vlcm_state state, const WindowOwner *owner)
{
    return xformat("F1            this help\n"
                   "F2            %s\n"
                   "%s"
                   "F4            flash what is redrawn\n"
                   "%s"
                   "F12           open the inspector\n"
                   "Right-click   which frame drew this",
                   owner->screenshot ? "add a golden picture" : "screenshot",
                   state.has_touch ? "F3            outline the touch areas\n" : "", owner->help);
}

SessionWindow *session_window_open(Session *session, Loop *loop, int scale, WindowOwner owner, Error *error)
{
    vlcm_state state = vlcm_get_state(session->device);
    char *title = xformat("vlcm: %s", state.model);
    Window *window = window_open(title, state.width, state.height, scale, error);
    free(title);
    if (!window)
        return NULL;
    SessionWindow *self = xmalloc(sizeof *self);
    *self = (SessionWindow){.session = session,
                            .loop = loop,
                            .owner = owner,
                            .window = window,
                            .browser = {.on_failure = on_browser_failure, .context = self},
                            .pause = timer_open(loop, self),
                            .help = help_for(state, &owner),
                            .pointer_x = -1,
                            .wake = xmalloc(sizeof(uv_async_t))};
    uv_mutex_init(&self->lock);
    uv_async_init(&loop->uv, self->wake, on_wake);
    self->wake->data = self;
    session_window_observe(self);
    return self;
}

static void run_emulator(void *context)
{
    SessionWindow *self = context;
    loop_run(self->loop);
    window_post_close(self->window);
}

void session_window_run(SessionWindow *self)
{
    uv_thread_t emulator;
    if (uv_thread_create(&emulator, run_emulator, self) != 0)
        return;
    if (!window_run(self->window, queue_gesture, self)) {
        tell("the display has gone, and the window with it");
        queue_gesture(self, (Gesture){.kind = GESTURE_CLOSE});
    }
    uv_thread_join(&emulator);
}

void session_window_close(SessionWindow *self)
{
    if (!self)
        return;
    window_close(self->window);
    browser_forget(&self->browser);
    handle_close(self->wake);
    handle_close(self->pause);
    uv_mutex_destroy(&self->lock);
    free(self->gestures.items);
    free(self->help);
    free(self);
}
