/* Basic graphics: the variables hold a command, a count, and that many packets. */
#include "kernels/dgus2/display/sketch.h"
#include "render/circles.h"

/* In place of a coordinate's or a page's high byte. */
enum { SKIP_PACKET = 0xFE, END_OF_PACKETS = 0xFF };
enum { HEAD_WORDS = 2, POLYLINE = 0x02, ICONS = 0x07, WIDEST_PEN = 16 };

typedef struct Plotter {
    Sketch *sketch;
    int pen, library;
    Pixel colour; /* of a polyline, whose last vertex follows */
    Point vertex;
    bool has_vertex;
} Plotter;

static Rect read_box(Reader *in)
{
    Point start = read_point(in);
    return rect_between(start, read_point(in));
}

static void plot_dot(Plotter *plotter, Reader *in)
{
    Rect dot = rect_at(read_point(in), (Size){plotter->pen, plotter->pen});
    sketch_mark(plotter->sketch, MARK_STROKE, dot, read_colour(in));
}

static void plot_vertex(Plotter *plotter, Reader *in)
{
    Point vertex = read_point(in);
    if (plotter->has_vertex)
        sketch_line(plotter->sketch, plotter->vertex, vertex, plotter->colour, plotter->pen);
    plotter->vertex = vertex;
    plotter->has_vertex = true;
}

static void plot_rectangle(Plotter *plotter, Reader *in)
{
    Rect box = read_box(in);
    sketch_outline(plotter->sketch, box, read_colour(in), plotter->pen);
}

static void plot_fill(Plotter *plotter, Reader *in)
{
    Rect box = read_box(in);
    sketch_mark(plotter->sketch, MARK_FILL, box, read_colour(in));
}

static void plot_xor(Plotter *plotter, Reader *in)
{
    Rect box = read_box(in);
    sketch_mark(plotter->sketch, MARK_XOR, box, read_colour(in));
}

static void put_arc(Plotter *plotter, Point centre, int radius, DgusRange angles, Pixel colour)
{
    int reach = radius + plotter->pen - 1;
    Mark *mark =
        sketch_mark(plotter->sketch, MARK_ARC,
                    (Rect){centre.x - radius, centre.y - radius, centre.x + reach, centre.y + reach}, colour);
    mark->arc.centre = centre;
    mark->arc.radius = radius;
    mark->arc.start = min_int(angles.from, HALF_DEGREES);
    mark->arc.end = min_int(angles.to, HALF_DEGREES);
    mark->arc.pen = plotter->pen;
}

static void plot_circle(Plotter *plotter, Reader *in)
{
    Point centre = read_point(in);
    int radius = read_word(in);
    put_arc(plotter, centre, radius, (DgusRange){0, HALF_DEGREES}, read_colour(in));
}

static void plot_arc(Plotter *plotter, Reader *in)
{
    Pixel colour = read_colour(in);
    Point centre = read_point(in);
    int radius = read_word(in), start = read_word(in);
    put_arc(plotter, centre, radius, (DgusRange){start, read_word(in)}, colour);
}

static void plot_copy(Plotter *plotter, Reader *in)
{
    Source page = icon_source(FROM_PAGES, read_word(in));
    Rect cut = read_box(in);
    cut = rect_intersection(cut, rect_at((Point){0, 0}, sketch_measure(plotter->sketch, page)));
    sketch_cut(plotter->sketch, page, cut, read_point(in), PLAIN_BLEND);
}

static void plot_icon(Plotter *plotter, Reader *in)
{
    Point at = read_point(in);
    sketch_picture(plotter->sketch, icon_source(plotter->library, read_word(in)), at,
                   blend_of(&(DgusControl){0}));
}

static void plot_flood(Plotter *plotter, Reader *in)
{
    Point seed = read_point(in);
    if (rect_has_point(plotter->sketch->clip, seed))
        sketch_mark(plotter->sketch, MARK_FLOOD, plotter->sketch->clip, read_colour(in))->seed = seed;
}

static void plot_bar(Plotter *plotter, Reader *in)
{
    Pixel colour = read_colour(in);
    Point start = read_point(in);
    sketch_line(plotter->sketch, start, (Point){start.x, read_word(in)}, colour, plotter->pen);
}

static void plot_segment(Plotter *plotter, Reader *in)
{
    Pixel colour = read_colour(in);
    Point start = read_point(in);
    sketch_line(plotter->sketch, start, read_point(in), colour, plotter->pen);
}

typedef struct Plot {
    void (*plot)(Plotter *plotter, Reader *in);
    size_t words, judged_word; /* whose high byte can skip the packet, or end the list */
    bool is_cut;               /* to the control's box */
} Plot;

static const Plot plots[] = {
    [0x01] = {plot_dot, 3, 0, true},       [POLYLINE] = {plot_vertex, 2, 0, true},
    [0x03] = {plot_rectangle, 5, 0, true}, [0x04] = {plot_fill, 5, 0, true},
    [0x05] = {plot_circle, 4, 0, true},    [0x06] = {plot_copy, 7, 0, false},
    [ICONS] = {plot_icon, 3, 0, false},    [0x08] = {plot_flood, 3, 0, false},
    [0x09] = {plot_bar, 4, 1, true},       [0x0A] = {plot_segment, 5, 1, true},
    [0x0B] = {plot_arc, 6, 1, true},       [0x0D] = {plot_xor, 5, 0, false},
};

void sketch_graphics(Sketch *sketch, const DgusControl *control)
{
    Bytes head = sketch_bytes(sketch, control->vp, 2 * (size_t)HEAD_WORDS);
    Reader in = {head.data, head.size};
    int command = read_word(&in), kind = (command & 0xFF) == ICONS ? ICONS : command;
    size_t count = (size_t)read_word(&in);
    if (!command)
        return;
    if (kind >= (int)COUNT(plots) || !plots[kind].plot) {
        report_as_note(
            sketch->device, D_UNKNOWN_COMMAND,
            "the manual has no drawing command 0x%04X, so nothing is drawn; the first word must be "
            "0x0001 to 0x000B or 0x000D",
            (unsigned)command);
        return;
    }
    const Plot *plot = &plots[kind];
    Plotter plotter = {sketch, min_int(control->pixel_scale + 1, WIDEST_PEN), .library = command >> 8};
    /* A polyline has its colour first, and counts its lines, not its vertices. */
    bool is_polyline = kind == POLYLINE;
    Bytes all = sketch_bytes(sketch, control->vp,
                             2 * (HEAD_WORDS + is_polyline + (count + is_polyline) * plot->words));
    in = (Reader){all.data + head.size, all.size - head.size};
    plotter.colour = is_polyline ? read_colour(&in) : BLACK;
    if (plot->is_cut)
        sketch->clip = rect_intersection(sketch->clip, control->box);
    while (in.left >= 2 * plot->words && sketch->effort >= 0) {
        Bytes packet = read_bytes(&in, 2 * plot->words);
        uint8_t judgement = packet.data[2 * plot->judged_word];
        if (judgement == END_OF_PACKETS)
            break;
        if (judgement != SKIP_PACKET)
            plot->plot(&plotter, &(Reader){packet.data, packet.size});
    }
}
