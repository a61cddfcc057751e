/* What each step does. */
#pragma once

#include "app/scenario/attempt.h"

/* set_up.c */
StepAction set_device_option, set_model, set_card, set_flash, set_allowed, set_denied, set_timeout, set_host;
StepAction set_map;
/* A scenario's device and host start at its first step that is no set-up. */
bool start_what_is_set_up(Attempt *attempt);

/* drive.c */
StepAction drive_send, drive_frame, drive_play, drive_aux, drive_stdin, drive_wait, drive_power_cycle;
StepAction drive_wait_for_frames, drive_adc, drive_fault, drive_set, drive_pin;

/* touch.c */
StepAction drive_press, drive_move, drive_release, drive_tap, drive_tap_text, drive_key, drive_key_down,
    drive_key_up;

/* check.c */
StepAction check_text, check_no_text, check_pixel, check_pin, check_page, check_backlight;
StepAction check_beep, check_no_beep, check_busy, check_not_busy, check_diagnostic;
StepAction check_no_other_warning, check_variable;

/* check_replies.c */
StepAction check_reply, check_no_reply, check_same_replies, check_aux, check_same_aux;

/* check_screen.c */
StepAction check_screen;

/* ask.c */
StepAction ask_screenshot, ask_text, ask_state, ask_knob, ask_replies, ask_diagnostics, ask_variables;
