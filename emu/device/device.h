/* A module: bytes, touches and time go in; pixels, replies and events come out. It does no I/O. */
#pragma once

#include "device/choices.h"
#include "device/commands.h"
#include "device/dispatch.h"
#include "device/display.h"
#include "device/events.h"
#include "device/line.h"
#include "device/port.h"
#include "device/replies.h"
#include "device/rtc.h"
#include "device/settings.h"
#include "device/sound.h"
#include "device/store.h"

enum { ADC_CHANNELS = 8 };

/* What a module has beside its panel and its main port. */
typedef struct Connectors {
    Buffer aux_output;
    unsigned aux_baud;
    unsigned adc[ADC_CHANNELS];
    vlcm_pwm pwm;
} Connectors;

/* What vlcm.h has handed to the caller, which lasts until the next such call. */
typedef struct Answers {
    TextList visible_text;
    Buffer text;
} Answers;

typedef struct Program Program;

struct vlcm_device {
    const Model *model;
    const Kernel *kernel;
    void *state;      /* the kernel's own */
    Program *program; /* the user's, on a second processor; see kernels/program */
    Choices choices;
    Clock clock;

    /* The way of a host's bytes, in order. */
    Line line;
    Port port;
    Dispatch dispatch;
    CommandIndex commands;
    Replies replies;

    Screen screen;
    Display display;
    Finger finger;
    Sound sound;
    Rtc rtc;
    Connectors connectors;
    Store store;
    CardNotes card;

    Topic topic;
    Events events;
    Answers answers;
};

/* It is switched off, with its flash as from the factory. */
Device *device_create(const Model *model, Choices choices);
void device_destroy(Device *device);
void device_power_cycle(Device *device);

static inline const Canvas *device_canvas(const Device *device)
{
    return &device->screen.back->canvas;
}

static inline bool device_is(const Device *device, unsigned models)
{
    return device->model->mask & models;
}
