/* Two builds of the shared library in one process, replaying the same captures through vlcm.h. */
#include "bench.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Build {
    TYPE_OF(vlcm_create) * create;
    TYPE_OF(vlcm_destroy) * destroy;
    TYPE_OF(vlcm_write) * write;
    TYPE_OF(vlcm_read) * read;
    TYPE_OF(vlcm_screen) * screen;
} Build;

typedef struct Playback {
    const Build *build;
    vlcm_device *device;
    const Buffer *capture;
} Playback;

static void *find_or_exit(void *library, const char *name)
{
    void *function = library ? dlsym(library, name) : NULL;
    if (!function)
        give_up(dlerror());
    return function;
}

static Build load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    return (Build){find_or_exit(library, "vlcm_create"), find_or_exit(library, "vlcm_destroy"),
                   find_or_exit(library, "vlcm_write"), find_or_exit(library, "vlcm_read"),
                   find_or_exit(library, "vlcm_screen")};
}

static Playback start(const Build *build, const char *card, const Buffer *capture)
{
    vlcm_error error;
    vlcm_device *device =
        build->create(&(vlcm_options){.model = "ender3v2", .cards = &card, .card_count = 1}, &error);
    if (!device)
        give_up(error.message);
    return (Playback){build, device, capture};
}

static void play(void *context)
{
    const Playback *playback = context;
    uint8_t replies[4096];
    playback->build->write(playback->device, playback->capture->data, playback->capture->size);
    while (playback->build->read(playback->device, replies, sizeof replies))
        continue;
}

static bool show_the_same(const Playback *one, const Playback *other)
{
    vlcm_image a = one->build->screen(one->device), b = other->build->screen(other->device);
    return a.width == b.width && a.height == b.height &&
           memcmp(a.pixels, b.pixels, (size_t)a.width * (size_t)a.height * sizeof *a.pixels) == 0;
}

/* Takes our library and the peer's, and then a card and a capture, again and again. */
void bench_builds(char **arguments)
{
    const Build our_build = load(arguments[0]), peer_build = load(arguments[1]);
    for (char **pair = arguments + 2; *pair; pair += 2) {
        Buffer capture = read_or_exit(pair[1]);
        Playback ours = start(&our_build, pair[0], &capture), peer = start(&peer_build, pair[0], &capture);
        race(pair[1], (Work){play, &ours}, (Work){play, &peer});
        if (!show_the_same(&ours, &peer))
            give_up(
                xformat("%s: the two builds drew different pixels, so their times do not compare", pair[1]));
        our_build.destroy(ours.device);
        peer_build.destroy(peer.device);
        buffer_free(&capture);
    }
}
