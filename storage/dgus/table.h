/* Every control of DGUS II. The checks, the decoding, the text form and the reference all come from these
 * rows, and the kernel makes its array of handlers from them:
 *
 *     #define HANDLER(ID, id, ...) [DGUS_##ID] = draw_##id,
 *     static Draw *const handlers[] = {EACH_DGUS_DISPLAY(HANDLER)};
 *
 * A row is X(ID, id, type code, length, name in the text form, readable name, summary, fields...). The length
 * is that of a display's descriptor in words, or of a touch record in bytes.
 *
 * A field is F(term, offset, bytes of each value, ...), where more members of DgusField may follow. R is a
 * field that the text must give, and B(term, offset, mask, ...) is some bits of a byte. table.c defines
 * these, and the functions that the rows name. */
#pragma once

/* clang-format off */
#define DGUS_DISPLAY_HEAD(length) \
    F(sp, 0x02, 2, .usual = 0xFFFF, .refine = descriptor), F(sp_words, 0x04, 2, .usual = (length), .high = 13)
#define DGUS_TOUCH_HEAD \
    F(page, 0x00, 2, .mask = 0x03FF), R(box, 0x02, 2)
#define DGUS_TOUCH_TAIL \
    F(next, 0x0A, 2, .usual = 0xFF00), F(pressed, 0x0C, 2, .usual = 0xFF00), B(sound, 0x00, 0xFC, .high = 62)

#define DGUS_SILENT F(silent, 0x0E, 1, .usual = 0xFE, EXACTLY(0xFD))
#define DGUS_WHITE(at) F(colour, at, 2, .usual = 0xFFFF)
#define DGUS_FILTER(at) F(filter, at, 1, .high = 63)
#define DGUS_MIXING(at) F(layer, at, 1, .high = 3), F(icon_brightness, (at) + 1, 1), F(ground_brightness, (at) + 2, 1)
#define DGUS_FONTS(at, encoding_at) \
    B(encoding, encoding_at, 0x0F, .usual = 2), F(font, at, 1, .refine = ascii_font), F(second_font, (at) + 1, 1, .refine = other_font)
#define DGUS_KEYPAD(at, highest, page_at, box_at, place_at) \
    F(keypad, at, 1, .high = (highest), ON_WITH(box_at, 8)), F(keypad_page, page_at, 2, .refine = if_keypad_is_elsewhere), \
    F(keypad_box, box_at, 2), F(keypad_at, place_at, 2)
#define DGUS_COPYING(when, at) \
    F(when##_from, (at) + 1, 2, .refine = when##_copy), F(when##_to, (at) + 3, 2, WRITTEN, .refine = when##_copy), \
    F(when##_bytes, (at) + 6, 1), F(on_##when, at, 1, ON_WITH((at) + 6, 1))

#define EACH_DGUS_DISPLAY(X) \
    X(ICON, icon, 0x00, 10, "icon", "icon", "Shows the icon that a value stands for, and none for a value outside the range.", \
      R(vp, 0x06, 2), R(at, 0x08, 2), R(library, 0x14, 1), R(values, 0x0C, 2), R(icons, 0x10, 2), F(opaque, 0x15, 1), \
      DGUS_FILTER(0x19), DGUS_MIXING(0x16)) \
    X(ANIMATION, animation, 0x01, 13, "animation", "animated icon", "Shows a series of icons in turn while its variable has the start value.", \
      R(vp, 0x06, 2, .words = 2), R(at, 0x08, 2), R(library, 0x18, 1), R(icons, 0x14, 2), R(stop_icon, 0x12, 2), \
      F(start, 0x10, 2, .usual = 1), F(stop, 0x0E, 2), F(cycles, 0x1D, 1, .usual = 1, .low = 1, .high = 255), F(once, 0x1E, 1), \
      F(restart, 0x0C, 2), F(opaque, 0x19, 1), DGUS_FILTER(0x1F), DGUS_MIXING(0x1A)) \
    X(SLIDER, slider, 0x02, 12, "slider", "sliding icon", "Moves an icon along a line as the value changes.", \
      R(vp, 0x06, 2, .refine = by_part), F(part, 0x18, 1, .high = 2), R(travel, 0x0C, 2, .place = slider_place), R(across, 0x12, 2), \
      F(vertical, 0x15, 1), F(shift, 0x14, 1), R(library, 0x16, 1), R(icon, 0x10, 2), R(values, 0x08, 2, SIGNED), \
      F(opaque, 0x17, 1), DGUS_FILTER(0x1C), DGUS_MIXING(0x19)) \
    X(ICON_DIGITS, icon_digits, 0x03, 9, "icon-digits", "number in icons", "Shows a number with an icon for each character.", \
      R(vp, 0x06, 2, .refine = by_type), F(type, 0x12, 1), R(at, 0x08, 2), R(library, 0x0E, 1), R(icon, 0x0C, 2, .words = 10), \
      R(digits, 0x10, 1, .high = 20), F(decimals, 0x11, 1, .high = 20), B(align, 0x13, 0x03), B(zeros, 0x13, 0x80), \
      F(opaque, 0x0F, 1), DGUS_FILTER(0x17), DGUS_MIXING(0x14)) \
    X(PAGE_ANIMATION, page_animation, 0x04, 5, "page-animation", "page animation", "Turns through a series of pages by itself.", \
      R(pages, 0x08, 2, .refine = in_own_library), R(frame_time, 0x0C, 1), F(library, 0x0D, 1), F(after, 0x0E, 2, .refine = if_from_nand)) \
    X(NEEDLE, needle, 0x05, 12, "needle", "rotating icon", "Turns an icon about a point as the value changes.", \
      R(vp, 0x06, 2, .refine = by_part), F(part, 0x1A, 1, .high = 2), R(at, 0x0E, 2), R(library, 0x1B, 1), R(icon, 0x08, 2), \
      R(pivot, 0x0A, 2), R(values, 0x12, 2, SIGNED), R(angles, 0x16, 2, .high = 720), F(opaque, 0x1C, 1), DGUS_FILTER(0x1D)) \
    X(BIT_ICONS, bit_icons, 0x06, 13, "bit-icons", "bit icons", "Shows an icon for each chosen bit of a word.", \
      R(vp, 0x06, 2, .refine = by_bits), R(bits, 0x0A, 2), R(at, 0x18, 2), R(library, 0x0F, 1), F(show, 0x0C, 1), \
      F(off_icon, 0x10, 2, .refine = off_icons), F(off_last, 0x12, 2), F(on_icon, 0x14, 2, .refine = on_icons), F(on_last, 0x16, 2), \
      F(pitch, 0x1C, 2), B(vertical, 0x0D, 0x01), B(keep_gaps, 0x0D, 0x02), F(opaque, 0x0E, 1), DGUS_FILTER(0x1E), \
      F(spare_vp, 0x08, 2, WRITTEN, .words = 2, .refine = if_spare_is_given)) \
    X(JPEG, jpeg, 0x08, 7, "jpeg", "JPEG", "Shows a JPEG file that the host has written into the variables.", \
      R(vp, 0x06, 2, .words = 2, OPEN), R(at, 0x08, 2, .place = jpeg_place), R(size, 0x0C, 2), F(opaque, 0x11, 1), DGUS_FILTER(0x12), \
      F(icon_brightness, 0x10, 1, .usual = 255)) \
    X(SPRITES, sprites, 0x09, 6, "sprites", "batch of icons", "Copies many small pieces of a picture to places that the host lists.", \
      R(vp, 0x06, 2, .words = 2), R(places_vp, 0x08, 2, .words = 2, .refine = for_each_sprite), \
      R(cuts_vp, 0x0A, 2, .words = 4, .refine = for_each_sprite), R(count, 0x0C, 2, .high = 4096), F(library, 0x0F, 1), \
      F(icon, 0x10, 2, .refine = if_from_icon), F(from_icon, 0x0E, 1, ON_WITH(0x0F, 1))) \
    X(NUMBER, number, 0x10, 13, "number", "number", "Shows a number, with a point and a unit if it has them.", \
      R(vp, 0x06, 2, .refine = by_type), F(type, 0x13, 1), R(at, 0x08, 2), R(width, 0x0F, 1, .low = 4, .high = 255), \
      R(digits, 0x11, 1, .high = 20), F(decimals, 0x12, 1, .high = 20), F(unit, 0x15, 11, .is_counted = true), DGUS_WHITE(0x0C), \
      F(font, 0x0E, 1), B(align, 0x10, 0x03), B(zeros, 0x10, 0x40), B(trimmed, 0x10, 0x80)) \
    X(TEXT, text, 0x11, 13, "text", "text", "Shows text in a box, over as many lines as fit.", \
      R(vp, 0x06, 2, .refine = by_bytes), R(bytes, 0x16, 2), R(box, 0x0E, 2), F(at, 0x08, 2, .copies = 0x0E), R(size, 0x1A, 1), \
      DGUS_WHITE(0x0C), DGUS_FONTS(0x18, 0x1C), B(align, 0x1C, 0x60), B(middle, 0x1C, 0x10), B(trimmed, 0x1C, 0x80), \
      F(gap, 0x1D, 1), F(line_gap, 0x1E, 1)) \
    X(CLOCK, clock, 0x12, 13, "clock", "digital clock", "Shows the date and the time in digits.", \
      R(at, 0x08, 2), R(width, 0x0F, 1, .low = 4, .high = 255), R(pattern, 0x10, 16), DGUS_WHITE(0x0C), F(font, 0x0E, 1)) \
    X(ANALOGUE_CLOCK, analogue_clock, 0x12, 13, "analogue-clock", "analogue clock", "Shows the time with up to three hands.", \
      F(fixed, 0x07, 1, .usual = 1, .selects = true), R(at, 0x08, 2), R(library, 0x1E, 1), \
      F(hour_icon, 0x0C, 2, .usual = 0xFFFF), F(hour_pivot, 0x0E, 2), F(minute_icon, 0x12, 2, .usual = 0xFFFF), \
      F(minute_pivot, 0x14, 2), F(second_icon, 0x18, 2, .usual = 0xFFFF), F(second_pivot, 0x1A, 2)) \
    X(HEX, hex, 0x13, 13, "hex", "hex display", "Shows bytes as pairs of digits, with separators.", \
      R(vp, 0x06, 2, .refine = by_bytes), R(bytes, 0x0E, 1, .mask = 0x0F, .low = 1, .high = 15), R(at, 0x08, 2), \
      R(width, 0x10, 1, .low = 4, .high = 255), F(separators, 0x11, 15), B(decimal, 0x0E, 0x80), DGUS_WHITE(0x0C), F(font, 0x0F, 1)) \
    X(ROLLING_TEXT, rolling_text, 0x14, 11, "rolling-text", "rolling text", "Shows the text at `vp` + 3 on one line, which rolls if it is too long.", \
      R(vp, 0x06, 2, .words = 4, OPEN), R(box, 0x0E, 2), R(size, 0x18, 1), DGUS_WHITE(0x0C), DGUS_FONTS(0x16, 0x1A), \
      F(step, 0x09, 1, .usual = 1), F(motion, 0x0B, 1), F(align, 0x0A, 1), B(fixed_pitch, 0x1A, 0x80), F(gap, 0x1B, 1)) \
    X(WHEEL, wheel, 0x15, 12, "wheel", "data window", "Shows a value between its neighbours, as on a picker wheel.", \
      R(vp, 0x06, 2, .words = 2), R(at, 0x10, 2), R(values, 0x08, 2, SIGNED), F(step, 0x14, 2, .usual = 1), R(count, 0x0E, 1), \
      R(digits, 0x0C, 1, .high = 20), F(decimals, 0x0D, 1, .high = 20), R(size, 0x16, 1), DGUS_WHITE(0x18), R(chosen_size, 0x1A, 1), \
      F(chosen_colour, 0x1C, 2, .usual = 0xFFFF), B(zeros, 0x0F, 0x01), B(plus, 0x0F, 0x02), B(wrap, 0x0F, 0x04)) \
    X(CURVE, curve, 0x20, 11, "curve", "curve", "Plots the newest values that the host has added to one of the eight curves.", \
      R(channel, 0x18, 1, .high = 7, .refine = curve_buffer), R(box, 0x08, 2), R(centre_y, 0x10, 2), R(centre_value, 0x12, 2), \
      F(scale, 0x16, 2, .usual = 256, .high = 0x7FFF), F(step, 0x19, 1, .usual = 1, .low = 1, .high = 255), DGUS_WHITE(0x14), \
      F(thickness, 0x1A, 1, .usual = 1, .high = 7), F(mirrored, 0x06, 1)) \
    X(GRAPHICS, graphics, 0x21, 8, "graphics", "basic graphics", "Draws the dots, lines, shapes and pictures that the host lists in the variables.", \
      R(vp, 0x06, 2, .words = 2, OPEN), R(box, 0x08, 2), F(pixel_scale, 0x15, 1, .high = 15)) \
    X(PROGRESS, progress, 0x23, 13, "progress", "progress bar", "Fills a box in proportion to the value.", \
      R(vp, 0x06, 2, .refine = by_part), F(part, 0x1C, 1, .high = 2), R(box, 0x08, 2), R(values, 0x18, 2, SIGNED, .second = 0x16), \
      F(grows, 0x1B, 1), DGUS_WHITE(0x12), F(ground_colour, 0x14, 2), F(border_colour, 0x10, 2), B(no_ground, 0x1A, 0x02), \
      B(no_border, 0x1A, 0x01), F(percent_vp, 0x1E, 2, WRITTEN, .refine = if_percent), B(percent, 0x1A, 0x80, ON_WITH(0x1E, 2))) \
    X(SCROLL, scroll, 0x24, 7, "scroll", "rolling area", "Keeps moving the pixels of a box, so that what leaves one side enters at the other.", \
      R(box, 0x06, 2), F(moves, 0x10, 1), F(step, 0x0E, 2, .usual = 1)) \
    X(QR, qr, 0x25, 6, "qr", "QR code", "Shows text as a QR code.", \
      R(vp, 0x06, 2, OPEN), R(at, 0x08, 2), R(dot, 0x0C, 2, .low = 1, .high = 7), F(fixed_size, 0x0E, 1, EXACTLY(1))) \
    X(BRIGHTNESS, brightness, 0x26, 5, "brightness", "area brightness", "Dims a box to the percentage in its variable.", \
      R(vp, 0x06, 2), R(box, 0x08, 2))

#define EACH_DGUS_TOUCH(X) \
    X(BUTTON, button, DGUS_NONE, 16, "button", "basic button", "Turns the page, or is a key of a keypad or a popup. It sends the host nothing.", \
      F(key, 0x0E, 2)) \
    X(NUMBER_INPUT, number_input, 0x00, 64, "number-input", "number input", "Opens a keypad, and stores the number that is typed.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_type), F(type, 0x13, 1, .high = 4), R(digits, 0x14, 1, .high = 20), \
      F(decimals, 0x15, 1, .high = 20), F(values, 0x32, 4, SIGNED), F(limited, 0x31, 1, EXACTLY(0xFF), ON_WITH(0x32, 8)), \
      R(at, 0x16, 2), R(width, 0x1D, 1), DGUS_WHITE(0x1A), F(font, 0x1C, 1), F(white_cursor, 0x1E, 1), \
      F(masked, 0x1F, 1, .usual = 1, EXACTLY(0)), DGUS_KEYPAD(0x21, 15, 0x22, 0x24, 0x2C), F(transparency, 0x3F, 1), \
      F(signal_vp, 0x3B, 2, WRITTEN, .refine = if_signal), F(signal_value, 0x3D, 2), \
      F(signal, 0x3A, 1, EXACTLY(0x5A), ON_WITH(0x3B, 2)), DGUS_SILENT) \
    X(POPUP, popup, 0x01, 48, "popup", "popup", "Opens a menu, and stores the key that is chosen.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_part), F(part, 0x13, 1), R(keypad_page, 0x14, 2), R(keypad_box, 0x16, 2), \
      R(keypad_at, 0x1E, 2, .second = 0x21), F(transparency, 0x23, 1), DGUS_SILENT) \
    X(INCREMENT, increment, 0x02, 32, "increment", "increment", "Raises or lowers a value by a step, again and again while it is held.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_part), F(part, 0x13, 1), R(values, 0x18, 2, SIGNED), \
      F(step, 0x16, 2, .usual = 1, .high = 0x7FFF), F(down, 0x14, 1, .usual = 1, EXACTLY(0)), F(wrap, 0x15, 1), F(once, 0x1C, 1), DGUS_SILENT) \
    X(DRAG, drag, 0x03, 32, "drag", "drag", "Sets a value by where the finger is along a track.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_part), B(part, 0x13, 0xF0, .high = 2), R(values, 0x1C, 2, SIGNED), \
      F(track, 0x14, 2, .copies = 0x02), B(vertical, 0x13, 0x0F), DGUS_SILENT) \
    X(RETURN_KEY, return_key, 0x05, 32, "return-key", "return key", "Writes a fixed value.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_part), F(part, 0x13, 1), R(value, 0x14, 2), F(hold_time, 0x16, 1), DGUS_SILENT) \
    X(TEXT_INPUT, text_input, 0x06, 64, "text-input", "text input", "Opens a keyboard, and stores the ASCII text that is typed.", \
      R(vp, 0x11, 2, WRITTEN, .refine = typed_text), R(words, 0x13, 1, .low = 1, .high = 123), F(edit, 0x14, 1), \
      R(text_box, 0x1B, 2, .second = 0x21), R(size, 0x16, 1), DGUS_WHITE(0x19), F(font, 0x15, 1), F(white_cursor, 0x18, 1), \
      F(masked, 0x35, 1), DGUS_KEYPAD(0x25, 1, 0x26, 0x28, 0x31), F(transparency, 0x36, 1), F(reports, 0x1F, 1, EXACTLY(0x55)), DGUS_SILENT) \
    X(CHINESE_INPUT, chinese_input, 0x06, 64, "chinese-input", "Chinese input", "Opens a keyboard, and stores the GBK text that is spelled on it.", \
      R(vp, 0x11, 2, WRITTEN, .refine = typed_text), R(words, 0x13, 1, .low = 1, .high = 123), F(edit, 0x14, 1), \
      F(method, 0x3F, 1, .usual = 2, .selects = true), R(text_box, 0x21, 2), R(font, 0x15, 1), R(width, 0x17, 1), DGUS_WHITE(0x1A), \
      F(white_cursor, 0x19, 1), R(prompt_at, 0x29, 2), R(prompt_font, 0x16, 1), R(prompt_width, 0x18, 1), \
      F(prompt_colour, 0x1C, 2, .usual = 0xFFFF), F(prompt_beside, 0x1E, 1), F(gap, 0x2D, 1), \
      DGUS_KEYPAD(0x2F, 1, 0x31, 0x33, 0x3B), F(reports, 0x1F, 1, .usual = 0xFF, EXACTLY(0xAA)), DGUS_SILENT) \
    X(COPY, copy, 0x08, 48, "copy", "press-and-release copy", "Copies variables at the press, while it is held, and at the release.", \
      DGUS_COPYING(press, 0x11), F(fixed, 0x18, 1, .usual = 0xFE), DGUS_COPYING(hold, 0x19), DGUS_COPYING(release, 0x21), DGUS_SILENT) \
    X(DIAL, dial, 0x09, 48, "dial", "dial", "Sets a value by the finger's angle about a point.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_part), F(part, 0x13, 1, .high = 2), R(at, 0x14, 2), R(radii, 0x18, 2), \
      R(values, 0x1E, 2, SIGNED, .second = 0x23), R(angles, 0x1C, 2, .high = 720, .second = 0x21), DGUS_SILENT) \
    X(SPIN, spin, 0x0A, 32, "spin", "sliding adjustment", "Writes the direction and the length of a slide to `vp` + 1, as a wheel needs.", \
      R(vp, 0x11, 2, WRITTEN, .words = 2), F(vertical, 0x13, 1), R(step, 0x14, 1, .low = 1, .high = 255), DGUS_SILENT) \
    X(SWIPE, swipe, 0x0B, 32, "swipe", "page swipe", "Turns the page when the finger slides sideways.", \
      F(previous, 0x11, 2, .usual = 0xFFFF), F(following, 0x13, 2, .usual = 0xFFFF), R(rows, 0x15, 2), \
      F(swipe_time, 0x19, 1, .usual = 25, .low = 1, .high = 255), F(distance, 0x1A, 2, .usual = 50), F(speed, 0x1D, 1), \
      F(reports, 0x1C, 1), DGUS_SILENT) \
    X(ICON_SWIPE, icon_swipe, 0x0C, 32, "icon-swipe", "icon swipe", "Changes a value by the pixels that the finger slides, to move a strip of icons.", \
      R(vp, 0x11, 2, WRITTEN), F(vertical, 0x13, 1), F(value, 0x14, 2), DGUS_SILENT) \
    X(BIT_BUTTON, bit_button, 0x0D, 32, "bit-button", "bit button", "Clears, sets or inverts one bit.", \
      R(vp, 0x11, 2, WRITTEN, .refine = by_bit), R(bit, 0x13, 1, .high = 15), R(action, 0x14, 1), DGUS_SILENT)
/* clang-format on */
