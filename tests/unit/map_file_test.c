#include "check.h"

#include "base/buffer.h"
#include "mcs51/map_file.h"

#include <stdlib.h>
#include <string.h>

/* Each map has `blink` at 0110, and `main` from 0120 to 012F. */
static const char *const maps[] = {
    "CABS                      00000000    00000000 =           0. bytes (ABS,CON,CODE)\n"
    "C:   00000110  s_CSEG\n"
    "XSEG                      00000100    00000040 =          64. bytes (REL,CON,XDATA)\n"
    "D:   00000124  _counter                           lamp\n"
    "CSEG                      00000110    00000020 =          32. bytes (REL,CON,CODE)\n"
    "      Value  Global                              Global Defined In Module\n"
    "C:   00000110  A$lamp$154                         lamp\n"
    "C:   00000110  Flamp$blink$0$0                    lamp\n"
    "\fASxxxx Linker V03.00 + NoICE + sdld,  page 17.\n"
    "CSEG                      00000110    00000020 =          32. bytes (REL,CON,CODE)\n"
    "C:   0000011F  XFlamp$blink$0$0                   lamp\n"
    "C:   00000120  G$main$0$0                         lamp\n"
    "C:   00000120  _main                              lamp",

    "BL51 BANKED LINKER/LOCATER V6.22\n"
    "            XDATA   0100H     0040H     UNIT         ?XD?LAMP\n"
    "            CODE    0110H     0010H     UNIT         ?PR?_BLINK?LAMP\n"
    "            CODE    0120H     0010H     UNIT         ?PR?MAIN?LAMP\n"
    "                    0130H     0008H                  *** GAP ***\n"
    "  C:0120H         PUBLIC        main\n"
    "  X:0124H         PUBLIC        counter\n"
    "  C:0110H         SYMBOL        _blink\n"
    "  C:0124H         SYMBOL        again\n"
    "  C:0126H         LINE#         12\n",

    "LX51 LINKER/LOCATER V4.66, INVOKED BY: C:\\\xB9\xA4\xB3\xCC\\LX51.EXE\n"
    "000110H   00011FH   000010H   BYTE   UNIT     CODE           ?PR?_BLINK?LAMP\n"
    "000120H   00012FH   000010H   BYTE   UNIT     CODE           ?PR?MAIN?LAMP\n"
    "000130H   000137H   000008H   ---    ---      **GAP**\n"
    "000100H   00013FH   000040H   BYTE   UNIT     XDATA          ?XD?LAMP\n"
    "      01000120H   CODE     ---       main\n"
    "*DEL*:00000000H   CODE     ---       unused\n"
    "      01000110H   SYMBOL    CODE     ---       _blink\n"
    "      01000126H   LINE      CODE     ---       #12\n",
};

static void expect_names(const uint8_t *text, size_t size)
{
    MapFile map = {0};
    assert_true(map_file_read(&map, text, size));
    for (unsigned address = 0x10F; address <= 0x130; address++) {
        const char *name = map_file_function(&map, address);
        assert_string_equal(name ? name : "", address < 0x110 || address > 0x12F ? ""
                                              : address < 0x120                  ? "blink"
                                                                                 : "main");
    }
    map_file_free(&map);
}

TEST(each_linkers_map_names_the_functions_however_it_was_saved)
{
    for (size_t i = 0; i < COUNT(maps); i++) {
        expect_names((const uint8_t *)maps[i], strlen(maps[i]));
        Buffer windows = {0}, wide = {0};
        buffer_puts(&windows, "\xEF\xBB\xBF");
        buffer_puts(&wide, "\xFF\xFE");
        for (const char *at = maps[i]; *at; at++) {
            buffer_printf(&windows, "%s%c", *at == '\n' ? "\r" : "", *at);
            buffer_word(&wide, (unsigned)(uint8_t)*at << 8);
        }
        expect_names(windows.data, windows.size);
        expect_names(wide.data, wide.size);
        buffer_free(&windows);
        buffer_free(&wide);
    }
}

TEST(a_keil_map_without_symbols_gives_names_in_capitals)
{
    static const uint8_t text[] = "CODE 0110H 0010H UNIT ?PR?_BLINK?LAMP";
    MapFile map = {0};
    assert_true(map_file_read(&map, text, sizeof text - 1));
    assert_string_equal(map_file_function(&map, 0x115), "BLINK");
    map_file_free(&map);
}

TEST(other_text_is_no_map)
{
    static const uint8_t text[] = ":03000000020100FA\nvoid main(void) {}\n";
    MapFile map = {0};
    assert_false(map_file_read(&map, text, sizeof text - 1));
    assert_false(map_file_read(&map, text, 0));
    assert_null(map_file_function(&map, 0));
    map_file_free(&map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_linkers_map_names_the_functions_however_it_was_saved),
        cmocka_unit_test(a_keil_map_without_symbols_gives_names_in_capitals),
        cmocka_unit_test(other_text_is_no_map),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
