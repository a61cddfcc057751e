/* The T5UIC1 kernel: no touch, JPEG pictures, and the screen of the Ender-3 V2. */
#pragma once

#include "device/device.h"
#include "kernels/command_set/framing.h"
#include "storage/t5uic1_formats.h"

enum { T5UIC1 = 1 << 0, ENDER3V2 = 1 << 1 };

enum { T5UIC1_PICTURES, T5UIC1_FONT, T5UIC1_DATA, T5UIC1_CONFIG, T5UIC1_SRAM };
enum { T5UIC1_AREAS = 2, T5UIC1_ANIMATIONS = 16 };

typedef struct Animation {
    Timer timer; /* first, so that its action can find the rest */
    bool defined, restarts;
    Point at;
    int library, first, last, next;
    Time delay;
} Animation;

typedef struct T5uic1 {
    bool has_fast_cpu;
    Surface *areas[T5UIC1_AREAS]; /* the virtual display areas, turned like the pages; NULL until loaded */
    Animation animations[T5UIC1_ANIMATIONS];
} T5uic1;

static inline T5uic1 *t5(const Device *device)
{
    return device->state;
}

/* system.c */
Handler t5uic1_handshake, t5uic1_backlight, t5uic1_write_sram, t5uic1_write_flash, t5uic1_read_sram,
    t5uic1_read_flash;
Handler t5uic1_store_picture, t5uic1_set_direction, t5uic1_set_aux_baud, t5uic1_aux_send, t5uic1_show,
    t5uic1_lookalike;
void t5uic1_aux_received(Device *device, Bytes bytes);
/* For the commands that the printers' kernel lacks. */
void t5uic1_check_kernel_is_v22(Device *device);

/* drawing.c */
Handler t5uic1_clear, t5uic1_points, t5uic1_lines, t5uic1_rectangle, t5uic1_bitmap;

/* text.c */
Handler t5uic1_text, t5uic1_number, t5uic1_qr_code, t5uic1_barcode;

/* pictures.c */
Handler t5uic1_picture, t5uic1_load_area, t5uic1_copy_area_1, t5uic1_copy_area, t5uic1_icons,
    t5uic1_sram_icon;
void t5uic1_show_stored_picture(Device *device, int slot);

/* animation.c */
Handler t5uic1_set_animation, t5uic1_switch_animations;

/* store.c: these say what is missing or wrong, and return NULL, a placeholder, or a picture that belongs to
 * the cache. */
size_t t5uic1_slot_start(int slot);
Surface *t5uic1_find_picture(Device *device, int slot);
Surface *t5uic1_find_icon(Device *device, int library, int icon);
void t5uic1_list_buffers(Device *device, vlcm_buffer_visitor *visit, void *user);
Surface *t5uic1_find_sram_picture(Device *device, size_t address);
bool t5uic1_slot_has_picture(const Device *device, int slot);
/* `panel` is the size that it must have, or 0x0 for an icon. */
void t5uic1_check_jpeg(Device *device, Bytes jpeg, Size panel, const char *what);

/* card.c */
bool t5uic1_load_card(Device *device, const Card *card, Error *error);
T5uic1Config t5uic1_stored_config(const Device *device);
Size t5uic1_configured_panel(const Device *device, const T5uic1Config *config);

/* flash_listing.c */
void t5uic1_list_flash(FlashListing *listing);
