/* CivetWeb, loaded only for --web, so that no other command waits for it. */
#pragma once

#include "base/error.h"

#include <civetweb.h>

/* clang-format off */
#define EACH_WEB_FUNCTION(X) \
    X(init_library) X(start) X(get_server_ports) X(get_request_info) X(get_header) X(read) X(write) \
    X(get_response_code_text) X(disable_connection_keep_alive)
/* clang-format on */

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a member's name */
#define AS_WEB_MEMBER(name) TYPE_OF(mg_##name) * name;

typedef struct WebLibrary {
    EACH_WEB_FUNCTION(AS_WEB_MEMBER)
} WebLibrary;

extern WebLibrary mg;

bool web_library_load(Error *error);
