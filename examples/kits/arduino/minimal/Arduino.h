// The least of an Arduino core, for a PC that has none. Build core.cpp with it.
#pragma once

#include "Stream.h"

#include <stdlib.h>

typedef uint8_t byte;

#define LOW 0
#define HIGH 1
#define F(text) (text)
#define highByte(word) (static_cast<uint8_t>((word) >> 8))
#define lowByte(word) (static_cast<uint8_t>(word))

// These count from the program's start.
unsigned long millis();
unsigned long micros();
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);

// The sketch's own.
void setup();
void loop();
