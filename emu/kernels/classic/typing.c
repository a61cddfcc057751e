/* The 0x7C input methods: the touch file's buttons become a keyboard, and the host gets the finished text. */
#include "kernels/classic/classic.h"
#include "kernels/lettering/lettering.h"

#include <ctype.h>
#include <string.h>

enum {
    KEY_ESCAPE = 0xF0,
    KEY_ENTER,
    KEY_BACKSPACE,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_CAPS_LOCK,
    KEY_RETURN = 0xFD
};
enum { THIS_PAGE = 0xFFFF, CANDIDATE_SIDE = 40, SYLLABLE_TOP = 22 };

static Typeface chinese_face(const Device *device)
{
    return (Typeface){ENCODING_GBK, slot_plan(device)->standard_fonts[1], {16, 16}};
}

static Rect field_area(const Typing *typing)
{
    return rect_at((Point){typing->at.x + 1, typing->at.y},
                   (Size){typing->cell.width * (int)typing->limit, typing->cell.height});
}

static Rect list_area(const Typing *typing)
{
    return rect_at((Point){typing->list_at.x + 1, typing->list_at.y},
                   (Size){CANDIDATES_SHOWN * CANDIDATE_SIDE, CANDIDATE_SIDE});
}

static void draw_list(Device *device, const Typing *typing)
{
    Rect area = list_area(typing);
    canvas_fill(device_canvas(device), area, typing->list_colours.background);
    for (size_t i = 0, at = 2 * typing->first_candidate; i < CANDIDATES_SHOWN && at < typing->candidates.size;
         i++, at += 2)
        write_label(device, device->screen.back, (Point){area.xs + (int)i * CANDIDATE_SIDE, area.ys},
                    chinese_face(device), typing->list_colours, (Bytes){typing->candidates.data + at, 2});
    write_label(device, device->screen.back, (Point){area.xs, area.ys + SYLLABLE_TOP}, chinese_face(device),
                typing->list_colours, (Bytes){(const uint8_t *)typing->syllable, strlen(typing->syllable)});
}

static void redraw(Device *device)
{
    const Typing *typing = &classic(device)->typing;
    Rect field = field_area(typing);
    uint8_t stars[MAX_TYPED];
    memset(stars, '*', sizeof stars);
    canvas_fill(device_canvas(device), field, typing->colours.background);
    write_label(device, device->screen.back,
                (Point){field.xe + 1 - typing->cell.width * (int)typing->length, field.ys},
                typing->chinese ? chinese_face(device) : (Typeface){ENCODING_8BIT, 0, typing->cell},
                typing->colours, (Bytes){typing->masked ? stars : typing->text, typing->length});
    if (typing->chinese)
        draw_list(device, typing);
    screen_show(&device->screen);
}

static void toggle_caps_lock(Device *device, Typing *typing)
{
    typing->caps_lock = !typing->caps_lock;
    canvas_mark(device_canvas(device), typing->caps_lock_key, (Ink){WHITE, .exclusive_or = true});
}

static void stop(Device *device)
{
    Typing *typing = &classic(device)->typing;
    if (!typing->active)
        return;
    button_let_go(device);
    if (typing->caps_lock)
        toggle_caps_lock(device, typing);
    if (typing->chinese)
        canvas_fill(device_canvas(device), list_area(typing), typing->list_colours.background);
    screen_show(&device->screen);
    buffer_free(&typing->candidates);
    typing->active = false;
}

static TwoTone colours_at(const Device *device, Point at, Pixel foreground)
{
    bool on_screen = rect_has_point(screen_bounds(&device->screen), at);
    return (TwoTone){foreground, on_screen ? *surface_at(device_canvas(device)->surface, at.x, at.y) : BLACK,
                     true, false};
}

static bool page_has_buttons(const Device *device, int page)
{
    TouchRecord record;
    for (size_t i = 0; touch_file_record(device, i, &record); i++)
        if (record.page == page)
            return true;
    return false;
}

/* The manual gives the corner of the field and of the list, and not their widths. */
static void check_place(Device *device, Rect area, const char *what)
{
    Rect screen = screen_bounds(&device->screen);
    if (!rect_has_point(screen, rect_corner(area)))
        report(device, D_OFF_SCREEN, "%s starts at (%d,%d), outside the screen", what, area.xs, area.ys);
    else if (!rect_contains(screen, area))
        report_as_note(
            device, D_OFF_SCREEN,
            "%s is taken to end at (%d,%d), past the edge, so a real module may cut it too; move it", what,
            area.xe, area.ye);
}

static void start(Device *device, Reader *in, bool chinese)
{
    if (chinese)
        check_converter(device, ENCODING_GBK);
    Typing typing = {.active = true, .chinese = chinese, .request = read_word(in)};
    typing.page = read_word(in);
    typing.at = read_point(in);
    typing.limit = read_number(in, 1);
    unsigned style = read_bits(in);
    if (!chinese && (style & 15) > 7) {
        report(device, D_OUT_OF_RANGE, "the size is %u and must be 0 to 7, so the frame is ignored",
               style & 15);
        return;
    }
    stop(device);
    typing.masked = !chinese && bit(style, 7);
    typing.cell = chinese ? (Size){8, 16} : size_code_cells[(int)(style & 15)];
    typing.colours = colours_at(device, typing.at, read_colour(in));
    if (chinese) {
        Pixel list_colour = read_colour(in);
        typing.list_at = read_point(in);
        typing.list_colours = colours_at(device, typing.list_at, list_colour);
        check_place(device, list_area(&typing), "the list");
    }
    Bytes initial = read_bytes(in, bit(style, 6) ? typing.limit : 0);
    if (in->left)
        report(device, D_LONG_FRAME,
               bit(style, 6) ? "the initial text passes the limit, and is cut"
                             : "the initial text is ignored unless style bit 6 is set");
    memcpy(typing.text, initial.data, initial.size);
    typing.length = initial.size;

    int page = typing.page == THIS_PAGE ? device->display.page : typing.page;
    if (!page_has_buttons(device, page))
        report(device, D_BAD_TOUCH_FILE, "the touch file has no buttons on page %d, so nothing can be typed",
               page);
    check_place(device, field_area(&typing), "the field");
    classic(device)->typing = typing;
    classic(device)->swallows_touch = device->finger.down;
    button_let_go(device);
    redraw(device);
}

void classic_type_ascii(Device *device, Reader *in)
{
    start(device, in, false);
}

void classic_type_chinese(Device *device, Reader *in)
{
    start(device, in, true);
}

void classic_stop_typing(Device *device, Reader *in)
{
    (void)in;
    classic(device)->swallows_touch |= classic(device)->typing.active && device->finger.down;
    stop(device);
}

static void finish(Device *device, size_t length)
{
    const Typing *typing = &classic(device)->typing;
    Buffer reply = {0};
    buffer_word(&reply, typing->chinese ? 0x7C02 : 0x7C01);
    buffer_word(&reply, (unsigned)typing->request);
    buffer_byte(&reply, (unsigned)length);
    buffer_append(&reply, typing->text, length);
    reply_send_and_free(device, &reply);
    stop(device);
}

static void append(Typing *typing, const void *bytes, size_t size)
{
    if (typing->length + size > typing->limit)
        return;
    memcpy(typing->text + typing->length, bytes, size);
    typing->length += size;
}

/* Keeps that many letters of the syllable, and lists its characters. */
static void cut_syllable(Typing *typing, size_t length)
{
    memset(typing->syllable + length, 0, sizeof typing->syllable - length);
    typing->first_candidate = 0;
    pinyin_list_candidates(typing->syllable, &typing->candidates);
}

static void choose(Typing *typing, size_t shown_index)
{
    size_t at = 2 * (typing->first_candidate + shown_index);
    if (at >= typing->candidates.size)
        return;
    append(typing, typing->candidates.data + at, 2);
    cut_syllable(typing, 0);
}

static void erase_last_character(Typing *typing)
{
    size_t last = 0;
    Code code;
    for (size_t at = 0; at < typing->length;) {
        last = at;
        at += encoding_next(typing->chinese ? ENCODING_GBK : ENCODING_8BIT, typing->text + at,
                            typing->length - at, &code);
    }
    typing->length = last;
}

static void edit(Typing *typing, int key)
{
    size_t letters = strlen(typing->syllable);
    char character = (char)(typing->caps_lock && isalpha(key) ? key ^ 0x20 : key);
    if (key == KEY_BACKSPACE && letters) {
        cut_syllable(typing, letters - 1);
    } else if (key == KEY_BACKSPACE) {
        erase_last_character(typing);
    } else if (key == KEY_ENTER) {
        append(typing, typing->syllable, min_size(letters, typing->limit - typing->length));
        cut_syllable(typing, 0);
    } else if (key == KEY_PAGE_UP) {
        typing->first_candidate -= min_size(typing->first_candidate, CANDIDATES_SHOWN);
    } else if (key == KEY_PAGE_DOWN &&
               2 * (typing->first_candidate + CANDIDATES_SHOWN) < typing->candidates.size) {
        typing->first_candidate += CANDIDATES_SHOWN;
    } else if (typing->chinese && key < 0x80 && isalpha(key)) {
        typing->syllable[letters] = character;
        cut_syllable(typing, min_size(letters + 1, MAX_SYLLABLE));
    } else if (key == ' ' && letters) {
        choose(typing, 0);
    } else if (key >= ' ' && key <= '~') {
        append(typing, &character, 1);
    }
}

static void on_key(Device *device, TouchRecord button)
{
    Typing *typing = &classic(device)->typing;
    int key = is_none(button.code) ? 0 : button.code & 0xFF;
    if (key == KEY_ESCAPE || key == KEY_RETURN || (key == KEY_ENTER && !typing->chinese)) {
        finish(device, key == KEY_ESCAPE ? 0 : typing->length);
        if (!is_none(button.next_page))
            show_numbered_picture(device, button.next_page);
        return;
    }
    if (key == KEY_CAPS_LOCK) {
        typing->caps_lock_key = typing->caps_lock ? typing->caps_lock_key : button.area;
        toggle_caps_lock(device, typing);
    }
    edit(typing, key);
    redraw(device);
}

void classic_typing_touched(Device *device, TouchPhase phase)
{
    Typing *typing = &classic(device)->typing;
    Point at = device->finger.at;
    bool on_list = typing->candidates.size && rect_has_point(list_area(typing), at);
    if (phase == TOUCH_PRESSED) {
        beep_for_touch(
            device,
            on_list || button_press(device, typing->page == THIS_PAGE ? device->display.page : typing->page));
    } else if (phase == TOUCH_RELEASED && shared(device)->holds_button) {
        button_let_go(device);
        on_key(device, shared(device)->button);
    } else if (phase == TOUCH_RELEASED && on_list) {
        choose(typing, (size_t)((at.x - list_area(typing).xs) / CANDIDATE_SIDE));
        redraw(device);
    }
}
