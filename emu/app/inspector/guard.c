#include "app/inspector/guard.h"

#include "app/os/loop.h"
#include "base/os/text.h"

#include <stdio.h>
#include <string.h>

/* Of HOST:PORT or HOST, without the brackets of IPv6. */
static void copy_host(char *name, const char *text)
{
    bool has_brackets = text[0] == '[';
    snprintf(name, MAX_HOST_NAME, "%.*s", (int)strcspn(text + has_brackets, has_brackets ? "]" : ":"),
             text + has_brackets);
}

static bool is_address(const char *name)
{
    uint8_t bytes[16];
    return uv_inet_pton(AF_INET, name, bytes) == 0 || uv_inet_pton(AF_INET6, name, bytes) == 0;
}

static bool is_loopback(const char *name)
{
    return same_ignoring_case(name, "localhost") || strcmp(name, "::1") == 0 ||
           (is_address(name) && strncmp(name, "127.", 4) == 0);
}

bool guard_start(Guard *guard, const char *given, const char *bound, Error *error)
{
    *guard = (Guard){0};
    uint8_t random[TOKEN_LENGTH / 2];
    int problem = uv_random(NULL, NULL, random, sizeof random, 0, NULL);
    if (problem)
        return FAIL(error, "cannot make a token for the inspector: %s", problem_text(problem));
    for (size_t i = 0; i < sizeof random; i++)
        snprintf(guard->token + 2 * i, 3, "%02x", random[i]);

    char name[MAX_HOST_NAME];
    copy_host(name, bound);
    guard->is_loopback = is_loopback(name);
    copy_host(guard->given_name, strchr(given, ':') ? given : bound);
    size_t size = sizeof guard->machine_name;
    uv_os_gethostname(guard->machine_name, &size);
    return true;
}

static bool is_our_machine(const Guard *guard, const char *name)
{
    size_t length = strlen(guard->machine_name);
    return same_start_ignoring_case(name, guard->machine_name, length) &&
           (!name[length] || same_ignoring_case(name + length, ".local"));
}

/* The port is not compared, since ssh and containers forward one port to another. */
static bool is_our_name(const Guard *guard, const char *host)
{
    char name[MAX_HOST_NAME];
    copy_host(name, host);
    return *name && (is_loopback(name) || same_ignoring_case(name, guard->given_name) ||
                     (!guard->is_loopback && (is_address(name) || is_our_machine(guard, name))));
}

const char *guard_objection(const Guard *guard, const char *host, const char *origin)
{
    static const char scheme[] = "http://";
    if (!host || !is_our_name(guard, host))
        return "The inspector does not answer to this host name. Use the address that vlcm printed.";
    if (origin &&
        (strncmp(origin, scheme, strlen(scheme)) != 0 || !same_ignoring_case(origin + strlen(scheme), host)))
        return "The inspector takes no requests from other sites' pages.";
    return NULL;
}

const char *guard_past_token(const Guard *guard, const char *path)
{
    if (!path || path[0] != '/' || strlen(path) <= TOKEN_LENGTH)
        return NULL;
    /* This takes as long wherever the first difference is. */
    int differences = 0;
    for (size_t i = 0; i < TOKEN_LENGTH; i++)
        differences |= path[1 + i] ^ guard->token[i];
    const char *rest = path + 1 + TOKEN_LENGTH;
    return differences || (*rest && *rest != '/') ? NULL : rest;
}
