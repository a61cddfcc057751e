// The part of Arduino's Print that screen code uses.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#ifndef DEC
#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2
#endif

class Print
{
  public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;

    virtual size_t write(const uint8_t *bytes, size_t size)
    {
        size_t done = 0;
        while (done < size && write(bytes[done]))
            done++;
        return done;
    }

    size_t write(const char *text, size_t size)
    {
        return write(reinterpret_cast<const uint8_t *>(text), size);
    }

    size_t write(const char *text)
    {
        return text ? write(text, strlen(text)) : 0;
    }

    virtual int availableForWrite()
    {
        return 0;
    }

    virtual void flush()
    {
    }

    size_t print(const char *text)
    {
        return write(text);
    }

    size_t print(char letter)
    {
        return write(&letter, 1);
    }

    // Any whole number. As on a board, a negative one has a sign only in base 10, and 32 bits in the others.
    template <typename Number, typename = decltype(Number() % 2)> size_t print(Number number, int base = DEC)
    {
        uint64_t bits = static_cast<uint64_t>(number);
        if (number > 0 || !bits)
            return printDigits(bits, base);
        if (base != DEC)
            return printDigits(static_cast<uint32_t>(bits), base);
        size_t sign = print('-');
        return sign + printDigits(0 - bits, base);
    }

    size_t print(double number, int decimals = 2)
    {
        char text[64];
        snprintf(text, sizeof text, "%.*f", decimals, number);
        return write(text);
    }

    size_t println()
    {
        return write("\r\n");
    }

    template <typename... Arguments> size_t println(Arguments... arguments)
    {
        size_t size = print(arguments...);
        return size + println();
    }

  private:
    size_t printDigits(uint64_t number, int base)
    {
        const unsigned radix = base >= 2 && base <= 36 ? static_cast<unsigned>(base) : 10;
        size_t size = number >= radix ? printDigits(number / radix, base) : 0;
        return size + print("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[number % radix]);
    }
};
