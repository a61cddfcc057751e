/* Our own standard input and output, as streams. Other processes share them, so they are given back as they
 * were. */
#pragma once

#include "app/os/stream.h"

typedef struct StandardStreams {
    Stream *input, *output;
    int modes[2];
    bool is_open;
} StandardStreams;

bool standard_streams_open(StandardStreams *streams, Loop *loop, Error *error);
/* True once all that was written has left this program. Write nothing after the first call. */
bool standard_streams_finish_sending(StandardStreams *streams);
/* Call after the streams are closed. Takes a zeroed one. */
void standard_streams_restore(const StandardStreams *streams);
