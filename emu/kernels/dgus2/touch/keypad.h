/* The open keypad or popup: basic buttons whose codes go to an editor, while nothing else feels the finger.
 */
#pragma once

#include "kernels/dgus2/display/glyphs.h"
#include "kernels/lettering/pinyin.h"

enum { MOST_TYPED_WORDS = 123 };

typedef struct Key {
    const DgusRecord *record;
    Rect box; /* on the screen */
} Key;

typedef struct Typed {
    uint8_t bytes[2 * MOST_TYPED_WORDS];
    size_t length, cursor;
} Typed;

typedef struct Spelling {
    char syllable[MAX_SYLLABLE + 1];
    Buffer candidates;
    size_t first_shown;
} Spelling;

typedef struct Editor Editor;

typedef struct Keypad {
    const Editor *editor; /* NULL while it is closed */
    const DgusRecord *owner;
    DgusControl control; /* the owner's, as it was at the press */
    bool is_elsewhere;   /* the keys come from another page */
    LIST(Key) keys;
    bool caps_lock;
    unsigned before_signal; /* what the control's signal variable held */
    Typed typed;
    Spelling spelling;
} Keypad;

/* What a kind of input makes of the keys. Only `type` must be there. */
struct Editor {
    void (*start)(Device *device, Keypad *keypad);
    /* `key` is one byte, after caps lock. True ends the input. */
    bool (*type)(Device *device, Keypad *keypad, int key);
    /* For a press beside the keys, or on them. True if it has taken it. */
    bool (*pick)(Keypad *keypad, Point at);
    void (*draw)(Device *device, const Keypad *keypad, Page *page, const Canvas *canvas);
    bool is_menu; /* its keys are values, and none of them is cancel or caps lock */
};

/* keypad.c */
void keypad_open(Device *device, const Editor *editor, const DgusRecord *owner, const DgusControl *control);
/* Stores nothing. */
void keypad_close(Device *device);
void keypad_type(Device *device, int code);
bool keypad_pick(Device *device, Point at);
/* Gives the signal variable its old value back. */
void keypad_end_signal(Device *device, Keypad *keypad);
/* The part of another page, and the caps lock key's pressed picture. */
void keypad_draw_keys(Device *device, const Canvas *canvas);

/* typed.c. The cursor is always between whole characters, and CR LF is one. */
/* Nothing goes in unless all of it fits within `limit` bytes. */
void typed_insert(Typed *typed, const void *bytes, size_t size, size_t limit);
/* Backspace, delete, left and right. Any other key does nothing. */
void typed_edit(Typed *typed, Encoding encoding, int key);
void draw_cursor(const Canvas *canvas, const DgusControl *control, Point at, int height);
/* In the control's text box, with the cursor. */
void draw_typed_text(Device *device, const Keypad *keypad, Page *page, const Canvas *canvas,
                     const Lettering *lettering);

/* text_input.c, on which Chinese input builds. */
void text_input_start(Device *device, Keypad *keypad);
bool text_input_type(Device *device, Keypad *keypad, int key);
/* Within the control's length. */
void text_input_insert(Keypad *keypad, const void *bytes, size_t size);
