/* The vocabulary of the controls' fields. A term means the same in every control that has it, and is a member
 * of DgusControl, a name in the text form and a line of the reference. */
#pragma once

typedef enum DgusKind {
    DGUS_IS_NUMBER,
    DGUS_IS_CODE,  /* a number that reads better in hex */
    DGUS_IS_ANGLE, /* in half degrees */
    DGUS_IS_VARIABLE,
    DGUS_IS_COLOUR, /* RGB565 */
    DGUS_IS_LIBRARY,
    DGUS_IS_ICON,
    DGUS_IS_PAGE,
    DGUS_IS_FONT,
    DGUS_IS_FLAG,
    DGUS_IS_CHOICE,
    DGUS_IS_KEY,
    DGUS_IS_TEXT,
    DGUS_IS_FIXED /* bytes that hold no setting, but are not zero. Bytes that no field covers are reserved */
} DgusKind;

/* The values of the choices, each under its term. `encoding` is an Encoding. */
/* clang-format off */
/* align */
enum { DGUS_LEFT, DGUS_RIGHT, DGUS_CENTRE };
/* part */
enum { DGUS_WORD, DGUS_HIGH_BYTE, DGUS_LOW_BYTE, DGUS_BIT0 = 16 };
/* type */
enum { DGUS_INT16, DGUS_INT32, DGUS_UINT8_HIGH, DGUS_UINT8_LOW, DGUS_INT64, DGUS_UINT16, DGUS_UINT32, DGUS_FLOAT, DGUS_DOUBLE };
/* motion */
enum { DGUS_ROLL, DGUS_HOLD, DGUS_HIDE, DGUS_STAND, DGUS_ROLL_TOO };
/* grows */
enum { DGUS_GROWS_RIGHT, DGUS_GROWS_LEFT, DGUS_GROWS_UP, DGUS_GROWS_DOWN };
/* moves */
enum { DGUS_MOVES_LEFT, DGUS_MOVES_RIGHT, DGUS_MOVES_UP, DGUS_MOVES_DOWN };
/* keypad */
enum { DGUS_KEYPAD_HERE, DGUS_KEYPAD_ELSEWHERE, DGUS_KEYPAD_ASSEMBLY = 15 };
/* action */
enum { DGUS_CLEAR_BIT, DGUS_SET_BIT, DGUS_INVERT_BIT, DGUS_SET_BIT_WHILE_PRESSED };
/* method */
enum { DGUS_PINYIN = 2, DGUS_ZHUYIN };
/* key */
enum { DGUS_KEY_CANCEL = 0xF0, DGUS_KEY_ENTER, DGUS_KEY_BACKSPACE, DGUS_KEY_DELETE, DGUS_KEY_CAPS_LOCK };
enum { DGUS_KEY_LEFT = 0xF7, DGUS_KEY_RIGHT, DGUS_KEY_CLOSE = 0xFF };

/* X(member, name, C type, kind, the names of its values, meaning) */
#define EACH_DGUS_TERM(X) \
    X(across, "across", int, NUMBER, NULL, "The y of a slider that moves sideways, or the x of a vertical one.") \
    X(action, "action", int, CHOICE, actions, "What a press does to the bit.") \
    X(after, "after", int, PAGE, NULL, "The page to turn to after an animation whose library is in NAND flash.") \
    X(align, "align", int, CHOICE, alignments, "Whether the characters stand at the left, at the right or in the centre.") \
    X(angles, "angles", DgusRange, ANGLE, NULL, "The angles that stand for the two `values`, in degrees clockwise. Half degrees are allowed.") \
    X(at, "at", Point, NUMBER, NULL, "Its top left corner. For a needle, an analogue clock, a dial or a wheel, it is the centre. For a number input, it is the cursor, and the digits grow to its left. Icon digits are aligned to it.") \
    X(bit, "bit", int, NUMBER, NULL, "The bit of the variable that it changes. 0 is the lowest.") \
    X(bits, "bits", int, CODE, NULL, "A mask of the bits that get an icon.") \
    X(border_colour, "border-colour", int, COLOUR, NULL, "The colour of the bar's border.") \
    X(box, "box", Rect, NUMBER, NULL, "The area that it draws in, or that reacts to the finger.") \
    X(bytes, "bytes", int, NUMBER, NULL, "The most bytes that it shows.") \
    X(centre_value, "centre-value", int, NUMBER, NULL, "The value that is drawn at `centre-y`.") \
    X(centre_y, "centre-y", int, NUMBER, NULL, "The y at which `centre-value` is drawn.") \
    X(channel, "channel", int, NUMBER, NULL, "Which of the eight curves it shows.") \
    X(chosen_colour, "chosen-colour", int, COLOUR, NULL, "The colour of a wheel's current value, which is in the middle.") \
    X(chosen_size, "chosen-size", Size, NUMBER, NULL, "The character size of a wheel's current value.") \
    X(colour, "colour", int, COLOUR, NULL, "The colour of the characters, the curve or the bar.") \
    X(count, "count", int, NUMBER, NULL, "How many sprites there are, or how many values a wheel shows.") \
    X(cuts_vp, "cuts-vp", int, VARIABLE, NULL, "The address of a list that gives each sprite's x, y, width and height in the picture that it is cut from.") \
    X(cycles, "cycles", int, NUMBER, NULL, "How many cycles each icon shows for.") \
    X(decimal, "decimal", int, FLAG, NULL, "Shows each byte as two decimal digits, and not in hex.") \
    X(decimals, "decimals", int, NUMBER, NULL, "How many digits come after the point.") \
    X(digits, "digits", int, NUMBER, NULL, "How many digits come before the point.") \
    X(distance, "distance", int, NUMBER, NULL, "The shortest swipe that counts, in pixels.") \
    X(dot, "dot", int, NUMBER, NULL, "The side of one square of the code, in pixels.") \
    X(down, "down", int, FLAG, NULL, "Subtracts the step, and does not add it.") \
    X(edit, "edit", int, FLAG, NULL, "Starts with the variable's text, and not empty.") \
    X(encoding, "encoding", int, CHOICE, encodings, "How the variable's bytes stand for characters.") \
    X(filter, "filter", int, NUMBER, NULL, "How far a pixel's colour may differ from the top left pixel's and still be transparent. 0 stands for 12.") \
    X(fixed, "fixed", int, FIXED, NULL, "") \
    X(fixed_pitch, "fixed-pitch", int, FLAG, NULL, "Gives each character the same width.") \
    X(fixed_size, "fixed-size", int, FLAG, NULL, "Always draws 73 by 73 squares.") \
    X(following, "following", int, PAGE, NULL, "The page that a swipe to the left leads to.") \
    X(font, "font", int, FONT, NULL, "The number of the font. A text takes only its ASCII characters from it.") \
    X(frame_time, "frame-time", int, NUMBER, NULL, "How long each page shows, in units of 8 ms.") \
    X(from_icon, "from-icon", int, FLAG, NULL, "Cuts the sprites from `icon`, and not from the page.") \
    X(gap, "gap", int, NUMBER, NULL, "The pixels between two characters.") \
    X(ground_brightness, "ground-brightness", int, NUMBER, NULL, "How much of the background shows in `layer` 3, out of 256.") \
    X(ground_colour, "ground-colour", int, COLOUR, NULL, "The colour of the bar's empty part.") \
    X(grows, "grows", int, CHOICE, growths, "Which way the bar grows.") \
    X(hold_bytes, "hold-bytes", int, NUMBER, NULL, "How many bytes are copied while it is held.") \
    X(hold_from, "hold-from", int, VARIABLE, NULL, "The first variable that is copied while it is held.") \
    X(hold_time, "hold-time", int, NUMBER, NULL, "How long it must be held, in tenths of a second.") \
    X(hold_to, "hold-to", int, VARIABLE, NULL, "Where the copy goes while it is held.") \
    X(hour_icon, "hour-icon", int, ICON, NULL, "The icon of the hour hand.") \
    X(hour_pivot, "hour-pivot", Point, NUMBER, NULL, "The point of the hour hand that lies on the centre.") \
    X(icon, "icon", int, ICON, NULL, "The number of the icon in `library`. For icon digits, it is the 0, and 1 to 9, the minus sign and the point follow it.") \
    X(icon_brightness, "icon-brightness", int, NUMBER, NULL, "How much of the picture shows when it is mixed with the background, out of 256.") \
    X(icons, "icons", DgusRange, ICON, NULL, "The first and the last icon.") \
    X(keep_gaps, "keep-gaps", int, FLAG, NULL, "Leaves room for the bits that are not in `bits`.") \
    X(key, "key", int, KEY, keys, "What it types on a keypad, or returns from a popup.") \
    X(keypad, "keypad", int, CHOICE, keypads, "Whether the keys are on this page, on `keypad-page`, or in a .UIC file, which vlcm cannot read.") \
    X(keypad_at, "keypad-at", Point, NUMBER, NULL, "Where the top left corner of `keypad-box` appears on the screen.") \
    X(keypad_box, "keypad-box", Rect, NUMBER, NULL, "The part of `keypad-page` that is shown.") \
    X(keypad_page, "keypad-page", int, PAGE, NULL, "The page that holds the keys or the popup.") \
    X(layer, "layer", int, NUMBER, NULL, "3 mixes the icon with the background. The other values put it on top.") \
    X(library, "library", int, LIBRARY, NULL, "The number of the .ICL library that holds its pictures. For a page animation, 0 means the library of the pages.") \
    X(limited, "limited", int, FLAG, NULL, "Refuses a number outside `values`.") \
    X(line_gap, "line-gap", int, NUMBER, NULL, "The pixels between two lines.") \
    X(masked, "masked", int, FLAG, NULL, "Shows stars in place of what is typed.") \
    X(method, "method", int, CHOICE, methods, "How Chinese is spelled on the keys.") \
    X(middle, "middle", int, FLAG, NULL, "Centres the lines between the box's top and bottom.") \
    X(minute_icon, "minute-icon", int, ICON, NULL, "The icon of the minute hand.") \
    X(minute_pivot, "minute-pivot", Point, NUMBER, NULL, "The point of the minute hand that lies on the centre.") \
    X(mirrored, "mirrored", int, FLAG, NULL, "Puts the newest point on the left.") \
    X(motion, "motion", int, CHOICE, motions, "Whether a text that is too long rolls, pauses where it is, is hidden, or stands at its start. `roll-too` does the same as `roll`.") \
    X(moves, "moves", int, CHOICE, movements, "Which way the area's pixels move.") \
    X(next, "next", int, PAGE, NULL, "The page to turn to at the release.") \
    X(no_border, "no-border", int, FLAG, NULL, "Draws no border.") \
    X(no_ground, "no-ground", int, FLAG, NULL, "Leaves the bar's empty part unpainted.") \
    X(off_icon, "off-icon", int, ICON, NULL, "The icon of a clear bit, or the first of its animation.") \
    X(off_last, "off-last", int, NUMBER, NULL, "The last icon of a clear bit's animation.") \
    X(on_hold, "on-hold", int, FLAG, NULL, "Copies while it is held.") \
    X(on_icon, "on-icon", int, ICON, NULL, "The icon of a set bit, or the first of its animation.") \
    X(on_last, "on-last", int, NUMBER, NULL, "The last icon of a set bit's animation.") \
    X(on_press, "on-press", int, FLAG, NULL, "Copies at the press.") \
    X(on_release, "on-release", int, FLAG, NULL, "Copies at the release.") \
    X(once, "once", int, FLAG, NULL, "Does not repeat.") \
    X(opaque, "opaque", int, FLAG, NULL, "Draws the whole picture. Otherwise, pixels with the colour of its top left one are transparent.") \
    X(page, "page", int, NUMBER, NULL, "The page that it is on. In the text, the heading above it gives this.") \
    X(pages, "pages", DgusRange, PAGE, NULL, "The first and the last page.") \
    X(part, "part", int, CHOICE, parts, "Whether it uses the whole word, its high or low byte, or one bit.") \
    X(pattern, "pattern", DgusText, TEXT, NULL, "The text to show, in which Y, M, D, W, H, Q and S stand for year, month, day, weekday, hour, minute and second.") \
    X(percent, "percent", int, FLAG, NULL, "Writes the percentage to `percent-vp`.") \
    X(percent_vp, "percent-vp", int, VARIABLE, NULL, "Where the percentage goes.") \
    X(pitch, "pitch", int, NUMBER, NULL, "The pixels from one icon's corner to the next one's.") \
    X(pivot, "pivot", Point, NUMBER, NULL, "The point of the icon that lies on the centre.") \
    X(pixel_scale, "pixel-scale", int, NUMBER, NULL, "How many pixels wider than 1 the pen is.") \
    X(places_vp, "places-vp", int, VARIABLE, NULL, "The address of a list that gives each sprite's x and y on the page.") \
    X(plus, "plus", int, FLAG, NULL, "Shows + before a positive value.") \
    X(press_bytes, "press-bytes", int, NUMBER, NULL, "How many bytes are copied at the press.") \
    X(press_from, "press-from", int, VARIABLE, NULL, "The first variable that is copied at the press.") \
    X(press_to, "press-to", int, VARIABLE, NULL, "Where the copy goes at the press.") \
    X(pressed, "pressed", int, PAGE, NULL, "The page whose picture shows in the box while it is held.") \
    X(previous, "previous", int, PAGE, NULL, "The page that a swipe to the right leads to.") \
    X(prompt_at, "prompt-at", Point, NUMBER, NULL, "Where the syllable that is being spelled shows, with the characters to choose from.") \
    X(prompt_beside, "prompt-beside", int, FLAG, NULL, "Shows those characters beside the syllable, and not below it.") \
    X(prompt_colour, "prompt-colour", int, COLOUR, NULL, "The colour of the syllable and of the characters to choose from.") \
    X(prompt_font, "prompt-font", int, FONT, NULL, "The font of the syllable and of the characters to choose from.") \
    X(prompt_width, "prompt-width", int, NUMBER, NULL, "The character width of `prompt-font`.") \
    X(radii, "radii", DgusRange, NUMBER, NULL, "The inner and the outer radius of the ring that reacts to the finger.") \
    X(release_bytes, "release-bytes", int, NUMBER, NULL, "How many bytes are copied at the release.") \
    X(release_from, "release-from", int, VARIABLE, NULL, "The first variable that is copied at the release.") \
    X(release_to, "release-to", int, VARIABLE, NULL, "Where the copy goes at the release.") \
    X(reports, "reports", int, FLAG, NULL, "Makes an input put 5A and the text's length in the word before `vp` when it is done, and makes a swipe upload the new page's number.") \
    X(restart, "restart", int, FLAG, NULL, "Starts from the first icon each time, and not from where it stopped.") \
    X(rows, "rows", DgusRange, NUMBER, NULL, "The top and the bottom y of the band that slides.") \
    X(scale, "scale", int, NUMBER, NULL, "How many pixels the curve rises when the value rises by 256.") \
    X(second_font, "second-font", int, FONT, NULL, "The font of two-byte characters. In the encodings `8-bit` and `unicode`, it is the font of every character.") \
    X(second_icon, "second-icon", int, ICON, NULL, "The icon of the second hand.") \
    X(second_pivot, "second-pivot", Point, NUMBER, NULL, "The point of the second hand that lies on the centre.") \
    X(separators, "separators", DgusText, TEXT, NULL, "The character to show after each byte. `\\x00` is none, and `\\r` starts a new line.") \
    X(shift, "shift", int, NUMBER, NULL, "How many pixels the icon is moved to the left, or upwards if it is vertical.") \
    X(show, "show", int, CHOICE, showings, "Which states of a bit have an icon, and which of those are animated.") \
    X(signal, "signal", int, FLAG, NULL, "Holds `signal-value` in `signal-vp` while the keypad is open.") \
    X(signal_value, "signal-value", int, CODE, NULL, "What `signal-vp` holds while the keypad is open.") \
    X(signal_vp, "signal-vp", int, VARIABLE, NULL, "The variable that tells the host and other controls that the keypad is open.") \
    X(silent, "silent", int, FLAG, NULL, "Changes its variable without sending it to the host.") \
    X(size, "size", Size, NUMBER, NULL, "The width and height of a character, or the room for a JPEG. An ASCII character in a text is always half as wide as it is high.") \
    X(sound, "sound", int, NUMBER, NULL, "The number of the sound that a press plays on a module with a speaker. 0 is none.") \
    X(sp, "sp", int, VARIABLE, NULL, "The address at which the module keeps the record from byte 6 on, so that the host can move, recolour or hide the control.") \
    X(sp_words, "sp-words", int, NUMBER, NULL, "How many words of the record are kept at `sp`.") \
    X(spare_vp, "spare-vp", int, VARIABLE, NULL, "The address of two words that a real module needs for the animations.") \
    X(speed, "speed", int, NUMBER, NULL, "How many pixels the band slides in each cycle after the release. 0 makes it jump.") \
    X(start, "start", int, NUMBER, NULL, "The value that runs the animation.") \
    X(step, "step", int, NUMBER, NULL, "How much the value changes at a time. For what rolls, it is the pixels in each cycle; for a curve, the pixels between points; and for a spin, the pixels that count as one step.") \
    X(stop, "stop", int, NUMBER, NULL, "The value that stops the animation.") \
    X(stop_icon, "stop-icon", int, ICON, NULL, "The icon of the stopped animation.") \
    X(swipe_time, "swipe-time", int, NUMBER, NULL, "The longest time that a short swipe may take, in units of 40 ms.") \
    X(text_box, "text-box", Rect, NUMBER, NULL, "Where the typed text shows.") \
    X(thickness, "thickness", int, NUMBER, NULL, "The width of the line, in pixels.") \
    X(track, "track", Rect, NUMBER, NULL, "The box whose two ends stand for the two `values`.") \
    X(transparency, "transparency", int, NUMBER, NULL, "How much of the page may show through the keypad or popup on a real module. vlcm ignores it.") \
    X(travel, "travel", DgusRange, NUMBER, NULL, "The icon's x, or its y if it is vertical, at each of the two `values`.") \
    X(trimmed, "trimmed", int, FLAG, NULL, "Cuts off the blank columns beside each character, so that narrow ones take less room.") \
    X(type, "type", int, CHOICE, types, "How the number is stored. `high` and `low` are the bytes of one word.") \
    X(unit, "unit", DgusText, TEXT, NULL, "The text that follows the digits.") \
    X(value, "value", int, CODE, NULL, "What a return key writes, or which strip of icons an icon swipe moves.") \
    X(values, "values", DgusRange, NUMBER, NULL, "The range of the variable, from one end of the control to the other.") \
    X(vertical, "vertical", int, FLAG, NULL, "Runs from top to bottom, and not from left to right.") \
    X(vp, "vp", int, VARIABLE, NULL, "The address of its variable.") \
    X(white_cursor, "white-cursor", int, FLAG, NULL, "Makes the cursor white, and not black.") \
    X(width, "width", int, NUMBER, NULL, "The width of a character, in pixels.") \
    X(words, "words", int, NUMBER, NULL, "The most words of text that can be typed. The FF FF that ends it takes one more.") \
    X(wrap, "wrap", int, FLAG, NULL, "Goes on at the other end of `values` when it passes one end.") \
    X(zeros, "zeros", int, FLAG, NULL, "Shows leading zeros.")
/* clang-format on */
