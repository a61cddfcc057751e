#include "app/os/posix/tty.h"

/* <termios.h> cannot be included beside this, which is why these functions have a file of their own. */
#include <asm/termbits.h>
#include <sys/ioctl.h>

static bool set_raw(int descriptor, tcflag_t rate_code, unsigned baud)
{
    struct termios2 settings = {
        .c_cflag = CS8 | CREAD | CLOCAL | rate_code,
        .c_cc = {[VMIN] = 1},
        .c_ispeed = baud,
        .c_ospeed = baud,
    };
    return ioctl(descriptor, TCSETS2, &settings) == 0;
}

bool tty_make_raw(int descriptor, unsigned baud)
{
    return set_raw(descriptor, baud == PTY_UNSET_BAUD ? B38400 : BOTHER, baud);
}

bool tty_make_raw_at_its_rate(int descriptor)
{
    struct termios2 settings;
    return ioctl(descriptor, TCGETS2, &settings) == 0 && settings.c_ospeed &&
           set_raw(descriptor, settings.c_cflag & CBAUD, settings.c_ospeed);
}

void pty_discard_unread(int master)
{
    /* The first empties the buffer on the way to the host's end, and the second the one at that end. */
    struct termios2 settings;
    ioctl(master, TCFLSH, TCOFLUSH);
    if (ioctl(master, TCGETS2, &settings) == 0)
        ioctl(master, TCSETSF2, &settings);
}

void tty_restart(int descriptor)
{
    const int usual_discipline = 0;
    int discipline = usual_discipline;
    ioctl(descriptor, TIOCGETD, &discipline);
    if (discipline !=
        usual_discipline) /* setting even the same one fails a read that the next host waits in */
        ioctl(descriptor, TIOCSETD, &usual_discipline);
    ioctl(descriptor, TCXONC, TCOON);
}

unsigned tty_baud(int descriptor)
{
    struct termios2 settings;
    return ioctl(descriptor, TCGETS2, &settings) == 0 ? settings.c_ospeed : 0;
}

void tty_finish_sending(int descriptor)
{
    ioctl(descriptor, TCSBRK, 1); /* which is tcdrain */
}
