/* The variables of a DGUS card, with the controls and the pages that use each. */
#include "app/cli/card/card.h"

#include <stdlib.h>
#include <string.h>

/* One control's use of a run of words. */
typedef struct User {
    unsigned address, words;
    char kind[24], field[24];
    bool is_touch;
    int page, order; /* the controls come by page */
    vlcm_rect box;
} User;

typedef LIST(User) Users;

static void add_users(void *context, const vlcm_control *control)
{
    Users *users = context;
    User user = {.is_touch = vlcm_control_is_touch(control),
                 .page = vlcm_control_page(control),
                 .box = vlcm_control_box(control)};
    snprintf(user.kind, sizeof user.kind, "%s", vlcm_control_kind(control));
    const char *field;
    for (size_t i = 0; (field = vlcm_control_variables(control, i, &user.address, &user.words)); i++) {
        snprintf(user.field, sizeof user.field, "%s", field);
        user.order = (int)users->count;
        LIST_ADD(*users, user);
    }
}

static bool is_same_variable(const User *a, const User *b)
{
    return a->address == b->address && a->words == b->words;
}

static int compare_users(const void *first, const void *second)
{
    const User *a = first, *b = second;
    if (!is_same_variable(a, b))
        return a->address != b->address ? (int)a->address - (int)b->address : (int)a->words - (int)b->words;
    if (a->is_touch != b->is_touch)
        return a->is_touch - b->is_touch;
    int by_name = strcmp(a->kind, b->kind) != 0 ? strcmp(a->kind, b->kind) : strcmp(a->field, b->field);
    return by_name ? by_name : a->order - b->order;
}

static Users gather_users(vlcm_device *device)
{
    Users users = {0};
    vlcm_visit_controls(device, VLCM_EVERY_PAGE, add_users, &users);
    if (users.count)
        qsort(users.items, users.count, sizeof(User), compare_users);
    return users;
}

static bool is_same_use(const User *a, const User *b)
{
    return is_same_variable(a, b) && strcmp(a->kind, b->kind) == 0 && strcmp(a->field, b->field) == 0;
}

/* The index after the last user that is like the one at `first`. */
static size_t end_of_like(const Users *users, size_t first, bool (*is_like)(const User *a, const User *b))
{
    size_t end = first;
    while (end < users->count && is_like(&users->items[first], &users->items[end]))
        end++;
    return end;
}

/* "number on pages 0, 3-5". */
static void print_use(const User *first, const User *last)
{
    printf("%s", first->kind);
    if (strcmp(first->field, "vp") != 0)
        printf(" (%s)", first->field);
    printf(" on page%s ", first->page == last->page ? "" : "s");
    for (const User *user = first; user <= last; user++) {
        int from = user->page;
        while (user < last && user[1].page <= user->page + 1)
            user++;
        printf("%s%d", from == first->page ? "" : ", ", from);
        if (user->page > from)
            printf("-%d", user->page);
    }
}

void variable_map_print(vlcm_device *device)
{
    Users users = gather_users(device);
    puts(users.count ? "\nVariables:\n    address  words  used by" : "\nVariables: no control uses any");
    for (size_t first = 0, end; first < users.count; first = end) {
        const User *variable = &users.items[first];
        const char *name = vlcm_variable_name(device, variable->address);
        end = end_of_like(&users, first, is_same_variable);
        printf("     0x%04X  %5u  ", variable->address, variable->words);
        for (size_t use = first, next; use < end; use = next) {
            next = end_of_like(&users, use, is_same_use);
            fputs(use > first ? "; " : "", stdout);
            print_use(&users.items[use], &users.items[next - 1]);
        }
        printf(name ? "  [%s]\n" : "\n", name);
    }
    free(users.items);
}

static cJSON *user_as_json(const User *user)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "kind", user->kind);
    cJSON_AddStringToObject(json, "field", user->field);
    cJSON_AddBoolToObject(json, "touch", user->is_touch);
    cJSON_AddNumberToObject(json, "page", user->page);
    const int box[] = {user->box.xs, user->box.ys, user->box.xe, user->box.ye};
    cJSON_AddItemToObject(json, "box",
                          rect_is_empty(user->box) ? cJSON_CreateNull() : cJSON_CreateIntArray(box, 4));
    return json;
}

cJSON *variable_map_as_json(vlcm_device *device)
{
    Users users = gather_users(device);
    cJSON *map = cJSON_CreateArray(), *controls = NULL;
    for (size_t i = 0; i < users.count; i++) {
        const User *user = &users.items[i];
        if (!i || !is_same_variable(user, user - 1)) {
            cJSON *variable = cJSON_CreateObject();
            cJSON_AddNumberToObject(variable, "address", user->address);
            cJSON_AddNumberToObject(variable, "words", user->words);
            controls = cJSON_AddArrayToObject(variable, "controls");
            cJSON_AddItemToArray(map, variable);
        }
        cJSON_AddItemToArray(controls, user_as_json(user));
    }
    free(users.items);
    return map;
}
