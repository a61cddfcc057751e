#include "check.h"

#include "base/buffer.h"
#include "base/numbers.h"
#include "kernels/command_set/framer.h"

#include <string.h>

enum { BODY_LIMIT = 16 };

static void transcribe(FramerEvent event, Buffer *out)
{
    static const char *const names[] = {
        [FRAMER_FRAME] = "frame",       [FRAMER_NOISE_BEGAN] = "began", [FRAMER_NOISE] = "noise",
        [FRAMER_HEADLESS] = "headless", [FRAMER_OVERFLOW] = "overflow", [FRAMER_CUT_OFF] = "cut"};
    if (event.kind == FRAMER_NOTHING)
        return;
    buffer_printf(out, "%s%s@%u+%zu", event.after_overflow ? "then " : "", names[event.kind],
                  (unsigned)event.offset, event.size);
    for (size_t i = 0; event.kind == FRAMER_FRAME && i < event.size; i++)
        buffer_printf(out, " %02X", event.bytes[i]);
    buffer_puts(out, ";");
}

static void feed(Framer *framer, const void *bytes, size_t size, Buffer *events)
{
    for (size_t done = 0; done < size;) {
        FramerEvent event;
        done += framer_feed(framer, (const uint8_t *)bytes + done, size - done, &event);
        transcribe(event, events);
    }
}

#define BYTES(literal) literal, sizeof(literal) - 1

TEST(each_stream_gives_its_events)
{
    static const struct {
        const char *bytes;
        size_t size;
        const char *events;
    } cases[] = {
        {BYTES("\xAA\x00" FRAME_TAIL "\xAA" FRAME_TAIL), "frame@0+1 00;frame@6+0;"},
        {BYTES("\xAA\x31\xAA\xAA" FRAME_TAIL), "frame@0+3 31 AA AA;"},
        {BYTES("\xAA\xCC\x33\xC3" FRAME_TAIL), "frame@0+3 CC 33 C3;"},
        {BYTES("\x01\x02\xAA\x00" FRAME_TAIL), "noise@0+2;frame@2+1 00;"},
        {BYTES("\x00" FRAME_TAIL "\xAA\x00" FRAME_TAIL), "began@0+3;headless@0+5;frame@5+1 00;"},
        {BYTES("\xAA\x01\xCC\x33\xC3"), "cut@0+4;"},
        {BYTES("\xAAxxxxxxxxxxxxxxxx" FRAME_TAIL),
         "frame@0+16 78 78 78 78 78 78 78 78 78 78 78 78 78 78 78 78;"},
        {BYTES("\xAAxxxxxxxxxxxxxxxxx" FRAME_TAIL "\xAA\x00" FRAME_TAIL),
         "overflow@0+20;then noise@21+1;then frame@22+1 00;"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Framer framer = {.body_limit = BODY_LIMIT};
        Buffer events = {0};
        feed(&framer, cases[i].bytes, cases[i].size, &events);
        transcribe(framer_flush(&framer), &events);
        assert_string_equal(buffer_text(&events), cases[i].events);
        buffer_free(&events);
    }
}

TEST(any_split_gives_the_same_events)
{
    static const char *const pieces[] = {"\xAA", "\xAA\x01", FRAME_TAIL, "\xCC\x33\xC3",
                                         "\xCC", "\x3C",     "data data"};
    for (uint64_t round = 0; round < 200; round++) {
        uint64_t seed = round;
        Buffer stream = {0}, whole = {0}, split = {0};
        while (stream.size < 500)
            buffer_puts(&stream, pieces[random_below(&seed, COUNT(pieces))]);

        Framer first = {.body_limit = BODY_LIMIT}, second = first;
        feed(&first, stream.data, stream.size, &whole);
        for (size_t at = 0, size; at < stream.size; at += size) {
            size = min_size(1 + random_below(&seed, 1 + (unsigned)round % 9), stream.size - at);
            feed(&second, stream.data + at, size, &split);
        }
        assert_non_null(strstr(buffer_text(&whole), "frame"));
        assert_string_equal(buffer_text(&split), buffer_text(&whole));
        buffer_free(&stream);
        buffer_free(&whole);
        buffer_free(&split);
    }
}

TEST(a_frame_is_found_after_any_length_without_a_tail)
{
    for (size_t length = MAX_FRAME_BODY - 8; length < (size_t)MAX_FRAME_BODY * 3; length++) {
        Framer framer = {.body_limit = MAX_FRAME_BODY};
        Buffer stream = {0}, events = {0};
        buffer_byte(&stream, FRAME_HEADER);
        memset(buffer_extend(&stream, length), 'x', length);
        buffer_puts(&stream, FRAME_TAIL "\xAA\x5A" FRAME_TAIL);
        feed(&framer, stream.data, stream.size, &events);
        assert_int_equal(strstr(buffer_text(&events), "overflow") != NULL, length > MAX_FRAME_BODY);
        assert_non_null(strstr(buffer_text(&events), "+1 5A;"));
        buffer_free(&stream);
        buffer_free(&events);
    }
}

TEST(a_new_sender_restarts_with_a_header_and_otherwise_continues)
{
    Framer framer = {.body_limit = BODY_LIMIT};
    Buffer events = {0};
    feed(&framer, BYTES("\xAA\x01"), &events);
    framer_note_new_sender(&framer);
    feed(&framer, BYTES("\xAA\x02"), &events);
    framer_note_new_sender(&framer);
    feed(&framer, BYTES("\x03" FRAME_TAIL), &events);
    assert_string_equal(buffer_text(&events), "cut@0+1;frame@2+2 02 03;");
    buffer_free(&events);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_stream_gives_its_events),
        cmocka_unit_test(any_split_gives_the_same_events),
        cmocka_unit_test(a_frame_is_found_after_any_length_without_a_tail),
        cmocka_unit_test(a_new_sender_restarts_with_a_header_and_otherwise_continues),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
