#include "kernels/dgus2/display/number_value.h"

#include <math.h>
#include <string.h>

enum { MOST_DIGITS = 20 };

Number number_shape_of(const DgusControl *control)
{
    return (Number){.whole_digits = min_int(control->digits, MOST_DIGITS),
                    .decimals = min_int(control->decimals, MOST_DIGITS),
                    .zeros = control->zeros ? ZEROS_SHOWN : ZEROS_LEFT_OUT};
}

static double real_at(const uint8_t *bytes, int type)
{
    uint32_t high = big_endian(bytes, 4);
    uint64_t all = (uint64_t)high << 32 | big_endian(bytes + 4, 4);
    float single;
    double twice;
    memcpy(&single, &high, sizeof single);
    memcpy(&twice, &all, sizeof twice);
    return type == DGUS_FLOAT ? single : twice;
}

static void set_real(Number *number, double value)
{
    double scale = 1;
    for (int i = 0; i < number->decimals; i++)
        scale *= 10;
    double scaled = round(fabs(value) * scale);
    number->magnitude = scaled < 0x1p63 ? (uint64_t)scaled : 0;
    number->negative = value < 0 && number->magnitude;
}

Number number_of(const DgusControl *control, Bytes stored)
{
    int type = control->type;
    uint8_t bytes[8] = {0};
    size_t size = 2 * (size_t)dgus_type_words(type);
    memcpy(bytes, stored.data, min_size(size, stored.size));
    Number number = number_shape_of(control);
    if (type == DGUS_FLOAT || type == DGUS_DOUBLE)
        set_real(&number, real_at(bytes, type));
    else if (type == DGUS_UINT8_HIGH || type == DGUS_UINT8_LOW)
        number.magnitude = bytes[type == DGUS_UINT8_LOW];
    else
        number_set_value(&number, (Bytes){bytes, size}, type != DGUS_UINT16 && type != DGUS_UINT32);
    return number;
}

DgusText number_unit_of(const DgusControl *control)
{
    DgusText unit = {0};
    for (; unit.length < control->unit.length && control->unit.bytes[unit.length]; unit.length++)
        unit.bytes[unit.length] = control->unit.bytes[unit.length] & 0x7F;
    return unit;
}
