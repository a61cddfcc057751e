#undef NOUSER /* this file does need the desktop's half of windows.h */

#include "app/os/desktop.h"

#include "app/os/libraries.h"
#include "base/os/windows/win32.h"

/* A service, and a session over SSH, have a window station that nobody can see. */
static bool is_station_visible(void)
{
    USEROBJECTFLAGS station;
    return !GetUserObjectInformationW(GetProcessWindowStation(), UOI_FLAGS, &station, sizeof station, NULL) ||
           station.dwFlags & WSF_VISIBLE;
}

/* Wine without a display says so only by making no window. */
bool desktop_find(const char **driver)
{
    *driver = NULL;
    HWND trial = is_station_visible()
                     ? CreateWindowW(L"STATIC", L"", WS_POPUP, 0, 0, 1, 1, NULL, NULL, NULL, NULL)
                     : NULL;
    return trial && DestroyWindow(trial);
}

bool desktop_find_sdl_function(const char *name, void *pointer, Error *error)
{
    Error reason;
    return library_find_function("SDL2.dll", name, pointer, &reason) ||
           FAIL(error, "a window needs SDL2 (%s); keep that file beside vlcm.exe, or use --headless",
                reason.message);
}

void desktop_prepare_video(void)
{
}

void desktop_prepare_sound(void)
{
}

/* Here a program cannot outlive its desktop. */
bool desktop_call(void (*code)(void *context), void *context)
{
    code(context);
    return true;
}
