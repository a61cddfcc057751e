// A menu on an Ender-3 V2 screen, worked by the knob. It polls the knob's pins, as firmware does.
// With -DKNOB_EVENTS it takes the knob's events instead.
#include <VlcmKnob.h>
#include <VlcmSerial.h>

VlcmSerial lcd;

const char *const ITEMS[] = {"Home", "Level", "Preheat", "Cool"};
const int ITEM_COUNT = 4;
int chosen;

void sendWord(int value)
{
    lcd.write(highByte(value));
    lcd.write(lowByte(value));
}

void beginFrame(uint8_t opcode)
{
    lcd.write(0xAA);
    lcd.write(opcode);
}

void endFrame()
{
    lcd.write("\xCC\x33\xC3\x3C");
}

void drawRow(int row, const char *mark, const char *text)
{
    beginFrame(0x11);
    lcd.write(0x43); // letters of 12 x 24, with their background
    sendWord(0xFFFF);
    sendWord(0x0000);
    sendWord(16);
    sendWord(16 + 32 * row);
    size_t length = lcd.print(mark);
    for (length += lcd.print(text); length < 16; length++)
        lcd.print(' ');
    endFrame();
}

void show()
{
    beginFrame(0x3D);
    endFrame();
}

void drawMenu()
{
    for (int item = 0; item < ITEM_COUNT; item++)
        drawRow(item, item == chosen ? "> " : "  ", ITEMS[item]);
    show();
}

void turn(int steps)
{
    chosen = (chosen + steps + ITEM_COUNT) % ITEM_COUNT;
    drawMenu();
}

void press()
{
    drawRow(ITEM_COUNT + 1, "Chose ", ITEMS[chosen]);
    show();
}

bool screenAnswers()
{
    uint8_t answer[8];
    beginFrame(0x00);
    endFrame();
    return lcd.readBytes(answer, sizeof answer) == sizeof answer && answer[2] == 'O' && answer[3] == 'K';
}

void setup()
{
    lcd.begin(115200);
    while (!screenAnswers())
        delay(100);
    drawMenu();
}

#ifdef KNOB_EVENTS
void loop()
{
    VlcmKnobEvent event = vlcmKnobEvent();
    if (event == VLCM_KNOB_PRESS)
        press();
    else if (event != VLCM_KNOB_NONE)
        turn(event == VLCM_KNOB_RIGHT ? 1 : -1);
}
#else
void loop()
{
    // On a board, each vlcmKnobLevel() is a digitalRead().
    static bool lastA = HIGH, lastButton = HIGH;
    bool a = vlcmKnobLevel(VLCM_KNOB_A), button = vlcmKnobLevel(VLCM_KNOB_BUTTON);
    if (lastA && !a)
        turn(vlcmKnobLevel(VLCM_KNOB_B) ? 1 : -1);
    if (lastButton && !button)
        press();
    lastA = a;
    lastButton = button;
}
#endif
