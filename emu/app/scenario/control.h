/* The control socket: a line with a step comes in, and a line of JSON goes out. */
#pragma once

#include "app/session/session.h"

typedef struct Control Control;

/* Call before the session starts, so that `expect diagnostic` sees the card's. */
Control *control_create(Session *session, bool update_goldens);
/* The session must be live by now. */
bool control_listen(Control *control, const char *path, Error *error);
/* Call before the session ends. Takes NULL. */
void control_close(Control *control);
