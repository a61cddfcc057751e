/* Typing text. */
#include "kernels/dgus2/touch/handlers.h"

#include <string.h>

enum { INPUT_IS_DONE = 0x5A00, END_MARK = 0xFF };

static size_t limit_of(const DgusControl *control)
{
    return 2 * min_size((size_t)control->words, MOST_TYPED_WORDS);
}

static Encoding encoding_of(const DgusControl *control)
{
    return control->row->id == DGUS_CHINESE_INPUT ? ENCODING_GBK : ENCODING_8BIT;
}

/* The word before the text tells a host that polls whether the input is done, and how long it is. */
static bool has_status(const DgusControl *control)
{
    return control->reports && control->vp;
}

void text_input_insert(Keypad *keypad, const void *bytes, size_t size)
{
    typed_insert(&keypad->typed, bytes, size, limit_of(&keypad->control));
}

void text_input_start(Device *device, Keypad *keypad)
{
    const DgusControl *control = &keypad->control;
    unsigned address = (unsigned)control->vp;
    if (has_status(control))
        dgus_write_word(device, address - 1, dgus_word(device, address - 1) & 0xFF);
    Bytes old = dgus_bytes(device, address, control->edit ? limit_of(control) : 0);
    size_t length = 0;
    while (length < old.size && old.data[length] && old.data[length] != END_MARK)
        length++;
    text_input_insert(keypad, old.data, length);
}

static void store_text(Device *device, const Keypad *keypad)
{
    const DgusControl *control = &keypad->control;
    const Typed *typed = &keypad->typed;
    uint8_t stored[sizeof typed->bytes + 2] = {0};
    memcpy(stored, typed->bytes, typed->length);
    memset(stored + typed->length, END_MARK, 2);
    size_t words = divide_up(typed->length + 2, 2);
    unsigned address = (unsigned)control->vp;
    dgus_write(device, address, (Bytes){stored, 2 * words});
    if (has_status(control))
        dgus_write_word(device, address - 1, INPUT_IS_DONE | (unsigned)typed->length);
    control_upload(device, control, address, (unsigned)words);
}

bool text_input_type(Device *device, Keypad *keypad, int key)
{
    if (key == DGUS_KEY_ENTER)
        store_text(device, keypad);
    else if (key == '\r')
        text_input_insert(keypad, "\r\n", 2);
    else if (key >= ' ' && key <= '~')
        text_input_insert(keypad, &(uint8_t){(uint8_t)key}, 1);
    else
        typed_edit(&keypad->typed, encoding_of(&keypad->control), key);
    return key == DGUS_KEY_ENTER;
}

static void draw_ascii(Device *device, const Keypad *keypad, Page *page, const Canvas *canvas)
{
    const DgusControl *control = &keypad->control;
    /* Cards give font 0 sizes such as 30x30, and it has only cells that are twice as high as wide. */
    int width = min_int(control->size.width, control->size.height / 2);
    Lettering lettering =
        control->font ? lettering_of_text(ENCODING_8BIT, 0, control->font, control->size, control->colour)
                      : lettering_of_width(0, width, control->colour);
    draw_typed_text(device, keypad, page, canvas, &lettering);
}

const TouchHandler touch_text_input = {
    .editor = &(const Editor){.start = text_input_start, .type = text_input_type, .draw = draw_ascii}};
