// The UART's code and the knob. They are kept apart from the sketch, because the system's headers and an
// Arduino core give different meanings to names such as B0 and INPUT.
#define VLCM_UART_IMPLEMENTATION
#include "../c/vlcm_uart.h"

#include "VlcmKnob.h"

#include <atomic>
#include <chrono>

namespace
{

// One byte at a time, so that whatever is not needed yet stays in the pipe.
bool readInput(char &byte)
{
#ifdef _WIN32
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    DWORD count = 0;
    bool isReady = GetFileType(input) == FILE_TYPE_DISK ||
                   (PeekNamedPipe(input, nullptr, 0, nullptr, &count, nullptr) && count);
    return isReady && ReadFile(input, &byte, 1, &count, nullptr) && count;
#else
    pollfd input = {STDIN_FILENO, POLLIN, 0};
    return poll(&input, 1, 0) > 0 && read(STDIN_FILENO, &byte, 1) == 1;
#endif
}

// Null until a whole line has come. Nothing here allocates, since a signal handler may be the caller.
const char *readLine()
{
    static char line[1024];
    static size_t length;
    static bool isTooLong;
    for (char byte; readInput(byte);) {
        if (byte == '\n') {
            bool isWhole = !isTooLong;
            line[length] = 0;
            length = 0;
            isTooLong = false;
            if (isWhole)
                return line;
            fprintf(stderr, "VlcmKnob: a line of more than %d bytes is dropped\n", int(sizeof line) - 1);
        } else if (length == sizeof line - 1) {
            isTooLong = isTooLong || byte != '\r';
        } else if (byte != '\r') {
            line[length++] = byte;
        }
    }
    return nullptr;
}

void reportLine(const char *line)
{
    fprintf(stderr, "VlcmKnob: \"%s\" is not left, right or press\n", line);
}

// Plays events on the pins, at the pace of the firmware's reads. A round of reads ends when a pin is read
// again.
//
// A turn's level stays for a round, then for its time, and then for another round. So even firmware that was
// held up sees it twice, as debouncing needs. The button's time counts from its first read, since firmware
// may ignore it for a while. It is let go as soon as that is up, or firmware that draws for long would act
// twice.
class Pins
{
  public:
    void noteRead(VlcmKnobPin pin)
    {
        if (readInRound & bit(pin)) {
            readInRound = 0;
            endRound();
        }
        readInRound |= bit(pin);
        if (stage == BUTTON_UNREAD && pin == VLCM_KNOB_BUTTON)
            enter(HOLDING, level(pin) ? vlcmKnobPace.released : vlcmKnobPace.pressed);
    }

    bool level(VlcmKnobPin pin) const
    {
        return !(low & bit(pin));
    }

  private:
    using Clock = std::chrono::steady_clock;
    enum Stage { FIRST_ROUND, BUTTON_UNREAD, HOLDING, LAST_ROUND };
    enum { LONGEST_UNREAD_MILLISECONDS = 2000 }; // firmware that has no button must still get its turns

    static unsigned bit(VlcmKnobPin pin)
    {
        return 1U << pin;
    }

    void enter(Stage next, unsigned milliseconds = 0)
    {
        stage = next;
        stageEnd = Clock::now() + std::chrono::milliseconds(milliseconds);
    }

    void endRound()
    {
        if (Clock::now() < stageEnd)
            return;
        if (stage == FIRST_ROUND)
            enter(HOLDING, vlcmKnobPace.quarterTurn);
        else if (stage == HOLDING && level(VLCM_KNOB_BUTTON))
            enter(LAST_ROUND);
        else
            moveOn();
    }

    void moveOn()
    {
        if (!low) {
            event = vlcmKnobEvent();
            changes = 0;
        }
        if (event == VLCM_KNOB_PRESS) {
            low ^= bit(VLCM_KNOB_BUTTON);
            enter(BUTTON_UNREAD, LONGEST_UNREAD_MILLISECONDS);
        } else if (event != VLCM_KNOB_NONE) {
            low ^= bit((changes++ % 2 == 0) == (event == VLCM_KNOB_RIGHT) ? VLCM_KNOB_A : VLCM_KNOB_B);
            enter(FIRST_ROUND);
        }
    }

    std::atomic<unsigned> low{0};
    VlcmKnobEvent event = VLCM_KNOB_NONE;
    Stage stage = LAST_ROUND;
    unsigned changes = 0, readInRound = 0;
    Clock::time_point stageEnd;
};

Pins pins;
std::atomic_flag pinsAreBusy = ATOMIC_FLAG_INIT;

} // namespace

VlcmKnobPace vlcmKnobPace;
void (*vlcmKnobOtherLine)(const char *line) = reportLine;

VlcmKnobEvent vlcmKnobEvent()
{
    while (const char *line = readLine()) {
        if (strcmp(line, "left") == 0)
            return VLCM_KNOB_LEFT;
        if (strcmp(line, "right") == 0)
            return VLCM_KNOB_RIGHT;
        if (strcmp(line, "press") == 0)
            return VLCM_KNOB_PRESS;
        if (vlcmKnobOtherLine)
            vlcmKnobOtherLine(line);
    }
    return VLCM_KNOB_NONE;
}

bool vlcmKnobLevel(VlcmKnobPin pin)
{
    // A caller that interrupts another cannot wait for it, and gets the levels as they are.
    if (!pinsAreBusy.test_and_set()) {
        pins.noteRead(pin);
        pinsAreBusy.clear();
    }
    return pins.level(pin);
}
