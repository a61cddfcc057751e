/* The inspector's HTTP server. Each connection has a thread, which alone waits for the browser; the loop
 * only sees whole requests that the guard has let in. A process has one server at most.
 *
 * GET /TOKEN/FILE is a file of the page. POST /TOKEN/api/NAME, with a JSON object, is an exchange. */
#pragma once

#include "app/inspector/exchange.h"
#include "app/os/loop.h"

/* Is called as a chore, and must see that the exchange is answered, at once or later. */
typedef void ExchangeHandler(void *context, Exchange *exchange);

/* Returns the URL, for the caller to free, or NULL. */
char *server_start(Loop *loop, const char *address, ExchangeHandler *handle, void *context, Error *error);
/* From now on every request is refused. */
void server_stop(void);
