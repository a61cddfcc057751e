#include "app/cli/typesetting.h"

#include "base/numbers.h"

#include <string.h>

enum { COLUMNS = 100 };

/* roff would make typographer's marks of these, which could not be pasted into a shell. */
static void put_roff(FILE *out, const char *text, size_t size)
{
    static const char marks[] = "-\\'`\"~^";
    static const char *const escapes[] = {"\\-", "\\e", "\\(aq", "\\(ga", "\\(dq", "\\(ti", "\\(ha"};
    fputs(*text == '.' ? "\\&" : "", out);
    for (const char *at = text; at < text + size; at++) {
        const char *mark = strchr(marks, *at);
        if (mark)
            fputs(escapes[mark - marks], out);
        else
            fputc(*at, out);
    }
}

void typeset_rest_of_line(FILE *out, const char *text, int column, int indent)
{
    const char *end = text + strcspn(text, "\n");
    for (const char *word = text; word < end;) {
        int length = (int)strcspn(word, " \n");
        if (word > text && column + 1 + length > COLUMNS) {
            fprintf(out, "\n%*s", indent, "");
            column = indent;
        } else if (word > text) {
            column += fprintf(out, " ");
        }
        column += fprintf(out, "%.*s", length, word);
        word += length + 1;
    }
    fputc('\n', out);
}

static const char *after_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

void typeset_paragraphs(Typesetter setter, const char *text)
{
    for (const char *line = text; *line; line = after_line(line)) {
        fputs(setter.is_man_page ? ".PP\n" : "\n", setter.out);
        if (setter.is_man_page) {
            put_roff(setter.out, line, strcspn(line, "\n"));
            fputc('\n', setter.out);
        } else {
            typeset_rest_of_line(setter.out, line, 0, 0);
        }
    }
}

void typeset_label(Typesetter setter, const char *label)
{
    fprintf(setter.out, setter.is_man_page ? ".PP\n%s:\n" : "\n%s:\n", label);
}

/* On a man page they are filled, so that a long one breaks at a space in a narrow terminal. */
void typeset_lines(Typesetter setter, const char *lines)
{
    fputs(setter.is_man_page ? ".RS 4\n" : "", setter.out);
    for (const char *line = lines; *line; line = after_line(line)) {
        if (setter.is_man_page) {
            put_roff(setter.out, line, strcspn(line, "\n"));
            fputs("\n.br\n", setter.out);
        } else {
            fprintf(setter.out, "  %.*s\n", (int)strcspn(line, "\n"), line);
        }
    }
    fputs(setter.is_man_page ? ".RE\n" : "", setter.out);
}

void typeset_item(Typesetter setter, const char *name, const char *value, const char *text, int column)
{
    FILE *out = setter.out;
    if (!setter.is_man_page) {
        int width = fprintf(out, "  %s%s%s", name, value ? " " : "", value ? value : "");
        width += fprintf(out, "%*s", max_int(2, column - width), "");
        typeset_rest_of_line(out, text, width, width);
        return;
    }
    fputs(".TP\n\\fB", out);
    put_roff(out, name, strlen(name));
    if (value) {
        fputs("\\fR \\fI", out);
        put_roff(out, value, strlen(value));
    }
    fputs("\\fR\n", out);
    put_roff(out, text, strlen(text));
    fputc('\n', out);
}

void typeset_heading(Typesetter setter, const char *macro, const char *title)
{
    if (setter.is_man_page)
        fprintf(setter.out, ".%s %s\n", macro, title);
}
