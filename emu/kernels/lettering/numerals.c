#include "kernels/lettering/numerals.h"

#include <string.h>

void number_set_value(Number *number, Bytes value, bool is_signed)
{
    number->negative = is_signed && value.size && bit(value.data[0], 7);
    uint64_t bits = number->negative ? UINT64_MAX : 0;
    for (size_t i = 0; i < value.size; i++)
        bits = bits << 8 | value.data[i];
    number->magnitude = number->negative ? 0 - bits : bits;
}

size_t number_spell_saying(Device *device, Reporter *say, Number number, char text[NUMBER_TEXT_BYTES])
{
    int room = number.whole_digits + number.decimals;
    char spelled[MAX_NUMBER_DIGITS + 1] = "", *all = spelled + MAX_NUMBER_DIGITS;
    int count = 0;
    for (uint64_t rest = number.magnitude; rest || count < room; rest /= 10, count++)
        *--all = (char)('0' + rest % 10);
    const char *digits = all + count - room;

    size_t length = 0;
    if (number.negative)
        text[length++] = '-';
    bool leading = number.zeros != ZEROS_SHOWN;
    for (int i = 0; i < room; i++) {
        leading = leading && digits[i] == '0' && i < number.whole_digits - 1;
        if (i == number.whole_digits)
            text[length++] = '.';
        if (!leading)
            text[length++] = digits[i];
        else if (number.zeros == ZEROS_AS_SPACES)
            text[length++] = ' ';
    }
    text[length] = 0;

    if (count > room && number.magnitude) {
        bool was_negative = number.magnitude >> 31 == 1 || number.magnitude >> 63;
        say(device, D_TOO_MANY_DIGITS, "%s has %d digits and the field has %d, so it shows as \"%s\"%s", all,
            count, room, text,
            was_negative && !number.negative ? "; it may be a negative number sent as unsigned" : "");
    }
    return length;
}

size_t number_spell(Device *device, Number number, char text[NUMBER_TEXT_BYTES])
{
    return number_spell_saying(device, report, number, text);
}

bool read_number_field(Device *device, Reader *in, NumberField field, NumberCommand *command)
{
    unsigned mode = read_bits(in);
    command->size_code = (int)(mode & 0x0F);
    command->colours = (TwoTone){.draw_foreground = true, .draw_background = bit(mode, 7)};
    command->colours.foreground = read_colour(in);
    command->colours.background = read_colour(in);

    Number number = {.zeros = !bit(mode, 5) ? ZEROS_LEFT_OUT : bit(mode, 4) ? ZEROS_SHOWN : ZEROS_AS_SPACES};
    number.whole_digits = read_byte(in);
    number.decimals = read_byte(in);
    command->at = read_point(in);
    number_set_value(&number, read_rest(in), bit(mode, 6));
    if (number.whole_digits + number.decimals > 20) {
        report(device, D_OUT_OF_RANGE, "%d digits and %d decimals make more than 20, so the frame is ignored",
               number.whole_digits, number.decimals);
        return false;
    }
    if (field == FIELD_AFTER_SIGN_CELL && number.zeros == ZEROS_LEFT_OUT)
        number.zeros = ZEROS_AS_SPACES;
    size_t indent = field == FIELD_AFTER_SIGN_CELL && !number.negative;
    command->text[0] = ' ';
    command->length = indent + number_spell(device, number, command->text + indent);
    return true;
}
