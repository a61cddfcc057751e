/* The program runs in a job, which Windows ends with all that is in it however vlcm ends. libuv would let the
 * program's children leave that job, and cannot start it held until it is inside. */
#include "app/os/process.h"

#include "app/os/windows/command_line.h"
#include "app/os/windows/pipes.h"
#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

struct Process {
    ProcessPlan plan;
    HANDLE job, program, exit_watch;
    uv_async_t *exit_news;
    Stream *input, *output;
    bool holds_return; /* the output so far ends in a CR */
};

/* Lines end in LF alone, so that a check on the output means the same everywhere. */
static void on_output(void *owner, const uint8_t *bytes, size_t size)
{
    Process *process = owner;
    Buffer text = {0};
    for (size_t i = 0; i < size; i++) {
        if (process->holds_return && bytes[i] != '\n')
            buffer_byte(&text, '\r');
        process->holds_return = bytes[i] == '\r';
        if (!process->holds_return)
            buffer_byte(&text, bytes[i]);
    }
    if (text.size)
        process->plan.on_output(process->plan.context, text.data, text.size);
    buffer_free(&text);
}

void process_take_output(Process *process)
{
    if (!process->output)
        return;
    HANDLE pipe = stream_system_handle(process->output), done = CreateEventW(NULL, TRUE, FALSE, NULL);
    uint8_t bytes[STREAM_READ_BYTES];
    for (int reads = 0; reads < 256 && pipe_unread(pipe); reads++) {
        /* With the event's lowest bit set, libuv does not hear of this read. */
        OVERLAPPED request = {.hEvent = (HANDLE)((uintptr_t)done | 1)};
        DWORD size;
        if ((ReadFile(pipe, bytes, sizeof bytes, NULL, &request) || GetLastError() == ERROR_IO_PENDING) &&
            GetOverlappedResult(pipe, &request, &size, TRUE))
            on_output(process, bytes, size);
    }
    CloseHandle(done);
}

static char *describe_exit(DWORD status)
{
    const DWORD first_exception = 0xC0000000, last_exception = 0xC0FFFFFF;
    if (status < first_exception || status > last_exception)
        return xformat("exited with status %ld", (long)status);
    return xformat("was ended by %s (status 0x%lX)",
                   status == STATUS_ACCESS_VIOLATION ? "an access violation"
                   : status == STATUS_STACK_OVERFLOW ? "a stack overflow"
                   : status == STATUS_DLL_NOT_FOUND  ? "the lack of a DLL that it needs"
                   : status == STATUS_CONTROL_C_EXIT ? "Ctrl-C"
                                                     : "an exception",
                   status);
}

static void tell_of_exit(uv_async_t *news)
{
    Process *process = news->data;
    DWORD status = 1;
    GetExitCodeProcess(process->program, &status);
    process_take_output(process);
    char *how = describe_exit(status);
    process->plan.on_exit(process->plan.context, (int)status, how);
    free(how);
}

static void CALLBACK on_exit_in_another_thread(void *news, BOOLEAN timed_out)
{
    (void)timed_out;
    uv_async_send(news);
}

static void append_variable(Buffer *block, const char *variable)
{
    wchar_t *wide = to_wide(variable);
    buffer_append(block, wide, (wcslen(wide) + 1) * sizeof *wide);
    free(wide);
}

static Buffer environment_for(const ProcessPlan *plan)
{
    Buffer block = {0};
    wchar_t *ours = GetEnvironmentStringsW();
    for (const wchar_t *variable = ours; variable && *variable; variable += wcslen(variable) + 1)
        if (_wcsnicmp(variable, L"VLCM_PORT=", wcslen(L"VLCM_PORT=")) != 0)
            buffer_append(&block, variable, (wcslen(variable) + 1) * sizeof *variable);
    FreeEnvironmentStringsW(ours);
    char *port = xformat("VLCM_PORT=%s", plan->port);
    append_variable(&block, port);
    free(port);
    /* Into a pipe, Python would hold its output back, and write it in the system's code page. */
    if (plan->on_output && !getenv("PYTHONUNBUFFERED"))
        append_variable(&block, "PYTHONUNBUFFERED=1");
    if (plan->on_output && !getenv("PYTHONIOENCODING"))
        append_variable(&block, "PYTHONIOENCODING=utf-8");
    append_variable(&block, "");
    return block;
}

/* NULL if there is nothing to copy. */
static HANDLE inheritable_copy(HANDLE handle)
{
    HANDLE copy, self = GetCurrentProcess();
    return handle && handle != INVALID_HANDLE_VALUE &&
                   DuplicateHandle(self, handle, self, &copy, 0, TRUE, DUPLICATE_SAME_ACCESS)
               ? copy
               : NULL;
}

static void connect_streams(Process *process, Loop *loop, STARTUPINFOW *start)
{
    HANDLE input = process->plan.pipes_input ? pipe_open_to_blocking_end(loop, &process->input, true) : NULL;
    HANDLE output = process->plan.on_output ? pipe_open_to_blocking_end(loop, &process->output, false) : NULL;
    start->dwFlags = STARTF_USESTDHANDLES;
    start->hStdInput = inheritable_copy(input ? input : GetStdHandle(STD_INPUT_HANDLE));
    start->hStdOutput = inheritable_copy(output ? output : GetStdHandle(STD_OUTPUT_HANDLE));
    start->hStdError = inheritable_copy(output ? output : GetStdHandle(STD_ERROR_HANDLE));
    if (input)
        CloseHandle(input);
    if (output)
        CloseHandle(output);
}

/* Returns 0 or an error of Windows. The program inherits its three streams, and none of those that another
 * scenario's thread is giving to another program. */
static DWORD create_held(Process *process, Loop *loop, const char *command_line, PROCESS_INFORMATION *created)
{
    STARTUPINFOEXW start = {.StartupInfo.cb = sizeof start};
    connect_streams(process, loop, &start.StartupInfo);
    HANDLE streams[] = {start.StartupInfo.hStdInput, start.StartupInfo.hStdOutput,
                        start.StartupInfo.hStdError};
    size_t count = 0, size = 0;
    for (size_t i = 0; i < COUNT(streams); i++)
        if (streams[i])
            streams[count++] = streams[i];
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    start.lpAttributeList = xmalloc(size);
    InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size);
    if (count)
        UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, streams,
                                  count * sizeof *streams, NULL, NULL);

    /* Ctrl-C reaches only a program that shares our output. */
    DWORD flags = CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT |
                  (process->plan.on_output ? CREATE_NEW_PROCESS_GROUP : 0);
    wchar_t *line = to_wide(command_line),
            *folder = process->plan.folder ? to_wide_path(process->plan.folder) : NULL;
    Buffer environment = environment_for(&process->plan);
    DWORD problem = CreateProcessW(NULL, line, NULL, NULL, count > 0, flags, environment.data, folder,
                                   &start.StartupInfo, created)
                        ? 0
                        : GetLastError();
    buffer_free(&environment);
    free(folder);
    free(line);
    DeleteProcThreadAttributeList(start.lpAttributeList);
    free(start.lpAttributeList);
    while (count)
        CloseHandle(streams[--count]);
    return problem;
}

static DWORD start_in_job(Process *process, Loop *loop, const char *command_line)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                       JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION};
    process->job = CreateJobObjectW(NULL, NULL);
    if (!process->job ||
        !SetInformationJobObject(process->job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
        return GetLastError();
    PROCESS_INFORMATION created;
    DWORD problem = create_held(process, loop, command_line, &created);
    if (problem)
        return problem;
    process->program = created.hProcess;
    problem = AssignProcessToJobObject(process->job, process->program) ? 0 : GetLastError();
    if (problem)
        TerminateProcess(process->program, 1);
    else
        ResumeThread(created.hThread);
    CloseHandle(created.hThread);
    return problem;
}

Process *process_start(Loop *loop, const ProcessPlan *plan, Error *error)
{
    char *command_line = command_line_for(plan->command, plan->folder, error);
    if (!command_line)
        return NULL;
    Process *process = xmalloc(sizeof *process);
    *process = (Process){.plan = *plan, .exit_news = xmalloc(sizeof(uv_async_t))};
    uv_async_init(&loop->uv, process->exit_news, tell_of_exit);
    process->exit_news->data = process;
    DWORD problem = start_in_job(process, loop, command_line);
    free(command_line);
    if (!problem &&
        !RegisterWaitForSingleObject(&process->exit_watch, process->program, on_exit_in_another_thread,
                                     process->exit_news, INFINITE, WT_EXECUTEONLYONCE))
        problem = GetLastError();
    if (problem) {
        char *reason = windows_error_text(problem);
        error_set(error, "%s",
                  problem == ERROR_BAD_EXE_FORMAT ? "it is not a program for this Windows" : reason);
        free(reason);
        process_end(process);
        return NULL;
    }
    if (process->output)
        stream_listen(process->output, (StreamListener){on_output, NULL, NULL, process});
    return process;
}

static void end_job(HANDLE job)
{
    const int patience_milliseconds = 4000;
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION state;
    TerminateJobObject(job, 1);
    for (int waited = 0;
         waited < patience_milliseconds &&
         QueryInformationJobObject(job, JobObjectBasicAccountingInformation, &state, sizeof state, NULL) &&
         state.ActiveProcesses;
         waited++)
        Sleep(1);
    CloseHandle(job);
}

void process_end(Process *process)
{
    if (process->exit_watch)
        UnregisterWaitEx(process->exit_watch,
                         INVALID_HANDLE_VALUE); /* which waits for a callback under way */
    handle_close(process->exit_news);
    if (process->job)
        end_job(process->job);
    if (process->program)
        CloseHandle(process->program);
    stream_close(process->input);
    stream_close(process->output);
    free(process);
}

bool process_write(Process *process, const void *bytes, size_t size)
{
    stream_write(process->input, bytes, size);
    return process->input && !stream_write_error(process->input);
}
