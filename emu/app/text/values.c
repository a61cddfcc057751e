#include "app/text/values.h"

#include <ctype.h>

int hex_digit(int character)
{
    if (character < 0 || character > 0x7F || !isxdigit(character))
        return -1;
    return isdigit(character) ? character - '0' : tolower(character) - 'a' + 10;
}
