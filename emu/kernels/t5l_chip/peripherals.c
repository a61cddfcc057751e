#include "kernels/t5l_chip/peripherals.h"

#include "kernels/program/program.h"

void t5l_play_sound(Device *device, int library, int number, Time position)
{
    Library sounds = t5l_library(device, library, true);
    Clip clip;
    Error error;
    if (!library_has_sound(&sounds, (size_t)number))
        t5l_report_missing(device, D_MISSING_SOUND, library, number, true);
    else if (!library_sound(&sounds, (size_t)number, &clip, &error))
        report(device, D_DAMAGED_SOUND, "sound %d of library %d cannot be played: %s", number, library,
               error.message);
    else
        sound_play(device, &clip, position);
}

void t5l_spend_on_flash(Device *device, size_t size, bool writing)
{
    device->dispatch.spent += size * SECOND / ((writing ? 5 : 35) * MIB);
}

void t5l_copy_slot(Device *device, int from, int to)
{
    const SlotPlan *plan = slot_plan(device);
    Memory *flash = device->store.memories[SLOT_MEMORY];
    memory_copy(flash, plan->slot_start(to), flash, plan->slot_start(from), plan->slot_start(1));
    slot_note_raw_write(device, to);
    t5l_spend_on_flash(device, plan->slot_start(1), true);
}

void t5l_store_program(Device *device, const uint8_t *code)
{
    memory_write(device->store.memories[T5L_CODE], 0, code, T5L_CODE_BYTES);
    program_take_new_code(device);
}

void t5l_set_pwm_period(Device *device, double clock_hertz, Reader *in)
{
    vlcm_pwm *pwm = &device->connectors.pwm;
    pwm->divider = read_bits(in);
    pwm->period = read_number(in, 2);
    pwm->hertz = pwm->divider && pwm->period ? clock_hertz / pwm->divider / pwm->period : 0;
}

void t5l_set_pwm_high(Device *device, unsigned high, unsigned period_address)
{
    device->connectors.pwm.high = high;
    if (high > device->connectors.pwm.period)
        report(device, D_OUT_OF_RANGE, "the high time is %u, and the period set at 0x%04X is only %u", high,
               period_address, device->connectors.pwm.period);
}
