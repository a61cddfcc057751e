/* Windows has no pty that a host could open by name, so there is never a Pty to call the rest with. */
#include "app/os/pty.h"

Pty *pty_open(Loop *loop, const char *path, PtyListener listener, Error *error)
{
    (void)loop, (void)path, (void)listener;
    error_set(
        error,
        "Windows has no pty; use --pipe NAME for a host that opens a file, --tcp PORT for one that uses "
        "pyserial, or --serial COM3 for a board. In place of --aux-pty there is --aux-pipe");
    return NULL;
}

void pty_close(Pty *pty)
{
    (void)pty;
}

const char *pty_device(const Pty *pty)
{
    (void)pty;
    return "";
}

bool pty_pump(Pty *pty)
{
    (void)pty;
    return false;
}

void pty_set_paused(Pty *pty, bool paused)
{
    (void)pty, (void)paused;
}

void pty_limit_reads(Pty *pty, size_t size)
{
    (void)pty, (void)size;
}

void pty_write(Pty *pty, const uint8_t *bytes, size_t size)
{
    (void)pty, (void)bytes, (void)size;
}
