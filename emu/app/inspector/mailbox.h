/* Carries exchanges from the connections' threads to the loop, and holds each thread until the answer. */
#pragma once

#include "app/inspector/server.h"

void mailbox_open(Loop *loop, ExchangeHandler *handle, void *context);
void mailbox_close(void);
/* From any other thread. `body` is JSON. False if the mailbox is closed. */
bool mailbox_deliver(Exchange *exchange, const char *body);
