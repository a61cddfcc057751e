/* libuv has no stream for a COM port. One thread reads the port into a pipe, and another writes to it. */
#include "app/os/serial_port.h"

#include "app/os/windows/pipes.h"
#include "base/buffer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct SerialPort {
    HANDLE device, closing; /* the second is an event */
    Stream *input;
    HANDLE input_far_end;
    uv_thread_t reader, writer;
    unsigned baud;

    uv_mutex_t lock; /* guards what follows */
    uv_cond_t changed;
    Buffer waiting;
    bool is_writing;
};

static bool is_closing(const SerialPort *port)
{
    return WaitForSingleObject(port->closing, 0) == WAIT_OBJECT_0;
}

/* Some drivers leave a read waiting for ever when the adapter is pulled out, but they do fail this. */
static bool is_plugged_in(const SerialPort *port, DWORD *unread)
{
    DWORD line_errors;
    COMSTAT state = {0};
    bool answers = ClearCommError(port->device, &line_errors, &state);
    *unread = state.cbInQue;
    return answers;
}

/* Reads or writes all `size` bytes, unless the port closes or goes first. Returns how many, or -1. */
static long transfer(const SerialPort *port, bool writes, uint8_t *bytes, DWORD size)
{
    const DWORD check_milliseconds = 250;
    OVERLAPPED request = {.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL)};
    const HANDLE events[] = {request.hEvent, port->closing};
    DWORD done = 0, unread;
    bool is_good = (writes ? WriteFile(port->device, bytes, size, NULL, &request)
                           : ReadFile(port->device, bytes, size, NULL, &request)) ||
                   GetLastError() == ERROR_IO_PENDING;
    if (is_good) {
        while (WaitForMultipleObjects(COUNT(events), events, FALSE, check_milliseconds) == WAIT_TIMEOUT &&
               is_plugged_in(port, &unread))
            continue;
        if (!HasOverlappedIoCompleted(&request))
            CancelIoEx(port->device, &request);
        is_good = GetOverlappedResult(port->device, &request, &done, TRUE);
    }
    CloseHandle(request.hEvent);
    return is_good ? (long)done : -1;
}

/* It waits for one byte, or takes those that have come. Closing the pipe tells the loop that the port is
 * gone. */
static void read_port(void *context)
{
    SerialPort *port = context;
    uint8_t bytes[STREAM_READ_BYTES];
    for (DWORD unread, written; !is_closing(port) && is_plugged_in(port, &unread);) {
        long got = transfer(port, false, bytes, unread ? (DWORD)min_size(unread, sizeof bytes) : 1);
        if (got < 0 || (got && !WriteFile(port->input_far_end, bytes, (DWORD)got, &written, NULL)))
            break;
    }
    CloseHandle(port->input_far_end);
}

static void write_port(void *context)
{
    SerialPort *port = context;
    uv_mutex_lock(&port->lock);
    while (!is_closing(port)) {
        if (!port->waiting.size) {
            uv_cond_wait(&port->changed, &port->lock);
            continue;
        }
        Buffer bytes = port->waiting;
        port->waiting = (Buffer){0};
        port->is_writing = true;
        uv_mutex_unlock(&port->lock);
        transfer(port, true, bytes.data, (DWORD)bytes.size);
        buffer_free(&bytes);
        uv_mutex_lock(&port->lock);
        port->is_writing = false;
        uv_cond_broadcast(&port->changed);
    }
    uv_mutex_unlock(&port->lock);
}

/* DTR and RTS are raised, as they are on Linux. */
static bool set_line(HANDLE device, unsigned baud)
{
    DCB line = {.DCBlength = sizeof line,
                .BaudRate = baud,
                .fBinary = TRUE,
                .fDtrControl = DTR_CONTROL_ENABLE,
                .fRtsControl = RTS_CONTROL_ENABLE,
                .ByteSize = 8,
                .Parity = NOPARITY,
                .StopBits = ONESTOPBIT,
                .XonChar = 0x11,
                .XoffChar = 0x13};
    return SetCommState(device, &line);
}

static bool set_up(HANDLE device, const char *name, unsigned baud, SerialFault *fault)
{
    const DWORD queue_bytes = 64 * KIB; /* the usual 4 KB fill in 40 ms at 921600 baud */
    DCB before = {.DCBlength = sizeof before};
    fault->is_wrong_name = !GetCommState(device, &before);
    if (fault->is_wrong_name)
        return FAIL(&fault->error, "cannot set %s to %u baud: it is not a serial port", name, baud);
    SetupComm(device, queue_bytes, queue_bytes);
    SetCommTimeouts(device, &(COMMTIMEOUTS){0});
    if (set_line(device, baud))
        return true;
    bool is_the_rate = GetLastError() == ERROR_INVALID_PARAMETER;
    char *reason = windows_error_text(GetLastError());
    error_set(&fault->error, "cannot set %s to %u baud: %s", name, baud,
              is_the_rate ? "its driver refuses that rate" : reason);
    free(reason);
    return false;
}

static HANDLE open_device(const char *name, SerialFault *fault)
{
    /* From COM10 on, the bare name would be taken for a file's. */
    char *path =
        xformat("%s%.*s", strpbrk(name, path_separators) ? "" : "\\\\.\\", (int)strcspn(name, ":"), name);
    HANDLE device =
        CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, FILE_FLAG_OVERLAPPED, NULL);
    DWORD problem = GetLastError();
    free(path);
    if (device != INVALID_HANDLE_VALUE)
        return device;
    char *reason = windows_error_text(problem);
    bool is_taken = problem == ERROR_ACCESS_DENIED || problem == ERROR_SHARING_VIOLATION;
    fault->is_wrong_name = !is_taken;
    error_set(&fault->error, "cannot open %s: %s", name,
              is_taken                      ? "it is in use by another program"
              : errno_of(problem) == ENOENT ? "there is no such port"
                                            : reason);
    free(reason);
    return NULL;
}

SerialPort *serial_port_open(Loop *loop, const char *name, unsigned baud, SerialFault *fault)
{
    HANDLE device = open_device(name, fault);
    if (!device)
        return NULL;
    SerialPort *port = xmalloc(sizeof *port);
    *port = (SerialPort){.device = device, .baud = baud};
    if (!set_up(device, name, baud, fault) ||
        !((port->input_far_end = pipe_open_to_blocking_end(loop, &port->input, false)) ||
          FAIL(&fault->error, "cannot open %s: too many files are open", name))) {
        CloseHandle(device);
        free(port);
        return NULL;
    }
    port->closing = CreateEventW(NULL, TRUE, FALSE, NULL);
    uv_mutex_init(&port->lock);
    uv_cond_init(&port->changed);
    if (uv_thread_create(&port->reader, read_port, port) != 0 ||
        uv_thread_create(&port->writer, write_port, port) != 0)
        out_of_memory();
    return port;
}

Stream *serial_port_input(const SerialPort *port)
{
    return port->input;
}

void serial_port_write(SerialPort *port, const uint8_t *bytes, size_t size)
{
    uv_mutex_lock(&port->lock);
    if (port->waiting.size <= MAX_UNSENT_BYTES)
        buffer_append(&port->waiting, bytes, size);
    uv_cond_broadcast(&port->changed);
    uv_mutex_unlock(&port->lock);
}

/* A port that takes nothing for a second is not waited for. */
static void finish_sending(SerialPort *port)
{
    const uint64_t patience_nanoseconds = 1000000000;
    const unsigned bits_in_an_adapter =
        64 * 10; /* a write is done when the adapter has it, before the wire has */
    uv_mutex_lock(&port->lock);
    while ((port->waiting.size || port->is_writing) &&
           uv_cond_timedwait(&port->changed, &port->lock, patience_nanoseconds) == 0)
        continue;
    uv_mutex_unlock(&port->lock);
    uv_sleep((unsigned)min_size(bits_in_an_adapter * 1000 / port->baud + 1, 100));
}

bool serial_port_set_baud(SerialPort *port, unsigned baud)
{
    finish_sending(port);
    port->baud = baud;
    return set_line(port->device, baud);
}

void serial_port_close(SerialPort *port)
{
    if (!port)
        return;
    finish_sending(port);
    uv_mutex_lock(&port->lock);
    SetEvent(port->closing);
    uv_cond_broadcast(&port->changed);
    uv_mutex_unlock(&port->lock);
    uv_thread_join(&port->reader);
    uv_thread_join(&port->writer);
    CloseHandle(port->device);
    CloseHandle(port->closing);
    uv_cond_destroy(&port->changed);
    uv_mutex_destroy(&port->lock);
    buffer_free(&port->waiting);
    free(port);
}

/* They are not opened to find out, since that would reset some boards. */
void serial_ports_list(Names *names)
{
    for (int number = 1; number <= 256; number++) {
        char *name = xformat("COM%d", number), target[MAX_PATH];
        if (QueryDosDeviceA(name, target, sizeof target))
            LIST_ADD(*names, xstrdup(name));
        free(name);
    }
}
