/* The lines that follow a failed step, to say what was there instead, and why. */
#pragma once

#include "app/scenario/attempt.h"

enum { HOST_LINES_SHOWN = 10 };

/* `visible text: "Ready", "25"` */
void describe_visible_text(vlcm_device *device, Buffer *out);

/* These add to the message only in a check's last try. */
void explain_visible_text(Attempt *attempt);
void explain_author(Attempt *attempt, vlcm_rect box);

/* What else may have caused it: a line without frames, the warnings so far, and the notes that bear on it. */
void explain_circumstances(Attempt *attempt);
/* The end of what a host that a step started has printed. */
void explain_host_output(Attempt *attempt);
