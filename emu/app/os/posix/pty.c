/* libuv has no ptys, so this reads the master itself.
 *
 * We keep the host's end open too. A host may claim the port for itself alone, as Qt's serial port does, and
 * on a pty that claim outlasts the host and shuts out even us. The price is that the master never hears of a
 * hang-up, so inotify counts the opens and closes. */
#include "app/os/pty.h"

#include "app/os/posix/pty_symlink.h"
#include "app/os/posix/tty.h"
#include "app/os/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* What hosts have done since it was last looked at. */
typedef struct Visits {
    bool any; /* open or close */
    bool reopened;
    bool written; /* since the last open */
    bool written_before;
} Visits;

struct Pty {
    Loop *loop;
    PtyListener listener;
    int master, slave, inotify, device_watch;
    uv_poll_t *watches[2];
    uv_idle_t *next_turn;
    Stream *replies; /* NULL until there is one for this host */
    char device[64], *path;
    size_t read_limit;
    bool is_paused, is_connected;

    Visits visits;
    int openers;
    bool was_closed, may_be_claimed;
    bool has_had_bytes; /* since the port was last free */
    bool handing_over;  /* a new host has come, and what is being read may still be the old one's */
    bool muted;         /* so the replies are for a host that has left */
};

static void note_event(Pty *pty, uint32_t mask)
{
    Visits *visits = &pty->visits;
    if (mask & IN_OPEN) {
        *visits = (Visits){.any = true,
                           .reopened = visits->reopened || pty->was_closed,
                           .written_before = visits->written_before || visits->written};
        pty->openers++;
        pty->was_closed = false;
        pty->may_be_claimed = true;
    } else if (mask & IN_CLOSE) {
        pty->openers -= pty->openers > 0;
        visits->any = pty->was_closed = true;
    }
    visits->written |= (mask & IN_MODIFY) != 0;
}

static void read_visits(Pty *pty)
{
    _Alignas(struct inotify_event) char events[4096];
    for (ssize_t size = sizeof events; size > (ssize_t)sizeof events / 2;) {
        size = read(pty->inotify, events, sizeof events);
        for (const struct inotify_event *event = (void *)events;
             (char *)event < events + (size > 0 ? size : 0); event = (void *)(event->name + event->len)) {
            if (event->mask & IN_Q_OVERFLOW) /* the count is lost; the next close will do */
                pty->openers = 1;
            else if (event->wd == pty->device_watch)
                note_event(pty, event->mask);
        }
    }
}

static void set_connected(Pty *pty, bool connected)
{
    bool changes = pty->is_connected != connected;
    pty->is_connected = connected;
    if (changes)
        pty->listener.host_changed(pty->listener.context, connected);
}

/* A visitor that sends nothing, such as stty, has set its rate for the next one. */
static void restore_settings(Pty *pty)
{
    if (pty->has_had_bytes || !tty_make_raw_at_its_rate(pty->master))
        tty_make_raw(pty->master, PTY_UNSET_BAUD);
    pty->has_had_bytes = false;
}

static void part_with_host(Pty *pty, bool port_is_free)
{
    stream_close(pty->replies);
    pty->replies = NULL;
    tty_restart(pty->slave);
    pty_discard_unread(pty->master);
    if (port_is_free) /* pyserial, for one, leaves settings that would break the next host's read() */
        restore_settings(pty);
    pty->was_closed &= !port_is_free;
    pty->handing_over = pty->muted = false;
    set_connected(pty, false);
}

static bool take_one_piece(Pty *pty)
{
    uint8_t bytes[STREAM_READ_BYTES];
    long got = file_read_some(pty->master, bytes, pty->read_limit);
    size_t size = got > 0 ? (size_t)got : 0;
    read_visits(pty);
    Visits visits = pty->visits;
    pty->visits = (Visits){0};

    /* As early as we can, since the next host may come before we have heard that this one has left. */
    if (visits.any || (size && pty->may_be_claimed))
        ioctl(pty->slave, TIOCNXCL);
    pty->may_be_claimed &= !size;
    pty->has_had_bytes |= size > 0;

    if (!size && !pty->openers) {
        if (!visits.any && (pty->is_connected || pty->was_closed))
            part_with_host(pty, true);
        return visits.any; /* a host that has just left may have written since the read */
    }
    if (visits.reopened) {
        pty->handing_over = true;
        pty->muted = visits.written_before;
    }
    if (pty->handing_over && (!pty->muted || visits.written || (!size && !visits.reopened)))
        part_with_host(pty, false);
    set_connected(pty, true);
    unsigned baud = size ? tty_baud(pty->master) : 0;
    if (size)
        pty->listener.received(pty->listener.context, bytes, size, baud == PTY_UNSET_BAUD ? 0 : baud);
    return size || pty->handing_over;
}

static void on_next_turn(uv_idle_t *idler);

/* Nothing else wakes us for the end of a departed host's bytes, or for visits that have been read already. */
static void come_back_if_unsettled(Pty *pty)
{
    bool is_parting = !pty->openers && (pty->is_connected || pty->was_closed);
    if (!pty->is_paused && (is_parting || pty->handing_over || pty->visits.any))
        uv_idle_start(pty->next_turn, on_next_turn);
    else
        uv_idle_stop(pty->next_turn);
}

static void serve(Pty *pty)
{
    while (!pty->is_paused && take_one_piece(pty) && pty->handing_over)
        continue;
    come_back_if_unsettled(pty);
}

bool pty_pump(Pty *pty)
{
    bool found = take_one_piece(pty);
    come_back_if_unsettled(pty);
    return found;
}

static void on_next_turn(uv_idle_t *idler)
{
    serve(idler->data);
}

static void on_ready(uv_poll_t *watch, int status, int events)
{
    (void)status;
    (void)events;
    serve(watch->data);
}

void pty_set_paused(Pty *pty, bool paused)
{
    pty->is_paused = paused;
    for (size_t i = 0; i < COUNT(pty->watches); i++)
        uv_poll_start(pty->watches[i], paused ? 0 : UV_READABLE, on_ready);
    come_back_if_unsettled(pty);
}

void pty_limit_reads(Pty *pty, size_t size)
{
    pty->read_limit = min_size(size, STREAM_READ_BYTES);
}

void pty_write(Pty *pty, const uint8_t *bytes, size_t size)
{
    if (!pty->is_connected) { /* a host may have opened the port so lately that we have not heard of it yet */
        read_visits(pty);
        come_back_if_unsettled(pty);
    }
    if (pty->is_connected ? pty->muted : !pty->openers)
        return;
    int copy = pty->replies ? -1 : fcntl(pty->master, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy >= 0)
        pty->replies = stream_from_file(pty->loop, copy);
    stream_write(pty->replies, bytes, size);
}

static bool open_device(Pty *pty, Error *error)
{
    pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (pty->master < 0 || grantpt(pty->master) || unlockpt(pty->master) ||
        ptsname_r(pty->master, pty->device, sizeof pty->device) ||
        !tty_make_raw(pty->master, PTY_UNSET_BAUD) ||
        (pty->slave = open(pty->device, O_RDWR | O_NOCTTY | O_CLOEXEC)) < 0)
        return FAIL(error, "cannot create a pty: %s", strerror(errno));
    return true;
}

/* inotify folds two like events in a row into one. The folder's own events, which we pass over, keep them
 * apart. */
static bool watch_device(Pty *pty, Error *error)
{
    pty->inotify = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (pty->inotify < 0 || inotify_add_watch(pty->inotify, "/dev/pts", IN_OPEN | IN_CLOSE) < 0 ||
        (pty->device_watch = inotify_add_watch(pty->inotify, pty->device, IN_OPEN | IN_MODIFY | IN_CLOSE)) <
            0)
        return FAIL(error, "cannot watch %s with inotify: %s", pty->device, strerror(errno));
    const int watched[] = {pty->master, pty->inotify};
    for (size_t i = 0; i < COUNT(watched); i++) {
        uv_poll_t *watch = xmalloc(sizeof *watch);
        int problem = uv_poll_init(&pty->loop->uv, watch, watched[i]);
        if (problem) {
            free(watch);
            return FAIL(error, "cannot watch %s: %s", pty->device, problem_text(problem));
        }
        watch->data = pty;
        pty->watches[i] = watch;
    }
    return true;
}

Pty *pty_open(Loop *loop, const char *path, PtyListener listener, Error *error)
{
    Pty *pty = xmalloc(sizeof *pty);
    *pty = (Pty){.loop = loop,
                 .listener = listener,
                 .slave = -1,
                 .inotify = -1,
                 .next_turn = idler_open(loop, pty),
                 .read_limit = STREAM_READ_BYTES};
    if (!open_device(pty, error) || !watch_device(pty, error) ||
        (path && !pty_symlink_create(path, pty->device, error))) {
        pty_close(pty);
        return NULL;
    }
    pty->path = path ? xstrdup(path) : NULL;
    pty_set_paused(pty, false);
    return pty;
}

void pty_close(Pty *pty)
{
    if (!pty)
        return;
    if (pty->path)
        pty_symlink_remove(pty->path, pty->device);
    stream_close(pty->replies);
    handle_close(pty->next_turn);
    for (size_t i = 0; i < COUNT(pty->watches); i++)
        handle_close(pty->watches[i]);
    const int descriptors[] = {pty->inotify, pty->slave, pty->master};
    for (size_t i = 0; i < COUNT(descriptors); i++)
        if (descriptors[i] >= 0)
            close(descriptors[i]);
    free(pty->path);
    free(pty);
}

const char *pty_device(const Pty *pty)
{
    return pty->device;
}
