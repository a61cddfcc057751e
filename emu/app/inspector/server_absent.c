/* In place of the server, where the program is built without CivetWeb. */
#include "app/inspector/server.h"

char *server_start(Loop *loop, const char *address, ExchangeHandler *handle, void *context, Error *error)
{
    (void)loop;
    (void)address;
    (void)handle;
    (void)context;
    error_set(error,
              "this vlcm was built without the inspector, which needs CivetWeb's header (libcivetweb-dev)");
    return NULL;
}

void server_stop(void)
{
}
