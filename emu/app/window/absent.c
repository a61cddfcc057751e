/* Stands in for the window in a build without SDL2. */
#include "app/window/viewer.h"

Viewer *viewer_open(Session *session, uv_loop_t *loop, int scale, Error *error)
{
    (void)session;
    (void)loop;
    (void)scale;
    error_set(error, "this vlcm was built without SDL2, so it has no window; use --headless");
    return NULL;
}

void viewer_run(Viewer *viewer)
{
    (void)viewer;
}

void viewer_close(Viewer *viewer)
{
    (void)viewer;
}

bool viewer_is_possible(void)
{
    return false;
}
