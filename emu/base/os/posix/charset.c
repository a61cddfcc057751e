#include "base/os/charset.h"

#include "base/unicode.h"

#include <errno.h>
#include <iconv.h>
#include <stdatomic.h>
#include <string.h>

/* The first converter of each set stays open, which keeps its module loaded. So what was found available
 * cannot go missing later, and a missing one is looked for only once. */
typedef struct KnownCharset {
    const char *name;
    _Atomic(iconv_t) kept; /* NULL until it is tried */
} KnownCharset;

static KnownCharset known[] = {
    {.name = "GB2312"}, {.name = "GBK"}, {.name = "GB18030"}, {.name = "BIG5"}, {.name = "CP932"}};

static bool is_open(iconv_t converter)
{
    return (intptr_t)converter != -1;
}

static iconv_t open_converter(const char *from, const char *to)
{
    iconv_t converter = iconv_open(to, from);
    if (!is_open(converter) && errno == ENOMEM)
        out_of_memory();
    return converter;
}

static bool has_converter(const char *charset)
{
    for (KnownCharset *entry = known; entry < known + COUNT(known); entry++) {
        if (strcmp(entry->name, charset) != 0)
            continue;
        if (!entry->kept) {
            iconv_t none = NULL, converter = open_converter(charset, "UTF-8");
            if (!atomic_compare_exchange_strong(&entry->kept, &none, converter) && is_open(converter))
                iconv_close(converter);
        }
        return is_open(entry->kept);
    }
    return strcmp(charset, "UTF-8") == 0;
}

bool charset_is_available(const char *charset, Error *error)
{
    return has_converter(charset) || FAIL(error,
                                          "iconv cannot load its converter for %s; install the C library's "
                                          "gconv modules (libc6 on Debian, "
                                          "glibc-gconv-extra on Fedora)",
                                          charset);
}

bool convert_charset(const char *from, const char *to, const void *text, size_t size, Buffer *out)
{
    if (is_all_ascii(text, size)) {
        buffer_append(out, text, size);
        return true;
    }
    if (!has_converter(from) || !has_converter(to))
        return false;
    iconv_t converter = open_converter(from, to);
    if (!is_open(converter)) /* its module is loaded, so only memory can be lacking */
        out_of_memory();
    size_t start = out->size;
    size_t room = size * 4;
    char *source = (char *)text;
    char *target = (char *)buffer_extend(out, room);
    /* A result above 0 counts characters that were replaced by look-alikes. */
    bool converted = iconv(converter, &source, &size, &target, &room) == 0;
    out->size = converted ? out->size - room : start;
    iconv_close(converter);
    return converted;
}
