/* The Chinese characters that a syllable may stand for, in GBK. */
#pragma once

#include "device/device.h"

enum { MAX_SYLLABLE = 6, CANDIDATES_SHOWN = 8 };

/* Appends them, the commonest first. */
void pinyin_look_up(Bytes syllable, bool common_only, Buffer *out);
/* Replaces `out` with what an input method offers, where "bd" stands for punctuation. */
void pinyin_list_candidates(const char *syllable, Buffer *out);
