/* This program's own place on the machine. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <time.h>

extern const bool system_has_ptys;

/* Call first. True, with an exit status, if the arguments asked for one of the system's own helpers. */
bool system_start(char **arguments, int *status);

/* Whether nobody typed a command, and its console will vanish when the program ends. */
bool system_was_double_clicked(void);

/* A path by which this program can start itself again. */
const char *system_own_program(void);
const char *system_temporary_folder(void);
size_t system_core_count(void);
bool system_local_time(struct tm *now);
/* For work that frees and takes a few screens of memory again and again. */
void system_keep_freed_memory(void);
/* For work that keeps pace with the wall clock. */
void system_sharpen_timers(void);
