/* The half of the benchmark that needs C. bench.py runs it, and judges what it prints. */
#pragma once

#include "base/buffer.h"
#include "vlcm.h"

typedef struct Work {
    void (*run)(void *context);
    void *context;
} Work;

/* Times both in turns, and prints the name and the median CPU seconds of each. */
void race(const char *name, Work ours, Work peer);
/* The same against a figure that is known. */
void race_figure(const char *name, Work ours, double seconds);
/* For work that waits for another process: times single runs in turns, by the clock on the wall. */
void race_exchanges(const char *name, Work ours, Work peer);

_Noreturn void give_up(const char *reason);
Buffer read_or_exit(const char *path);
vlcm_device *create_or_exit(vlcm_options options);

/* Each takes the words after its name. */
void bench_pixels(char **arguments);
void bench_pages(char **arguments);
void bench_builds(char **arguments);
void bench_hardware(char **arguments);
void bench_dgus(char **arguments);
void bench_maze(char **arguments);
void bench_ping(char **arguments);
void decode_files(char **arguments);
void measure_process(char **arguments);
