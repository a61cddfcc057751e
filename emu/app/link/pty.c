/* A pseudo-terminal that hosts open as they would a serial port.
 *
 * Reading the master gives EIO while nobody has the port open, and polling it would then spin. So inotify
 * wakes us for each open, and also shows when one host took over from another faster than we could look. */
#include "app/link/link.h"
#include "app/link/tty.h"
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct Pty {
    Link link;
    Channel visits;
    char device[64];
    bool has_symlink;
    bool was_closed;
    bool handing_over; /* a new host has come, and what is being read may still be the old one's */
    bool muted;        /* so the replies are for a host that has left */
} Pty;

typedef struct Visits {
    bool opened, reopened;
    bool written; /* since the last open */
    bool written_before;
} Visits;

static Visits read_visits(Pty *pty)
{
    Visits visits = {0};
    struct inotify_event events[256]; /* those of a single file carry no name */
    ssize_t size;
    do {
        size = channel_read(&pty->visits, events, sizeof events);
        for (ssize_t i = 0; i < size / (ssize_t)sizeof *events; i++) {
            if (events[i].mask & IN_OPEN) {
                visits = (Visits){.opened = true,
                                  .reopened = visits.reopened || pty->was_closed,
                                  .written_before = visits.written_before || visits.written};
                pty->was_closed = false;
            }
            visits.written |= (events[i].mask & IN_MODIFY) != 0;
            pty->was_closed |= (events[i].mask & IN_CLOSE) != 0;
        }
    } while (size == sizeof events);
    return visits;
}

static void part_with_host(Pty *pty, bool port_is_free)
{
    channel_drop_queue(&pty->link.channel);
    pty_discard_unread(pty->link.channel.descriptor);
    if (port_is_free) /* pyserial, for one, leaves settings that would break the next host's read() */
        tty_make_raw(pty->link.channel.descriptor, PTY_UNSET_BAUD);
    pty->handing_over = pty->muted = false;
    link_set_connected(&pty->link, false);
}

static bool pump(Link *link)
{
    Pty *pty = (Pty *)link;
    uint8_t bytes[LINK_READ_BYTES];
    ssize_t size = channel_read(&link->channel, bytes, link->read_size);
    Visits visits = read_visits(pty);

    if (size == CHANNEL_ENDED) {
        if (link->connected || visits.opened || pty->was_closed)
            part_with_host(pty, !visits.opened || pty->was_closed);
        pty->was_closed = false;
        channel_set_reading(&link->channel, visits.opened && !link->paused);
        return visits.opened;
    }
    if (visits.reopened) {
        pty->handing_over = true;
        pty->muted = visits.written_before;
    }
    if (pty->handing_over && (!pty->muted || visits.written || (!size && !visits.reopened)))
        part_with_host(pty, false);
    channel_set_reading(&link->channel, !link->paused);
    link_set_connected(link, true);
    unsigned baud = size ? tty_baud(link->channel.descriptor) : link->host_baud;
    link->host_baud = baud == PTY_UNSET_BAUD ? 0 : baud;
    if (size)
        link_deliver(link, bytes, (size_t)size);
    return size || pty->handing_over;
}

static void on_ready(void *owner)
{
    Pty *pty = owner;
    while (pump(&pty->link) && pty->handing_over && !pty->link.paused)
        continue;
}

static void on_pause(Link *link)
{
    channel_set_reading(&((Pty *)link)->visits, !link->paused);
}

/* A host may have opened the port so lately that we have not heard of it yet. */
static void send_to_host(Link *link, const uint8_t *bytes, size_t size)
{
    struct pollfd hang_up = {.fd = link->channel.descriptor};
    if (link->connected ? !((Pty *)link)->muted : poll(&hang_up, 1, 0) == 0)
        channel_write(&link->channel, bytes, size);
}

static bool is_later(struct timespec a, struct timespec b)
{
    return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

/* A link that a killed run left behind is replaced. One to a port that was there before it is in use. */
static bool publish(Pty *pty, const char *path, Error *error)
{
    struct stat existing, target;
    if (lstat(path, &existing) == 0) {
        if (!S_ISLNK(existing.st_mode))
            return FAIL(error, "cannot create the port %s: a file of that name exists", path);
        char *owner = realpath(path, NULL);
        bool is_live_pty = owner && strncmp(owner, "/dev/pts/", 9) == 0 && strcmp(owner, pty->device) != 0;
        free(owner);
        if (is_live_pty && stat(path, &target) == 0 && !is_later(target.st_ctim, existing.st_ctim))
            return FAIL(error, "cannot create the port %s: it is in use by another program", path);
        unlink(path);
    }
    pty->has_symlink = symlink(pty->device, path) == 0;
    return pty->has_symlink || FAIL(error, "cannot create the port %s: %s", path, strerror(errno));
}

static bool open_pty(Link *link, const char *path, Error *error)
{
    Pty *pty = (Pty *)link;
    int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (master >= 0)
        channel_open(&link->channel, link->loop, master, on_ready, pty);
    if (master < 0 || grantpt(master) || unlockpt(master) ||
        ptsname_r(master, pty->device, sizeof pty->device) || !tty_make_raw(master, PTY_UNSET_BAUD))
        return FAIL(error, "cannot create a pty: %s", strerror(errno));
    /* Until it has been opened once, a free port looks the same as an idle host. */
    int slave = open(pty->device, O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (slave >= 0)
        close(slave);

    int visits = inotify_init1(IN_CLOEXEC);
    if (visits >= 0)
        channel_open(&pty->visits, link->loop, visits, on_ready, pty);
    if (visits < 0 || inotify_add_watch(visits, pty->device, IN_OPEN | IN_MODIFY | IN_CLOSE) < 0)
        return FAIL(error, "cannot watch %s with inotify: %s", pty->device, strerror(errno));
    link->endpoint = xstrdup(path ? path : pty->device);
    return !path || publish(pty, path, error);
}

static void close_pty(Link *link)
{
    Pty *pty = (Pty *)link;
    char target[sizeof pty->device] = {0};
    if (pty->has_symlink && readlink(link->endpoint, target, sizeof target - 1) > 0 &&
        strcmp(target, pty->device) == 0)
        unlink(link->endpoint);
    channel_close(&pty->visits);
}

const LinkType pty_link = {.name = "pty",
                           .size = sizeof(Pty),
                           .open = open_pty,
                           .pump = pump,
                           .close = close_pty,
                           .send = send_to_host,
                           .on_pause = on_pause};
