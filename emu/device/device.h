/* A module: bytes, touches and time go in; pixels, replies and events come out. It does no I/O. */
#pragma once

#include "device/commands.h"
#include "device/diagnostics.h"
#include "device/port.h"
#include "device/screen.h"
#include "storage/picture_cache.h"

enum { MAX_MEMORIES = 6, NO_PAGE = -1 };

struct vlcm_device {
    const Model *model;
    const Kernel *kernel;
    void *state;       /* the kernel's own */
    Size chosen_panel; /* 0x0 unless the user overrides the card and the model */
    Size panel;

    Clock clock;
    Port port;
    CommandIndex commands;
    Buffer aux_output;
    unsigned aux_baud;

    Screen screen;
    TextList visible_text;
    int page; /* the stored picture last shown */
    int backlight, full_backlight;

    Memory *memories[MAX_MEMORIES]; /* as in the kernel's plan */
    PictureCache pictures;
    uint32_t factory_fonts_checksum;
    /* One bit for each slot whose faults were reported while the card was loaded. */
    uint32_t vetted_slots, displaced_slots;

    /* What a diagnostic is about: a frame and its command, or else a subject such as a file. */
    vlcm_frame frame;
    const Command *command;
    const char *subject;
    Diagnostics diagnostics;
    vlcm_listener *listener;
    void *listener_data;
};

/* It is switched off, with its flash as from the factory. */
Device *device_create(const Model *model);
void device_destroy(Device *device);
bool device_load_card(Device *device, const char *path, Error *error);
void device_power_cycle(Device *device);

void device_emit(Device *device, vlcm_event event);
void report(Device *device, DiagnosticCode code, const char *format, ...) PRINTF_LIKE(3);

/* For the kernel's hooks. */
void device_preset_font(Device *device, size_t memory, size_t address, const FactoryFont *font);
/* The user's choice of panel, else the configured one unless that is 0x0, else the model's. */
Size device_panel_for(const Device *device, Size configured);
void device_start_screen(Device *device, Size configured, int quarter_turns, bool two_pages);

static inline const Canvas *device_canvas(const Device *device)
{
    return &device->screen.back->canvas;
}

static inline bool device_is(const Device *device, unsigned models)
{
    return device->model->mask & models;
}
