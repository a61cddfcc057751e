/* A host that is a Windows program through and through. Its first argument says what it does. */
#include "base/os/windows/win32.h"

#include "base/alloc.h"

#include <sddl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int say(const char *text)
{
    FILE *port = fopen(getenv("VLCM_PORT"), "wb");
    if (!port)
        return 125;
    fwrite("\xAA\x11\x41\xFF\xFF\0\0\0\x10\0\x20", 1, 11, port);
    fprintf(port, "%s\xCC\x33\xC3\x3C", text);
    return fclose(port);
}

static void start_self(const char *job, DWORD flags)
{
    char program[MAX_PATH];
    GetModuleFileNameA(NULL, program, sizeof program);
    PROCESS_INFORMATION child;
    if (!CreateProcessA(NULL, xformat("\"%s\" %s", program, job), NULL, NULL, FALSE, flags, NULL, NULL,
                        &(STARTUPINFOA){.cb = sizeof(STARTUPINFOA)}, &child))
        exit(126);
    if (strcmp(job, "abandon") == 0)
        WaitForSingleObject(child.hProcess, INFINITE);
}

static int print_who_may_open(const char *pipe)
{
    HANDLE handle = CreateFileA(pipe, READ_CONTROL, 0, NULL, OPEN_EXISTING, 0, NULL), token;
    uint64_t descriptor[128];
    char *rules, *user;
    TOKEN_USER self[8];
    DWORD size;
    if (!GetKernelObjectSecurity(handle, DACL_SECURITY_INFORMATION, descriptor, sizeof descriptor, &size) ||
        !ConvertSecurityDescriptorToStringSecurityDescriptorA(descriptor, SDDL_REVISION_1,
                                                              DACL_SECURITY_INFORMATION, &rules, NULL) ||
        !OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token) ||
        !GetTokenInformation(token, TokenUser, self, sizeof self, &size) ||
        !ConvertSidToStringSidA(self->User.Sid, &user))
        return 125;
    return printf("%s %s", user, rules) < 0;
}

/* Runs the command in this console, and then saves its code page and its text. */
static int print_console_after(char *command)
{
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
    HANDLE console = CreateFileA("CONOUT$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_WRITE, &inherited,
                                 OPEN_EXISTING, 0, NULL);
    STARTUPINFOA start = {
        .cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = console, .hStdError = console};
    PROCESS_INFORMATION child;
    SetConsoleOutputCP(437);
    if (!CreateProcessA(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child))
        return 126;
    WaitForSingleObject(child.hProcess, INFINITE);
    wchar_t letters[2000] = {0};
    DWORD count;
    ReadConsoleOutputCharacterW(console, letters, COUNT(letters) - 1, (COORD){0}, &count);
    FILE *out = fopen("console.txt", "wb");
    fprintf(out, "%u\n%s", GetConsoleOutputCP(), from_wide(letters));
    return fclose(out);
}

int main(int count, char **arguments)
{
    const char *job = count > 1 ? arguments[1] : "";
    if (strcmp(job, "say") == 0) {
        for (int i = 2; i < count; i++)
            if (say(arguments[i]) != 0)
                return 125;
    } else if (strcmp(job, "print") == 0 || strcmp(job, "complain") == 0) {
        for (int i = 2; i < count; i++)
            printf("%s\n", arguments[i]);
        return strcmp(job, "complain") == 0;
    } else if (strcmp(job, "save") == 0) {
        return !path_replace_contents(arguments[2], arguments[3], strlen(arguments[3]));
    } else if (strcmp(job, "family") == 0) { /* a child, and a grandchild whose parent has gone */
        start_self("linger", CREATE_NEW_PROCESS_GROUP);
        start_self("abandon", 0);
        say("Ready");
        return getchar() == 'x' ? 3 : (int)SleepEx(INFINITE, FALSE);
    } else if (strcmp(job, "abandon") == 0) {
        start_self("linger", DETACHED_PROCESS);
    } else if (strcmp(job, "linger") == 0) {
        Sleep(600000);
    } else if (strcmp(job, "crash") == 0) {
        ExitProcess(STATUS_ACCESS_VIOLATION);
    } else if (strcmp(job, "rights") == 0) {
        return print_who_may_open(arguments[2]);
    } else if (strcmp(job, "console") == 0) {
        return print_console_after(arguments[2]);
    }
    return 0;
}
