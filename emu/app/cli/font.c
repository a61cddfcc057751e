/* `vlcm font`: a typeface to a module's font file, with a preview. */
#include "app/cli/commands.h"
#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/formats.h"
#include "app/export/outputs.h"
#include "app/export/sheet.h"
#include "base/os/text.h"
#include "base/quantities.h"
#include "base/unicode.h"
#include "fonts/fitter/typeface.h"

#include <stdlib.h>
#include <string.h>

typedef enum Layout { LAYOUT_T5UIC1, LAYOUT_ASCII_10, LAYOUT_ASCII_61, LAYOUT_PLAIN } Layout;

enum { NAMED_CUTS = 16, CUT_COLOUR = 0xFF6B6B };

typedef struct FontJob {
    Layout layout;
    Encoding encoding;
    Size cell;
    char *preview;
    Typeface *faces[2];

    Sheet *sheet;
    Size last_cell;
    size_t drawn, absent, cut;
    Buffer cut_names;
} FontJob;

static bool choose_layout(const Options *options, Layout *layout, Error *error)
{
    static const char *const names[] = {"t5uic1", "ascii10", "ascii61", "plain"};
    for (*layout = 0; options->layout && *layout < COUNT(names); ++*layout)
        if (same_ignoring_case(options->layout, names[*layout]))
            return *layout == LAYOUT_PLAIN || !(options->encoding || options->cell) ||
                   FAIL(error, "layout %s has its own sizes and encoding; leave out --size and --encoding",
                        options->layout);
    *layout = LAYOUT_PLAIN;
    return !options->layout || FAIL(error, "the layouts are t5uic1, ascii10, ascii61 and plain");
}

static bool choose_plain_font(const Options *options, FontJob *job, Error *error)
{
    if (!options->encoding || !options->cell)
        return FAIL(error, "give --encoding and --size, or --layout t5uic1, ascii10 or ascii61");
    for (job->encoding = 0; !same_ignoring_case(options->encoding, encoding_name(job->encoding));
         job->encoding++)
        if (job->encoding == ENCODING_UNICODE)
            return FAIL(error, "the encodings are 8-bit, gb2312, gbk, big5, sjis and unicode");
    int64_t side;
    if (parse_number(options->cell, 1, MAX_GLYPH_SIDE, &side, NULL))
        job->cell = (Size){(int)side, (int)side};
    else if (!parse_size(options->cell, &job->cell.width, &job->cell.height, NULL) ||
             max_int(job->cell.width, job->cell.height) > MAX_GLYPH_SIDE)
        return FAIL(error, "--size is such as 16x32, or 24 for 24x24; a side is %d at most", MAX_GLYPH_SIDE);
    return true;
}

static bool prepare(const Options *options, FontJob *job, Error *error)
{
    if (!options->output)
        return FAIL(error, "give the font's file with -o");
    /* Not beside the font, which may be on a card, where a numbered PNG would pass for a picture. */
    job->preview =
        options->preview ? xstrdup(options->preview) : xformat("preview-%s.png", path_name(options->output));
    if (!same_ignoring_case(path_extension(job->preview), "png") ||
        same_ignoring_case(path_extension(options->output), "png"))
        return FAIL(error, "the preview's name must end in .png, and the font's must not");
    for (size_t i = 0; i < options->operands.count; i++)
        if (paths_are_same_file(options->operands.items[i], options->output))
            return FAIL(error, "%s is both the source and the output", options->output);
    if (!choose_layout(options, &job->layout, error) ||
        (job->layout == LAYOUT_PLAIN && !choose_plain_font(options, job, error)) ||
        !encoding_is_available(job->layout == LAYOUT_T5UIC1 ? ENCODING_GB2312 : job->encoding, error) ||
        !output_name_fits(options->output, "", error) ||
        !output_is_free(options->output, options->force, error) ||
        !output_is_free(job->preview, options->force, error))
        return false;
    for (size_t i = 0; i < options->operands.count; i++)
        if (!(job->faces[i] =
                  typeface_open(options->operands.items[i], i ? 0 : (long)options->face_index, error)))
            return false;
    return true;
}

static void add_to_preview(FontJob *job, const Glyph *glyph, Fit fit)
{
    if (!size_equal(glyph->size, job->last_cell)) {
        char heading[32];
        snprintf(heading, sizeof heading, "%dx%d", glyph->size.width, glyph->size.height);
        sheet_heading(job->sheet, heading);
        job->last_cell = glyph->size;
    }
    Surface *picture = surface_create(glyph->size);
    Canvas canvas = canvas_on(picture);
    canvas_bitmap(&canvas, (Point){0, 0}, glyph_bitmap(glyph),
                  (TwoTone){.foreground = fit == FIT_CUT ? CUT_COLOUR : WHITE, .draw_foreground = true});
    sheet_add(job->sheet, picture, NULL);
    surface_release(picture);
}

static void draw(void *context, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph)
{
    FontJob *job = context;
    Fit fit = typeface_draw(job->faces[0], character, kind, cell, glyph);
    if (fit == FIT_ABSENT && job->faces[1])
        fit = typeface_draw(job->faces[1], character, kind, cell, glyph);
    job->absent += fit == FIT_ABSENT;
    if (fit == FIT_ABSENT)
        return;
    if (fit == FIT_CUT && job->cut++ < NAMED_CUTS) {
        buffer_byte(&job->cut_names, ' ');
        utf8_append(&job->cut_names, character);
    }
    add_to_preview(job, glyph, fit);
    progress_show("drawing glyphs", ++job->drawn, 0);
}

static bool make(const Options *options, FontJob *job, Error *error)
{
    FontMaker maker = {draw, job, {0}};
    if (job->layout == LAYOUT_T5UIC1)
        font_make_t5uic1(&maker);
    else if (job->layout == LAYOUT_PLAIN)
        font_make_plain(&maker, job->encoding, job->cell);
    else
        font_make_ascii(&maker, job->layout == LAYOUT_ASCII_10 ? ASCII_TEN_SIZES : ASCII_61_SIZES);
    progress_end();
    bool written = (job->drawn || FAIL(error, "the typeface has none of this font's characters")) &&
                   sheet_save(job->sheet, job->preview, error) &&
                   file_replace(options->output, maker.file.data, maker.file.size, error);
    if (written && job->cut)
        tell("warning: %zu glyph%s did not fit the cell, and lost dots:%s%s; the preview has them in red",
             job->cut, plural(job->cut), buffer_text(&job->cut_names), job->cut > NAMED_CUTS ? " ..." : "");
    if (written && job->absent)
        tell("%zu character%s not in the typeface, and left blank; a second typeface can supply them",
             job->absent, job->absent == 1 ? " is" : "s are");
    if (written)
        tell("wrote %s, %zu bytes, and the preview %s", options->output, maker.file.size, job->preview);
    buffer_free(&maker.file);
    return written;
}

int command_font(Options *options)
{
    FontJob job = {.sheet = sheet_create()};
    Error error;
    bool made = prepare(options, &job, &error) && make(options, &job, &error);
    for (size_t i = 0; i < COUNT(job.faces); i++)
        typeface_close(job.faces[i]);
    sheet_free(job.sheet);
    buffer_free(&job.cut_names);
    free(job.preview);
    return made ? STATUS_OK : refuse("%s", error.message);
}
