#include "app/inspector/allowance.h"

/* In nanoseconds. Taking up pictures again costs a whole screen, so that waits until it is worth it. */
enum { MOST_SAVED = 40000000, WORTH_RESUMING = 2000000, BETWEEN_PAYMENTS = 20000000 };
enum { SHARE_OF_A_FLOOD = 200, NANOSECONDS_A_BYTE_AT_THE_FASTEST = 1000 };

Allowance allowance_start(Loop *loop)
{
    uv_loop_configure(&loop->uv, UV_METRICS_IDLE_TIME);
    return (Allowance){loop, MOST_SAVED, uv_hrtime(), uv_metrics_idle_time(&loop->uv), 0, false};
}

void allowance_charge(Allowance *allowance, uint64_t start)
{
    allowance->nanoseconds -= (int64_t)(uv_hrtime() - start);
    allowance->is_spent |= allowance->nanoseconds < 0;
}

void allowance_top_up(Allowance *allowance, uint64_t bytes)
{
    uint64_t now = uv_hrtime();
    int64_t passed = (int64_t)(now - allowance->paid_at);
    if (passed < BETWEEN_PAYMENTS)
        return;
    /* Even a flood leaves gaps, while the host fills the port's buffer. Only more than half is to spare. */
    uint64_t idle = uv_metrics_idle_time(&allowance->loop->uv);
    int64_t spare = 2 * (int64_t)(idle - allowance->idle_by_then) - passed;
    /* On a busy machine the gaps are longer, but then the bytes still come faster than any line's. */
    bool floods = (int64_t)(bytes - allowance->bytes_by_then) > passed / NANOSECONDS_A_BYTE_AT_THE_FASTEST;
    int64_t saved = allowance->nanoseconds + passed / SHARE_OF_A_FLOOD + (spare > 0 && !floods ? spare : 0);
    *allowance = (Allowance){allowance->loop, saved < MOST_SAVED ? saved : MOST_SAVED,      now, idle,
                             bytes,           allowance->is_spent && saved < WORTH_RESUMING};
}
