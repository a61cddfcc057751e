/* Frames, diagnostics and state, for people and as JSON. */
#pragma once

#include "base/buffer.h"
#include "vlcm.h"

#include <cJSON.h>

/* `0x23 icon x=10 y=20 mode=0x89 icon=5` */
void describe_command(vlcm_device *device, const vlcm_frame *frame, Buffer *out);
/* The same, after `frame 12 (byte 431): `. */
void describe_frame(vlcm_device *device, const vlcm_frame *frame, Buffer *out);
/* `frame 12 (byte 431): 0x23 icon: ... [missing-icon]` */
void describe_diagnostic(const vlcm_diagnostic *diagnostic, Buffer *out);
const char *severity_name(vlcm_severity severity);
/* Of a code that has arisen, now that it may have been allowed or denied. */
vlcm_severity severity_of_code(const vlcm_device *device, const char *code);

cJSON *hex_as_json(const uint8_t *bytes, size_t size);
cJSON *frame_as_json(vlcm_device *device, const vlcm_frame *frame);
cJSON *visible_text_as_json(vlcm_device *device);
cJSON *state_as_json(const vlcm_device *device);
/* Appends it as one line, and deletes it. */
void append_json_line(Buffer *out, cJSON *json);
