/* What the files of this folder share. Each answers some of the page's requests. */
#pragma once

#include "app/inspector/exchange.h"
#include "app/inspector/history.h"
#include "app/inspector/inspector.h"
#include "app/scenario/attempt.h"
#include "app/session/scenario_writer.h"

enum { KEPT_PATCHES = 64 };

typedef struct News {
    uint64_t edition; /* rises with every change */
    LIST(Exchange *) waiters;
    uv_timer_t *timer;
} News;

/* The glass as the pages were last sent it, and where each of its last versions differed from the one before.
 */
typedef struct Glass {
    Still still;
    Rect patches[KEPT_PATCHES];
} Glass;

typedef struct RunningStep RunningStep;

typedef struct Steps {
    Interpreter interpreter;
    LIST(RunningStep *) running;
    uv_timer_t *timer;
} Steps;

/* What a page is holding down. */
typedef struct Hands {
    bool has_finger_down;
    uint64_t keys; /* a bit for each */
    uv_timer_t *lease;
} Hands;

typedef struct Downloads {
    Buffer stimuli; /* each is a Stimulus, and then its bytes */
    bool has_started, recording_is_lost;
    ScenarioWriter writer;
} Downloads;

struct Inspector {
    Session *session;
    Loop *loop;
    InspectorOwner owner;
    char *url;
    uint64_t starts; /* of the session */

    History history;
    News news;
    Glass glass;
    Steps steps;
    Hands hands;
    Downloads downloads;
    LIST(Buffer) flash_pictures; /* those of the last listing, as files */
    uint64_t flash_batch;
};

typedef void Answerer(Inspector *self, Exchange *exchange);

/* news.c */
Answerer answer_news, answer_diagnostics, answer_output;
void news_changed(Inspector *self);
void news_end(Inspector *self);

/* screen.c */
Answerer answer_screen, answer_past_screen, answer_pick;

/* entries.c */
Answerer answer_entries, answer_entry, answer_search;
cJSON *frame_as_row(vlcm_device *device, const vlcm_frame *frame);

/* memory.c */
Answerer answer_memory, answer_controls;

/* flash.c */
Answerer answer_flash, answer_flash_picture;
void flash_forget(Inspector *self);

/* steps.c */
Answerer answer_step, answer_step_types;
void steps_end(Inspector *self);

/* actions.c */
Answerer answer_touch, answer_key, answer_hold, answer_knob, answer_reload, answer_steer;

/* downloads.c */
Answerer answer_recording, answer_scenario;
void downloads_start(Inspector *self);
void downloads_end(Inspector *self);

static inline bool is_replay(const Inspector *self)
{
    return self->owner.steer != NULL;
}
