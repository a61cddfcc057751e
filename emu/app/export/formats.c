#include "app/export/formats.h"

#include "base/file.h"
#include "base/os/text.h"

#include <string.h>

/* The usual extension of the format that the name promises, or NULL. */
static const char *promised_format(const char *path)
{
    static const char *const others[][2] = {
        {"jpeg", "jpg"}, {"jpe", "jpg"}, {"jfif", "jpg"}, {"dib", "bmp"}, {"wave", "wav"}};
    static const char *const usual[] = {
        "png", "jpg", "bmp",  "gif",  "apng", "webp", "tif", "tiff", "avif", "heic", "jxl", "jp2", "ico",
        "icl", "tga", "pcx",  "qoi",  "ppm",  "pgm",  "pbm", "pnm",  "pam",  "xpm",  "xbm", "psd", "svg",
        "pdf", "eps", "mp4",  "m4v",  "mov",  "mkv",  "avi", "webm", "mpg",  "mpeg", "wmv", "wav", "mp3",
        "ogg", "oga", "opus", "flac", "aac",  "m4a",  "wma", "aif",  "aiff", "au",   "pcm"};
    const char *extension = path_extension(path);
    for (size_t i = 0; i < COUNT(others); i++)
        if (same_ignoring_case(extension, others[i][0]))
            return others[i][1];
    for (size_t i = 0; i < COUNT(usual); i++)
        if (same_ignoring_case(extension, usual[i]))
            return usual[i];
    return NULL;
}

bool output_name_asks_for(const char *path, const char *extension)
{
    const char *promised = promised_format(path);
    return promised && strcmp(promised, extension) == 0;
}

bool output_name_fits(const char *path, const char *extensions, Error *error)
{
    if (!path || !promised_format(path))
        return true;
    Buffer choices = {0};
    bool fits = false;
    for (const char *rest = extensions; *rest; rest += strspn(rest, " ")) {
        size_t length = strcspn(rest, " ");
        buffer_puts(&choices, !choices.size ? "." : rest[length] ? ", ." : " or .");
        buffer_append(&choices, rest, length);
        fits |= output_name_asks_for(path, buffer_text(&choices) + choices.size - length);
        rest += length;
    }
    if (!fits)
        error_set(error, "cannot write %s, which would not be a .%s file; %s%s", path, path_extension(path),
                  choices.size ? "end its name in " : "it holds no picture or sound, so give it another name",
                  buffer_text(&choices));
    buffer_free(&choices);
    return fits;
}
