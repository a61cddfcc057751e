#include "app/os/browser.h"

#include <stdlib.h>
#include <string.h>

static void on_opener_exit(uv_process_t *opener, int64_t status, int signal_number)
{
    Browser *browser = opener->data;
    browser_forget(browser);
    if (status || signal_number)
        browser->on_failure(browser->context);
}

/* No shell is involved. The URL takes the place of a word %s, or else comes last. */
static bool start(Browser *browser, Loop *loop, char *command, const char *url)
{
    LIST(const char *) words = {0};
    bool has_url = false;
    for (char *rest, *word = strtok_r(command, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        has_url |= strcmp(word, "%s") == 0;
        LIST_ADD(words, strcmp(word, "%s") == 0 ? url : word);
    }
    LIST_ADD(words, has_url ? NULL : url);
    LIST_ADD(words, NULL);
    /* It gets none of our streams, one of which may be the link. */
    uv_process_options_t options = {.exit_cb = on_opener_exit,
                                    .file = words.items[0],
                                    .args = (char **)words.items,
                                    .flags = UV_PROCESS_DETACHED};
    browser->opener = xcalloc(1, sizeof *browser->opener);
    bool started = uv_spawn(&loop->uv, browser->opener, &options) == 0;
    browser->opener->data = browser;
    if (!started)
        browser_forget(browser);
    free(words.items);
    return started;
}

bool browser_open(Browser *browser, Loop *loop, const char *url)
{
    browser_forget(browser);
    const char *chosen = getenv("BROWSER");
    char *commands = xformat("%s:xdg-open:wslview:x-www-browser", chosen ? chosen : ""), *rest;
    char *command = strtok_r(commands, ":", &rest);
    while (command && !start(browser, loop, command, url))
        command = strtok_r(NULL, ":", &rest);
    free(commands);
    return browser->opener != NULL;
}

void browser_forget(Browser *browser)
{
    handle_close(browser->opener);
    browser->opener = NULL;
}
