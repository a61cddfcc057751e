/* Every diagnostic. Users' scripts name these codes, so none is ever renamed or removed. */
#pragma once

/* clang-format off */
#define EACH_DIAGNOSTIC(X) \
    X(NOISE, "noise", VLCM_NOTE, "Bytes outside any frame were skipped.") \
    X(HEADLESS_HANDSHAKE, "headless-handshake", VLCM_NOTE, "A handshake without its AA. Python hosts begin this way, and then try again.") \
    X(MISSING_HEADER, "missing-header", VLCM_WARNING, "A tail arrived with no AA before it, so a frame was lost. Check that the host sends the header, and that no data holds CC 33 C3 3C.") \
    X(MISSING_TAIL, "missing-tail", VLCM_WARNING, "A frame lacks CC 33 C3 3C. The module reads on to the next tail, so the following frame is lost with it.") \
    X(FRAME_TOO_LONG, "frame-too-long", VLCM_WARNING, "More data than the module's receive buffer holds, or a missing tail. The frame is dropped; split the data.") \
    X(SHORT_FRAME, "short-frame", VLCM_WARNING, "Fewer data bytes than the command's fields need. The frame is ignored.") \
    X(LONG_FRAME, "long-frame", VLCM_WARNING, "More data bytes than the command's fields use. It runs, and the rest is ignored.") \
    X(UNKNOWN_COMMAND, "unknown-command", VLCM_WARNING, "No such opcode or sub-command on this kernel. `vlcm models MODEL` lists them.") \
    X(WRONG_KEY, "wrong-key", VLCM_WARNING, "The fixed bytes that guard or select a command are wrong. The frame is ignored.") \
    X(OTHER_MODEL, "other-model", VLCM_WARNING, "Only other models of this family have the command. The frame is ignored.") \
    X(LOOKALIKE_COMMAND, "lookalike-command", VLCM_NOTE, "A command meant for another maker's panel, which some firmware sends to all. It is ignored.") \
    X(OUT_OF_RANGE, "out-of-range", VLCM_WARNING, "A field is outside the range that the manual gives. The message says whether the frame was ignored.") \
    X(BAD_CHECKSUM, "bad-checksum", VLCM_WARNING, "The frame's CRC or checksum is wrong or absent, so it is not run.") \
    X(REPLIES_UNREAD, "replies-unread", VLCM_NOTE, "A megabyte of replies is waiting to be read, so later ones are dropped.") \
    X(NOT_SHOWN, "not-shown", VLCM_WARNING, "Drawing went to the back page, and the command that shows it never came.") \
    X(SHOW_PENDING, "show-pending", VLCM_NOTE, "The input stops between two updates of a host that shows its drawing regularly. After a second of silence, this is `not-shown`.") \
    X(NEEDLESS_SHOW, "needless-show", VLCM_NOTE, "0x3D on a model that shows drawing at once.") \
    X(REVERSED_CORNERS, "reversed-corners", VLCM_WARNING, "A rectangle's end lies before its start. The corners are sorted.") \
    X(EMPTY_RECTANGLE, "empty-rectangle", VLCM_NOTE, "A rectangle ends one pixel before it starts, as an empty progress bar does. The corners are sorted, so it is two pixels wide.") \
    X(ONE_PAST_EDGE, "one-past-edge", VLCM_NOTE, "A coordinate equals the screen's width or height; the last pixel is one less.") \
    X(OFF_SCREEN, "off-screen", VLCM_WARNING, "Drawing reaches past the edge. Rectangles are clamped, and everything else is clipped.") \
    X(TEXT_OFF_SCREEN, "text-off-screen", VLCM_WARNING, "Text runs past the edge and is cut. A real panel may show the rest on the opposite side.") \
    X(UTF8_TEXT, "utf8-text", VLCM_WARNING, "Text is in UTF-8, which the module reads as pairs of bytes in its own encoding. Convert it, or keep to ASCII.") \
    X(LATIN1_TEXT, "latin1-text", VLCM_WARNING, "Text is in Latin-1. Each accented letter takes the next byte with it and draws one wide, wrong glyph.") \
    X(INVALID_TEXT, "invalid-text", VLCM_WARNING, "Text holds bytes that its encoding does not define, or ends in half a character.") \
    X(MISSING_GLYPH, "missing-glyph", VLCM_WARNING, "The installed font has no glyph for a character, so its cell is blank.") \
    X(NUL_IN_TEXT, "nul-in-text", VLCM_NOTE, "A C string was sent with its closing 00, which draws one blank cell.") \
    X(TOO_MANY_DIGITS, "too-many-digits", VLCM_WARNING, "A number has more digits than its field. Only the low ones show.") \
    X(MISSING_QR_TABLES, "missing-qr-tables", VLCM_WARNING, "The installed font lacks the tables from which a T5UIC1 builds QR codes. The code is drawn here, but a real panel draws a broken one.") \
    X(MISSING_PICTURE, "missing-picture", VLCM_WARNING, "No picture is stored there. Nothing changes.") \
    X(DISPLACED_PICTURE, "displaced-picture", VLCM_NOTE, "The picture asked for lost its slot to an icon library, as `flash-overlap` has reported. Nothing changes.") \
    X(MISSING_ICON, "missing-icon", VLCM_WARNING, "The icon, or its whole library, is not in flash. Nothing is drawn.") \
    X(EMPTY_AREA, "empty-area", VLCM_WARNING, "A copy from an off-screen area that nothing was loaded into.") \
    X(UNDEFINED_ANIMATION, "undefined-animation", VLCM_WARNING, "An animation was switched on before it was set up.") \
    X(BAD_ADDRESS, "bad-address", VLCM_WARNING, "An address or a count reaches outside the memory that it is for. The frame is ignored.") \
    X(BACKLIGHT_FLICKER, "backlight-flicker", VLCM_NOTE, "The level is so low that a real backlight may flicker.") \
    X(PICTURE_TOO_LARGE, "picture-too-large", VLCM_WARNING, "A JPEG has more bytes than the module can decode. Save it at a lower quality.") \
    X(UNSUPPORTED_JPEG, "unsupported-jpeg", VLCM_WARNING, "The module decodes only baseline colour JPEG, at 4:4:4 or 4:2:0 and without restart markers.") \
    X(DAMAGED_PICTURE, "damaged-picture", VLCM_WARNING, "A picture's data is cut short, overwritten or of another format.") \
    X(WRONG_PICTURE_SIZE, "wrong-picture-size", VLCM_WARNING, "A full-screen picture must have the panel's own width and height, whatever the direction.") \
    X(DAMAGED_LIBRARY, "damaged-library", VLCM_WARNING, "A library's directory is not of this kernel's format, or points outside the file.") \
    X(FLASH_OVERLAP, "flash-overlap", VLCM_WARNING, "Two files on the card need the same flash, so one overwrites the other. Renumber one.") \
    X(FLASH_OVERFLOW, "flash-overflow", VLCM_WARNING, "A file reaches past the end of flash, and that part is lost.") \
    X(BAD_FONT, "bad-font", VLCM_WARNING, "A font file's length does not fit its layout.") \
    X(BAD_CONFIG, "bad-config", VLCM_WARNING, "The configuration file is malformed, or holds a setting that would do harm.") \
    X(IGNORED_FILE, "ignored-file", VLCM_WARNING, "A file that looks meant for the module has a name or a type that the module passes over.") \
    X(OTHER_FILE, "other-file", VLCM_NOTE, "A file on the card that has nothing to do with the module.") \
    X(FIRMWARE_FILE, "firmware-file", VLCM_NOTE, "A kernel upgrade on the card. It is not run; `--model` chooses the kernel.") \
    X(EMPTY_CARD, "empty-card", VLCM_WARNING, "The folder given as a card holds no files and no DWIN_SET.")
/* clang-format on */

#define AS_ENUMERATOR(name, code, severity, explanation) D_##name,
typedef enum DiagnosticCode { EACH_DIAGNOSTIC(AS_ENUMERATOR) DIAGNOSTIC_CODES } DiagnosticCode;
#undef AS_ENUMERATOR
