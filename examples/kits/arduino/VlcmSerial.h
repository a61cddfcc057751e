// The serial port that leads to vlcm, as an Arduino Stream. Build vlcm_kit.cpp with it.
#pragma once

#include <Arduino.h>
#include <Stream.h>

#include "../c/vlcm_uart.h"

#include <stdio.h>
#include <stdlib.h>

// A sketch does not look for errors on its UART, so a port that fails ends the program, with the reason.
class VlcmSerial : public Stream
{
  public:
    VlcmSerial() = default;
    VlcmSerial(const VlcmSerial &) = delete;
    VlcmSerial &operator=(const VlcmSerial &) = delete;
    virtual ~VlcmSerial()
    {
        end();
    }

    // Opens $VLCM_PORT. If that is open already, only the rate changes.
    void begin(unsigned long rate)
    {
        require(connected() ? vlcm_uart_set_rate(&uart, rate) : vlcm_uart_open(&uart, rate));
    }

    void end()
    {
        vlcm_uart_close(&uart);
        peeked = -1;
    }

    bool connected() const
    {
        return uart.link != nullptr;
    }

    explicit operator bool() const
    {
        return connected();
    }

    int available() override
    {
        int count = connected() ? vlcm_uart_available(&uart) : 0;
        require(count >= 0);
        return count + (peeked >= 0);
    }

    int peek() override
    {
        uint8_t value;
        if (peeked < 0 && connected()) {
            int count = vlcm_uart_read(&uart, &value, 1, 0);
            require(count >= 0);
            peeked = count > 0 ? value : -1;
        }
        return peeked;
    }

    int read() override
    {
        int value = peek();
        peeked = -1;
        return value;
    }

    size_t write(const uint8_t *bytes, size_t size) override
    {
        if (connected()) {
            require(vlcm_uart_write(&uart, bytes, size));
            return size;
        }
        if (!hasWarned)
            fputs("VlcmSerial: bytes that are written before begin() are lost\n", stderr);
        hasWarned = true;
        return 0;
    }

    size_t write(uint8_t value) override
    {
        return write(&value, 1);
    }

    // Any number is one byte, as in HardwareSerial. Without this, write(0) could also mean a null string.
    template <typename Number, typename = decltype(Number() % 2)> size_t write(Number value)
    {
        return write(static_cast<uint8_t>(value));
    }

    using Print::write;

    int availableForWrite() override
    {
        return connected() ? 255 : 0;
    }

    void flush() override
    {
        require(!connected() || vlcm_uart_flush(&uart));
    }

  private:
    void require(bool worked) const
    {
        if (worked)
            return;
        fprintf(stderr, "VlcmSerial: %s\n", uart.error);
        exit(1);
    }

    vlcm_uart uart = {};
    int peeked = -1;
    bool hasWarned = false;
};
