/* The serial line to a host, whatever carries it. Hosts may come and go. */
#pragma once

#include "app/link/channel.h"
#include "base/error.h"

typedef enum LinkKind { LINK_PTY, LINK_TCP, LINK_CONNECT, LINK_RFC2217, LINK_SERIAL, LINK_STDIO } LinkKind;

typedef struct LinkSpec {
    LinkKind kind;
    const char *address; /* as given on the command line; NULL for a pty without a symlink */
    unsigned module_baud;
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

    /* The rest may be NULL. */
    void (*send)(Link *link, const uint8_t *bytes, size_t size); /* in place of writing to the channel */
    void (*on_pause)(Link *link);                                /* `paused` has changed */
    void (*on_module)(Link *link);                               /* `module_baud` or `module_busy` has */
    /* For one that wraps the bytes of a TCP connection. */
    void (*on_connection)(Link *link, bool connected);
    void (*unwrap)(Link *link, const uint8_t *bytes, size_t size);
} LinkType;

struct Link {
    const LinkType *type;
    uv_loop_t *loop;
    LinkListener listener;
    Channel channel;
    char *endpoint; /* what a host opens */
    bool connected, paused;
    bool ended;         /* no host can come again */
    unsigned host_baud; /* 0 where the link does not tell */
    unsigned module_baud;
    bool module_busy;
    int output_error; /* an errno, where replies go to a file that did not take them */
    size_t read_size;
    bool keeps_reads_short; /* a window is waiting for its turn */
};

Link *link_open(uv_loop_t *loop, LinkSpec spec, LinkListener listener, Error *error);
void link_close(Link *link); /* takes NULL */
/* With no host there, the bytes are lost, as on a wire. */
void link_send(Link *link, const uint8_t *bytes, size_t size);
/* Delivers everything that the host has written so far, and is false if a pause or a flood left some. */
bool link_drain(Link *link);
/* While it is paused nothing is read, so the host's writes back up. */
void link_set_paused(Link *link, bool paused);
void link_show_module(Link *link, unsigned baud, bool busy);

/* For the link types. */
enum { LINK_READ_BYTES = 16384, LINK_RETRY_MICROSECONDS = 100000 };
extern const LinkType pty_link, tcp_link, connect_link, rfc2217_link, serial_link, stdio_link;
void link_set_connected(Link *link, bool connected);
/* Makes the descriptor the channel, with a host on it. */
void link_adopt(Link *link, int descriptor);
/* Reads the channel once. When that has ended, closes it and parts with the host. */
bool link_read_channel(Link *link);
/* Hands on what one read brought. */
void link_deliver(Link *link, const uint8_t *bytes, size_t size);
