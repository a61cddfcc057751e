// An Arduino Uno with a K600+ on its serial port. It shows a count, and each tap on the button adds one.
#include <Arduino.h>

struct Box {
    uint16_t left, top, right, bottom;
};

const uint16_t WHITE = 0xFFFF, NAVY = 0x0929, GREEN = 0x2589;
const Box BUTTON = {280, 300, 519, 399};
const uint8_t HEADER = 0xAA;
const uint32_t TAIL = 0xCC33C33C;

enum Opcode : uint8_t {
    HANDSHAKE = 0x00,
    PALETTE = 0x40,
    CLEAR = 0x52,
    FILL = 0x5B,
    RELEASED = 0x72,
    TEXT = 0x98,
};

uint8_t reply[24]; // the opcode and data of the frame that is being received
uint16_t taps;

void beginFrame(Opcode opcode)
{
    Serial.write(HEADER);
    Serial.write(opcode);
}

void sendWord(uint16_t value)
{
    Serial.write(highByte(value));
    Serial.write(lowByte(value));
}

void endFrame()
{
    sendWord(TAIL >> 16);
    sendWord(TAIL & 0xFFFF);
}

void setPalette(uint16_t foreground, uint16_t background)
{
    beginFrame(PALETTE);
    sendWord(foreground);
    sendWord(background);
    endFrame();
}

void fill(const Box &box)
{
    beginFrame(FILL);
    sendWord(box.left);
    sendWord(box.top);
    sendWord(box.right);
    sendWord(box.bottom);
    endFrame();
}

// In white, centred, in the built-in ASCII font at 24x48.
void drawText(uint16_t y, uint16_t background, const char *text)
{
    const uint8_t fontModeAndSize[] = {0x00, 0xC0, 0x06};
    beginFrame(TEXT);
    sendWord(400 - 12 * strlen(text));
    sendWord(y);
    Serial.write(fontModeAndSize, sizeof fontModeAndSize);
    sendWord(WHITE);
    sendWord(background);
    Serial.print(text);
    endFrame();
}

void drawCount()
{
    char text[16];
    snprintf(text, sizeof text, "Taps: %u", taps);
    drawText(180, NAVY, text);
}

// True when `reply` holds a whole frame. It never waits.
bool receiveFrame()
{
    static bool inFrame;
    static uint8_t size;
    static uint32_t lastFour;
    while (Serial.available()) {
        uint8_t value = Serial.read();
        lastFour = lastFour << 8 | value;
        if (!inFrame || size == sizeof reply) {
            inFrame = value == HEADER;
            size = 0;
            continue;
        }
        reply[size++] = value;
        if (lastFour == TAIL) {
            inFrame = false;
            return true;
        }
    }
    return false;
}

// The module starts more slowly than the Uno, and hears nothing until it has.
void waitForModule()
{
    for (;;) {
        beginFrame(HANDSHAKE);
        endFrame();
        for (uint32_t asked = millis(); millis() - asked < 100;)
            if (receiveFrame() && reply[0] == HANDSHAKE)
                return;
    }
}

void setup()
{
    Serial.begin(115200);
    waitForModule();
    setPalette(GREEN, NAVY);
    beginFrame(CLEAR);
    endFrame();
    fill(BUTTON);
    drawText(60, NAVY, "Arduino Uno");
    drawCount();
    drawText(326, GREEN, "Add one");
}

void loop()
{
    if (!receiveFrame() || reply[0] != RELEASED)
        return;
    uint16_t x = word(reply[1], reply[2]), y = word(reply[3], reply[4]);
    if (x >= BUTTON.left && x <= BUTTON.right && y >= BUTTON.top && y <= BUTTON.bottom) {
        taps++;
        drawCount();
    }
}
