/* What a window needs of the system, besides SDL2 itself. */
#pragma once

#include "base/error.h"

/* False if there is no desktop. `*driver` is the one that SDL must use, or NULL to leave it the choice. */
bool desktop_find(const char **driver);
/* Loads SDL2, and stores one of its functions in `*pointer`. */
bool desktop_find_sdl_function(const char *name, void *pointer, Error *error);
/* Stops the system's libraries from ending the program or filling the terminal over trifles. */
void desktop_prepare_video(void);
void desktop_prepare_sound(void);

/* Runs code that talks to the desktop. False if the connection to that is lost, now or before; the code is
 * then cut off wherever it is, and nothing of SDL's may be touched again. */
bool desktop_call(void (*code)(void *context), void *context);
