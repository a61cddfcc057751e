/* The serial line to a host, whatever carries it. Hosts may come and go. */
#pragma once

#include "app/os/stream.h"

typedef struct LinkListener {
    void (*received)(void *context, const uint8_t *bytes, size_t size);
    void (*host_changed)(void *context, bool connected);
    void *context;
} LinkListener;

typedef struct Link Link;

typedef struct LinkType {
    const char *name;
    const char *url_start; /* before the endpoint, for pyserial; NULL if that cannot open it */
    size_t size;           /* of the struct that begins with a Link */
    bool (*open)(Link *link, const char *address, Error *error);
    void (*close)(Link *link);

    /* The rest may be NULL. */
    void (*hasten)(Link *link); /* fetches what a host has written, if the loop would only hear of it later */
    void (*send)(Link *link, const uint8_t *bytes, size_t size); /* in place of writing to the stream */
    void (*on_flow)(Link *link);                                 /* `paused` or `read_limit` has changed */
    void (*on_module)(Link *link);                               /* `module_baud` or `module_busy` has */
    /* For one that wraps the bytes of a TCP connection. */
    void (*on_connection)(Link *link, bool connected);
    void (*unwrap)(Link *link, const uint8_t *bytes, size_t size);
} LinkType;

struct Link {
    const LinkType *type;
    Loop *loop;
    LinkListener listener;
    Stream *stream; /* to the host that is there, or NULL */
    char *endpoint; /* what a host opens */
    bool connected, paused;
    bool ended;         /* no host can come again */
    unsigned host_baud; /* 0 where the link does not tell */
    unsigned module_baud;
    bool module_busy;
    int output_error;  /* of libuv, where replies go to a file that did not take them */
    uint64_t activity; /* rises with whatever happens on it */
    size_t read_limit;
    bool keeps_reads_short; /* a window is waiting for its turn */
};

/* The listener may hear of a host before this returns. */
Link *link_open(Loop *loop, const LinkType *type, const char *address, unsigned module_baud,
                LinkListener listener, Error *error);
void link_close(Link *link); /* takes NULL */
/* With no host there, the bytes are lost, as on a wire. */
void link_send(Link *link, const uint8_t *bytes, size_t size);
/* Delivers everything that the host has written so far, and is false if a pause or a flood left some. It
 * turns the loop. */
bool link_drain(Link *link);
/* While it is paused nothing is read, so the host's writes back up. */
void link_set_paused(Link *link, bool paused);
void link_show_module(Link *link, unsigned baud, bool busy);
const char *link_state_name(const Link *link);

/* For the link types. */
enum { LINK_RETRY_MICROSECONDS = 100000 };
void link_set_connected(Link *link, bool connected);
/* Makes the stream the one to the host. When it ends, it is closed and the host has left. */
void link_adopt(Link *link, Stream *stream);
/* Hands on what one read brought. */
void link_deliver(Link *link, const uint8_t *bytes, size_t size);
