/* Terminal settings, through Linux's termios2, which takes any baud rate. On a pty's master they act on the
 * host's end. */
#pragma once

#include <stdbool.h>

/* What a pty has until a host sets a rate. */
enum { PTY_UNSET_BAUD = 38400 };

/* 8N1, with no echo, translation or flow control. */
bool tty_make_raw(int descriptor, unsigned baud);
/* False if it has no rate. */
bool tty_make_raw_at_its_rate(int descriptor);
/* Drops what was written to the master and not read by the host. */
void pty_discard_unread(int master);
/* Undoes what a host may leave behind that would stop the next one: stopped output, or another line
 * discipline. */
void tty_restart(int descriptor);
/* 0 if it cannot be read. */
unsigned tty_baud(int descriptor);
void tty_finish_sending(int descriptor);
