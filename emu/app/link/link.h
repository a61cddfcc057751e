/* The serial line to a host, whatever carries it. Hosts may come and go. */
#pragma once

#include "app/link/channel.h"
#include "base/error.h"

typedef enum LinkKind { LINK_PTY, LINK_TCP } LinkKind;

typedef struct LinkSpec {
    LinkKind kind;
    const char *address; /* as given on the command line; NULL for a pty without a symlink */
} LinkSpec;

typedef struct LinkListener {
    void (*received)(void *context, const uint8_t *bytes, size_t size);
    void (*host_changed)(void *context, bool connected);
    void *context;
} LinkListener;

typedef struct Link Link;

typedef struct LinkType {
    const char *name;
    size_t size; /* of the struct that begins with a Link */
    bool (*open)(Link *link, const char *address, Error *error);
    /* Deals with one piece of what is waiting, and is false if there was nothing. */
    bool (*pump)(Link *link);
    void (*close)(Link *link);
} LinkType;

struct Link {
    const LinkType *type;
    uv_loop_t *loop;
    LinkListener listener;
    Channel channel;
    char *endpoint; /* what a host opens */
    bool connected;
    bool muted; /* the replies are for a host that has left */
};

Link *link_open(uv_loop_t *loop, LinkSpec spec, LinkListener listener, Error *error);
void link_close(Link *link); /* takes NULL */
/* With no host there, the bytes are lost, as on a wire. */
void link_send(Link *link, const uint8_t *bytes, size_t size);
/* Delivers everything that the host has written so far. */
void link_drain(Link *link);

/* For the link types. */
enum { LINK_READ_BYTES = 16384 };
extern const LinkType pty_link, tcp_link;
void link_on_ready(void *link);
void link_set_connected(Link *link, bool connected);
