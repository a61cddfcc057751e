/* A ferry's ticket screen on the AIoT kernel: wipes, a video and a QR code. */
#include "app/demo/demo.h"

enum { TITLE_PAGE, TICKET_PAGE };
enum {
    WIPE_STYLES = 9,
    VIDEO_LIBRARY = 40,
    VIDEO_VARIABLE = 0x0064,
    VIDEO_RATE = 24,
    VIDEO_MILLISECONDS = 2000
};

enum { MARK_ADDRESS = 0x8000, WATCH_MILLISECONDS = 100 };

/* False as soon as the module turns out to have restarted. */
static bool rest(Wire *wire, int milliseconds)
{
    for (; !wire->still && milliseconds > 0; milliseconds -= WATCH_MILLISECONDS) {
        wire_idle(wire, WATCH_MILLISECONDS);
        wire_begin(wire, 0xC2);
        WORDS(wire, MARK_ADDRESS, 1);
        if (wire_ask(wire, 1) != RAM_MARK)
            return false;
    }
    return true;
}

static bool wipe_to(Wire *wire, int page, int style)
{
    wire_begin(wire, 0x7D);
    BYTES(wire, style % WIPE_STYLES);
    WORDS(wire, page);
    wire_send(wire);
    return rest(wire, 600);
}

static void set_video(Wire *wire, bool playing)
{
    wire_begin(wire, 0xC0);
    WORDS(wire, VIDEO_VARIABLE);
    BYTES(wire, 0x5A, playing, VIDEO_RATE, 0);
    WORDS(wire, 0, VIDEO_LIBRARY, 0, 0, 40, 108, 448, 272);
    wire_send(wire);
}

static void draw_ticket(Wire *wire)
{
    wire_begin(wire, 0x96);
    WORDS(wire, 564, 132);
    BYTES(wire, 4);
    wire_text(wire, "vlcm ferry, pier 3, 19:40");
    wire_send(wire);
    wire_begin(wire, 0x98);
    WORDS(wire, 40, 412);
    BYTES(wire, 5, 0x01, 3);
    WORDS(wire, RGB(0xFFD98A), 0);
    wire_text(wire, "Pier 3 at 19:40  三号码头");
    wire_send(wire);
}

/* From the title to the ticket and back. False if the module restarted on the way. */
static bool show_round(Wire *wire, int style)
{
    if (!rest(wire, 1500) || !wipe_to(wire, TICKET_PAGE, style))
        return false;
    draw_ticket(wire);
    bool is_intact = true;
    for (int lap = 0; lap < 3 && is_intact; lap++) {
        set_video(wire, true);
        is_intact = rest(wire, VIDEO_MILLISECONDS);
    }
    set_video(wire, false);
    return is_intact && (wire->still || wipe_to(wire, TITLE_PAGE, style + 1));
}

static void start_screen(Wire *wire)
{
    wire_begin(wire, 0xC0);
    WORDS(wire, MARK_ADDRESS, 0, RAM_MARK);
    wire_send(wire);
    wire_begin(wire, 0x70);
    WORDS(wire, TITLE_PAGE);
    wire_send(wire);
}

void run_poster_demo(Wire *wire)
{
    start_screen(wire);
    for (int style = 0;; style = (style + 2) % WIPE_STYLES) {
        if (!show_round(wire, style))
            start_screen(wire);
        if (wire->still)
            return;
    }
}
