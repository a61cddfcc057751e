#include "check.h"

#include "base/file.h"
#include "storage/dgus/config.h"
#include "storage/dgus/files.h"
#include "storage/dgus/generation.h"
#include "storage/dgus/spelling.h"
#include "storage/dgus/uses.h"
#include "storage/text_forms/convert.h"

#include <stdlib.h>
#include <string.h>

static Buffer packed(const TextForm *form, const char *lines)
{
    Buffer text = {0}, file = {0};
    Error error;
    buffer_puts(&text, lines);
    if (!file_from_text(form, &text, &file, &error))
        fail_msg("%s", error.message);
    buffer_free(&text);
    return file;
}

static DgusControl control_of(const char *line)
{
    bool is_touch = strstr(line, " box=0,0,9,9");
    char *lines = xformat("page 0\n%s", line);
    Buffer file = packed(is_touch ? &dgus_touch_form : &dgus_display_form, lines);
    const uint8_t *record = file.data + (is_touch ? 0 : DGUS_RECORDS_AT);
    DgusControl control;
    dgus_decode(is_touch ? dgus_touch_row(record, file.size) : dgus_display_row(record), record, &control);
    buffer_free(&file);
    free(lines);
    return control;
}

TEST(fields_lie_within_their_record_and_apart)
{
    for (const DgusRow *row = dgus_rows; row < dgus_rows + DGUS_CONTROLS; row++) {
        uint8_t taken[2 * DGUS_LONGEST_RECORD] = {0}, blank[DGUS_LONGEST_RECORD];
        dgus_blank_record(row, blank);
        assert_int_equal(row->id, row - dgus_rows);
        for (const DgusField *field = row->fields; field->term; field++) {
            uint8_t bits[2 * DGUS_LONGEST_RECORD] = {0};
            if (field->term->kind == DGUS_IS_TEXT)
                memset(bits + field->offset - field->is_counted, 0xFF,
                       field->size + (size_t)field->is_counted);
            else
                dgus_put(field, bits, (DgusValues){{-1, -1, -1, -1}});
            for (size_t at = 0; at < sizeof bits; at++) {
                if (bits[at] && (at >= row->bytes || blank[at] || bits[at] & taken[at]))
                    fail_msg("%s of %s, at byte %zX", field->term->name, row->keyword, at);
                taken[at] |= bits[at];
            }
            assert_true(field - row->fields < 64);
        }
    }
}

TEST(a_record_decodes_into_members)
{
    const uint8_t record[32] = {0x5A, 0x10, 0xFF, 0xFF, 0,    13, 0x10, 0x20, 0, 7,   1,  8,
                                0xF8, 0,    0,    16,   0x82, 3,  1,    5,    2, 'm', 's'};
    DgusControl number;
    dgus_decode(dgus_display_row(record), record, &number);
    assert_int_equal(number.row->id, DGUS_NUMBER);
    assert_true(number.sp == DGUS_NONE && number.vp == 0x1020 && number.at.x == 7 && number.at.y == 264);
    assert_true(number.colour == 0xF800 && number.width == 16 && number.digits == 3 && number.decimals == 1);
    assert_true(number.align == DGUS_CENTRE && number.trimmed && !number.zeros && number.type == DGUS_UINT16);
    assert_int_equal(number.unit.length, 2);
    assert_memory_equal(number.unit.bytes, "ms", 2);

    Buffer text = {0};
    dgus_spell_record(number.row, record, 0, &text);
    assert_string_equal(buffer_text(&text),
                        "number vp=0x1020 type=uint16 at=7,264 width=16 digits=3 decimals=1 "
                        "unit=\"ms\" colour=0xF800 align=centre trimmed");
    buffer_free(&text);

    DgusControl key =
        control_of("increment box=0,0,9,9 vp=1 values=-5..5 next=0xFF12 pressed=300 sound=3 silent");
    assert_true(key.values.from == -5 && key.values.to == 5 && key.next == DGUS_NONE && key.pressed == 300);
    assert_true(key.sound == 3 && key.page == 0 && key.silent && !key.down && key.box.ye == 9);
    assert_int_equal(control_of("clock at=0,0 width=8 pattern=\"H\"").vp, DGUS_NONE);
}

TEST(a_descriptor_replaces_only_its_own_words)
{
    const uint8_t record[32] = {0x5A, 0x00, 0x50, 0, 0, 2, 0x10, 0, 0, 1, 0, 2};
    const uint8_t in_ram[] = {0xFF, 0, 0, 9};
    DgusControl icon;
    assert_int_equal(dgus_descriptor_bytes(record), sizeof in_ram);
    dgus_decode_descriptor(record, in_ram, &icon);
    assert_true(dgus_is_hidden(&icon) && icon.sp == 0x5000 && icon.at.x == 9 && icon.at.y == 2);
}

static void check_uses(const char *line, const char *expected)
{
    DgusControl control = control_of(line);
    DgusUses uses;
    Buffer text = {0};
    dgus_list_uses(&control, &uses);
    for (const DgusUse *use = uses.items; use < uses.items + uses.count; use++) {
        buffer_printf(&text, "%s%s ", text.size ? ", " : "", use->field->term->name);
        if (use->kind != DGUS_IS_VARIABLE)
            buffer_printf(&text, "%d/%d+%d", use->library, use->first, use->count);
        else
            buffer_printf(&text, "%c%X+%d%s&%X", use->is_descriptor ? 'd' : "rw"[use->is_written],
                          use -> first, use -> count, use -> is_open ? "+" : "", use->mask);
    }
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
}

TEST(displays_tell_what_they_use)
{
    check_uses("number vp=0x1000 type=double at=0,0 width=8 digits=1 sp=0x5000",
               "vp r1000+4&FFFF, font 0/0+1, sp d5000+13&FFFF");
    check_uses("number vp=0xFFFF type=int32 at=0,0 width=8 digits=1", "vp rFFFF+1&FFFF, font 0/0+1");
    check_uses("icon-digits vp=0x1000 type=high at=0,0 library=40 icon=5 digits=1",
               "vp r1000+1&FF00, icon 40/5+10");
    check_uses("icon vp=0x1000 at=0,0 library=40 values=0..2 icons=9..7", "vp r1000+1&FFFF, icons 40/7+3");
    check_uses("text vp=0x1000 bytes=15 box=1,1,2,2 size=8x8", "vp r1000+8&FFFF, font 0/0+1");
    check_uses("text vp=0x1000 bytes=2 box=1,1,2,2 size=8x8 encoding=unicode second-font=24",
               "vp r1000+1&FFFF, second-font 0/24+1");
    check_uses(
        "bit-icons vp=0x1000 bits=6 at=0,0 library=40 show=on-only-animated off-icon=1 on-icon=2 on-last=4",
        "vp r1000+1&6, on-icon 40/2+3");
    check_uses("analogue-clock at=0,0 library=40 minute-icon=3", "minute-icon 40/3+1");
    check_uses("curve channel=2 box=1,1,2,2 centre-y=0 centre-value=0", "channel r2000+2048&FFFF");
    check_uses("graphics vp=0x1000 box=1,1,2,2", "vp r1000+2+&FFFF");
    check_uses("progress vp=0x1000 box=1,1,2,2 values=0..1 percent-vp=0x2000",
               "vp r1000+1&FFFF, percent-vp w2000+1&FFFF");
    check_uses("page-animation pages=3..5 frame-time=1 library=40", "pages 40/3+3");
}

TEST(touches_tell_what_they_use)
{
    check_uses("button box=0,0,9,9 next=4", "next 0/4+1");
    check_uses("return-key box=0,0,9,9 vp=0x1000 part=bit4 value=1", "vp w1000+1&10");
    check_uses("bit-button box=0,0,9,9 vp=0x1000 bit=15 action=set", "vp w1000+1&8000");
    check_uses("text-input box=0,0,9,9 vp=0x1000 words=5 text-box=1,1,2,2 size=8x16 keypad-page=7 reports",
               "vp wFFF+7&FFFF, font 0/0+1");
    check_uses("number-input box=0,0,9,9 vp=0x1000 digits=1 at=0,0 width=8 keypad-page=7 keypad-box=1,1,2,2",
               "vp w1000+1&FFFF, font 0/0+1, keypad-page 0/7+1");
    check_uses("copy box=0,0,9,9 release-from=0x1000 release-to=0x2000 release-bytes=4",
               "release-from r1000+2&FFFF, release-to w2000+2&FFFF");
}

static void check_place(const char *line, Rect expected)
{
    DgusControl control = control_of(line);
    Rect place = dgus_place(&control);
    assert_memory_equal(&place, &expected, sizeof place);
}

TEST(controls_tell_their_place)
{
    check_place("text vp=1 bytes=2 box=1,2,3,4 at=2,3 size=8x8", (Rect){1, 2, 3, 4});
    check_place("needle vp=1 at=5,6 library=1 icon=0 pivot=1,2 values=0..1 angles=0..1", (Rect){5, 6, 5, 6});
    check_place("slider vp=1 travel=90..10 across=5 vertical shift=2 library=1 icon=0 values=0..1",
                (Rect){5, 8, 5, 88});
    check_place("jpeg vp=1 at=1,2 size=10x20", (Rect){1, 2, 10, 21});
    check_place("drag box=0,0,9,9 vp=1 values=0..1 track=1,1,2,2", (Rect){0, 0, 9, 9});
    check_place("page-animation pages=3..5 frame-time=1", NO_RECT);
}

static void note_complaint(void *notes, DgusTrouble trouble, int number, const char *message)
{
    char *named = xformat("record %d", number);
    assert_true(number == DGUS_NONE || strstr(message, named));
    buffer_printf(notes, "%c%d ", "DUO"[trouble], number);
    free(named);
}

/* `expected` lists the complaints, and then page:number/ordinal for each record that is kept. */
static void check_reading(const Buffer *data, size_t size, const char *expected)
{
    DgusFile file = {0};
    Buffer notes = {0};
    uint8_t *exact = xmemdup(data->data, size);
    bool is_whole = (data->size >= DGUS_RECORDS_AT ? dgus_read_displays : dgus_read_touches)(
        exact, size, &file, note_complaint, &notes);
    for (int page = 0; page <= file.last_page; page++) {
        size_t count;
        for (const DgusRecord *record = dgus_page_records(&file, page, &count); count--; record++)
            buffer_printf(&notes, "%d:%d/%d ", page, record->number, record->ordinal);
    }
    assert_string_equal(buffer_text(&notes), expected);
    assert_int_equal(is_whole, !strchr(expected, 'D'));
    free(exact);
    buffer_free(&notes);
    dgus_file_free(&file);
}

#define QR "qr vp=1 at=0,0 dot=1\n"

TEST(a_damaged_14_file_keeps_its_good_records)
{
    Buffer data = packed(&dgus_display_form, "page 0\n" QR QR "page 2\n" QR QR);
    uint8_t *records = data.data + DGUS_RECORDS_AT;
    check_reading(&data, data.size, "0:0/1 0:1/2 2:2/1 2:3/2 ");
    check_reading(&data, DGUS_RECORDS_AT + 127, "D3 0:0/1 0:1/2 2:2/1 ");
    check_reading(&data, DGUS_RECORDS_AT - 1, "D-1 ");
    records[0] = 0x12;
    records[32 + 1] = 0x77;
    records[64] = 0x5F;
    records[96 + 0x0D] = 8;
    check_reading(&data, data.size, "D0 U1 O3 2:2/1 2:3/2 ");
    memset(records + 96, 0xFF, 32); /* as flash shows a file that was cut short */
    data.data[DGUS_INDEX_AT + 2] = 0;
    check_reading(&data, data.size, "D-1 D3 2:2/1 ");
    data.data[3] = 0;
    check_reading(&data, data.size, "D-1 ");
    buffer_free(&data);
}

TEST(an_index_cannot_ask_for_more_than_a_file_holds)
{
    Buffer data = packed(&dgus_display_form, "page 0\n" QR "page 4091");
    uint8_t *records = buffer_pad_to(&data, DGUS_FILE_BYTES) + DGUS_RECORDS_AT;
    for (size_t i = 1; i < 255; i++)
        memcpy(records + 32 * i, records, 32);
    for (size_t page = 0; page < DGUS_PAGES; page++)
        put_big_endian(data.data + DGUS_INDEX_AT + 4 * page, 4, 0xFF004000);
    DgusFile file = {0};
    assert_false(dgus_read_displays(data.data, data.size, &file, NULL, NULL));
    assert_int_equal(file.records.count, 32 * 255);
    dgus_file_free(&file);
    buffer_free(&data);
}

#define KEY "return-key box=0,0,9,9 vp=1 value=1\n"

TEST(a_damaged_13_file_keeps_its_good_records)
{
    Buffer data = packed(&dgus_touch_form, "page 5\n" KEY "page 1\n" KEY "page 5\nbutton box=0,0,9,9\n" KEY);
    const char *all = "1:1/1 5:0/1 5:2/0 5:3/2 ";
    check_reading(&data, data.size - 2, all);
    check_reading(&data, 70, "D2 1:1/1 5:0/1 ");
    check_reading(&data, 48, "D1 5:0/1 ");
    buffer_pad_to(&data, 400); /* another file */
    check_reading(&data, data.size, all);
    data.data[0x0F] = 0x77;
    data.data[32 + 0x0F] = 0x00;
    check_reading(&data, data.size, "U0 D1 5:2/0 5:3/2 ");
    buffer_free(&data);
}

TEST(the_configuration_is_read_as_dgus)
{
    uint8_t bytes[46] =
        "T5LC1\xBD\x00\x11\x18\x1A\x00\x07\x50\x0F\x03\xE8\x5A\xA5\0\0\0\0\x01\xE0\0\0\0\x01\x10";
    DgusConfig config;
    Error error;
    assert_true(dgus_config_parse(bytes, sizeof bytes, &config, NULL) && dgus_config_check(&config, NULL));
    assert_int_equal(config.system,
                     DGUS_CRC | DGUS_LOADS_VARIABLES | DGUS_UPLOADS | DGUS_TOUCH_SOUND | DGUS_STANDBY | 1);
    assert_true(config.sound_library == 17 && config.page_library == 24 && config.baud == 460800);
    assert_true(config.backlight == 80 && config.standby_backlight == 15 && config.standby_after_ms == 10000);
    assert_true(config.panel.width == 480 && config.panel.height == 272 && config.beep_ms == 100);
    bytes[0x27] = 0x5A;
    bytes[0x2D] = 3;
    bytes[0x0C] = 101;
    assert_true(dgus_config_parse(bytes, sizeof bytes, &config, NULL) && config.beep_ms == 30);
    assert_false(dgus_config_check(&config, &error));
    assert_string_equal(error.message, "byte 0x0C, the backlight, is 101 and should be 0 to 100");
    assert_false(dgus_config_parse(bytes, 15, &config, NULL));
    assert_false(dgus_config_parse((const uint8_t *)"AIoT1...........", 16, &config, NULL));
}

static DgusGeneration generation_of(const char *name, const void *contents, size_t size, const char *other)
{
    const char *folder = "dgus-test-card";
    folder_remove_with_contents(folder);
    char *first = path_join(folder, name), *second = path_join(folder, other);
    Card card = {0};
    assert_true(file_replace(first, contents, size, NULL) && file_replace(second, "x", 1, NULL) &&
                card_open(&card, folder, NULL));
    DgusGeneration generation = dgus_generation_of_card(&card);
    card_close(&card);
    folder_remove_with_contents(folder);
    free(first);
    free(second);
    return generation;
}

TEST(a_card_tells_its_generation)
{
    const uint8_t fixed[2048] = {0x5A, 0x10, 0xFF, 0xFF}, font[64] = {0x18, 0x24};
    assert_int_equal(generation_of("14.BIN", DGUS_DISPLAY_MAGIC, 8, "32.icl"), DGUS_II);
    assert_int_equal(generation_of("14.BIN", DGUS_DISPLAY_MAGIC, 8, "13.bin"), DGUS_II);
    assert_int_equal(generation_of("14.BIN", DGUS_DISPLAY_MAGIC, 8, "T5UID1.CFG"), DGUS_II_ON_T5);
    assert_int_equal(generation_of("14.BIN", DGUS_DISPLAY_MAGIC, 8, "00_start.bmp"), DGUS_II_ON_T5);
    assert_int_equal(generation_of("14.BIN", fixed, sizeof fixed, "T5LCFG.CFG"), DGUS_II_FIXED_SIZE);
    assert_int_equal(generation_of("14.BIN", fixed, sizeof fixed, "CONFIG.txt"), DGUS_I);
    assert_int_equal(generation_of("14ShowFile.bin", font, sizeof font, "32.icl"), DGUS_II_SCRAMBLED);
    assert_int_equal(generation_of("14_font.bin", font, sizeof font, "32.icl"), NOT_DGUS);
}

TEST(the_manual_ends_with_the_reference)
{
    const char *path = VLCM_SOURCE_DIR "/docs/dgus2-text.md";
    Buffer page = {0}, reference = {0};
    assert_true(file_read(path, MIB, &page, NULL));
    dgus_write_reference(&reference);
    const char *found = strstr(buffer_text(&page), buffer_text(&reference));
    if (!found || strlen(found) != reference.size) {
        assert_true(file_replace("dgus2-reference.md", reference.data, reference.size, NULL));
        fail_msg("%s should end with dgus2-reference.md, which is now in the current folder", path);
    }
    buffer_free(&page);
    buffer_free(&reference);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_lie_within_their_record_and_apart),
        cmocka_unit_test(a_record_decodes_into_members),
        cmocka_unit_test(a_descriptor_replaces_only_its_own_words),
        cmocka_unit_test(displays_tell_what_they_use),
        cmocka_unit_test(touches_tell_what_they_use),
        cmocka_unit_test(controls_tell_their_place),
        cmocka_unit_test(a_damaged_14_file_keeps_its_good_records),
        cmocka_unit_test(an_index_cannot_ask_for_more_than_a_file_holds),
        cmocka_unit_test(a_damaged_13_file_keeps_its_good_records),
        cmocka_unit_test(the_configuration_is_read_as_dgus),
        cmocka_unit_test(a_card_tells_its_generation),
        cmocka_unit_test(the_manual_ends_with_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
