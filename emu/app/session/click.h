/* Follows a finger or a key from its press to its release, to tell whether the time between them mattered. */
#pragma once

#include "vlcm.h"

typedef struct Click {
    uint64_t pressed_at;
    vlcm_state before; /* the press, and later the release */
    bool is_pressing, is_held, is_in_frame;
    bool press_was_sent, press_showed;
    bool had_frames, host_drew, host_had_answers, page_turned, module_acted; /* while it was held */
    bool was_long;
    int page; /* that the press or the last frame left */
} Click;

typedef enum ClickVerdict {
    CLICK_WAS_HELD,
    /* A tap would have done the same, at the moment of the press or of the release. */
    CLICK_AT_PRESS,
    CLICK_AT_RELEASE
} ClickVerdict;

/* In this order, just before and just after the device feels each. Events come at any time. */
void click_before_press(Click *click, const vlcm_device *device);
void click_after_press(Click *click, const vlcm_device *device);
void click_before_release(Click *click, const vlcm_device *device);
/* `host_reacts` is false where the host's bytes will be played as they came, whatever the module sends. */
ClickVerdict click_after_release(const Click *click, const vlcm_device *device, bool host_reacts);
void click_note_event(Click *click, const vlcm_device *device, const vlcm_event *event);
