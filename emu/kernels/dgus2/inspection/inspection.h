/* What a test or a tool sees of the variables and the controls. Looking raises no diagnostic. */
#pragma once

#include "kernels/dgus2/dgus2.h"

/* values.c. `bytes` are the VALUE_BYTES from the display's `vp` on. Appends nothing for a picture. */
enum { VALUE_BYTES = 512 };
void inspect_value(const DgusControl *display, Bytes bytes, Buffer *out);

/* The words that a record's variables lie within, so that a search need not decode it. A descriptor can move
 * them anywhere. */
struct Reach {
    int first, end;
    bool is_open; /* the contents of one of them tell its length */
};

/* controls.c */
/* One for each display, and then one for each touch control. */
const Reach *inspect_reaches(Device *device);
void inspect_controls(Device *device, const ControlQuery *query);

/* frames.c */
void inspect_frame(Device *device, Bytes command, vlcm_field_visitor *visit, void *user);
