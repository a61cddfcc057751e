/* What the files of this folder share. */
#pragma once

#include <stdbool.h>

bool signal_is_ignored(int number);

/* The supervisor is this program again. Its arguments are its command's name, the port, whether SIGHUP is
 * ignored, and the host's command. Over its lifeline it sends two ints: the errno of starting the host, then
 * the host's wait status. */
#define SUPERVISOR_COMMAND "supervise-host"
#define IGNORING_HANG_UPS "nohup"
enum { SUPERVISOR_LIFELINE = 3 };
int supervisor_main(char **arguments);
