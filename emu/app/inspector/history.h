/* What has happened to a session, in order, and the screen after each entry. Entries have ids that count from
 * 0, and the oldest are dropped. They keep raw bytes, which are decoded only if somebody looks. */
#pragma once

#include "app/inspector/allowance.h"
#include "app/inspector/film.h"
#include "app/session/session.h"

#define NO_ENTRY UINT64_MAX
enum { MAX_ENTRY_BYTES = 4096 };

typedef enum EntryKind {
    ENTRY_FRAME,
    ENTRY_REPLY,
    ENTRY_ACTION, /* its bytes are text: a step that would do the same */
    ENTRY_WARNING /* the same: its code, a space, and its message */
} EntryKind;

typedef struct Entry {
    uint64_t microseconds, number, offset; /* the last two of a frame */
    uint64_t start;                        /* of its bytes, counted over all entries */
    uint64_t position;                     /* in the film */
    Rect area;
    uint32_t size, duration;
    uint8_t kind;
    bool is_warned, may_draw;
    bool is_raw;      /* bytes to or from a program, which make no frame */
    bool has_picture; /* without one, `position` is of an earlier moment */
} Entry;

typedef struct History {
    Session *session;
    bool is_dormant; /* it only counts, until F12 asks for the inspector */
    Entry *entries;  /* a ring, by id */
    uint8_t *bytes;  /* a ring too */
    uint64_t first, end;
    uint64_t bytes_start, bytes_end; /* no kept entry begins before the former */
    uint64_t running;                /* the frame that is, or NO_ENTRY */
    uint64_t unpictured;             /* the entries from here on wait for their picture */
    Film film;
    Allowance allowance;
    bool is_resting;   /* from pictures, since the allowance is spent */
    bool owns_authors; /* nobody else needs them, so they may rest too */
    uint64_t bytes_received, bytes_sent, replies;
} History;

/* Observes the session. */
void history_start(History *history, Session *session, Loop *loop);
void history_end(History *history);
/* Gives the latest entries their picture, if the allowance lets it. */
void history_catch_up(History *history);

/* NULL if it is not kept. */
const Entry *history_entry(const History *history, uint64_t id);
/* An entry's bytes, up to MAX_ENTRY_BYTES. */
vlcm_frame history_frame(const History *history, const Entry *entry);
uint64_t history_find_frame(const History *history, uint64_t number);
/* Pictures take more room than entries, so they may be dropped sooner. */
uint64_t history_first_pictured(const History *history);
/* The last entry up to `id` whose picture is kept, or NO_ENTRY. */
uint64_t history_pictured(const History *history, uint64_t id);
/* The frame that last changed a pixel, as of that entry. NO_ENTRY if none did, or if that is forgotten. */
uint64_t history_painter(const History *history, uint64_t id, Point point);
