#include "app/demo/demo.h"

#include "app/os/named_pipe.h"
#include "base/os/text.h"

#include <stdlib.h>
#include <string.h>

static const Demo demos[] = {
    {"k600plus", "classic", WIRE_WITH_TAIL, run_pump_demo},
    {"aiot", "t5l", WIRE_WITH_TAIL, run_poster_demo},
    {"t5uic1", "t5uic1", WIRE_WITH_TAIL, run_dryer_demo},
    {"ender3v2", "t5uic1", WIRE_WITH_TAIL, run_dryer_demo},
    {"dgus2", "dgus2", WIRE_WITH_LENGTH, run_espresso_demo},
};

const Demo *demo_for_model(const char *model)
{
    for (size_t i = 0; i < COUNT(demos); i++)
        if (same_ignoring_case(demos[i].model, model))
            return &demos[i];
    return NULL;
}

static void on_received(void *wire, const uint8_t *bytes, size_t size)
{
    buffer_append(&((Wire *)wire)->received, bytes, size);
}

static void on_port_gone(void *wire)
{
    (void)wire;
    _Exit(0);
}

int demo_host_main(char **arguments)
{
    const Demo *demo = arguments[0] && arguments[1] && arguments[2] ? demo_for_model(arguments[0]) : NULL;
    Wire wire = {0};
    if (!demo || !loop_open(&wire.loop, NULL) ||
        !(wire.port = default_port_connect(&wire.loop, arguments[1])))
        return 2;
    stream_listen(wire.port, (StreamListener){on_received, on_port_gone, NULL, &wire});
    wire.model = demo->model;
    wire.framing = demo->framing;
    wire.still = strcmp(arguments[2], "still") == 0;
    wire_handshake(&wire);
    demo->run(&wire);
    wire_handshake(&wire); /* its answer shows that all before it has been drawn */
    stream_close(wire.port);
    loop_close(&wire.loop);
    buffer_free(&wire.frame);
    buffer_free(&wire.received);
    return 0;
}
