/* Who may use the inspector. Any site that the user visits can make the browser call us, under our own
 * address or under a name of the site's that leads here. */
#pragma once

#include "base/error.h"

enum { TOKEN_LENGTH = 32, MAX_HOST_NAME = 256 };

typedef struct Guard {
    char token[TOKEN_LENGTH + 1];
    bool is_loopback;
    char given_name[MAX_HOST_NAME], machine_name[MAX_HOST_NAME];
} Guard;

/* `given` is the user's [HOST:]PORT, and `bound` what it resolved to. */
bool guard_start(Guard *guard, const char *given, const char *bound, Error *error);
/* Why a request with these headers is refused, or NULL. Either may be NULL. */
const char *guard_objection(const Guard *guard, const char *host, const char *origin);
/* What follows "/TOKEN" in a path, or NULL if it does not begin so. */
const char *guard_past_token(const Guard *guard, const char *path);
