#include "storage/dgus/controls.h"

/* clang-format off */
static const DgusName actions[] = {{"clear", 0}, {"set", 1}, {"invert", 2}, {"set-while-pressed", 3}, {0}};
static const DgusName alignments[] = {{"left", 0}, {"right", 1}, {"centre", 2}, {0}};
static const DgusName encodings[] = {
    {"8-bit", 0}, {"gb2312", 1}, {"gbk", 2}, {"big5", 3}, {"sjis", 4}, {"unicode", 5}, {0}};
static const DgusName growths[] = {{"right", 0}, {"left", 1}, {"up", 2}, {"down", 3}, {0}};
static const DgusName keypads[] = {{"here", 0}, {"elsewhere", 1}, {"assembly", 15}, {0}};
static const DgusName keys[] = {
    {"cancel", 0xF0}, {"enter", 0xF1}, {"backspace", 0xF2}, {"delete", 0xF3}, {"caps-lock", 0xF4},
    {"left", 0xF7}, {"right", 0xF8}, {"close", 0xFF}, {0}};
static const DgusName methods[] = {{"pinyin", 2}, {"zhuyin", 3}, {0}};
static const DgusName motions[] = {{"roll", 0}, {"hold", 1}, {"hide", 2}, {"stand", 3}, {"roll-too", 4}, {0}};
static const DgusName movements[] = {{"left", 0}, {"right", 1}, {"up", 2}, {"down", 3}, {0}};
static const DgusName parts[] = {
    {"word", 0}, {"high", 1}, {"low", 2}, {"bit0", 16}, {"bit1", 17}, {"bit2", 18}, {"bit3", 19}, {"bit4", 20},
    {"bit5", 21}, {"bit6", 22}, {"bit7", 23}, {"bit8", 24}, {"bit9", 25}, {"bit10", 26}, {"bit11", 27},
    {"bit12", 28}, {"bit13", 29}, {"bit14", 30}, {"bit15", 31}, {0}};
static const DgusName showings[] = {
    {"both", 0}, {"off-only", 1}, {"on-animated", 2}, {"on-only", 3}, {"on-only-animated", 4},
    {"off-animated", 5}, {"off-only-animated", 6}, {"both-animated", 7}, {0}};
static const DgusName types[] = {
    {"int16", 0}, {"int32", 1}, {"high", 2}, {"low", 3}, {"int64", 4}, {"uint16", 5}, {"uint32", 6},
    {"float", 7}, {"double", 8}, {0}};

#define SHAPE_OF(member) _Generic(((DgusControl *)0)->member, \
    DgusRange: DGUS_RANGE, Point: DGUS_POINT, Size: DGUS_SIZE, Rect: DGUS_BOX, default: DGUS_ONE)
#define TERM(member, name, type, kind, names, meaning) \
    {name, meaning, DGUS_IS_##kind, SHAPE_OF(member), names, offsetof(DgusControl, member)},

const DgusTerm dgus_terms[] = {EACH_DGUS_TERM(TERM) {0}};
/* clang-format on */
