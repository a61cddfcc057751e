/* Two processors in one emulated time. The chip runs up to the device's next timer, and then that fires. */
#include "kernels/program/parts.h"

/* Many programs write a command one word at a time, trigger first, and let go after each. A real GUI core
 * seldom looks in between, so ours leaves this much time. */
#define TIME_TO_NOTICE (200 * MICROSECOND)

/* A program that is awake says "now" of its next activity, and whoever sleeps by that would never sleep. */
#define SHORTEST_SLEEP_WHILE_ANSWERING MILLISECOND
#define SHORTEST_SLEEP (5 * MILLISECOND)

static void run_gui(Device *device, void (*work)(Device *device))
{
    Program *program = device->program;
    program->has_called_gui = false;
    timer_stop(&device->clock, &program->act_due);
    device->dispatch.spent = 0;
    device->topic.subject = "the program";
    work(device);
    device->topic.subject = NULL;
    /* This is what keeps a flood of commands from costing more than the hardware could do. */
    if (device->dispatch.spent)
        program->gui_busy_until = device->clock.now + device->dispatch.spent;
}

static void on_act_due(Device *device, Timer *timer)
{
    (void)timer;
    run_gui(device, device->program->gui->act);
}

static void on_cycle_due(Device *device, Timer *timer)
{
    (void)timer;
    program_start_cycle(device);
    program_watch_uarts(device);
    run_gui(device, device->program->gui->cycle);
    store_save(device);
}

void program_start_cycle(Device *device)
{
    timer_start(&device->clock, &device->program->cycle_due, GUI_CYCLE - device->clock.now % GUI_CYCLE,
                on_cycle_due);
}

static void take_release(Device *device)
{
    Program *program = device->program;
    Time now = device->clock.now;
    program->awaits_release = false;
    if (program->has_called_gui && !program->act_due.running)
        timer_start(&device->clock, &program->act_due,
                    program->gui_busy_until > now + TIME_TO_NOTICE ? program->gui_busy_until - now
                                                                   : TIME_TO_NOTICE,
                    on_act_due);
}

/* A program may set the fields one at a time, and pass through dates that do not exist. */
static void take_date(Device *device, Date date)
{
    int64_t seconds;
    if (date_to_seconds(date, &seconds))
        rtc_set(device, date);
    else
        report_as_note(
            device, D_BAD_DATE,
            "the program sets the clock chip to %04d-%02d-%02d %02d:%02d:%02d, which does not exist, "
            "so the clock is left as it was; the chip takes BCD",
            date.year, date.month, date.day, date.hour, date.minute, date.second);
}

static void on_news_due(Device *device, Timer *timer)
{
    (void)timer;
    Program *program = device->program;
    for (size_t i = 0; i < program->news.count; i++) { /* a restart empties the list */
        News news = program->news.items[i];
        if (news.kind == NEWS_RELEASE)
            take_release(device);
        else if (news.kind == NEWS_BYTE)
            program_send(device, &news);
        else if (news.kind == NEWS_DATE)
            take_date(device, news.date);
        else if (news.kind == NEWS_FAULT)
            program_explain_fault(device, news.fault);
        else
            program_restart_module(device);
    }
    program->news.count = 0;
}

/* Any other belongs to the wires, to the loudspeaker or to the program. */
static bool is_gui_timer(const Device *device, const Timer *timer)
{
    const Program *program = device->program;
    return timer != &program->news_due && timer != &program->sent.pause &&
           timer != &program->received.pause && timer != &program->attention &&
           timer != &device->line.next_byte_in && timer != &device->line.start_done &&
           timer != &device->replies.next_byte_out && timer != &device->sound.timer;
}

static Timer *next_timer(const Device *device)
{
    Timer *timer = device->clock.first;
    while (timer && device->program->awaits_release && is_gui_timer(device, timer))
        timer = timer->next;
    return timer;
}

static void run_chip(Device *device, Time until)
{
    Program *program = device->program;
    mcs51_run(program->chip, program_clocks_at(program, until));
    program_follow_port(device);
    if (program->news.count && !program->news_due.running)
        timer_start(&device->clock, &program->news_due, program_chip_time(program) - device->clock.now,
                    on_news_due);
}

/* False if nothing more is due by `end`. */
static bool take_step(Device *device, Time end)
{
    Timer *timer = next_timer(device);
    run_chip(device, timer && timer->due < end ? timer->due : end);
    timer = next_timer(device);
    if (!timer || timer->due > end)
        return false;
    bool is_gui = is_gui_timer(device, timer);
    /* The program can look at any moment, so nothing may be left out as unseen. */
    device->clock.now = device->clock.horizon =
        timer->due > device->clock.now ? timer->due : device->clock.now;
    if (is_gui && program_holds_gui(device->program))
        return true;
    if (is_gui)
        mcs51_cells_changed(device->program->chip);
    clock_fire(&device->clock, device, timer);
    program_give_waiting_input(device);
    return true;
}

/* A timer may bring new code, which starts or ends a program. */
static bool take_step_alone(Device *device, Time end)
{
    Clock *clock = &device->clock;
    clock->horizon = end;
    if (clock_next_due(clock) > end)
        return false;
    clock_fire(clock, device, clock->first);
    return true;
}

void program_run_until(Device *device, Time end)
{
    while (program_runs(device) ? take_step(device, end) : take_step_alone(device, end))
        continue;
    device->clock.now = device->clock.horizon = end;
}

Time program_next_due(const Device *device)
{
    if (!program_runs(device))
        return clock_next_due(&device->clock);
    const Program *program = device->program;
    const Timer *timer = next_timer(device);
    Clocks quiet = mcs51_quiet_until(program->chip);
    Time due = quiet == MCS51_NEVER ? NEVER : program_time_of(program, quiet);
    bool is_answering = !program_is_idle(device);
    Time soonest = device->clock.now + (is_answering ? SHORTEST_SLEEP_WHILE_ANSWERING : SHORTEST_SLEEP);
    due = due > soonest && !is_answering ? due : soonest;
    due = timer && timer->due < due ? timer->due : due;
    return due > device->clock.now ? due : device->clock.now;
}
