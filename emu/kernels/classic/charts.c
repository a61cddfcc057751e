/* Charts of the heights in the temporary buffer, and its layers of one bit a pixel. */
#include "kernels/classic/classic.h"

#include <string.h>

typedef struct Chart {
    size_t address, segments, stride;
    Point origin;
    int step, multiplier, divisor;
    bool has_window; /* and signed heights */
    int top, bottom;
} Chart;

static Chart read_chart(Reader *in)
{
    Chart chart = {.address = read_number(in, 2), .multiplier = 1, .divisor = 1};
    chart.origin = read_point(in);
    chart.segments = read_number(in, 2);
    chart.stride = read_number(in, 1);
    chart.step = read_byte(in);
    return chart;
}

static Reader heights_of(Device *device, const Chart *chart, size_t address)
{
    return classic_buffer_samples(device, address, chart->segments * chart->stride + 1, chart->stride);
}

static void draw_chart(Device *device, const Chart *chart, Reader heights, Pixel colour)
{
    Polyline line = polyline_begin(colour);
    for (int x = chart->origin.x; heights.left; x += chart->step) {
        int height = read_word(&heights);
        read_bytes(&heights, 2 * (chart->stride - 1));
        if (chart->has_window && height & 0x8000)
            height = -(height & 0x7FFF);
        int y = chart->origin.y - height * chart->multiplier / max_int(chart->divisor, 1);
        polyline_to(device, &line,
                    (Point){x, chart->has_window ? clamp_int(y, chart->top, chart->bottom) : y});
    }
    polyline_end(device, &line);
}

void classic_chart(Device *device, Reader *in)
{
    Chart chart = read_chart(in);
    chart.multiplier = read_byte(in);
    chart.divisor = 16;
    draw_chart(device, &chart, heights_of(device, &chart, chart.address), read_colour(in));
}

void classic_erasing_chart(Device *device, Reader *in)
{
    Chart chart = read_chart(in);
    if (chart.stride != 1)
        report(device, D_OUT_OF_RANGE, "the stride is %zu and must be 1; it is taken as 1", chart.stride);
    chart.stride = 1;
    Pixel colour = read_colour(in);
    Reader heights = heights_of(device, &chart, chart.address),
           old_heights = heights_of(device, &chart, read_number(in, 2));
    if (!heights.next || !old_heights.next)
        return;
    draw_chart(device, &chart, old_heights, read_colour(in));
    draw_chart(device, &chart, heights, colour);
}

static void draw_scaled_chart(Device *device, Reader *in, bool has_window)
{
    Chart chart = read_chart(in);
    chart.multiplier = read_byte(in);
    chart.divisor = read_byte(in);
    Pixel colour = read_colour(in);
    Point limits = read_point(in);
    chart.has_window = has_window;
    chart.top = min_int(limits.x, limits.y);
    chart.bottom = max_int(limits.x, limits.y);
    draw_chart(device, &chart, heights_of(device, &chart, chart.address), colour);
}

void classic_scaled_chart(Device *device, Reader *in)
{
    draw_scaled_chart(device, in, false);
}

void classic_windowed_chart(Device *device, Reader *in)
{
    draw_scaled_chart(device, in, true);
}

typedef struct Layer {
    size_t address, words;
    Size size;
    uint8_t *bits; /* NULL if it does not fit the buffer */
} Layer;

static Layer read_layer(Device *device, Reader *in, bool is_cleared)
{
    Layer layer = {.address = read_number(in, 2)};
    layer.size = read_size(in);
    layer.words = divide_up((size_t)layer.size.width * (size_t)layer.size.height, 16);
    if (is_cleared && layer.address + layer.words <= BUFFER_WORDS)
        classic_note_buffer_written(device, layer.address, layer.words);
    layer.bits = (uint8_t *)classic_buffer_words(device, layer.address, layer.words).next;
    return layer;
}

void classic_clear_layer(Device *device, Reader *in)
{
    Layer layer = read_layer(device, in, true);
    if (layer.bits)
        memset(layer.bits, 0, 2 * layer.words);
}

static void draw_point(Device *device, Point corner, Point at, Pixel colour)
{
    canvas_mark(device_canvas(device), rect_moved(rect_between(at, at), corner.x, corner.y),
                (Ink){.colour = colour});
}

void classic_plot_on_layer(Device *device, Reader *in)
{
    Layer layer = read_layer(device, in, false);
    Point corner = read_point(in);
    Pixel colour = read_colour(in);
    unsigned mode = read_bits(in);
    if (mode & ~0x11U) {
        report(device, D_OUT_OF_RANGE,
               "the mode is 0x%02X and must be 00, 01, 10 or 11, so the frame is ignored", mode);
        return;
    }
    while (layer.bits && in->left) {
        Point at = read_point(in);
        if (!rect_has_point(rect_at((Point){0, 0}, layer.size), at))
            continue;
        size_t index = (size_t)at.y * (size_t)layer.size.width + (size_t)at.x;
        unsigned mask = 0x80U >> index % 8;
        layer.bits[index / 8] = (uint8_t)((layer.bits[index / 8] & ~mask) | (bit(mode, 0) ? mask : 0));
        if (bit(mode, 4))
            draw_point(device, corner, at, colour);
    }
}

void classic_draw_layer(Device *device, Reader *in)
{
    Layer layer = read_layer(device, in, false);
    Point corner = read_point(in);
    Pixel colour = read_colour(in);
    size_t width = (size_t)layer.size.width, count = layer.bits ? width * (size_t)layer.size.height : 0;
    for (size_t index = 0; index < count; index++)
        if (bit(layer.bits[index / 8], 7 - index % 8))
            draw_point(device, corner, (Point){(int)(index % width), (int)(index / width)}, colour);
}
