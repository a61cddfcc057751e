/* Typing Chinese. Letters spell a syllable, and a tap picks one of its characters. */
#include "kernels/dgus2/touch/handlers.h"
#include "kernels/lettering/lettering.h"

#include <string.h>

static Lettering text_lettering(const DgusControl *control)
{
    return lettering_of_text(ENCODING_GBK, 0, control->font, (Size){control->width, control->width},
                             control->colour);
}

static Lettering prompt_lettering(const DgusControl *control)
{
    return lettering_of_text(ENCODING_GBK, 0, control->prompt_font,
                             (Size){control->prompt_width, control->prompt_width}, control->prompt_colour);
}

static size_t candidate_count(const Spelling *spelling)
{
    return spelling->candidates.size / 2;
}

static size_t shown_count(const Spelling *spelling)
{
    return min_size(candidate_count(spelling) - spelling->first_shown, CANDIDATES_SHOWN);
}

static Bytes shown_candidate(const Spelling *spelling, size_t index)
{
    return (Bytes){spelling->candidates.data + 2 * (spelling->first_shown + index), 2};
}

static Rect candidate_box(const DgusControl *control, size_t index)
{
    int side = control->prompt_width;
    Point at = control->prompt_at;
    if (control->prompt_beside)
        at.x += MAX_SYLLABLE * side / 2 + control->gap;
    else
        at.y += side + control->gap;
    at.x += (int)index * (side + control->gap);
    return rect_at(at, (Size){side, side});
}

/* Keeps that many letters of the syllable, and lists its characters. */
static void respell(Spelling *spelling, size_t letters)
{
    memset(spelling->syllable + letters, 0, sizeof spelling->syllable - letters);
    spelling->first_shown = 0;
    pinyin_list_candidates(spelling->syllable, &spelling->candidates);
}

static void choose(Keypad *keypad, size_t index)
{
    if (index >= shown_count(&keypad->spelling))
        return;
    text_input_insert(keypad, shown_candidate(&keypad->spelling, index).data, 2);
    respell(&keypad->spelling, 0);
}

static void check_font(Device *device, Lettering lettering)
{
    enum { FIRST_CHINESE_CHARACTER = 0xB0A1 };
    Letter sample = letter_of(device, &lettering, FIRST_CHINESE_CHARACTER);
    letter_check(device, report_as_note, &lettering, &sample);
}

static void start_chinese(Device *device, Keypad *keypad)
{
    check_converter(device, ENCODING_GBK);
    check_font(device, text_lettering(&keypad->control));
    check_font(device, prompt_lettering(&keypad->control));
    if (keypad->control.method == DGUS_ZHUYIN)
        report(device, D_UNKNOWN_LAYOUT,
               "the manual gives no keys for zhuyin, so the Chinese input for variable %04X takes pinyin",
               keypad->control.vp);
    text_input_start(device, keypad);
}

/* For a key that comes while a syllable is begun. False if it means what it always does. */
static bool edit_syllable(Keypad *keypad, int key)
{
    Spelling *spelling = &keypad->spelling;
    size_t letters = strlen(spelling->syllable);
    if (key == DGUS_KEY_BACKSPACE) {
        respell(spelling, letters - 1);
    } else if (key == DGUS_KEY_LEFT) {
        spelling->first_shown -= min_size(spelling->first_shown, CANDIDATES_SHOWN);
    } else if (key == DGUS_KEY_RIGHT) {
        if (spelling->first_shown + CANDIDATES_SHOWN < candidate_count(spelling))
            spelling->first_shown += CANDIDATES_SHOWN;
    } else if (key == ' ') {
        choose(keypad, 0);
    } else if (key == '\r') {
        for (size_t i = 0; i < letters; i++)
            text_input_insert(keypad, spelling->syllable + i, 1);
        respell(spelling, 0);
    } else {
        return false;
    }
    return true;
}

static bool type_chinese(Device *device, Keypad *keypad, int key)
{
    Spelling *spelling = &keypad->spelling;
    size_t letters = strlen(spelling->syllable);
    if (key >= 'a' && key <= 'z') {
        spelling->syllable[letters] = (char)key;
        respell(spelling, min_size(letters + 1, MAX_SYLLABLE));
        return false;
    }
    return !(letters && edit_syllable(keypad, key)) && text_input_type(device, keypad, key);
}

static bool pick_candidate(Keypad *keypad, Point at)
{
    for (size_t i = 0; i < shown_count(&keypad->spelling); i++) {
        if (rect_has_point(candidate_box(&keypad->control, i), at)) {
            choose(keypad, i);
            return true;
        }
    }
    return false;
}

static void draw_chinese(Device *device, const Keypad *keypad, Page *page, const Canvas *canvas)
{
    const DgusControl *control = &keypad->control;
    const Spelling *spelling = &keypad->spelling;
    Lettering text = text_lettering(control), prompt = prompt_lettering(control);
    draw_typed_text(device, keypad, page, canvas, &text);
    glyphs_draw(device, page, canvas, &prompt, control->prompt_at,
                (Bytes){(const uint8_t *)spelling->syllable, strlen(spelling->syllable)});
    for (size_t i = 0; i < shown_count(spelling); i++)
        glyphs_draw(device, page, canvas, &prompt, rect_corner(candidate_box(control, i)),
                    shown_candidate(spelling, i));
}

const TouchHandler touch_chinese_input = {
    .editor = &(const Editor){
        .start = start_chinese, .type = type_chinese, .pick = pick_candidate, .draw = draw_chinese}};
