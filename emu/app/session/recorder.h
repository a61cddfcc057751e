/* --record: everything that happens to a session, written as it happens, so that a killed run leaves a file
 * that plays up to the cut. */
#pragma once

#include "app/session/session.h"

typedef struct Recorder {
    const char *path;
    OpenedFile file;
    int problem; /* the errno of the first failed write */
    Buffer line;
} Recorder;

void recording_write_header(const Setup *setup, Buffer *out);

bool recorder_start(Recorder *recorder, Session *session, const Setup *setup, const char *path, Error *error);
/* Takes a zeroed one that never started. */
bool recorder_finish(Recorder *recorder, const Session *session, Error *error);
