/* A serial port over Telnet. Unlike raw TCP it carries the baud rate, and the BUSY pin as CTS. */
#include "app/link/kinds.h"
#include "app/link/tcp.h"
#include "base/buffer.h"
#include "base/os/text.h"

#include <stddef.h> /* libtelnet.h needs it first */

#include <libtelnet.h>
#include <string.h>

enum { COM_PORT = 44, ANSWER = 100 };
enum {
    SIGNATURE,
    SET_BAUD,
    SET_DATA_BITS,
    SET_PARITY,
    SET_STOP_BITS,
    SET_CONTROL,
    LINE_STATE,
    MODEM_STATE,
    SUSPEND,
    RESUME
};
enum { CTS_CHANGED = 0x01, CTS = 0x10, DSR = 0x20, CARRIER = 0x80 };

/* SET_CONTROL has five settings in one. Each has a value that asks for it, and then those that set it. */
enum { ASK_FLOW = 0, ASK_BREAK = 4, ASK_DTR = 7, ASK_RTS = 10, ASK_INBOUND_FLOW = 13 };
enum {
    NO_FLOW = 1,
    BREAK_OFF = 6,
    DTR_ON = 8,
    RTS_ON = 11,
    NO_INBOUND_FLOW = 14,
    DCD_FLOW = 17,
    DSR_FLOW = 19
};

/* What the client has set. None of it changes the bytes, but it may ask. */
typedef struct PortSettings {
    uint8_t framing[SET_STOP_BITS + 1];     /* by request */
    uint8_t controls[ASK_INBOUND_FLOW + 1]; /* by the value that asks */
} PortSettings;

static const PortSettings usual_settings = {{[SET_DATA_BITS] = 8, [SET_PARITY] = 1, [SET_STOP_BITS] = 1},
                                            {[ASK_FLOW] = NO_FLOW,
                                             [ASK_BREAK] = BREAK_OFF,
                                             [ASK_DTR] = DTR_ON,
                                             [ASK_RTS] = RTS_ON,
                                             [ASK_INBOUND_FLOW] = NO_INBOUND_FLOW}};

typedef struct Rfc2217 {
    Tcp tcp;
    telnet_t *telnet;
    bool negotiated, told_busy;
    PortSettings settings;
    Buffer data, wrapped;
} Rfc2217;

static void answer(Rfc2217 *port, unsigned code, const void *value, size_t size)
{
    char message[16] = {(char)(code + ANSWER)};
    size = min_size(size, sizeof message - 1);
    memcpy(message + 1, value, size);
    telnet_subnegotiation(port->telnet, COM_PORT, message, 1 + size);
}

static void tell_modem_state(Rfc2217 *port)
{
    bool busy = port->tcp.link.module_busy;
    uint8_t state = DSR | CARRIER | (busy ? 0 : CTS) | (busy != port->told_busy ? CTS_CHANGED : 0);
    port->told_busy = busy;
    answer(port, MODEM_STATE, &state, 1);
}

static void deliver_data(Rfc2217 *port)
{
    const LinkListener *listener = &port->tcp.link.listener;
    if (port->data.size)
        listener->received(listener->context, port->data.data, port->data.size);
    port->data.size = 0;
}

static uint8_t asking_value(uint8_t control)
{
    return control < ASK_BREAK || control == DCD_FLOW || control == DSR_FLOW ? ASK_FLOW
           : control < ASK_DTR                                               ? ASK_BREAK
           : control < ASK_RTS                                               ? ASK_DTR
           : control < ASK_INBOUND_FLOW                                      ? ASK_RTS
                                                                             : ASK_INBOUND_FLOW;
}

static void set_or_tell(Rfc2217 *port, unsigned code, uint8_t value)
{
    uint8_t asking = code == SET_CONTROL ? asking_value(value) : 0;
    uint8_t *setting = code == SET_CONTROL ? &port->settings.controls[asking] : &port->settings.framing[code];
    *setting = value == asking ? *setting : value;
    answer(port, code, setting, 1);
}

/* A client insists on hearing its own value back. A value of 0 asks what the setting is. */
static void on_request(Rfc2217 *port, unsigned code, const uint8_t *value, size_t size)
{
    Link *link = &port->tcp.link;
    if (code == SET_BAUD && size == 4) {
        uint8_t rate[4];
        link->host_baud = big_endian(value, 4) ? big_endian(value, 4) : link->host_baud;
        put_big_endian(rate, sizeof rate, link->host_baud ? link->host_baud : link->module_baud);
        answer(port, code, rate, sizeof rate);
    } else if (code == SIGNATURE && !size) {
        answer(port, code, "vlcm", 4);
    } else if (code == MODEM_STATE) {
        tell_modem_state(port);
    } else if (code >= SET_DATA_BITS && code <= SET_CONTROL && size == 1) {
        set_or_tell(port, code, *value);
    } else if (code == LINE_STATE) {
        const uint8_t all_sent = 0x60;
        answer(port, code, &all_sent, 1);
    } else if (code != SIGNATURE && code != SUSPEND && code != RESUME && code < ANSWER) {
        answer(port, code, value, size);
    }
}

static void on_telnet(telnet_t *telnet, telnet_event_t *event, void *context)
{
    (void)telnet;
    Rfc2217 *port = context;
    if (event->type == TELNET_EV_DATA) {
        buffer_append(&port->data, event->data.buffer, event->data.size);
    } else if (event->type == TELNET_EV_SEND) {
        buffer_append(&port->wrapped, event->data.buffer, event->data.size);
    } else if (event->type == TELNET_EV_SUBNEGOTIATION && event->sub.telopt == COM_PORT && event->sub.size) {
        port->negotiated = true;
        on_request(port, (uint8_t)event->sub.buffer[0], (const uint8_t *)event->sub.buffer + 1,
                   event->sub.size - 1);
    } else if (event->type == TELNET_EV_WILL && event->neg.telopt == COM_PORT) {
        port->negotiated = true;
        tell_modem_state(port);
    }
}

/* In one piece, so that a full queue never parts the two halves of a doubled FF. */
static void flush(Rfc2217 *port)
{
    stream_write(port->tcp.link.stream, port->wrapped.data, port->wrapped.size);
    port->wrapped.size = 0;
}

static void unwrap(Link *link, const uint8_t *bytes, size_t size)
{
    Rfc2217 *port = (Rfc2217 *)link;
    /* Up to each request in turn, so that data is delivered at the rate that was in force when it came. */
    for (size_t done = 0, piece; done < size; done += piece) {
        const uint8_t *command = find_bytes(bytes + done + 1, size - done - 1, "\xFF\xFA", 2);
        piece = command ? (size_t)(command - bytes) - done : size - done;
        telnet_recv(port->telnet, (const char *)bytes + done, piece);
        flush(port);
        deliver_data(port);
    }
}

static void send_wrapped(Link *link, const uint8_t *bytes, size_t size)
{
    Rfc2217 *port = (Rfc2217 *)link;
    if (port->telnet)
        telnet_send(port->telnet, (const char *)bytes, size);
    flush(port);
}

static void on_module(Link *link)
{
    Rfc2217 *port = (Rfc2217 *)link;
    if (port->negotiated && port->told_busy != link->module_busy)
        tell_modem_state(port);
    flush(port);
}

static void forget_client(Rfc2217 *port)
{
    if (port->telnet)
        telnet_free(port->telnet);
    port->telnet = NULL;
    port->negotiated = port->told_busy = false;
    port->settings = usual_settings;
    port->tcp.link.host_baud = 0;
}

static void on_connection(Link *link, bool connected)
{
    static const telnet_telopt_t options[] = {{TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO},
                                              {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},
                                              {COM_PORT, TELNET_WILL, TELNET_DO},
                                              {-1, 0, 0}};
    Rfc2217 *port = (Rfc2217 *)link;
    forget_client(port);
    if (!connected)
        return;
    port->telnet = telnet_init(options, on_telnet, 0, port);
    telnet_negotiate(port->telnet, TELNET_WILL, TELNET_TELOPT_BINARY);
    telnet_negotiate(port->telnet, TELNET_DO, TELNET_TELOPT_BINARY);
    flush(port);
}

static void close_port(Link *link)
{
    Rfc2217 *port = (Rfc2217 *)link;
    forget_client(port);
    buffer_free(&port->data);
    buffer_free(&port->wrapped);
    tcp_stop_listening(link);
}

const LinkType rfc2217_link = {.name = "rfc2217",
                               .url_start = "rfc2217://",
                               .size = sizeof(Rfc2217),
                               .open = tcp_listen,
                               .hasten = tcp_hasten_with_newcomers,
                               .close = close_port,
                               .send = send_wrapped,
                               .on_module = on_module,
                               .on_connection = on_connection,
                               .unwrap = unwrap};
