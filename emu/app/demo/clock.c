#include "app/demo/demo.h"
#include "app/os/system.h"

struct tm demo_time(const Wire *wire)
{
    struct tm now = {.tm_year = 124, .tm_mday = 1, .tm_hour = 10, .tm_min = 9, .tm_sec = 30};
    if (!wire->still)
        system_local_time(&now);
    return now;
}
