#include "app/inspector/film.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

#define MAX_FILM_BYTES (96 * MIB)
#define RUN_IS_UNIFORM 0x80000000U
enum { MAX_CHANGES = 1 << 17, RUN_HEAD = 2 };

/* `words` holds runs: the first pixel's index, the length, and a value for each pixel or one for all. */
struct Change {
    uint64_t cause;
    Size size_before, size_after;
    Rect area;
    size_t word_count;
    uint32_t words[];
};

static Change *change_from(const Film *film, uint64_t position)
{
    return film->changes[position % MAX_CHANGES];
}

static size_t run_length(const uint32_t *run)
{
    return run[1] & ~RUN_IS_UNIFORM;
}

static const uint32_t *next_run(const uint32_t *run)
{
    return run + RUN_HEAD + (run[1] & RUN_IS_UNIFORM ? 1 : run_length(run));
}

static void grow_to(Still *still, size_t count)
{
    if (count <= still->pixels.count)
        return;
    LIST_RESERVE(still->pixels, count);
    memset(still->pixels.items + still->pixels.count, 0, (count - still->pixels.count) * sizeof(Pixel));
    still->pixels.count = count;
}

/* Narrows [*start, *end) to the pixels that differ, and is false if none do. */
static bool find_difference(const Pixel *old, const Pixel *new, size_t *start, size_t *end)
{
    if (memcmp(old + *start, new + *start, (*end - *start) * sizeof(Pixel)) == 0)
        return false;
    while (old[*start] == new[*start])
        ++*start;
    while (old[*end - 1] == new[*end - 1])
        --*end;
    return true;
}

static void add_run(Film *film, const Pixel *new, size_t start, size_t length)
{
    LIST_RESERVE(film->scratch, film->scratch.count + RUN_HEAD + length);
    uint32_t *run = film->scratch.items + film->scratch.count, *values = run + RUN_HEAD, variety = 0;
    Pixel *old = film->latest.pixels.items + start;
    const uint32_t first = *old ^ new[start];
    for (size_t i = 0; i < length; i++) {
        values[i] = old[i] ^ new[start + i];
        variety |= values[i] ^ first;
    }
    memcpy(old, new + start, length * sizeof(Pixel));
    run[0] = (uint32_t)start;
    run[1] = (uint32_t)length | (variety ? 0 : RUN_IS_UNIFORM);
    film->scratch.count = (size_t)(next_run(run) - film->scratch.items);
}

/* A line or a glyph changes few of the pixels between its ends, so a run stops where a new one costs less. */
static void add_runs(Film *film, const Pixel *new, size_t start, size_t end)
{
    const Pixel *old = film->latest.pixels.items;
    while (start < end) {
        size_t last = start, next = start + 1;
        for (; next < end && next - last <= RUN_HEAD + 1; next++)
            last = old[next] != new[next] ? next : last;
        add_run(film, new, start, last + 1 - start);
        for (start = next; start < end && old[start] == new[start];)
            start++;
    }
}

static size_t bytes_for(size_t word_count)
{
    return sizeof(Change) + word_count * sizeof(uint32_t);
}

static void drop_oldest(Film *film)
{
    Change *oldest = change_from(film, film->first++);
    film->bytes -= bytes_for(oldest->word_count);
    free(oldest);
}

static void keep(Film *film, const Change *head)
{
    size_t bytes = bytes_for(head->word_count);
    if (!film->changes)
        film->changes = xcalloc(MAX_CHANGES, sizeof(Change *));
    while (film->first < film->latest.position &&
           (film->bytes + bytes > MAX_FILM_BYTES || film->latest.position - film->first == MAX_CHANGES))
        drop_oldest(film);
    Change *change = film->changes[film->latest.position++ % MAX_CHANGES] = xmalloc(bytes);
    *change = *head;
    if (head->word_count)
        memcpy(change->words, film->scratch.items, head->word_count * sizeof(uint32_t));
    film->bytes += bytes;
}

void film_add(Film *film, vlcm_image image, Rect area, uint64_t cause)
{
    Size before = film->latest.size, size = {image.width, image.height};
    if (!size_equal(before, size))
        area = rect_at((Point){0, 0}, size);
    grow_to(&film->latest, rect_area(rect_at((Point){0, 0}, size)));
    film->latest.size = size;
    film->scratch.count = 0;
    for (int y = area.ys; !rect_is_empty(area) && y <= area.ye; y++) {
        size_t start = (size_t)y * (size_t)size.width + (size_t)area.xs,
               end = start + (size_t)rect_width(area);
        if (find_difference(film->latest.pixels.items, image.pixels, &start, &end))
            add_runs(film, image.pixels, start, end);
    }
    if (film->scratch.count || !size_equal(before, size))
        keep(film, &(Change){cause, before, size, area, film->scratch.count});
}

static void apply(const Change *change, Pixel *pixels)
{
    for (const uint32_t *run = change->words; run < change->words + change->word_count; run = next_run(run)) {
        size_t length = run_length(run), stride = !(run[1] & RUN_IS_UNIFORM);
        for (size_t i = 0; i < length; i++)
            pixels[run[0] + i] ^= run[RUN_HEAD + i * stride];
    }
}

vlcm_image film_view(Film *film, uint64_t position)
{
    Still *viewed = &film->viewed;
    const Still *latest = &film->latest;
    bool latest_is_nearer =
        position > viewed->position && latest->position - position < position - viewed->position;
    if (viewed->pixels.count != latest->pixels.count || viewed->position < film->first || latest_is_nearer) {
        grow_to(viewed, latest->pixels.count);
        memcpy(viewed->pixels.items, latest->pixels.items, latest->pixels.count * sizeof(Pixel));
        viewed->size = latest->size;
        viewed->position = latest->position;
    }
    while (viewed->position != position) {
        bool goes_back = viewed->position > position;
        const Change *change = change_from(film, goes_back ? --viewed->position : viewed->position++);
        apply(change, viewed->pixels.items);
        viewed->size = goes_back ? change->size_before : change->size_after;
    }
    return (vlcm_image){viewed->size.width, viewed->size.height, viewed->pixels.items};
}

static bool alters(const Change *change, Point point)
{
    if (!size_equal(change->size_before, change->size_after))
        return true;
    if (!rect_has_point(change->area, point))
        return false;
    size_t index = (size_t)point.y * (size_t)change->size_after.width + (size_t)point.x;
    for (const uint32_t *run = change->words; run < change->words + change->word_count; run = next_run(run))
        if (index >= run[0] && index - run[0] < run_length(run))
            return run[1] & RUN_IS_UNIFORM || run[RUN_HEAD + index - run[0]];
    return false;
}

bool film_cause(const Film *film, uint64_t position, Point point, uint64_t *cause)
{
    while (position > film->first) {
        const Change *change = change_from(film, --position);
        *cause = change->cause;
        if (alters(change, point))
            return true;
    }
    return false;
}

void film_free(Film *film)
{
    while (film->first < film->latest.position)
        drop_oldest(film);
    free(film->changes);
    free(film->latest.pixels.items);
    free(film->viewed.pixels.items);
    free(film->scratch.items);
    *film = (Film){0};
}

Rect still_follow(Still *still, vlcm_image image)
{
    Size size = {image.width, image.height};
    Rect whole = rect_at((Point){0, 0}, size), changed = size_equal(size, still->size) ? NO_RECT : whole;
    grow_to(still, rect_area(whole));
    still->size = size;
    for (int y = 0; y < size.height; y++) {
        size_t row = (size_t)y * (size_t)size.width, start = row, end = row + (size_t)size.width;
        if (!find_difference(still->pixels.items, image.pixels, &start, &end))
            continue;
        memcpy(still->pixels.items + start, image.pixels + start, (end - start) * sizeof(Pixel));
        changed = rect_union(changed, (Rect){(int)(start - row), y, (int)(end - row) - 1, y});
    }
    still->position += !rect_is_empty(changed);
    return changed;
}
