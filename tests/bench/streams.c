/* Whole frames through the public library, and round trips over a link. */
#include "app/os/posix/tty.h"
#include "base/file.h"
#include "bench.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct Replay {
    vlcm_device *device;
    Buffer bytes;
} Replay;

static void replay(void *context)
{
    Replay *stream = context;
    uint8_t replies[4096];
    vlcm_write(stream->device, stream->bytes.data, stream->bytes.size);
    while (vlcm_read(stream->device, replies, sizeof replies))
        continue;
}

static Replay open_replay(const char *model, char **card, const char *file)
{
    vlcm_options options = {.model = model, .cards = (const char *const *)card, .card_count = 1};
    return (Replay){create_or_exit(options), read_or_exit(file)};
}

/* Takes two pairs of a card and a file of frames, and races the first against the second. */
void bench_dgus(char **arguments)
{
    Replay streams[] = {open_replay("dgus2", arguments, arguments[1]),
                        open_replay("dgus2", arguments + 2, arguments[3])};
    race(arguments[1], (Work){replay, &streams[0]}, (Work){replay, &streams[1]});
    for (size_t i = 0; i < COUNT(streams); i++) {
        if (vlcm_diagnostic_count(streams[i].device, NULL)) {
            fprintf(stderr, "%s raises a warning\n", arguments[2 * i + 1]);
            exit(2);
        }
        vlcm_destroy(streams[i].device);
        buffer_free(&streams[i].bytes);
    }
}

static void add_duration(void *total, const vlcm_event *event)
{
    *(double *)total += event->kind == VLCM_EVENT_DONE ? (double)event->duration / 1e6 : 0;
}

/* Takes a model, a card, and then files of frames. The hardware's time is that of the command tables. */
void bench_hardware(char **arguments)
{
    for (char **file = arguments + 2; *file; file++) {
        Replay stream = open_replay(arguments[0], arguments + 1, *file);
        double on_hardware = 0;
        vlcm_set_listener(stream.device, add_duration, &on_hardware);
        replay(&stream);
        vlcm_set_listener(stream.device, NULL, NULL);
        if (vlcm_diagnostic_count(stream.device, NULL) || on_hardware == 0) {
            const vlcm_diagnostic *first = vlcm_diagnostic_at(stream.device, 0);
            fprintf(stderr, "%s: %s\n", *file, first ? first->message : "the tables give no time");
            exit(2);
        }
        race_figure(*file, (Work){replay, &stream}, on_hardware);
        vlcm_destroy(stream.device);
        buffer_free(&stream.bytes);
    }
}

typedef struct Peer {
    int descriptor;
    size_t answer_size;
} Peer;

static int open_endpoint(const char *endpoint)
{
    if (*endpoint == '/') {
        int terminal = open(endpoint, O_RDWR | O_NOCTTY);
        return tty_make_raw(terminal, 115200) ? terminal : -1;
    }
    int connection = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)strtol(endpoint, NULL, 10)),
                                  .sin_addr = {htonl(INADDR_LOOPBACK)}};
    setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    return connect(connection, (struct sockaddr *)&address, sizeof address) ? -1 : connection;
}

static void shake_hands(void *context)
{
    const Peer *peer = context;
    uint8_t answer[8];
    if (!file_write_all(peer->descriptor, "\xAA\x00\xCC\x33\xC3\x3C", 6))
        exit(2);
    for (size_t have = 0; have < peer->answer_size;) {
        poll(&(struct pollfd){.fd = peer->descriptor, .events = POLLIN}, 1, -1);
        long got = file_read_some(peer->descriptor, answer + have, peer->answer_size - have);
        if (got <= 0)
            exit(2);
        have += (size_t)got;
    }
}

/* Takes vlcm's endpoint and an echo's: each a pty's path, or a port on loopback. */
void bench_ping(char **arguments)
{
    race_exchanges("ping", (Work){shake_hands, &(Peer){open_endpoint(arguments[0]), 8}},
                   (Work){shake_hands, &(Peer){open_endpoint(arguments[1]), 6}});
}
