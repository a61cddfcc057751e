/* Standard input and output may be pipes that only block, so a thread copies each to or from one of ours. */
#include "app/os/standard_streams.h"

#include "app/os/windows/pipes.h"

#include <io.h>

typedef struct Copier {
    HANDLE from, to, own_end, thread;
} Copier;

static Copier input, output;

static DWORD WINAPI copy(void *context)
{
    const Copier *copier = context;
    uint8_t bytes[STREAM_READ_BYTES];
    DWORD size;
    while (ReadFile(copier->from, bytes, sizeof bytes, &size, NULL) && (size || is_open_pipe(copier->from)) &&
           (!size || WriteFile(copier->to, bytes, size, &size, NULL)))
        continue;
    CloseHandle(copier->own_end);
    return 0;
}

static Stream *open_standard(Loop *loop, OpenedFile file)
{
    HANDLE handle = uv_get_osfhandle(file);
    DWORD type = GetFileType(handle);
    if (type == FILE_TYPE_UNKNOWN)
        return NULL;
    bool is_output = file == STANDARD_OUTPUT;
    if (type == FILE_TYPE_DISK || (is_output && type == FILE_TYPE_CHAR && !file_is_terminal(file)))
        return stream_from_file(loop, _dup(file));
    Stream *ours = NULL;
    HANDLE end = pipe_open_to_blocking_end(loop, &ours, is_output);
    Copier *copier = is_output ? &output : &input;
    *copier = (Copier){.from = is_output ? end : handle, .to = is_output ? handle : end, .own_end = end};
    copier->thread = CreateThread(NULL, 0, copy, copier, 0, NULL);
    return ours;
}

bool standard_streams_open(StandardStreams *streams, Loop *loop, Error *error)
{
    *streams = (StandardStreams){.input = open_standard(loop, STANDARD_INPUT), .is_open = true};
    streams->output = streams->input ? open_standard(loop, STANDARD_OUTPUT) : NULL;
    return streams->output || FAIL(error, "standard %s is closed", streams->input ? "output" : "input");
}

/* The thread ends when it has copied all that was in the closed pipe. */
bool standard_streams_finish_sending(StandardStreams *streams)
{
    if (streams->output && stream_unsent(streams->output))
        return false;
    stream_close(streams->output);
    streams->output = NULL;
    return !output.thread || WaitForSingleObject(output.thread, 10) == WAIT_OBJECT_0;
}

void standard_streams_restore(const StandardStreams *streams)
{
    (void)streams;
}
