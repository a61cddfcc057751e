/* vlcm: a virtual DWIN serial display module.
 *
 * Bytes, touches and elapsed time go into a device; pixels, reply bytes and events come out.
 *
 *     vlcm_options options = {0};
 *     options.model = "ender3v2";
 *     vlcm_error error;
 *     vlcm_device *lcd = vlcm_create(&options, &error);
 *     vlcm_write(lcd, bytes, size);             // in place of the UART
 *     assert(vlcm_shows_text(lcd, "Ready"));
 *     assert(vlcm_compare_png(lcd, "ready.png", NULL, NULL, &error));
 *     vlcm_destroy(lcd);
 *
 * A device reads no clock and starts no thread, so the same calls always give the same results. Devices share
 * nothing; use each from one thread at a time. Pointers that a call returns belong to the device, and last
 * until the next call that changes it. If memory runs out, the process ends with status 2. */
#ifndef VLCM_H
#define VLCM_H

#include "vlcm_types.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct vlcm_device vlcm_device;

const char *vlcm_version(void);

/* ---- Making a device */

typedef struct vlcm_options {
    const char *model;        /* may be NULL if a card's configuration file tells it */
    int width, height;        /* the panel before rotation; 0 for the card's or the model's */
    const char *const *cards; /* DWIN_SET folders, or folders that hold one; later ones load over earlier */
    size_t card_count;
    vlcm_listener *listener; /* gets each event as it happens; it may look at the device, but not change it */
    void *listener_data;
    bool track_authors;    /* for vlcm_last_author; drawing takes about twice as long */
    const char *flash;     /* a file in which flash lasts between runs */
    bool flash_is_private; /* start from that file, and leave it as it is */
    const char *rtc;       /* the time at power-on; NULL for "2020-01-01T00:00:00" */
    bool real_timing;      /* bytes and commands take their time, and the module is deaf while it starts */
    bool placeholders;     /* draw a labelled box for a missing picture or icon */
    int page_library;      /* T5L: the slot of the pages; 0 for the card's, or else 32 */
    int boot_page;         /* T5L */
    bool sound_events;     /* make the samples for VLCM_EVENT_SOUND */
    bool track_changes;    /* for `changed` in VLCM_EVENT_DONE; slow */
} vlcm_options;

/* A module that has just been switched on, or NULL. */
vlcm_device *vlcm_create(const vlcm_options *options, vlcm_error *error);
/* The same, with more settings: a list of texts that ends in NULL. Of two that disagree, the later counts.
 *
 *     fonts=terminus, fonts=song   the letter shapes of the factory fonts
 *     baud=9600                    the rate at power-on, whatever the card says
 *     start-up=2s                  how long the module is deaf under real timing
 *     no-ack                       dgus2 does not answer 0x82, as with DWIN's silent kernel
 *     map=PATH                     an SDCC or Keil map, which names the functions of the 8051's program
 *     allow=CODE, deny=CODE        as vlcm_allow and vlcm_deny, from before the first card is loaded */
vlcm_device *vlcm_create_with(const vlcm_options *options, const char *const *settings, vlcm_error *error);
/* Whether this release has the setting, and takes its value. */
bool vlcm_check_setting(const char *setting, vlcm_error *error);
void vlcm_destroy(vlcm_device *device);

/* Loads a card over what is in flash, and restarts the module. False only if the card cannot be read; what
 * is wrong with its contents raises diagnostics. */
bool vlcm_load_card(vlcm_device *device, const char *folder, vlcm_error *error);
void vlcm_power_cycle(vlcm_device *device);

/* ---- The serial line */

/* Takes bytes as the host sends them, split anywhere. */
void vlcm_write(vlcm_device *device, const void *bytes, size_t size);
/* Takes an opcode and its data, and adds the header, the checksum if that is on, and the tail. On dgus2 it
 * adds the length in place of a tail, and a frame too long for that raises a warning and is not sent. */
void vlcm_write_frame(vlcm_device *device, const void *command, size_t size);
/* Takes up to `size` of the bytes that the module has sent, and returns how many. */
size_t vlcm_read(vlcm_device *device, void *bytes, size_t size);

/* The host has closed the port. A frame that it left open will not swallow the next host's first one. */
void vlcm_hang_up(vlcm_device *device);
/* No more bytes will come. Raises diagnostics for an unfinished frame, and for drawing that was never shown.
 */
void vlcm_end_input(vlcm_device *device);

/* The rate that the host's port is set to, or 0 for unknown. One that is not the module's raises a warning.
 */
void vlcm_set_host_baud(vlcm_device *device, unsigned baud);
/* Replaces the faults, and restarts their chances from the seed. */
void vlcm_set_faults(vlcm_device *device, const vlcm_faults *faults);

/* The T5UIC1's second port, or UART4 of a program on the 8051. Writing is false on a model that has none. */
bool vlcm_aux_write(vlcm_device *device, const void *bytes, size_t size);
size_t vlcm_aux_read(vlcm_device *device, void *bytes, size_t size);

/* ---- Time */

#define VLCM_NEVER UINT64_MAX

void vlcm_advance(vlcm_device *device, uint64_t microseconds);
/* Microseconds until the module next does something unprompted, or VLCM_NEVER. */
uint64_t vlcm_next_activity(const vlcm_device *device);

/* From K600 on, the classic kernels show drawing at the next automatic refresh. This makes that happen now.
 */
void vlcm_settle(vlcm_device *device);

/* ---- Touch, keys and inputs */

/* The finger is down at (x, y), or has been lifted there. False on a model without a touch panel. */
bool vlcm_touch(vlcm_device *device, int x, int y, bool down);

/* Presses and releases in the middle of the visible string that best fits `label`. */
bool vlcm_tap_text(vlcm_device *device, const char *label, vlcm_error *error);
/* Where that would be. An equal string comes before one that only contains it; two as good are an error. */
bool vlcm_find_text(vlcm_device *device, const char *label, int *x, int *y, vlcm_error *error);
/* A key of the keypad, from 0 to 63. False on a model that has none. */
bool vlcm_key(vlcm_device *device, int key, bool down);
/* An analogue input, from 0 to 7, and its reading, from 0 to 4095. False on a model that has none. */
bool vlcm_set_adc(vlcm_device *device, int channel, unsigned value);

/* ---- Variables, on dgus2 and aiot */

/* How many bytes each of the 65,536 addresses holds: 2 on dgus2, 4 on aiot, and 0 on the other models. */
size_t vlcm_variable_size(const vlcm_device *device);
/* These use no port, and take no time. The bytes are in the order of the wire, and a write acts as a host's
 * does, but is not acknowledged. False on a model without variables, or if they would run past the last. */
bool vlcm_write_variables(vlcm_device *device, unsigned address, const void *bytes, size_t size,
                          vlcm_error *error);
bool vlcm_read_variables(vlcm_device *device, unsigned address, void *bytes, size_t size, vlcm_error *error);

/* ---- A program on the 8051, on dgus2 and aiot
 *
 * It runs only within vlcm_advance, under either timing, so after any input advance until what you expect
 * holds; vlcm_next_activity gives suitable steps. The state is not `idle` until the program has read its
 * input and had 100 ms to answer, or has left it unread for 5 s. What it writes is drawn within 20 ms. A
 * touch or a write of variables that comes while it holds them takes effect when it lets go.
 *
 * How time is cut makes no difference to the result. A program that never idles costs about as much real
 * time as is emulated, or more: to stay responsive, advance some milliseconds at a time, and let emulated
 * time fall behind the wall clock. */

bool vlcm_runs_program(const vlcm_device *device);
/* Whether the port's bytes are the program's, in whatever protocol it speaks, and not the model's frames. On
 * aiot that begins when the program enables its receiver. vlcm_write_frame wraps a command either way. */
bool vlcm_port_is_raw(const vlcm_device *device);
/* Ports go from 0 to 3, and pins from 0 to 7, or to 3 on port 3. A level that is set starts high, outlasts a
 * power cycle, and counts while the pin's output is off. False on a module that runs no program. */
bool vlcm_set_pin(vlcm_device *device, int port, int pin, bool high, vlcm_error *error);
bool vlcm_get_pin(const vlcm_device *device, int port, int pin, bool *high, vlcm_error *error);
/* Passes "pc", "a", "sp" and the other registers to `visit`, as bits with a size. The text "function" comes
 * first if a map tells where the program is. Later releases may add fields. Without a program there are none.
 */
void vlcm_visit_registers(const vlcm_device *device, vlcm_field_visitor *visit, void *user);

/* ---- The glass */

/* What the glass shows, the way up that the host draws it, whatever the backlight. */
vlcm_image vlcm_screen(vlcm_device *device);
/* 0xRRGGBB, or 0 outside the screen. */
uint32_t vlcm_pixel(vlcm_device *device, int x, int y);
/* The 0xRRGGBB that a 16-bit colour has on the glass, and the reverse. */
uint32_t vlcm_rgb565(uint16_t colour);
uint16_t vlcm_to_rgb565(uint32_t pixel);

/* The strings that can be read, from the top left. Returns how many. */
size_t vlcm_visible_text(vlcm_device *device, const vlcm_text **strings);
/* Whether one of them contains this UTF-8 text. */
bool vlcm_shows_text(vlcm_device *device, const char *text);

typedef struct vlcm_state {
    const char *model;
    int width, height; /* as the host sees the screen */
    int rotation;      /* in degrees */
    int page;          /* the stored picture last shown, or -1 */
    int backlight, full_backlight;
    unsigned baud, aux_baud;
    bool checksum;         /* frames carry one */
    bool drawing_pending;  /* something was drawn on the back page and is not shown yet */
    uint64_t microseconds; /* since the device was made */
    uint64_t frames;       /* received */
    uint64_t changes;      /* rises whenever the glass may have changed */
    bool refresh_pending;  /* and vlcm_settle would show it */
    uint64_t beeps;
    bool has_touch, has_keypad;
    vlcm_pwm pwm;
    /* Under real timing. */
    bool starting, busy; /* deaf after power-on; the BUSY pin, which says that the queue is nearly full */
    size_t bytes_on_the_way, queued_frames;
    bool idle; /* nothing is on the line, waiting or running */
} vlcm_state;

vlcm_state vlcm_get_state(const vlcm_device *device);

/* ---- Golden pictures */

/* Writes 8-bit RGB. An interrupted write leaves the old file whole. */
bool vlcm_save_png(vlcm_device *device, const char *path, vlcm_error *error);
/* Whether the glass matches a PNG file; `error` says why not. `how` and `difference` may be NULL. */
bool vlcm_compare_png(vlcm_device *device, const char *path, const vlcm_comparison *how,
                      vlcm_difference *difference, vlcm_error *error);

/* ---- Diagnostics */

/* The distinct diagnostics so far, oldest first; NULL past the last. */
const vlcm_diagnostic *vlcm_diagnostic_at(const vlcm_device *device, size_t index);
/* How often a code has arisen; for NULL, how often any warning has. */
uint64_t vlcm_diagnostic_count(const vlcm_device *device, const char *code);
void vlcm_clear_diagnostics(vlcm_device *device);
/* Until a whole frame has arrived: how many bytes have, and what they look like. After that, NULL. */
const char *vlcm_explain_no_frames(vlcm_device *device);
/* These make a warning a note, and a note a warning, even where it has arisen already. False if there is no
 * such code. */
bool vlcm_allow(vlcm_device *device, const char *code);
bool vlcm_deny(vlcm_device *device, const char *code);

/* ==== For tools: what follows is what the vlcm program needs, and a unit test seldom does. ==== */

void vlcm_set_listener(vlcm_device *device, vlcm_listener *listener, void *data);

/* The last frame that drew a pixel of the box, or NULL. Needs track_authors. */
const vlcm_frame *vlcm_last_author(vlcm_device *device, vlcm_rect box);

typedef struct vlcm_button {
    vlcm_rect area;
    int next_page, code; /* -1 for none */
} vlcm_button;

/* Whether the finger has been down long enough for a control of dgus2 to act, or to act again. */
bool vlcm_hold_has_acted(const vlcm_device *device);

/* The touch file's buttons on the current page. Fills in up to `capacity`, and returns how many that is.
 * On dgus2 they are the live touch controls, and the code is the address of a control's variable. */
size_t vlcm_buttons(const vlcm_device *device, vlcm_button *buttons, size_t capacity);

#define VLCM_EVERY_PAGE (-1)
/* What is on the glass: while a keypad or a popup is open, its keys stand for the page's touch controls. */
#define VLCM_LIVE_PAGE (-2)

/* Of a DGUS page: the display controls in the order of drawing, and then the touch controls. */
void vlcm_visit_controls(vlcm_device *device, int page, vlcm_control_visitor *visit, void *user);
/* Those of every page that read or write one of `count` variables from `address` on. */
void vlcm_visit_controls_using(vlcm_device *device, unsigned address, unsigned count,
                               vlcm_control_visitor *visit, void *user);

/* Its keyword in docs/dgus2-text.md, such as "return-key". */
const char *vlcm_control_kind(const vlcm_control *control);
/* Its line in that text, with the descriptor as it now stands in the variables. */
const char *vlcm_control_record(const vlcm_control *control);
/* What a display makes of its variable, in a few words: "25.5 bar", "icon 3". Otherwise NULL. */
const char *vlcm_control_value(const vlcm_control *control);
bool vlcm_control_is_touch(const vlcm_control *control);
int vlcm_control_page(const vlcm_control *control);
/* Empty for one that has no place, or is hidden. */
vlcm_rect vlcm_control_box(const vlcm_control *control);
/* A run of variables that it uses. Returns the field that names it, such as "vp" or "sp"; NULL past the last.
 */
const char *vlcm_control_variables(const vlcm_control *control, size_t index, unsigned *address,
                                   unsigned *count);
/* What the system variable that holds this address is for, or NULL if there is none. */
const char *vlcm_variable_name(const vlcm_device *device, unsigned address);

/* The name of a frame's command, or NULL if it has none. Passes each field to `visit`, unless that is NULL.
 * On dgus2, text fields of size 0 follow, which tell of the system variables and controls that it concerns.
 */
const char *vlcm_decode(vlcm_device *device, const vlcm_frame *frame, vlcm_field_visitor *visit, void *user);

/* Makes the frame that vlcm_write_frame would send, and returns its size, or 0 if it is too long. */
#define VLCM_FRAME_OVERHEAD 7
size_t vlcm_wrap(const vlcm_device *device, const void *command, size_t size, uint8_t *frame);

/* Passes all that flash holds to `visit`: each area in the order of its slots, and then the rest. */
void vlcm_visit_flash(vlcm_device *device, vlcm_stored_visitor *visit, void *user);

/* Passes each part of RAM that a host fills by commands to `visit`. Variables are not among them. */
void vlcm_visit_buffers(vlcm_device *device, vlcm_buffer_visitor *visit, void *user);

/* As vlcm_decode, for what a module sends unasked or in a form of its own. NULL for any other reply. */
const char *vlcm_decode_reply(vlcm_device *device, const vlcm_frame *frame, vlcm_field_visitor *visit,
                              void *user);

/* What the glass would show after vlcm_settle, which this does not call, so a listener may use it. `changed`
 * gets a box that holds every pixel that differs since the last call. */
vlcm_image vlcm_watch_screen(vlcm_device *device, vlcm_rect *changed);
/* Saves the time that track_authors costs. What is drawn during the pause has no author. */
void vlcm_pause_authors(vlcm_device *device, bool paused);

/* The iconv name of the encoding in which the model reads text by default. */
const char *vlcm_text_charset(const vlcm_device *device);

/* A PNG file, read once for many comparisons. */
typedef struct vlcm_golden vlcm_golden;

vlcm_golden *vlcm_golden_load(const char *path, vlcm_error *error);
void vlcm_golden_free(vlcm_golden *golden);
vlcm_image vlcm_golden_image(const vlcm_golden *golden);
/* As vlcm_compare_png. `marks` is NULL, or as large as the screen and gets a picture of the difference. */
bool vlcm_golden_compare(vlcm_device *device, const vlcm_golden *golden, const vlcm_comparison *how,
                         vlcm_difference *difference, uint32_t *marks, vlcm_error *error);
/* A PNG file in memory, for the caller to free(). */
void *vlcm_encode_png(vlcm_image image, size_t *size);

typedef struct vlcm_model_info {
    const char *name, *family, *summary;
    int width, height;
} vlcm_model_info;

typedef struct vlcm_command_info {
    size_t row; /* in the table that the models of a family share */
    uint8_t opcode;
    const char *name, *layout, *summary;
    bool from_module;
    double microseconds, microseconds_per_pixel; /* on the hardware */
} vlcm_command_info;

typedef struct vlcm_code_info {
    const char *code, *explanation;
    vlcm_severity severity;
} vlcm_code_info;

/* The catalogue. Each is false past its last entry. */
bool vlcm_model_at(size_t index, vlcm_model_info *info);
bool vlcm_command_at(const char *model, size_t index, vlcm_command_info *info);
bool vlcm_code_at(size_t index, vlcm_code_info *info);
/* Takes any letter case, and the usual spellings: K600+, Ender-3 V2. */
bool vlcm_model_named(const char *name, vlcm_model_info *info, vlcm_error *error);
/* The model that a card's files look meant for, or NULL. `is_told` says if a configuration file settles it.
 */
const char *vlcm_model_for_card(const char *folder, bool *is_told);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
