#include "app/cli/commands.h"
int command_card(Options *o)
{
    (void)o;
    return 2;
}
int command_font(Options *o)
{
    (void)o;
    return 2;
}
