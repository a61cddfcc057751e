/* Each returns the exit status. */
#pragma once

#include "app/cli/options.h"

int command_demo(Options *options);
int command_run(Options *options);
int command_render(Options *options);
int command_decode(Options *options);
int command_test(Options *options);
int command_ctl(Options *options);
int command_replay(Options *options);
int command_card(Options *options);
int command_font(Options *options);
int command_models(Options *options);
