#include "base/file.h"
#include "base/numbers.h"
#include "bench.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { ROUNDS = 31, EXCHANGES = 5001 };

static double now(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double time_each(Work work, long repeats, clockid_t clock)
{
    double start = now(clock);
    for (long i = 0; i < repeats; i++)
        work.run(work.context);
    return (now(clock) - start) / (double)repeats;
}

static double cpu_time_each(Work work, long repeats)
{
    return time_each(work, repeats, CLOCK_THREAD_CPUTIME_ID);
}

static long repeats_for(Work work)
{
    const double round_seconds = 0.004;
    work.run(work.context);
    long repeats = 1;
    while (cpu_time_each(work, repeats) * (double)repeats < round_seconds)
        repeats *= 2;
    return repeats;
}

static int ascending(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static double median(double *times, size_t count)
{
    qsort(times, count, sizeof *times, ascending);
    return times[count / 2];
}

void race(const char *name, Work ours, Work peer)
{
    double our_times[ROUNDS], peer_times[ROUNDS];
    long our_repeats = repeats_for(ours), peer_repeats = repeats_for(peer);
    for (int round = 0; round < ROUNDS; round++) {
        our_times[round] = cpu_time_each(ours, our_repeats);
        peer_times[round] = cpu_time_each(peer, peer_repeats);
    }
    printf("%s\t%g\t%g\n", name, median(our_times, ROUNDS), median(peer_times, ROUNDS));
}

void race_figure(const char *name, Work ours, double seconds)
{
    double times[ROUNDS];
    long repeats = repeats_for(ours);
    for (int round = 0; round < ROUNDS; round++)
        times[round] = cpu_time_each(ours, repeats);
    printf("%s\t%g\t%g\n", name, median(times, ROUNDS), seconds);
}

void race_exchanges(const char *name, Work ours, Work peer)
{
    static double our_times[EXCHANGES], peer_times[EXCHANGES];
    for (int i = 0; i < EXCHANGES; i++) {
        our_times[i] = time_each(ours, 1, CLOCK_MONOTONIC);
        peer_times[i] = time_each(peer, 1, CLOCK_MONOTONIC);
    }
    printf("%s\t%g\t%g\n", name, median(our_times, EXCHANGES), median(peer_times, EXCHANGES));
}

_Noreturn void give_up(const char *reason)
{
    fprintf(stderr, "%s\n", reason);
    exit(2);
}

Buffer read_or_exit(const char *path)
{
    Buffer contents = {0};
    Error error;
    if (!file_read(path, 256 * MIB, &contents, &error))
        give_up(error.message);
    return contents;
}

vlcm_device *create_or_exit(vlcm_options options)
{
    Error error;
    vlcm_device *device = vlcm_create(&options, &error);
    if (!device)
        give_up(error.message);
    return device;
}

/* A child's peak memory starts from its parent's, which is why Python cannot measure it. */
void measure_process(char **arguments)
{
    double start = now(CLOCK_MONOTONIC);
    pid_t child = fork();
    if (!child) {
        int nowhere = open("/dev/null", O_WRONLY);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        execvp(arguments[0], arguments);
        _exit(127);
    }
    int status = 1;
    struct rusage usage = {0};
    wait4(child, &status, 0, &usage);
    printf("process\t%g\t%ld\n", now(CLOCK_MONOTONIC) - start, usage.ru_maxrss * 1024);
    exit(status != 0);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(char **arguments);
    } jobs[] = {{"pixels", bench_pixels},     {"pages", bench_pages},   {"builds", bench_builds},
                {"hardware", bench_hardware}, {"maze", bench_maze},     {"ping", bench_ping},
                {"dgus", bench_dgus},         {"decode", decode_files}, {"measure", measure_process}};
    for (size_t i = 0; count > 1 && i < COUNT(jobs); i++) {
        if (strcmp(arguments[1], jobs[i].name) == 0) {
            jobs[i].run(arguments + 2);
            return 0;
        }
    }
    fputs("`./dev bench` runs this program\n", stderr);
    return 2;
}
