#include "app/inspector/web_library.h"

#include "app/os/libraries.h"

WebLibrary mg;

bool web_library_load(Error *error)
{
#ifdef VLCM_STATIC_CIVETWEB
#define AS_WEB_ADDRESS(name) .name = mg_##name,
    (void)error;
    mg = (WebLibrary){EACH_WEB_FUNCTION(AS_WEB_ADDRESS)};
#else
#define AS_WEB_SYMBOL(name) {"mg_" #name, offsetof(WebLibrary, name)},
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {EACH_WEB_FUNCTION(AS_WEB_SYMBOL)};

    Error reason;
    for (size_t i = 0; i < COUNT(symbols); i++)
        if (!library_find_function("libcivetweb.so.1", symbols[i].name, (char *)&mg + symbols[i].offset,
                                   &reason))
            return FAIL(error, "--web needs CivetWeb 1.15 or later (%s); Debian's package is libcivetweb1",
                        reason.message);
#endif
    mg.init_library(0);
    return true;
}
