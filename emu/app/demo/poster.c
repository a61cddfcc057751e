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

static void rest(const Wire *wire, unsigned milliseconds)
{
    if (!wire->still)
        uv_sleep(milliseconds);
}

static void wipe_to(Wire *wire, int page, int style)
{
    wire_begin(wire, 0x7D);
    BYTES(wire, style % WIPE_STYLES);
    WORDS(wire, page);
    wire_send(wire);
    rest(wire, 600);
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

void run_poster_demo(Wire *wire)
{
    for (int style = 0;; style = (style + 2) % WIPE_STYLES) {
        rest(wire, 1500);
        wipe_to(wire, TICKET_PAGE, style);
        draw_ticket(wire);
        for (int lap = 0; lap < 3; lap++) {
            set_video(wire, true);
            rest(wire, VIDEO_MILLISECONDS);
        }
        set_video(wire, false);
        if (wire->still)
            return;
        wipe_to(wire, TITLE_PAGE, style + 1);
    }
}
