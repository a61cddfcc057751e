#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static Target *chosen_target(void)
{
    static const struct {
        const char *name;
        Target *run;
    } targets[] = {
        {"t5uic1", fuzz_t5uic1},
        {"classic", fuzz_classic},
        {"t5l", fuzz_t5l},
        {"dgus2", fuzz_dgus2},
        {"libraries", fuzz_libraries},
        {"fonts", fuzz_fonts},
        {"bmp", fuzz_bmp},
        {"cfg", fuzz_cfg},
        {"config-txt", fuzz_config_txt},
        {"tables", fuzz_tables},
        {"table-text", fuzz_table_text},
        {"hex", fuzz_hex},
        {"recording", fuzz_recording},
        {"scenario", fuzz_scenario},
        {"dgus-displays", fuzz_dgus_displays},
        {"dgus-touches", fuzz_dgus_touches},
        {"dgus-text", fuzz_dgus_text},
        {"mcs51", fuzz_mcs51},
        {"program", fuzz_program},
        {"map-file", fuzz_map_file},
    };
    const char *name = getenv("VLCM_FUZZ_TARGET");
    for (size_t i = 0; name && i < COUNT(targets); i++)
        if (strcmp(targets[i].name, name) == 0)
            return targets[i].run;
    fputs("`./dev fuzz` runs this program\n", stderr);
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size)
        chosen_target()(data[0], data + 1, size - 1);
    return 0;
}
