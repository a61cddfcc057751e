#include "base/os/charset.h"

#include "base/os/windows/win32.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { CODE_PAGE_GBK = 936, CODE_PAGE_BIG5 = 950, CODE_PAGE_GB18030 = 54936 };

/* 0 if Windows lacks it. */
static UINT code_page_of(const char *charset)
{
    static const struct {
        const char *name;
        UINT number;
    } pages[] = {{"UTF-8", CP_UTF8},       {"GB2312", CODE_PAGE_GBK},
                 {"GBK", CODE_PAGE_GBK},   {"GB18030", CODE_PAGE_GB18030},
                 {"BIG5", CODE_PAGE_BIG5}, {"CP932", 932}};
    for (size_t i = 0; i < COUNT(pages); i++) {
        if (strcmp(pages[i].name, charset) != 0)
            continue;
        if (IsValidCodePage(pages[i].number))
            return pages[i].number;
        return pages[i].number == CODE_PAGE_GB18030 ? code_page_of("GBK") : 0; /* which is most of it */
    }
    return 0;
}

bool charset_is_available(const char *charset, Error *error)
{
    return code_page_of(charset) || FAIL(error, "this Windows has no code page for %s", charset);
}

/* GB2312 has no code page of its own, and is the part of GBK whose bytes are all A1 or more. */
static bool keeps_to(const char *charset, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size && strcmp(charset, "GB2312") == 0; i++)
        if (bytes[i] >= 0x80 && (bytes[i] < 0xA1 || ++i == size || bytes[i] < 0xA1))
            return false;
    return true;
}

/* Windows gives the codes that a Chinese set leaves empty to Unicode's private area. glibc does that only for
 * BIG5's C6A1 to C8FE. */
static bool has_empty_code(UINT page, const wchar_t *wide, int count)
{
    for (int i = 0; i < count && (page == CODE_PAGE_GBK || page == CODE_PAGE_BIG5); i++)
        if (wide[i] >= 0xE000 && wide[i] <= 0xF8FF &&
            !(page == CODE_PAGE_BIG5 && wide[i] >= 0xF6B1 && wide[i] <= 0xF848))
            return true;
    return false;
}

bool convert_charset(const char *from, const char *to, const void *text, size_t size, Buffer *out)
{
    if (is_all_ascii(text, size)) {
        buffer_append(out, text, size);
        return true;
    }
    UINT source = code_page_of(from), target = code_page_of(to);
    if (!source || !target || size > INT32_MAX / 4 || !keeps_to(from, text, size))
        return false;
    wchar_t *wide = xmalloc(size * sizeof *wide);
    int count = MultiByteToWideChar(source, MB_ERR_INVALID_CHARS, text, (int)size, wide, (int)size);
    size_t start = out->size, room = size * 4;
    uint8_t *bytes = buffer_extend(out, room);
    bool has_all = target == CP_UTF8 || target == CODE_PAGE_GB18030;
    BOOL lacks_one = FALSE;
    size_t made = (size_t)WideCharToMultiByte(target, has_all ? 0 : WC_NO_BEST_FIT_CHARS, wide, count,
                                              (char *)bytes, (int)room, NULL, has_all ? NULL : &lacks_one);
    bool converted = made && !lacks_one && keeps_to(to, bytes, made) &&
                     !has_empty_code(source, wide, count) && !has_empty_code(target, wide, count);
    out->size = start + (converted ? made : 0);
    free(wide);
    return converted;
}
