/* Opens $VLCM_PORT as a UART, for firmware that is built on a PC. C99 or C++, on Linux or Windows.
 *
 * Include it wherever you need it. In one file, define VLCM_UART_IMPLEMENTATION and include it before any
 * other header. Only that file sees the system's headers, whose names often clash with a firmware's.
 * docs/kits.md has an example. Part of vlcm, under the MIT licence. */
#if defined VLCM_UART_IMPLEMENTATION && defined __linux__ && !defined _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif

#ifndef VLCM_UART_H
#define VLCM_UART_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VLCM_UART_FOREVER (-1)

/* One that is all zeros is closed. Use it from one thread at a time. */
typedef struct vlcm_uart {
    struct vlcm_uart_link *link;
    char error[320]; /* why the last call that failed did so */
} vlcm_uart;

/* Opens the port that $VLCM_PORT names, with 8 data bits, no parity and one stop bit. */
bool vlcm_uart_open(vlcm_uart *uart, unsigned long rate);
/* `port` is a device's path on Linux, \\.\pipe\NAME on Windows, or HOST:PORT on either. */
bool vlcm_uart_open_port(vlcm_uart *uart, const char *port, unsigned long rate);
/* Only a device has a rate. TCP and pipes take any. */
bool vlcm_uart_set_rate(vlcm_uart *uart, unsigned long rate);
/* Returns once the system has taken every byte. */
bool vlcm_uart_write(vlcm_uart *uart, const void *bytes, size_t size);
/* How many bytes a read would get at once, up to about 4000. -1 if there are none and the port has failed. */
int vlcm_uart_available(vlcm_uart *uart);
/* Waits until `size` bytes have come or the time is up: 0 does not wait, and VLCM_UART_FOREVER has no limit.
 * Returns how many came, or -1 if none did and the port has failed. */
int vlcm_uart_read(vlcm_uart *uart, void *bytes, size_t size, int milliseconds);
/* Waits until what was written has left a real serial port. That does not mean that it has been drawn. */
bool vlcm_uart_flush(vlcm_uart *uart);
/* Loses nothing that was written. Closing twice does no harm. */
void vlcm_uart_close(vlcm_uart *uart);

#ifdef __cplusplus
}
#endif
#endif

#if defined VLCM_UART_IMPLEMENTATION && !defined VLCM_UART_IMPLEMENTED
#define VLCM_UART_IMPLEMENTED

#ifdef _WIN32
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <winsock2.h>
#include <ws2tcpip.h>
#elif defined __linux__
#include <asm/termbits.h> /* <termios.h> lacks rates such as 250000, and cannot be included beside this */
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>
#else
#error "vlcm_uart.h is for Linux and Windows"
#endif

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VLCM_UART_CHUNK = 256, VLCM_UART_QUEUE = 4096, VLCM_UART_GOODBYE_MILLISECONDS = 2000 };

struct vlcm_uart_link {
    char port[160]; /* for messages */
    bool is_tcp, has_ended;
    unsigned char chunk[VLCM_UART_CHUNK]; /* what the system has just given */
    unsigned char queue[VLCM_UART_QUEUE]; /* what has come, and has not been read */
    size_t queued;
#ifdef _WIN32
    HANDLE file;
    OVERLAPPED reading, writing;
    bool is_reading;
#else
    int file;
#endif
};

static bool vlcm_uart_fail(vlcm_uart *uart, const char *action, const char *cause)
{
    snprintf(uart->error, sizeof uart->error, "cannot %.20s %.160s: %.120s", action,
             uart->link ? uart->link->port : "the UART", cause);
    return false;
}

#ifdef _WIN32 /* ==== Windows: pipes and sockets both take overlapped reads and writes ==== */

/* Winsock is loaded when it is needed, so that no build has to name it. */
static struct {
    int(WSAAPI *WSAStartup)(WORD, WSADATA *);
    int(WSAAPI *getaddrinfo)(const char *, const char *, const struct addrinfo *, struct addrinfo **);
    void(WSAAPI *freeaddrinfo)(struct addrinfo *);
    SOCKET(WSAAPI *socket)(int, int, int);
    int(WSAAPI *connect)(SOCKET, const struct sockaddr *, int);
    int(WSAAPI *setsockopt)(SOCKET, int, int, const char *, int);
    int(WSAAPI *shutdown)(SOCKET, int);
    int(WSAAPI *closesocket)(SOCKET);
} vlcm_uart_winsock;
#define VLCM_UART_NET(name) vlcm_uart_winsock.name
#define VLCM_UART_LOAD(name) vlcm_uart_load(library, #name, &vlcm_uart_winsock.name)

static bool vlcm_uart_load(HMODULE library, const char *name, void *pointer)
{
    FARPROC function = GetProcAddress(library, name);
    memcpy(pointer, &function, sizeof function);
    return function != NULL;
}

static bool vlcm_uart_start_network(void)
{
    WSADATA data;
    HMODULE library = LoadLibraryExA("ws2_32.dll", NULL, LOAD_LIBRARY_SEARCH_SYSTEM32);
    return library && VLCM_UART_LOAD(WSAStartup) && VLCM_UART_LOAD(getaddrinfo) &&
           VLCM_UART_LOAD(freeaddrinfo) && VLCM_UART_LOAD(socket) && VLCM_UART_LOAD(connect) &&
           VLCM_UART_LOAD(setsockopt) && VLCM_UART_LOAD(shutdown) && VLCM_UART_LOAD(closesocket) &&
           vlcm_uart_winsock.WSAStartup(MAKEWORD(2, 2), &data) == 0;
}

static bool vlcm_uart_fail_as_system_says(vlcm_uart *uart, const char *action)
{
    DWORD code = GetLastError();
    char text[120];
    if (code == ERROR_BROKEN_PIPE || code == ERROR_NO_DATA || code == ERROR_PIPE_NOT_CONNECTED ||
        code == ERROR_NETNAME_DELETED || code == ERROR_HANDLE_EOF)
        return vlcm_uart_fail(uart, action, "the other end has gone");
    if (code == WSAECONNREFUSED || code == ERROR_FILE_NOT_FOUND)
        return vlcm_uart_fail(uart, action, "nothing is listening there");
    if (code == ERROR_PIPE_BUSY || code == ERROR_SEM_TIMEOUT)
        return vlcm_uart_fail(uart, action, "it is busy");
    if (!FormatMessageA(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL, code, 0, text,
                        sizeof text, NULL))
        snprintf(text, sizeof text, "error %lu", code);
    text[strcspn(text, "\r\n")] = 0;
    return vlcm_uart_fail(uart, action, text);
}

static long long vlcm_uart_now(void)
{
    return (long long)GetTickCount64();
}

static bool vlcm_uart_prepare(struct vlcm_uart_link *link)
{
    link->file = INVALID_HANDLE_VALUE;
    link->reading.hEvent = CreateEventA(NULL, TRUE, FALSE, NULL);
    link->writing.hEvent = CreateEventA(NULL, TRUE, FALSE, NULL);
    return link->reading.hEvent && link->writing.hEvent;
}

static bool vlcm_uart_call(vlcm_uart *uart, const struct addrinfo *address)
{
    const int on = 1;
    SOCKET connection = vlcm_uart_winsock.socket(address->ai_family, SOCK_STREAM, 0);
    if (connection == INVALID_SOCKET)
        return vlcm_uart_fail_as_system_says(uart, "connect to");
    if (vlcm_uart_winsock.connect(connection, address->ai_addr, (int)address->ai_addrlen) != 0) {
        vlcm_uart_fail_as_system_says(uart, "connect to");
        vlcm_uart_winsock.closesocket(connection);
        return false;
    }
    vlcm_uart_winsock.setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, (const char *)&on, sizeof on);
    uart->link->file = (HANDLE)connection;
    SetHandleInformation(uart->link->file, HANDLE_FLAG_INHERIT, 0);
    return true;
}

static bool vlcm_uart_open_path(vlcm_uart *uart, const char *path)
{
    if (_strnicmp(path, "\\\\.\\pipe\\", 9) != 0)
        return vlcm_uart_fail(uart, "open", "it is neither \\\\.\\pipe\\NAME nor HOST:PORT");
    /* The pipe is busy for a moment after another host has left it. */
    for (int tries = 0; tries < 10; tries++) {
        uart->link->file = CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING,
                                       FILE_FLAG_OVERLAPPED, NULL);
        if (uart->link->file != INVALID_HANDLE_VALUE)
            return true;
        if (GetLastError() != ERROR_PIPE_BUSY || !WaitNamedPipeA(path, VLCM_UART_GOODBYE_MILLISECONDS))
            break;
    }
    return vlcm_uart_fail_as_system_says(uart, "open");
}

static bool vlcm_uart_configure(vlcm_uart *uart, unsigned long rate)
{
    (void)uart;
    (void)rate;
    return true;
}

static bool vlcm_uart_drain(vlcm_uart *uart)
{
    (void)uart;
    return true;
}

/* Returns how many bytes the system took, or -1. */
static int vlcm_uart_send(vlcm_uart *uart, const void *bytes, int size)
{
    struct vlcm_uart_link *link = uart->link;
    DWORD sent = 0;
    if ((WriteFile(link->file, bytes, (DWORD)size, NULL, &link->writing) ||
         GetLastError() == ERROR_IO_PENDING) &&
        GetOverlappedResult(link->file, &link->writing, &sent, TRUE))
        return (int)sent;
    vlcm_uart_fail_as_system_says(uart, "write to");
    return -1;
}

/* Fills `chunk`, and returns with how many bytes, or -1. A read that is not done in time stays pending. */
static int vlcm_uart_receive(vlcm_uart *uart, int milliseconds)
{
    struct vlcm_uart_link *link = uart->link;
    DWORD count = 0;
    link->is_reading = link->is_reading ||
                       ReadFile(link->file, link->chunk, sizeof link->chunk, NULL, &link->reading) ||
                       GetLastError() == ERROR_IO_PENDING;
    if (link->is_reading) {
        DWORD limit = milliseconds < 0 ? INFINITE : (DWORD)milliseconds;
        if (WaitForSingleObject(link->reading.hEvent, limit) == WAIT_TIMEOUT)
            return 0;
        link->is_reading = false;
        if (GetOverlappedResult(link->file, &link->reading, &count, TRUE)) {
            if (count || !link->is_tcp)
                return (int)count;
            SetLastError(ERROR_HANDLE_EOF);
        }
    }
    vlcm_uart_fail_as_system_says(uart, "read from");
    return -1;
}

static bool vlcm_uart_stop_sending(struct vlcm_uart_link *link)
{
    return link->file != INVALID_HANDLE_VALUE && vlcm_uart_winsock.shutdown((SOCKET)link->file, SD_SEND) == 0;
}

static void vlcm_uart_release(struct vlcm_uart_link *link)
{
    DWORD count;
    if (link->is_reading) { /* or the system would write to freed memory */
        CancelIoEx(link->file, &link->reading);
        GetOverlappedResult(link->file, &link->reading, &count, TRUE);
    }
    if (link->file != INVALID_HANDLE_VALUE && link->is_tcp)
        vlcm_uart_winsock.closesocket((SOCKET)link->file);
    else if (link->file != INVALID_HANDLE_VALUE)
        CloseHandle(link->file);
    CloseHandle(link->reading.hEvent);
    CloseHandle(link->writing.hEvent);
}

#else /* ==== Linux ==== */

#define VLCM_UART_NET(name) name

static bool vlcm_uart_start_network(void)
{
    return true;
}

static bool vlcm_uart_fail_as_system_says(vlcm_uart *uart, const char *action)
{
    if (uart->link->file >= 0 && (errno == EIO || errno == EPIPE || errno == ECONNRESET))
        return vlcm_uart_fail(uart, action, "the other end has gone");
    if (errno == ECONNREFUSED)
        return vlcm_uart_fail(uart, action, "nothing is listening there");
    return vlcm_uart_fail(uart, action, errno == ENOTTY ? "it is not a serial port" : strerror(errno));
}

static long long vlcm_uart_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (long long)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool vlcm_uart_prepare(struct vlcm_uart_link *link)
{
    link->file = -1;
    return true;
}

static bool vlcm_uart_call(vlcm_uart *uart, const struct addrinfo *address)
{
    const int on = 1;
    int connection = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0), result;
    if (connection < 0)
        return vlcm_uart_fail_as_system_says(uart, "connect to");
    do
        result = connect(connection, address->ai_addr, address->ai_addrlen);
    while (result != 0 && errno == EINTR);
    if (result != 0) {
        vlcm_uart_fail_as_system_says(uart, "connect to");
        close(connection);
        return false;
    }
    setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    uart->link->file = connection;
    return true;
}

static bool vlcm_uart_open_path(vlcm_uart *uart, const char *path)
{
    /* Without O_NONBLOCK, a real port may wait here for a carrier. */
    int file = uart->link->file = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    return (file >= 0 && fcntl(file, F_SETFL, 0) == 0) || vlcm_uart_fail_as_system_says(uart, "open");
}

/* Simulated firmware often has timer signals, so each call that waits is tried again after one. */
static bool vlcm_uart_control(vlcm_uart *uart, const char *action, unsigned long request, void *argument)
{
    while (ioctl(uart->link->file, request, argument) != 0)
        if (errno != EINTR)
            return vlcm_uart_fail_as_system_says(uart, action);
    return true;
}

static bool vlcm_uart_configure(vlcm_uart *uart, unsigned long rate)
{
    struct termios2 settings;
    memset(&settings, 0, sizeof settings);
    settings.c_cflag = CS8 | CREAD | CLOCAL | BOTHER;
    settings.c_cc[VMIN] = 1;
    settings.c_ispeed = settings.c_ospeed = (speed_t)rate;
    return vlcm_uart_control(uart, "set the rate of", TCSETSW2, &settings);
}

static bool vlcm_uart_drain(vlcm_uart *uart)
{
    return vlcm_uart_control(uart, "flush", TCSBRK, uart); /* any argument but zero makes it tcdrain */
}

/* Returns how many bytes the system took, or -1. */
static int vlcm_uart_send(vlcm_uart *uart, const void *bytes, int size)
{
    ssize_t sent = uart->link->is_tcp ? send(uart->link->file, bytes, (size_t)size, MSG_NOSIGNAL)
                                      : write(uart->link->file, bytes, (size_t)size);
    if (sent >= 0 || errno == EINTR)
        return sent < 0 ? 0 : (int)sent;
    vlcm_uart_fail_as_system_says(uart, "write to");
    return -1;
}

/* Fills `chunk`, and returns with how many bytes, or -1. */
static int vlcm_uart_receive(vlcm_uart *uart, int milliseconds)
{
    struct pollfd watch = {uart->link->file, POLLIN, 0};
    ssize_t count = poll(&watch, 1, milliseconds);
    if (count == 0)
        return 0;
    if (count > 0)
        count = read(watch.fd, uart->link->chunk, sizeof uart->link->chunk);
    if (count > 0 || (count < 0 && errno == EINTR))
        return count < 0 ? 0 : (int)count;
    if (count == 0)
        errno = EPIPE;
    vlcm_uart_fail_as_system_says(uart, "read from");
    return -1;
}

static bool vlcm_uart_stop_sending(struct vlcm_uart_link *link)
{
    return shutdown(link->file, SHUT_WR) == 0;
}

static void vlcm_uart_release(struct vlcm_uart_link *link)
{
    if (link->file >= 0)
        close(link->file);
}

#endif /* ==== Both ==== */

static bool vlcm_uart_connect(vlcm_uart *uart, const char *port)
{
    const char *colon = strrchr(port, ':');
    char host[256], *end;
    long number = strtol(colon + 1, &end, 10);
    if (*end || number < 1 || number > 65535)
        return vlcm_uart_fail(uart, "connect to", "HOST:PORT needs a port from 1 to 65535");
    int brackets = port[0] == '[' && colon[-1] == ']';
    snprintf(host, sizeof host, "%.*s", (int)(colon - port) - 2 * brackets, port + brackets);
    /* These are where vlcm listens when it takes every address, and Windows cannot call them. */
    const char *name = !strcmp(host, "0.0.0.0") ? "127.0.0.1" : !strcmp(host, "::") ? "::1" : host;

    struct addrinfo hints, *addresses;
    memset(&hints, 0, sizeof hints);
    hints.ai_socktype = SOCK_STREAM;
    if (!vlcm_uart_start_network())
        return vlcm_uart_fail(uart, "connect to", "the system has no TCP");
    if (VLCM_UART_NET(getaddrinfo)(name, colon + 1, &hints, &addresses) != 0)
        return vlcm_uart_fail(uart, "connect to", "no host has that name");
    const struct addrinfo *address = addresses;
    while (address && !vlcm_uart_call(uart, address))
        address = address->ai_next;
    bool connected = address != NULL;
    VLCM_UART_NET(freeaddrinfo)(addresses);
    return connected;
}

static bool vlcm_uart_is_open(vlcm_uart *uart, const char *action)
{
    return uart->link || vlcm_uart_fail(uart, action, "it is not open");
}

/* Adds to the queue, which must have room for a chunk. Returns how many bytes, or -1. */
static int vlcm_uart_fill(vlcm_uart *uart, int milliseconds)
{
    struct vlcm_uart_link *link = uart->link;
    int count = link->has_ended ? -1 : vlcm_uart_receive(uart, milliseconds);
    link->has_ended = count < 0;
    if (count > 0) {
        memcpy(link->queue + link->queued, link->chunk, (size_t)count);
        link->queued += (size_t)count;
    }
    return count;
}

bool vlcm_uart_open(vlcm_uart *uart, unsigned long rate)
{
#ifdef _MSC_VER
#pragma warning(suppress : 4996) /* getenv is standard C */
#endif
    const char *port = getenv("VLCM_PORT");
    if (port && *port)
        return vlcm_uart_open_port(uart, port, rate);
    uart->link = NULL;
    return vlcm_uart_fail(uart, "open",
                          "VLCM_PORT is not set; start this program as: vlcm run ... -- PROGRAM");
}

bool vlcm_uart_open_port(vlcm_uart *uart, const char *port, unsigned long rate)
{
    struct vlcm_uart_link *link = uart->link = (struct vlcm_uart_link *)calloc(1, sizeof *link);
    if (!link)
        return vlcm_uart_fail(uart, "open", "there is no memory");
    snprintf(link->port, sizeof link->port, "%.159s", port);
    link->is_tcp = strchr(port, ':') && !strpbrk(port, "/\\"); /* /dev/serial/by-path/ has colons too */
    if ((vlcm_uart_prepare(link) || vlcm_uart_fail_as_system_says(uart, "open")) &&
        (link->is_tcp ? vlcm_uart_connect(uart, port) : vlcm_uart_open_path(uart, port)) &&
        vlcm_uart_set_rate(uart, rate)) {
        uart->error[0] = 0;
        return true;
    }
    vlcm_uart_release(link);
    free(link);
    uart->link = NULL;
    return false;
}

bool vlcm_uart_set_rate(vlcm_uart *uart, unsigned long rate)
{
    if (!vlcm_uart_is_open(uart, "set the rate of"))
        return false;
    if (rate == 0 || rate > INT_MAX)
        return vlcm_uart_fail(uart, "set the rate of", "a rate is in bits a second, such as 115200");
    return uart->link->is_tcp || vlcm_uart_configure(uart, rate);
}

bool vlcm_uart_write(vlcm_uart *uart, const void *bytes, size_t size)
{
    const size_t most = 65536;
    if (!vlcm_uart_is_open(uart, "write to"))
        return false;
    for (size_t done = 0; done < size;) {
        int sent =
            vlcm_uart_send(uart, (const char *)bytes + done, (int)(size - done < most ? size - done : most));
        if (sent < 0)
            return false;
        done += (size_t)sent;
    }
    return true;
}

int vlcm_uart_available(vlcm_uart *uart)
{
    if (!vlcm_uart_is_open(uart, "read from"))
        return -1;
    struct vlcm_uart_link *link = uart->link;
    while (link->queued + sizeof link->chunk <= sizeof link->queue && vlcm_uart_fill(uart, 0) > 0)
        continue;
    return link->has_ended && !link->queued ? -1 : (int)link->queued;
}

int vlcm_uart_read(vlcm_uart *uart, void *bytes, size_t size, int milliseconds)
{
    if (!vlcm_uart_is_open(uart, "read from"))
        return -1;
    struct vlcm_uart_link *link = uart->link;
    const long long deadline = vlcm_uart_now() + milliseconds;
    size_t done = 0;
    while (done < size && done < INT_MAX - VLCM_UART_QUEUE) {
        if (!link->queued) {
            long long left = deadline - vlcm_uart_now();
            int count = vlcm_uart_fill(uart, milliseconds < 0 ? -1 : left > 0 ? (int)left : 0);
            if (count < 0)
                return done ? (int)done : -1;
            if (count == 0 && milliseconds >= 0 && left <= 0)
                break;
        }
        size_t taken = link->queued < size - done ? link->queued : size - done;
        memcpy((char *)bytes + done, link->queue, taken);
        link->queued -= taken;
        memmove(link->queue, link->queue + taken, link->queued);
        done += taken;
    }
    return (int)done;
}

bool vlcm_uart_flush(vlcm_uart *uart)
{
    return vlcm_uart_is_open(uart, "flush") && (uart->link->is_tcp || vlcm_uart_drain(uart));
}

void vlcm_uart_close(vlcm_uart *uart)
{
    if (!uart->link)
        return;
    /* Closing a socket that has unread replies resets it, which drops what is still on its way out. */
    if (uart->link->is_tcp && vlcm_uart_stop_sending(uart->link)) {
        vlcm_uart leaving = *uart; /* so that the other end's leaving is no error of the caller's */
        long long deadline = vlcm_uart_now() + VLCM_UART_GOODBYE_MILLISECONDS;
        while (vlcm_uart_now() < deadline && vlcm_uart_receive(&leaving, 100) >= 0)
            continue;
    }
    vlcm_uart_release(uart->link);
    free(uart->link);
    uart->link = NULL;
}

#endif
