/* A printer's knob. It is wired to the host, and not to the module. */
#pragma once

#include "app/session/live.h"

/* `event` is "left", "right" or "press". The `knob` step gets it, and with `to_host` the host does too. */
void knob_use(Session *session, const char *event, bool to_host);
/* Whether the module is one that stands beside a knob. */
bool knob_is_usual(const Session *session);
