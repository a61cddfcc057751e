#include "app/os/system.h"

#include "app/os/libraries.h"
#include "app/os/loop.h"
#include "base/os/compiler.h"
#include "base/os/windows/win32.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const bool system_has_ptys = false;

static const DWORD outputs[] = {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
static DWORD modes_before[COUNT(outputs)];
static UINT code_page_before;
static char *own_program, *temporary_folder;

/* The console is the shell's too. */
static void restore_console(void)
{
    fflush(NULL);
    for (size_t i = COUNT(outputs); i--;)
        if (modes_before[i])
            SetConsoleMode(GetStdHandle(outputs[i]), modes_before[i]);
    SetConsoleOutputCP(code_page_before);
}

static void set_console_to_utf8_and_colour(void)
{
    code_page_before = GetConsoleOutputCP();
    if (!file_is_terminal(STANDARD_OUTPUT) && !file_is_terminal(STANDARD_ERROR))
        return;
    SetConsoleOutputCP(CP_UTF8);
    for (size_t i = 0; i < COUNT(outputs); i++)
        if (GetConsoleMode(GetStdHandle(outputs[i]), &modes_before[i]))
            SetConsoleMode(GetStdHandle(outputs[i]),
                           modes_before[i] | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    atexit(restore_console);
}

/* Of "C:\My Card\", which is how PowerShell completes a folder, the last two characters arrive as a quote,
 * and the arguments after it as part of the same one. False if there were any, since their own quotes are
 * lost. */
static bool mend_quoted_folders(char **arguments)
{
    for (char **word = arguments; *word && strcmp(*word, "--") != 0; word++) {
        char *quote = strchr(*word, '"');
        if (!quote || (quote[1] && quote[1] != ' '))
            continue;
        *quote = 0;
        if (!strchr(*word, '\\') || path_facts(*word).kind != FILE_FOLDER) {
            *quote = '"';
        } else if (quote[1]) {
            fprintf(stderr, "vlcm: error: leave out the \\ before the closing quote of \"%s\\\"\n", *word);
            return false;
        }
    }
    return true;
}

/* The arguments and the environment are in UTF-8 already, since the program's manifest asks for that. */
bool system_start(char **arguments, int *status)
{
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < COUNT(streams); i++) {
        _setmode(_fileno(streams[i]), _O_BINARY);
        setvbuf(streams[i], NULL, _IOFBF, 4096); /* or printf would write a byte at a time */
    }
    set_console_to_utf8_and_colour();
    SetConsoleCtrlHandler(wait_for_replacements, TRUE); /* the first to be set is the last to be asked */

    static wchar_t path[UINT16_MAX / 2];
    GetModuleFileNameW(NULL, path, COUNT(path));
    own_program = from_wide(path);
    temporary_folder = GetTempPathW(COUNT(path), path) ? from_wide(path) : xstrdup(".");
    *status = 2;
    return !mend_quoted_folders(arguments);
}

/* Started from a shell, it would share its console with that. */
bool system_was_double_clicked(void)
{
    DWORD processes[2];
    return GetConsoleProcessList(processes, COUNT(processes)) == 1;
}

const char *system_own_program(void)
{
    return own_program;
}

const char *system_temporary_folder(void)
{
    return temporary_folder;
}

size_t system_core_count(void)
{
    DWORD_PTR ours, all;
    return GetProcessAffinityMask(GetCurrentProcess(), &ours, &all) && ours ? (size_t)count_ones(ours) : 1;
}

bool system_local_time(struct tm *now)
{
    time_t seconds = time(NULL);
    return localtime_s(now, &seconds) == 0;
}

void system_keep_freed_memory(void)
{
}

/* Otherwise a timer may be 16 ms late. */
void system_sharpen_timers(void)
{
    UINT(WINAPI * set_period)(UINT milliseconds);
    if (library_find_function("winmm.dll", "timeBeginPeriod", &set_period, NULL))
        set_period(1);
}

const char *problem_text(int problem)
{
    return uv_strerror(problem);
}

int problem_of_errno(int number)
{
    return number == EPIPE ? UV_EPIPE : number == ENOSPC ? UV_ENOSPC : UV_EIO;
}
