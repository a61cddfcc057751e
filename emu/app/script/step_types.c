/* Every step. Users' scenarios name these, so none is ever renamed or removed. */
#include "app/script/actions.h"

const StepType step_types[] = {
    {"model", "MODEL", STEP_SET_UP, set_model},
    {"size", "WxH", STEP_SET_UP, set_device_option},
    {"sd", "DIR", STEP_SET_UP, set_card},
    {"allow", "CODE", STEP_SET_UP, set_allowed},
    {"timeout", "DURATION", STEP_SET_UP, set_timeout},
    {"host", "COMMAND...", STEP_SET_UP, set_host},

    {"send", "BYTES", STEP_DRIVE, drive_send},
    {"frame", "BYTES", STEP_DRIVE, drive_frame},
    {"play", "FILE", STEP_DRIVE, drive_play},
    {"aux", "BYTES", STEP_DRIVE, drive_aux},
    {"stdin", "\"TEXT\"", STEP_DRIVE, drive_stdin},
    {"wait", "DURATION", STEP_DRIVE, drive_wait},
    {"power-cycle", "", STEP_DRIVE, drive_power_cycle},

    {"expect screen", "FILE.png [region XS YS XE YE] [mask XS YS XE YE]... [tolerance PIXELS]", STEP_CHECK,
     check_screen},
    {"expect text", "\"TEXT\"", STEP_CHECK, check_text},
    {"expect no-text", "\"TEXT\"", STEP_CHECK, check_no_text},
    {"expect pixel", "X Y COLOUR", STEP_CHECK, check_pixel},
    {"expect reply", "BYTES", STEP_CHECK, check_reply},
    {"expect no-reply", "", STEP_CHECK, check_no_reply},
    {"expect page", "N", STEP_CHECK, check_page},
    {"expect backlight", "N", STEP_CHECK, check_backlight},
    {"expect aux", "BYTES", STEP_CHECK, check_aux},
    {"expect diagnostic", "CODE", STEP_CHECK, check_diagnostic},

    {"screenshot", "FILE", STEP_ASK, ask_screenshot},
    {"text", "", STEP_ASK, ask_text},
    {"state", "", STEP_ASK, ask_state},
    {"replies", "", STEP_ASK, ask_replies},
    {"diagnostics", "", STEP_ASK, ask_diagnostics},
};

const size_t step_type_count = COUNT(step_types);
