// A printer's knob. vlcm writes its events to the host's standard input, one a line. Build vlcm_kit.cpp
// with this, which needs no Arduino core. Use either the events or the levels, since each event comes once.
#pragma once

enum VlcmKnobEvent { VLCM_KNOB_NONE, VLCM_KNOB_LEFT, VLCM_KNOB_RIGHT, VLCM_KNOB_PRESS };
enum VlcmKnobPin { VLCM_KNOB_A, VLCM_KNOB_B, VLCM_KNOB_BUTTON };

// The next event, without waiting.
VlcmKnobEvent vlcmKnobEvent();

// What digitalRead() would give. Each pin rests high. A turn to the right takes A low, then B, then A high,
// then B; to the left, B leads. A press takes BUTTON low. The levels move on only while they are being read,
// so slow firmware sees each. A timer signal or another thread may call this too.
bool vlcmKnobLevel(VlcmKnobPin pin);

// The shortest times for which the levels stay, in milliseconds.
struct VlcmKnobPace {
    unsigned quarterTurn = 10; // each of the four changes of a turn
    unsigned pressed = 150;
    unsigned released = 300; // firmware often ignores a second press that comes sooner
};
extern VlcmKnobPace vlcmKnobPace;

// Gets each line of standard input that is no knob event, such as G-code, without its line ending. It is
// called from the two functions above. Unless you set it, such a line is reported on standard error.
extern void (*vlcmKnobOtherLine)(const char *line);
