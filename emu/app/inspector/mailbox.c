#include "app/inspector/mailbox.h"

#include <stdlib.h>
#include <string.h>

typedef struct Letter {
    Exchange exchange; /* first, so that either leads to the other */
    const char *body;
    bool is_done;
} Letter;

/* The threads outlive the loop, so this is never freed. */
static struct {
    Loop *loop;
    ExchangeHandler *handle;
    void *context;
    uv_mutex_t lock;
    uv_cond_t done;
    uv_async_t *wake; /* NULL once it is closed */
    LIST(Letter *) letters;
} box;

static void on_answer(Exchange *exchange)
{
    cJSON_Delete(exchange->asked);
    uv_mutex_lock(&box.lock);
    ((Letter *)exchange)->is_done = true;
    uv_cond_broadcast(&box.done);
    uv_mutex_unlock(&box.lock);
}

/* JSON is parsed here because cJSON's parser keeps its last error in a global. */
static void open_letters(void *unused)
{
    (void)unused;
    uv_mutex_lock(&box.lock);
    TYPE_OF(box.letters) letters = box.letters;
    memset(&box.letters, 0, sizeof box.letters);
    uv_mutex_unlock(&box.lock);
    for (size_t i = 0; i < letters.count; i++) {
        Exchange *exchange = &letters.items[i]->exchange;
        exchange->asked = cJSON_Parse(letters.items[i]->body);
        if (!box.wake)
            answer_error(exchange, HTTP_UNAVAILABLE, "vlcm has ended");
        else if (!cJSON_IsObject(exchange->asked))
            answer_error(exchange, HTTP_BAD_REQUEST, "the request is not a JSON object");
        else
            box.handle(box.context, exchange);
    }
    free(letters.items);
}

static void on_wake(uv_async_t *wake)
{
    (void)wake;
    loop_defer(box.loop, open_letters, &box);
}

void mailbox_open(Loop *loop, ExchangeHandler *handle, void *context)
{
    box.loop = loop;
    box.handle = handle;
    box.context = context;
    box.wake = xmalloc(sizeof *box.wake);
    uv_async_init(&loop->uv, box.wake, on_wake);
    uv_mutex_init(&box.lock);
    uv_cond_init(&box.done);
}

void mailbox_close(void)
{
    if (!box.wake)
        return;
    uv_mutex_lock(&box.lock);
    handle_close(box.wake);
    box.wake = NULL;
    uv_mutex_unlock(&box.lock);
    loop_cancel_chores(box.loop, &box);
    open_letters(NULL);
}

bool mailbox_deliver(Exchange *exchange, const char *body)
{
    Letter letter = {{.name = exchange->name, .on_answer = on_answer}, body, false};
    uv_mutex_lock(&box.lock);
    bool is_open = box.wake != NULL;
    if (is_open) {
        LIST_ADD(box.letters, &letter);
        uv_async_send(box.wake);
    }
    while (is_open && !letter.is_done)
        uv_cond_wait(&box.done, &box.lock);
    uv_mutex_unlock(&box.lock);
    *exchange = letter.exchange;
    return is_open;
}
