#include "kernels/dgus2/display/text_value.h"

static bool is_filler(uint8_t byte)
{
    return byte == 0x00 || byte == 0xFF;
}

Encoding text_encoding(int encoding)
{
    return encoding <= ENCODING_UNICODE ? (Encoding)encoding : ENCODING_8BIT;
}

Bytes text_before_end_mark(Bytes stored, Encoding encoding)
{
    size_t stride = encoding == ENCODING_UNICODE ? 2 : 1;
    for (size_t at = 0; at + 1 < stored.size; at += stride)
        if (is_filler(stored.data[at]) && stored.data[at + 1] == stored.data[at])
            return (Bytes){stored.data, at};
    return (Bytes){stored.data, stored.size - stored.size % stride};
}

void text_gather_characters(Bytes text, Encoding encoding, Buffer *out)
{
    for (size_t i = 0; i < text.size; i++)
        if (encoding == ENCODING_UNICODE || !is_filler(text.data[i]))
            buffer_byte(out, text.data[i]);
}
