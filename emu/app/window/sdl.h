/* SDL2, loaded only when a window is wanted: linking it would add some 11 ms to every start. */
#pragma once

#include "base/error.h"

#include <SDL.h>

/* clang-format off */
#define EACH_SDL_FUNCTION(X) \
    X(Init) X(InitSubSystem) X(Quit) X(GetError) X(SetHint) X(GetCurrentVideoDriver) X(GetDisplayUsableBounds) \
    X(CreateWindow) X(DestroyWindow) X(SetWindowSize) X(GetWindowSize) \
    X(SetWindowPosition) X(GetWindowPosition) X(GetWindowDisplayIndex) \
    X(CreateRenderer) X(DestroyRenderer) X(GetRendererOutputSize) X(SetRenderDrawColor) X(SetRenderDrawBlendMode) \
    X(RenderClear) X(RenderCopy) X(RenderDrawRect) X(RenderFillRect) X(RenderPresent) \
    X(CreateTexture) X(DestroyTexture) X(UpdateTexture) X(SetTextureColorMod) X(SetTextureScaleMode) \
    X(WaitEventTimeout) X(PollEvent) X(PushEvent) \
    X(OpenAudioDevice) X(CloseAudioDevice) X(PauseAudioDevice) X(QueueAudio) X(GetQueuedAudioSize)
/* clang-format on */

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a member's name */
#define AS_SDL_MEMBER(name) TYPE_OF(SDL_##name) * name;

typedef struct Sdl {
    EACH_SDL_FUNCTION(AS_SDL_MEMBER)
} Sdl;

extern Sdl sdl;

/* Loads the library and connects to the display. */
bool sdl_start(Error *error);
