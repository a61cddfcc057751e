/* What a test or a tool sees of the variables and the controls. Looking raises no diagnostic. */
#pragma once

#include "kernels/dgus2/dgus2.h"

/* values.c. `bytes` are the variables from the display's `vp` on. Appends nothing where words cannot say it.
 */
enum { MOST_VALUE_BYTES = 512 };
void inspect_value(const DgusControl *display, Bytes bytes, Buffer *out);

/* controls.c */
void inspect_controls(Device *device, const ControlQuery *query);

/* frames.c */
void inspect_frame(Device *device, Bytes command, vlcm_field_visitor *visit, void *user);
