/* The T5UIC1 kernel: no touch, JPEG pictures, and the screen of the Ender-3 V2. */
#pragma once

#include "device/device.h"
#include "storage/t5uic1_formats.h"

enum { T5UIC1 = 1 << 0, ENDER3V2 = 1 << 1 };

enum { T5_PICTURES, T5_FONT, T5_DATA, T5_CONFIG, T5_SRAM };
enum { T5_AREAS = 2, T5_ANIMATIONS = 16 };

typedef struct Animation {
    Timer timer; /* first, so that its action can find the rest */
    bool defined, restarts;
    Point at;
    int library, first, last, next;
    Time delay;
} Animation;

typedef struct T5uic1 {
    bool has_fast_cpu;
    Surface *areas[T5_AREAS]; /* the virtual display areas, turned like the pages; NULL until loaded */
    Animation animations[T5_ANIMATIONS];
} T5uic1;

static inline T5uic1 *t5(const Device *device)
{
    return device->state;
}

/* system.c */
Handler t5_handshake, t5_backlight, t5_write_sram, t5_write_flash, t5_read_sram, t5_read_flash;
Handler t5_store_picture, t5_set_direction, t5_set_aux_baud, t5_aux_send, t5_show, t5_lookalike;
void t5_aux_received(Device *device, Bytes bytes);
/* For the commands that the printers' kernel lacks. */
void t5_check_kernel_is_v22(Device *device);

/* drawing.c */
Handler t5_clear, t5_points, t5_lines, t5_rectangle, t5_bitmap;

/* text.c */
Handler t5_text, t5_number, t5_qr_code, t5_barcode;

/* pictures.c */
Handler t5_picture, t5_load_area, t5_copy_area_1, t5_copy_area, t5_icons, t5_sram_icon;
void t5_show_stored_picture(Device *device, int slot);

/* animation.c */
Handler t5_set_animation, t5_switch_animations;

/* store.c: these say what is missing or wrong, and return NULL, a placeholder, or a picture that belongs to
 * the cache. */
size_t t5_slot_start(int slot);
Surface *t5_find_picture(Device *device, int slot);
Surface *t5_find_icon(Device *device, int library, int icon);
Surface *t5_find_sram_picture(Device *device, size_t address);
bool t5_slot_has_picture(const Device *device, int slot);
/* `panel` is the size that it must have, or 0x0 for an icon. */
void t5_check_jpeg(Device *device, Bytes jpeg, Size panel, const char *what);

/* card.c */
bool t5_load_card(Device *device, const Card *card, Error *error);
T5uic1Config t5_stored_config(const Device *device);
Size t5_configured_panel(const Device *device, const T5uic1Config *config);

/* stock.c */
void t5_take_stock(Stock *stock);
