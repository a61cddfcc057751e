/* A module: bytes, touches and time go in; pixels, replies and events come out. It does no I/O. */
#pragma once

#include "device/choices.h"
#include "device/commands.h"
#include "device/diagnostics.h"
#include "device/factory_fonts.h"
#include "device/line.h"
#include "device/port.h"
#include "device/rtc.h"
#include "device/screen.h"
#include "device/settings.h"
#include "device/sound.h"
#include "storage/picture_cache.h"

enum { MAX_MEMORIES = 6, NO_PAGE = -1, ADC_CHANNELS = 8 };

struct vlcm_device {
    const Model *model;
    const Kernel *kernel;
    void *state; /* the kernel's own */

    /* The user's choices. */
    Choices choices;
    Size chosen_panel; /* 0x0 to follow the card and the model */
    bool draws_placeholders;
    int page_library, boot_page;

    Clock clock;
    int64_t rtc_origin; /* in seconds since 1970, at the emulated time rtc_phase */
    Time rtc_phase;

    Line line;
    Port port;
    CommandIndex commands;
    Time spent; /* by the hardware, on the frame being run */
    Buffer aux_output;
    unsigned aux_baud;

    Size panel;
    Screen screen;
    Timer refresh; /* runs while an automatic refresh is pending */
    bool has_overlay;
    TextList visible_text;
    Buffer answer; /* the last text that a caller asked for */
    Surface *placeholder;
    int page; /* the stored picture last shown */
    int backlight, full_backlight;

    Finger finger;
    Sound sound;
    unsigned adc[ADC_CHANNELS];
    vlcm_pwm pwm;

    FlashFile *flash_file;
    bool flash_is_unsaved;
    Memory *settings;
    Memory *memories[MAX_MEMORIES]; /* as in the kernel's plan */
    PictureCache pictures;
    uint32_t factory_fonts_checksum;
    /* Slots whose faults were reported while the card was loaded, and those that a library took from a
     * picture. */
    bool is_vetted[256], is_displaced[256];
    size_t ignored_files,
        misnamed_files; /* of the card that is being loaded; the second are among the first */

    /* What a diagnostic is about: a frame and its command, or a subject such as a file. */
    vlcm_frame frame;
    const Command *command;
    const char *subject;
    Diagnostics diagnostics;
    vlcm_listener *listener;
    void *listener_data;
};

/* It is switched off, with its flash as from the factory. */
Device *device_create(const Model *model, Choices choices);
void device_destroy(Device *device);
/* Takes over the file, and what is in it. */
bool device_use_flash_file(Device *device, FlashFile *file, Error *error);
void device_power_cycle(Device *device);

/* Brings the flash file up to date. If that fails, flash goes back to what the file has. */
bool device_try_saving_flash(Device *device, Error *error);
/* The same, with a diagnostic in place of the error. */
bool device_save_flash(Device *device);

/* The front page, with whatever the kernel lays over it. */
const Page *device_glass(Device *device);

void device_emit(Device *device, vlcm_event event);
void device_emit_at(Device *device, Time when, vlcm_event event);
void report(Device *device, DiagnosticCode code, const char *format, ...) PRINTF_LIKE(3);
/* For a case of a warning's code that rests on a guess, or that working firmware is known to raise. */
void report_as_note(Device *device, DiagnosticCode code, const char *format, ...) PRINTF_LIKE(3);

/* For the kernel's hooks. */
/* The user's choice of panel, else the configured one unless that is 0x0, else the model's. */
Size device_panel_for(const Device *device, Size configured);
void device_start_screen(Device *device, Size configured, int quarter_turns, bool two_pages);

static inline void device_overlay_changed(Device *device)
{
    device->screen.version++;
}

static inline const Canvas *device_canvas(const Device *device)
{
    return &device->screen.back->canvas;
}

static inline bool device_is(const Device *device, unsigned models)
{
    return device->model->mask & models;
}
