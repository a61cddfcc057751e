/* The canvas against pixman and SDL, on the same pixels. */
#include "bench.h"
#include "render/canvas.h"
#include "render/flood.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <pixman.h>
#include <stdio.h>

enum { WIDTH = 1920, HEIGHT = 1080, KEY = 0x102030 };

typedef struct Scene {
    Canvas canvas;
    Surface *source;
    SDL_Surface *sdl_source, *sdl_target;
    pixman_image_t *pixman_source, *pixman_target;
    Rect area;
    Pixel colour;
} Scene;

static void our_fill(void *context)
{
    Scene *scene = context;
    canvas_fill(&scene->canvas, scene->area, ++scene->colour & WHITE);
}

static void peer_fill(void *context)
{
    Scene *scene = context;
    Rect area = scene->area;
    pixman_fill(scene->canvas.surface->pixels, WIDTH, 32, area.xs, area.ys, rect_width(area),
                rect_height(area), ++scene->colour);
}

static void our_copy(void *context)
{
    Scene *scene = context;
    canvas_copy(&scene->canvas, rect_corner(scene->area), scene->source, scene->area);
}

static void peer_copy(void *context)
{
    Scene *scene = context;
    Rect area = scene->area;
    if (!pixman_blt(scene->source->pixels, scene->canvas.surface->pixels, WIDTH, WIDTH, 32, 32, area.xs,
                    area.ys, area.xs, area.ys, rect_width(area), rect_height(area)))
        pixman_image_composite32(PIXMAN_OP_SRC, scene->pixman_source, NULL, scene->pixman_target, area.xs,
                                 area.ys, 0, 0, area.xs, area.ys, rect_width(area), rect_height(area));
}

static void our_keyed_copy(void *context)
{
    Scene *scene = context;
    canvas_copy_keyed(&scene->canvas, rect_corner(scene->area), scene->source, scene->area,
                      key_around(KEY, 0));
}

static void peer_keyed_copy(void *context)
{
    Scene *scene = context;
    SDL_Rect from = {scene->area.xs, scene->area.ys, rect_width(scene->area), rect_height(scene->area)},
             to = from;
    SDL_BlitSurface(scene->sdl_source, &from, scene->sdl_target, &to);
}

static SDL_Surface *for_sdl(Surface *surface)
{
    return SDL_CreateRGBSurfaceWithFormatFrom(surface->pixels, WIDTH, HEIGHT, 32, WIDTH * 4,
                                              SDL_PIXELFORMAT_RGB888);
}

static pixman_image_t *for_pixman(Surface *surface)
{
    return pixman_image_create_bits(PIXMAN_x8r8g8b8, WIDTH, HEIGHT, surface->pixels, WIDTH * 4);
}

void bench_pixels(char **arguments)
{
    (void)arguments;
    Surface *target = surface_create((Size){WIDTH, HEIGHT}), *source = surface_create(target->size);
    for (unsigned i = 0; i < WIDTH * HEIGHT; i++)
        source->pixels[i] = i / 11 % 3 ? i * 2654435761U >> 8 : KEY;
    Scene scene = {canvas_on(target),
                   source,
                   for_sdl(source),
                   for_sdl(target),
                   for_pixman(source),
                   for_pixman(target),
                   {0},
                   0};
    SDL_SetColorKey(scene.sdl_source, SDL_TRUE, KEY);

    const Rect areas[] = {{101, 50, 116, 65}, {101, 50, 164, 113}, {0, 0, WIDTH - 1, HEIGHT - 1}};
    const struct {
        const char *name;
        void (*ours)(void *), (*peer)(void *);
    } races[] = {{"Fill", our_fill, peer_fill},
                 {"Copy", our_copy, peer_copy},
                 {"Keyed copy", our_keyed_copy, peer_keyed_copy}};
    for (size_t i = 0; i < COUNT(races) * COUNT(areas); i++) {
        char name[48];
        scene.area = areas[i % COUNT(areas)];
        snprintf(name, sizeof name, "%s, %dx%d", races[i / COUNT(areas)].name, rect_width(scene.area),
                 rect_height(scene.area));
        race(name, (Work){races[i / COUNT(areas)].ours, &scene},
             (Work){races[i / COUNT(areas)].peer, &scene});
    }
}

/* A binary-tree maze with corridors one pixel wide. */
static Surface *make_maze(Size size)
{
    Surface *maze = surface_create(size);
    surface_fill(maze, surface_bounds(maze), WHITE);
    uint32_t state = 1;
    for (int y = 0; y < size.height; y += 2) {
        for (int x = 0; x < size.width; x += 2) {
            state = state * 1664525 + 1013904223;
            bool leftwards = x && (!y || state >> 31);
            *surface_at(maze, x, y) = *surface_at(maze, x - leftwards, y - (!leftwards && y)) = BLACK;
        }
    }
    return maze;
}

static void flood_maze(void *maze)
{
    Canvas canvas = canvas_on(maze);
    Pixel corridor = canvas.surface->pixels[0];
    flood_fill(&canvas, canvas.clip, (Point){0, 0}, key_around(corridor, 0), corridor ^ 0xFF);
}

void bench_maze(char **arguments)
{
    (void)arguments;
    race("maze", (Work){flood_maze, make_maze((Size){WIDTH, HEIGHT})},
         (Work){flood_maze, make_maze((Size){WIDTH, HEIGHT / 10})});
}
