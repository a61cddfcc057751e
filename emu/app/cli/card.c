#include "app/cli/card/card.h"
#include "app/cli/commands.h"
#include "app/console/terminal.h"

#include <string.h>

int command_card(Options *options)
{
    char **operands = options->operands.items;
    const char *job = operands[0], *source = operands[1];
    const char *output = options->operands.count > 2 ? operands[2] : options->output;
    bool packs = strcmp(job, "pack") == 0, checks = strcmp(job, "check") == 0;
    if (options->sheet && strcmp(job, "list") != 0)
        return refuse("--sheet belongs to `vlcm card list`");
    if (options->strip_metadata && !packs)
        return refuse("--strip-metadata belongs to `vlcm card pack`");
    if (checks || strcmp(job, "list") == 0) {
        if (output)
            return refuse("`vlcm card %s` takes one path, and prints its result", job);
        return checks ? card_check(options, source) : card_list(options, source);
    }
    if (!packs && strcmp(job, "unpack") != 0)
        return refuse("`vlcm card` can check, list, pack and unpack, but not %s", job);
    if (!output || (options->output && output != options->output))
        return refuse("give one output: `vlcm card %s %s OUT`", job, source);
    if (paths_are_same_file(source, output))
        return refuse("%s is both the source and the output", source);
    return packs ? card_pack(options, source, output) : card_unpack(options, source, output);
}
