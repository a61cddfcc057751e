/* What the files of this folder share: their state, and the functions that the table in system.c names. */
#pragma once

#include "kernels/dgus2/system/system.h"
#include "kernels/t5l_chip/peripherals.h"

enum {
    VARIABLE_CLOCK = 0x0010,
    VARIABLE_TOUCH_STATUS = 0x0016,
    VARIABLE_BACKLIGHT_NOW = 0x0031,
    VARIABLE_CONFIGURATION = 0x0080,
    VARIABLE_BACKLIGHT = 0x0082,
    VARIABLE_PWM_PERIOD = 0x0086,
    VARIABLE_SOUND = 0x00A0,
    VARIABLE_TOUCH_ACCESS = 0x00B0,
    VARIABLE_POINTER = 0x00D8,
    VARIABLE_MEMORY_CRC = 0x00E0,
    VARIABLE_HANDWRITING = 0x00F4,
    VARIABLE_CURVE_INPUT = 0x0310
};

typedef struct Backlight {
    int level, standby_level;
    Time standby_after;
    bool is_on_standby;
    Timer timer;
} Backlight;

/* The finger, or the simulated one. */
typedef struct Contact {
    bool is_down, only_wakes;
    Point at;
    Timer next_report;
} Contact;

typedef struct Handwriting {
    Surface *ink; /* outlasts the window, which shows it again when it opens */
    Rect window;  /* empty while it is closed */
    Pixel colour;
    int pen;
    unsigned at_page_turn;
} Handwriting;

struct System {
    bool wants_reset;
    int weekday_shift;
    int64_t clock_shift; /* seconds by which a program has set 0x0010 ahead of the clock chip */
    uint64_t page_turns; /* that have been noticed */
    Timer refresh;       /* runs while the page shows a variable that changes by itself */
    Time refresh_period;
    Backlight backlight;
    Contact contact;
    Rect pointer;
    Handwriting handwriting;
};

static inline System *system_of(const Device *device)
{
    return dgus(device)->system;
}

/* What a write does. `in` holds the variable as it was written, past its trigger. */
typedef void SystemAction(Device *device, Reader *in);
/* Fills in what the variable reads as. `bytes` holds what it has now. */
typedef void SystemReading(Device *device, uint8_t *bytes);

/* clock.c */
SystemAction system_write_clock, system_set_clock;
SystemReading system_read_clock;

/* panel.c */
SystemAction system_turn_page, system_configure, system_set_backlight;
SystemReading system_read_page, system_read_resolution, system_read_configuration, system_read_backlight,
    system_read_backlight_now;
void backlight_start(Device *device);
/* After a touch: ends the standby, and waits for the next unless the finger is down. */
void backlight_wake(Device *device);

/* finger.c */
SystemAction system_simulate_touch, system_access_touch_control;
void finger_feel(Device *device, TouchPhase phase, Point at);

/* sounds.c */
SystemAction system_play_sound, system_play_stream;
SystemReading system_read_sound;

/* memories.c */
SystemAction system_update_code, system_use_database, system_use_flash, system_check_memory;
/* Whether those variables exist; says so if not. They are to be even. */
bool system_check_words(Device *device, Words words);

/* curves.c */
SystemAction system_extend_curves;

/* overlays.c */
SystemAction system_move_pointer, system_set_handwriting;
void handwriting_follow_page(Device *device);
void handwriting_stroke(Device *device, Point from, Point to);
