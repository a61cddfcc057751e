/* vlcm demo: unpacks a bundled card, and runs the matching host against it. */
#include "app/demo/demo.h"
#include "app/cli/commands.h"
#include "app/console/terminal.h"
#include "app/os/system.h"
#include "app/window/window.h"
#include "base/os/charset.h"
#include "storage/text_forms/card_texts.h"
#include "storage/text_forms/convert.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_MODEL "k600plus"
#define DEFAULT_SCREENSHOT "vlcm-demo.png"

/* A text of DGUS II is packed, so that the card is one that a real module would take. */
static bool unpack_file(const DemoFile *file, const char *name, const char *folder, Error *error)
{
    const char *packed_name = NULL;
    for (size_t i = 0; i < DGUS_CARD_TEXTS; i++)
        if (strcmp(name, dgus_card_texts[i].text_name) == 0)
            packed_name = dgus_card_texts[i].file_name;
    Buffer contents = {0}, packed = {0};
    buffer_append(&contents, file->start, (size_t)(file->end - file->start));
    const Buffer *made = packed_name ? &packed : &contents;
    char *path = path_join(folder, packed_name ? packed_name : name);
    bool written = (!packed_name || file_from_text(NULL, &contents, &packed, error)) &&
                   file_replace(path, made->data, made->size, error);
    free(path);
    buffer_free(&contents);
    buffer_free(&packed);
    return written;
}

static bool unpack_card(const Demo *demo, const char *folder, Error *error)
{
    size_t prefix = strlen(demo->card);
    bool written = true;
    for (const DemoFile *file = demo_files; written && file->name; file++)
        if (strncmp(file->name, demo->card, prefix) == 0 && file->name[prefix] == '/')
            written = unpack_file(file, file->name + prefix + 1, folder, error);
    return written;
}

static int run_with_card(Options *options, const Demo *demo, const char *folder)
{
    if (!options->headless && !options->web && !window_is_possible(NULL)) {
        tell("there is no display for a window, so the demo goes to a file");
        options->headless = true;
    }
    bool is_watched = !options->headless || options->web;
    if (!is_watched && !options->screenshot)
        options->screenshot = DEFAULT_SCREENSHOT;
    setup_set(&options->setup, "sd", folder, NULL);
    const char *host[] = {system_own_program(), DEMO_HOST_COMMAND, demo->model, "{port}",
                          is_watched ? "live" : "still"};
    for (size_t i = 0; i < COUNT(host); i++)
        LIST_ADD(options->host, xstrdup(host[i]));

    int status = command_run(options);
    char *written = status == STATUS_OK && options->screenshot ? path_resolved(options->screenshot) : NULL;
    if (written)
        printf("wrote %s\n", written);
    free(written);
    return status;
}

int command_demo(Options *options)
{
    if (!options->setup.model)
        setup_set(&options->setup, "model", DEFAULT_MODEL, NULL);
    if (!setup_has(&options->setup, "fonts", "terminus"))
        setup_set(&options->setup, "fonts", "song", NULL);
    const Demo *demo = demo_for_model(options->setup.model);
    if (!demo)
        return refuse("there is no demo for %s; there are k600plus, aiot, t5uic1, ender3v2 and dgus2",
                      options->setup.model);

    Error error;
    if (!charset_is_available("GB2312", &error))
        return refuse("the demos write Chinese, and %s", error.message);
    char *start = path_join(system_temporary_folder(), "vlcm-demo-"), *folder = folder_make_unique(start);
    int status = !folder
                     ? refuse("cannot create a folder in %s: %s", system_temporary_folder(), strerror(errno))
                 : unpack_card(demo, folder, &error) ? run_with_card(options, demo, folder)
                                                     : refuse("%s", error.message);
    if (folder)
        folder_remove_with_contents(folder);
    free(folder);
    free(start);
    return status;
}
