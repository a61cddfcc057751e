/* A host for a t5uic1 that tries vlcm_uart.h: `uart_host CASE [RATE]`. It exits with 0 if all went well.
 * Apart from that header it is standard C, so it runs on Windows too. */
#define VLCM_UART_IMPLEMENTATION
#include "../../examples/kits/c/vlcm_uart.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TAIL "\xCC\x33\xC3\x3C"
#define HANDSHAKE "\xAA\x00" TAIL
#define ANSWER "\xAA\x00OK" TAIL
#define SEND(literal) CHECK(vlcm_uart_write(&uart, literal, sizeof(literal) - 1))
#define CHECK(condition) check(condition, #condition)

static vlcm_uart uart;

static void check(bool holds, const char *condition)
{
    if (holds)
        return;
    fprintf(stderr, "not true: %s\n%s\n", condition, uart.error);
    exit(1);
}

static void shake_hands(void)
{
    char answer[8];
    SEND(HANDSHAKE);
    CHECK(vlcm_uart_read(&uart, answer, 8, VLCM_UART_FOREVER) == 8 && !memcmp(answer, ANSWER, 8));
}

static void say_done(void)
{
    SEND("\xAA\x11\x41\xFF\xFF\x00\x00\x00\x10\x00\x10"
         "Done" TAIL);
}

static void read_in_each_way(void)
{
    char answer[16];
    CHECK(vlcm_uart_available(&uart) == 0);
    CHECK(vlcm_uart_read(&uart, answer, 1, 0) == 0);
    CHECK(vlcm_uart_read(&uart, answer, 1, 20) == 0);
    SEND(HANDSHAKE);
    CHECK(vlcm_uart_flush(&uart));
    CHECK(vlcm_uart_read(&uart, answer, 1, 60000) == 1);
    while (vlcm_uart_available(&uart) < 7)
        CHECK(vlcm_uart_available(&uart) >= 0);
    CHECK(vlcm_uart_available(&uart) == 7);
    CHECK(vlcm_uart_read(&uart, answer + 1, 2, 0) == 2);
    CHECK(vlcm_uart_read(&uart, answer + 3, 13, 20) == 5 && !memcmp(answer, ANSWER, 8));
}

/* A terminal that is not raw would change some of them. */
static void pass_every_byte_both_ways(void)
{
    for (int half = 0; half < 2; half++) {
        unsigned char bytes[128], answer[6 + 128 + 4];
        for (int i = 0; i < 128; i++)
            bytes[i] = (unsigned char)(128 * half + i);
        SEND("\xAA\x31\x5A\x00\x00");
        CHECK(vlcm_uart_write(&uart, bytes, sizeof bytes));
        SEND(TAIL "\xAA\x32\x5A\x00\x00\x80" TAIL);
        CHECK(vlcm_uart_read(&uart, answer, sizeof answer, 60000) == (int)sizeof answer);
        CHECK(!memcmp(answer + 6, bytes, sizeof bytes));
    }
}

static void read_more_than_the_queue_holds(void)
{
    static char answers[8 * 1000];
    for (int i = 0; i < 1000; i++)
        SEND(HANDSHAKE);
    while (vlcm_uart_available(&uart) < 3800)
        CHECK(vlcm_uart_available(&uart) >= 0);
    CHECK(vlcm_uart_read(&uart, answers, sizeof answers, 60000) == (int)sizeof answers);
    for (int i = 0; i < 1000; i++)
        CHECK(!memcmp(answers + 8 * i, ANSWER, 8));
}

/* The answer to the handshake is never read, and the port is closed while much is still on its way. */
static void flood(void)
{
    static const char point[] = "\xAA\x02\xFF\xFF\x01\x01\x00\x00\x00\x00" TAIL;
    static char points[100000][sizeof point - 1];
    for (size_t i = 0; i < sizeof points / sizeof *points; i++)
        memcpy(points[i], point, sizeof *points);
    SEND(HANDSHAKE);
    CHECK(vlcm_uart_write(&uart, points, sizeof points));
}

/* Whoever runs this ends vlcm once "Done" shows. */
static void outlive_vlcm(void)
{
    char byte;
    shake_hands();
    say_done();
    CHECK(vlcm_uart_read(&uart, &byte, 1, VLCM_UART_FOREVER) == -1 && vlcm_uart_available(&uart) == -1);
    puts(uart.error);
    while (vlcm_uart_write(&uart, "x", 1))
        continue;
    puts(uart.error);
}

int main(int count, char **words)
{
    const char *name = count > 1 ? words[1] : "talk";
    if (!vlcm_uart_open(&uart, count > 2 ? strtoul(words[2], NULL, 10) : 115200)) {
        fprintf(stderr, "%s\n", uart.error);
        return 2;
    }
    if (!strcmp(name, "talk")) {
        read_in_each_way();
        pass_every_byte_both_ways();
        read_more_than_the_queue_holds();
        say_done();
    } else if (!strcmp(name, "flood")) {
        flood();
        say_done();
    } else if (!strcmp(name, "change-rate")) {
        shake_hands();
        CHECK(vlcm_uart_set_rate(&uart, 9600));
        shake_hands();
    } else {
        CHECK(!strcmp(name, "outlive"));
        outlive_vlcm();
    }
    vlcm_uart_close(&uart);
    vlcm_uart_close(&uart);
    CHECK(!vlcm_uart_write(&uart, "x", 1) && strstr(uart.error, "it is not open"));
    CHECK(vlcm_uart_available(&uart) == -1 && !vlcm_uart_flush(&uart));
    return 0;
}
