#include "app/session/knob.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_KEPT_KNOB_BYTES = 65536 };

void knob_use(Session *session, const char *event, bool to_host)
{
    if (session->knob.size < MAX_KEPT_KNOB_BYTES)
        buffer_printf(&session->knob, "%s\n", event);
    if (to_host && session_host(session)) {
        for (size_t i = 0; i < session->observers.count; i++)
            if (session->observers.items[i].on_typing)
                session->observers.items[i].on_typing(session->observers.items[i].context, event);
        char *line = xformat("%s\n", event);
        process_write(session_host(session)->process, line, strlen(line));
        free(line);
    }
    session_changed(session);
}

bool knob_is_usual(const Session *session)
{
    vlcm_state state = vlcm_get_state(session->device);
    return !state.has_touch || strncmp(state.model, "ender", strlen("ender")) == 0;
}
