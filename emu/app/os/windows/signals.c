#include "app/os/signals.h"

#include "base/os/windows/win32.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>

static atomic_bool is_interrupted;

/* These are libuv's names for Ctrl-C, Ctrl-Break and the console's closing. */
size_t list_ending_signals(int numbers[MOST_ENDING_SIGNALS])
{
    size_t count = 0;
    numbers[count++] = SIGINT;
    numbers[count++] = SIGBREAK;
    numbers[count++] = SIGHUP;
    return count;
}

static BOOL WINAPI note_interruption(DWORD event)
{
    bool is_first = !atomic_exchange(&is_interrupted, true);
    if (event == CTRL_CLOSE_EVENT) /* the program ends when this returns, or after some seconds */
        Sleep(INFINITE);
    return is_first;
}

void interruptions_defer(void)
{
    SetConsoleCtrlHandler(note_interruption, TRUE);
}

bool was_interrupted(void)
{
    return is_interrupted;
}

void interruptions_obey(void)
{
    if (is_interrupted)
        exit((int)STATUS_CONTROL_C_EXIT);
}

void ignore_broken_pipes(void)
{
}

bool reader_has_gone(int number)
{
    return number == EPIPE ||
           (number == EINVAL && GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) == FILE_TYPE_PIPE);
}
