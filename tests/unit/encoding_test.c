#include "check.h"

#include "base/unicode.h"
#include "fonts/encoding.h"

#include <string.h>

TEST(text_converts_to_utf8_without_control_codes)
{
    static const struct {
        Encoding encoding;
        const char *bytes, *utf8;
    } cases[] = {
        {ENCODING_8BIT, "D\xFCse\t\x7F\x9B", "Düse␉␡�"},
        {ENCODING_GB2312, "a\xB5\xCF\xCE\xC4z", "a迪文z"},
        {ENCODING_GB2312, "\xFCsx", "�x"}, /* a high byte takes even an ASCII one with it */
        {ENCODING_GB2312, "x\xB5", "x�"},
        {ENCODING_GBK, "\x81\x40", "丂"},
        {ENCODING_BIG5, "\xA4\x40", "一"},
        {ENCODING_SJIS, "\xB1\x82\xA0", "ｱあ"},
        {ENCODING_UNICODE, "\x8F\xEA\xD8\x01", "迪�"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Buffer out = {0};
        encoding_text_to_utf8(cases[i].encoding, (const uint8_t *)cases[i].bytes, strlen(cases[i].bytes),
                              &out);
        assert_string_equal(buffer_text(&out), cases[i].utf8);
        buffer_free(&out);
    }
}

TEST(any_bytes_convert_to_printable_utf8)
{
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        uint8_t text[15];
        size_t size = 1 + random_below(&seed, sizeof text);
        for (size_t i = 0; i < size; i++)
            text[i] = (uint8_t)random_below(&seed, 256);
        Buffer out = {0};
        encoding_text_to_utf8((Encoding)(round % (ENCODING_UNICODE + 1)), text, size, &out);
        assert_true(out.size && utf8_is_valid(out.data, out.size));
        for (size_t i = 0; i < out.size; i++)
            assert_true(out.data[i] >= ' ' && out.data[i] != 0x7F);
        buffer_free(&out);
    }
}

TEST(glyphs_are_numbered_in_code_order_without_gaps)
{
    static const struct {
        Encoding encoding;
        int glyphs;
    } cases[] = {{ENCODING_GB2312, 94 * 94}, {ENCODING_GBK, 126 * 190}, {ENCODING_BIG5, 89 * 157}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        int next = 0;
        for (unsigned code = 0; code <= 0xFFFF; code++) {
            int index = encoding_glyph_index(cases[i].encoding, (Code)code);
            if (index >= 0)
                assert_int_equal(index, next++);
        }
        assert_int_equal(next, cases[i].glyphs);
    }
}

static void assert_judged(const char *text, TextOrigin expected)
{
    TextOrigin origin = encoding_judge(ENCODING_GB2312, (const uint8_t *)text, strlen(text));
    if (origin != expected)
        fail_msg("\"%s\" is judged %d, not %d", text, origin, expected);
}

TEST(utf8_is_recognised_even_where_it_is_also_well_formed_gb2312)
{
    static const char *const texts[] = {"温度", "迪", "25°C", "200°", "Düse", "café", "5 µm", "Печать", "→"};
    for (size_t i = 0; i < COUNT(texts); i++)
        assert_judged(texts[i], TEXT_IS_UTF8);
}

TEST(a_utf8_sign_beside_a_measure_is_recognised)
{
    assert_judged("5 mm²", TEXT_IS_UTF8);
    assert_judged("±5", TEXT_IS_UTF8);
}

TEST(utf8_among_capitals_and_signs_is_recognised)
{
    static const char *const texts[] = {
        "AçB",   "MENü", "Sí",    "ŽLUTA",  "İPTAL", "Nº 1",   "25ºC",     "200 °",
        "10 kΩ", "8Ω",   "5 μm",  "± 5",    "£5",    "© 2024", "¿Seguro?", "La porta è aperta",
        "5 мм",  "Тип",  "6 ÷ 2", "Brand®", "« %s »"};
    for (size_t i = 0; i < COUNT(texts); i++)
        assert_judged(texts[i], TEXT_IS_UTF8);
    static const char *const also_gbk[] = {"ÜBER", "CAFÉ", "Да", "2×3", "OK 👍"};
    for (size_t i = 0; i < COUNT(also_gbk); i++)
        assert_int_equal(encoding_judge(ENCODING_GBK, (const uint8_t *)also_gbk[i], strlen(also_gbk[i])),
                         TEXT_IS_UTF8);
}

TEST(chinese_beside_letters_is_not_taken_for_utf8)
{
    static const char *const texts[] = {
        "PID模式", "wifi模式", "CPU忙",   "usb忙", "%s没", "頁碼", "鏈結", "10k欧", "A路",  "A路B",   "3楼",
        "A楼2",    "SD目录",   "usb目录", "PE膜",  "5枚",  "X毛",  "小写", "a小写", "漏水", "每页10", "每a"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        Buffer chinese = {0};
        assert_true(convert_charset("UTF-8", "GBK", texts[i], strlen(texts[i]), &chinese));
        if (encoding_judge(ENCODING_GBK, chinese.data, chinese.size) != TEXT_AS_DECLARED)
            fail_msg("%s is suspected", texts[i]);
        buffer_free(&chinese);
    }
}

TEST(latin1_is_recognised)
{
    static const char *const texts[] = {"D\xFCse", "caf\xE9", "25\260C", "\xD6l"};
    for (size_t i = 0; i < COUNT(texts); i++)
        assert_judged(texts[i], TEXT_IS_LATIN1);
    assert_judged("\x81\x8D\x90", TEXT_IS_UNKNOWN);
}

TEST(no_chinese_character_is_suspected_alone_or_after_a_number)
{
    for (int high = 0xB0; high <= 0xF7; high++) {
        for (int low = 0xA1; low <= 0xFE; low++) {
            char text[] = {'3', (char)high, (char)low, 0};
            assert_judged(text + 1, TEXT_AS_DECLARED);
            /* These are also units in UTF-8, which is far more likely. */
            if (!strstr("° µ μ Ω", text + 1))
                assert_judged(text, TEXT_AS_DECLARED);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_converts_to_utf8_without_control_codes),
        cmocka_unit_test(any_bytes_convert_to_printable_utf8),
        cmocka_unit_test(glyphs_are_numbered_in_code_order_without_gaps),
        cmocka_unit_test(utf8_is_recognised_even_where_it_is_also_well_formed_gb2312),
        cmocka_unit_test(a_utf8_sign_beside_a_measure_is_recognised),
        cmocka_unit_test(utf8_among_capitals_and_signs_is_recognised),
        cmocka_unit_test(chinese_beside_letters_is_not_taken_for_utf8),
        cmocka_unit_test(latin1_is_recognised),
        cmocka_unit_test(no_chinese_character_is_suspected_alone_or_after_a_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
