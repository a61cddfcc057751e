/* Fixed-point numbers as the modules spell them. */
#pragma once

#include "kernels/lettering/lettering.h"

enum { MAX_NUMBER_DIGITS = 40, NUMBER_TEXT_BYTES = MAX_NUMBER_DIGITS + 3 };

typedef enum LeadingZeros { ZEROS_LEFT_OUT, ZEROS_AS_SPACES, ZEROS_SHOWN } LeadingZeros;

typedef struct Number {
    uint64_t magnitude; /* already multiplied by 10 for each decimal */
    bool negative;
    int whole_digits, decimals;
    LeadingZeros zeros;
} Number;

/* Reads one to eight bytes as the value. */
void number_set_value(Number *number, Bytes value, bool is_signed);
/* Spells it with a leading "-" if it is negative, and returns the length. Says so if digits are lost. */
size_t number_spell_saying(Device *device, Reporter *say, Number number, char text[NUMBER_TEXT_BYTES]);
size_t number_spell(Device *device, Number number, char text[NUMBER_TEXT_BYTES]);

/* The number of the T5UIC1's 0x14, which the Ender-3 V3 SE's panel has too. */
typedef struct NumberCommand {
    int size_code;
    TwoTone colours;
    Point at;
    char text[NUMBER_TEXT_BYTES];
    size_t length;
} NumberCommand;

#define NUMBER_LAYOUT                                                                                        \
    "mode:x8 colour:rgb16 background:rgb16 digits:u8=1..20 decimals:u8=0..20 x y value:bytes=1..8"

typedef enum NumberField {
    FIELD_PLAIN,          /* the text is as long as the mode and the value make it */
    FIELD_AFTER_SIGN_CELL /* every digit keeps its cell, after one that holds "-" or a space */
} NumberField;

bool read_number_field(Device *device, Reader *in, NumberField field, NumberCommand *command);

static inline bool read_number_command(Device *device, Reader *in, NumberCommand *command)
{
    return read_number_field(device, in, FIELD_PLAIN, command);
}
