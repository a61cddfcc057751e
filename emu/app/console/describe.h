/* Frames, diagnostics and state, for people and as JSON. */
#pragma once

#include "base/buffer.h"
#include "vlcm.h"

#include <cJSON.h>

/* A field that is neither text nor bytes: `10`, or `0x89`. */
void describe_number(const vlcm_field *field, Buffer *out);
/* `0x23 icon x=10 y=20 mode=0x89 icon=5` */
void describe_command(vlcm_device *device, const vlcm_frame *frame, Buffer *out);
/* The same, after `frame 12 (byte 431): `. */
void describe_frame(vlcm_device *device, const vlcm_frame *frame, Buffer *out);
/* `frame 12 (byte 431): 0x23 icon: ... [missing-icon]` */
void describe_diagnostic(const vlcm_diagnostic *diagnostic, Buffer *out);
const char *severity_name(vlcm_severity severity);
/* What the catalogue says of a diagnostic's code. An unknown one is a note with an empty explanation. */
vlcm_code_info look_up_code(const char *code);

/* A diagnostic as it was when it arose. A later step may allow or deny it, so it has no severity of its own.
 */
typedef struct KeptDiagnostic {
    const char *code;
    char *message, *description;
} KeptDiagnostic;

KeptDiagnostic diagnostic_keep(const vlcm_event *event);
vlcm_severity kept_diagnostic_severity(const KeptDiagnostic *kept, const vlcm_device *device);
void kept_diagnostic_free(KeptDiagnostic *kept);

cJSON *hex_as_json(const uint8_t *bytes, size_t size);
cJSON *frame_as_json(vlcm_device *device, const vlcm_frame *frame);
cJSON *visible_text_as_json(vlcm_device *device);
/* The model, the size and the rotation, with which the state begins. */
cJSON *panel_as_json(const vlcm_device *device);
cJSON *state_as_json(const vlcm_device *device);
/* `0x0123, in main`, or nothing on a module that runs no program. */
void describe_program_place(const vlcm_device *device, Buffer *out);
/* Appends it as one line, and deletes it. */
void append_json_line(Buffer *out, cJSON *json);
