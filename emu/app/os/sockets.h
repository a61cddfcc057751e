/* What libuv lacks for TCP connections and for the control socket. */
#pragma once

#include "app/os/stream.h"

/* Call before listening. The listener then tells of the next newcomer only when the last has been accepted.
 */
void tcp_take_one_at_a_time(uv_tcp_t *listener);
/* Whether one is there whom the loop will only hear of in a moment. */
bool tcp_has_newcomer(uv_tcp_t *listener);

/* Probes an idle connection, so that a peer that lost power does not hold the port for ever. */
void tcp_probe_when_idle(Stream *connection);
/* Releases the bytes that the peer's system holds back until it has an acknowledgement. */
void tcp_acknowledge_now(Stream *connection);
/* Whether bytes have come that the loop will only hear of in a moment. */
bool tcp_has_unread(Stream *connection);
/* Whether the peer has closed its side, however much is still to be read. */
bool tcp_peer_has_left(Stream *connection);

/* A Unix socket, or on Windows a named pipe. This gives what to bind or connect to, for the caller to free;
 * NULL after an error. */
char *local_socket_address(const char *name, Error *error);
/* Only we can open it, since steps write files and start programs. One that a killed run left behind is
 * replaced. */
bool local_socket_bind(uv_pipe_t *listener, const char *address, Error *error);
/* The working folder of the program on the other end, for the caller to free; or NULL. */
char *local_socket_peer_folder(Stream *connection);
