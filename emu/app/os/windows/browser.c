#undef NOUSER /* this file does need the desktop's half of windows.h */

#include "app/os/browser.h"

#include "app/os/libraries.h"
#include "base/os/compiler.h"
#include "base/os/windows/win32.h"

#include <shellapi.h>
#include <stdlib.h>

/* Linking the shell's library would slow every start. */
bool browser_open(Browser *browser, Loop *loop, const char *url)
{
    (void)browser;
    (void)loop;
    const INT_PTR highest_error = 32;
    TYPE_OF(ShellExecuteW) * execute;
    wchar_t *wide = to_wide(url);
    bool opened = library_find_function("shell32.dll", "ShellExecuteW", &execute, NULL) &&
                  (INT_PTR)execute(NULL, L"open", wide, NULL, NULL, SW_SHOWNORMAL) > highest_error;
    free(wide);
    return opened;
}

void browser_forget(Browser *browser)
{
    (void)browser;
}
