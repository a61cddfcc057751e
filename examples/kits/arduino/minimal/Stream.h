// The part of Arduino's Stream that screen code uses. It needs nothing from Arduino.h, so it also serves
// firmware that has an Arduino.h of its own and no Stream.
#pragma once

#include "Print.h"

#include <chrono>

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    // How long readBytes() waits for each byte.
    void setTimeout(unsigned long milliseconds)
    {
        timeout = std::chrono::milliseconds(milliseconds);
    }

    size_t readBytes(uint8_t *bytes, size_t size)
    {
        size_t done = 0;
        for (int value; done < size && (value = timedRead()) >= 0;)
            bytes[done++] = static_cast<uint8_t>(value);
        return done;
    }

    size_t readBytes(char *bytes, size_t size)
    {
        return readBytes(reinterpret_cast<uint8_t *>(bytes), size);
    }

  protected:
    int timedRead()
    {
        const auto deadline = std::chrono::steady_clock::now() + timeout;
        for (;;) {
            bool isLate = std::chrono::steady_clock::now() >= deadline;
            int value = read();
            if (value >= 0 || isLate)
                return value;
        }
    }

  private:
    std::chrono::milliseconds timeout{1000};
};
