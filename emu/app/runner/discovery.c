#include "app/runner/discovery.h"

#include "base/numbers.h"
#include "base/os/text.h"

#include <stdlib.h>
#include <string.h>

/* A link to a folder is not followed, since it may lead in a circle. */
static bool walk(const char *folder, Findings *findings, Error *error)
{
    Names names = {0};
    bool readable = folder_list(folder, &names, error);
    for (size_t i = 0; readable && i < names.count; i++) {
        char *path = path_join(folder, names.items[i]);
        if (path_is_folder(path) && !path_is_link(path))
            readable = walk(path, findings, error);
        else if (same_ignoring_case(path_extension(path), "vlcm"))
            LIST_ADD(findings->scenarios, xstrdup(path));
        else if (same_ignoring_case(path_extension(path), "png"))
            LIST_ADD(findings->pictures, xstrdup(path));
        free(path);
    }
    names_free(&names);
    return readable;
}

static bool discover_one(const char *path, Findings *findings, Error *error)
{
    size_t before = findings->scenarios.count;
    if (!path_exists(path))
        return FAIL(error, "there is no file or folder %s", path);
    if (path_is_folder(path) && !walk(path, findings, error))
        return false;
    if (!path_is_folder(path) && same_ignoring_case(path_extension(path), "vlcm"))
        LIST_ADD(findings->scenarios, xstrdup(path));
    return findings->scenarios.count > before ||
           FAIL(error, "%s has no scenarios; their names end in .vlcm", path);
}

bool discover(const Names *paths, Findings *findings, Error *error)
{
    for (size_t i = 0; i < paths->count; i++)
        if (!discover_one(paths->items[i] +
                              (strncmp(paths->items[i], "./", 2) == 0 && paths->items[i][2] ? 2 : 0),
                          findings, error))
            return false;
    names_sort_unique(&findings->scenarios);
    names_sort_unique(&findings->pictures);
    return true;
}

void findings_free(Findings *findings)
{
    names_free(&findings->scenarios);
    names_free(&findings->pictures);
}

static void add_real_path(Names *names, const char *folder, const char *name)
{
    char *path = path_join(folder, name), *real = path_resolved(path);
    if (real)
        LIST_ADD(*names, real);
    free(path);
}

static bool was_written_by_vlcm(const char *path)
{
    char start[128];
    return find_bytes(start, file_read_start(path, start, sizeof start), "tEXtvlcm", 8);
}

typedef struct Usage {
    Names files, golden_folders, cards;
} Usage;

static void note_usage(Usage *usage, const Scenario *scenario)
{
    add_real_path(&usage->golden_folders, scenario->folder, ".");
    for (StepCursor cursor = {.scenario = scenario}; scenario_next_step(&cursor);) {
        const Step *step = &cursor.step;
        if (strncmp(step->type->arguments, "FILE", 4) == 0)
            add_real_path(&usage->files, scenario->folder, step->text);
        if (strcmp(step->type->name, "sd") == 0)
            add_real_path(&usage->cards, scenario->folder, step->text);
        if (strcmp(step->type->name, "expect screen") == 0) {
            char *folder = path_folder(step->text);
            add_real_path(&usage->golden_folders, scenario->folder, folder);
            free(folder);
        }
    }
}

/* A picture counts as a golden if it lies among goldens or scenarios, or if we wrote it; a card's artwork
 * does not. */
static bool is_unused_golden(const Usage *usage, const char *path)
{
    char *real = path_resolved(path), *folder = real ? path_folder(real) : NULL;
    bool unused = real && !names_have(&usage->files, real) &&
                  (was_written_by_vlcm(real) ||
                   (names_have(&usage->golden_folders, folder) && !names_have(&usage->cards, folder)));
    free(real);
    free(folder);
    return unused;
}

Names unused_goldens(const Findings *findings, const Scenario *scenarios, size_t count)
{
    Usage usage = {0};
    Names unused = {0};
    bool all_readable = true; /* or else nobody knows what is used */
    for (size_t i = 0; findings->pictures.count && i < count; i++) {
        all_readable = all_readable && !scenarios[i].column;
        note_usage(&usage, &scenarios[i]);
    }
    names_sort_unique(&usage.files);
    names_sort_unique(&usage.golden_folders);
    for (size_t i = 0; all_readable && i < findings->pictures.count; i++)
        if (is_unused_golden(&usage, findings->pictures.items[i]))
            LIST_ADD(unused, xstrdup(findings->pictures.items[i]));
    names_free(&usage.files);
    names_free(&usage.golden_folders);
    names_free(&usage.cards);
    return unused;
}
