/* Every diagnostic. Users' scripts name these codes, so none is ever renamed or removed. */
#pragma once

/* clang-format off */
#define EACH_DIAGNOSTIC(X) \
    X(NOISE, "noise", VLCM_NOTE, "Bytes outside any frame were skipped.") \
    X(HEADLESS_HANDSHAKE, "headless-handshake", VLCM_NOTE, "A handshake came without its AA. Some Python hosts begin this way, and then try again.") \
    X(MISSING_HEADER, "missing-header", VLCM_WARNING, "A frame's tail, CC 33 C3 3C, arrived with no AA before it, so a frame was lost. Check that the host sends the AA, and that no data holds those four bytes. It is a note if only the palette in the host's first frame is lost.") \
    X(MISSING_TAIL, "missing-tail", VLCM_WARNING, "A frame lacks its tail, CC 33 C3 3C. The module reads on to the next tail, so the following frame is lost too. It is a note if the data merely looks like another frame.") \
    X(OPEN_FRAME, "open-frame", VLCM_NOTE, "A frame began a second ago, and its end has not come. This note shows without `--verbose`.") \
    X(FRAME_TOO_LONG, "frame-too-long", VLCM_WARNING, "A frame has more data than the module can receive, or lacks its tail, and is dropped. Split the data over several frames.") \
    X(SHORT_FRAME, "short-frame", VLCM_WARNING, "A frame has fewer data bytes than its command needs, and is ignored.") \
    X(LONG_FRAME, "long-frame", VLCM_WARNING, "A frame has more data bytes than its command uses. The command runs, and the rest is ignored.") \
    X(UNKNOWN_COMMAND, "unknown-command", VLCM_WARNING, "No such opcode or sub-command exists on this model. `vlcm models MODEL` lists the ones that do.") \
    X(WRONG_KEY, "wrong-key", VLCM_WARNING, "The fixed bytes that guard or select a command are wrong. The frame is ignored.") \
    X(OTHER_MODEL, "other-model", VLCM_WARNING, "Only other models of this family have the command. The frame is ignored.") \
    X(LACKING_FEATURE, "lacking-feature", VLCM_WARNING, "The host relies on something that, by its manual, this module lacks. The message says what vlcm did with the frame.") \
    X(LOOKALIKE_COMMAND, "lookalike-command", VLCM_NOTE, "The command is meant for another maker's screen, and is ignored. Some firmware sends it to every screen.") \
    X(OUT_OF_RANGE, "out-of-range", VLCM_WARNING, "A field is outside the range that the manual gives. The message says whether the frame was ignored.") \
    X(BAD_CHECKSUM, "bad-checksum", VLCM_WARNING, "The frame's CRC or checksum is wrong or absent, so the frame is not run. `dgus2` also reports a CRC that it does not expect. There, one read that only tries out whether the CRC is on is a note.") \
    X(DGUS_HOST, "dgus-host", VLCM_WARNING, "The host sends DGUS frames, which begin 5A A5. Those are for another family of DWIN screens; choose the model `dgus2`.") \
    X(TELNET_CLIENT, "telnet-client", VLCM_WARNING, "The host negotiates Telnet on a raw port. Use `--rfc2217`, or switch Telnet off in the host.") \
    X(BAUD_MISMATCH, "baud-mismatch", VLCM_WARNING, "The host's baud rate is more than 3% off the module's. Under `--timing real` its bytes are lost.") \
    X(STILL_STARTING, "still-starting", VLCM_NOTE, "Under `--timing real`, bytes arrived while the module was starting, and were lost.") \
    X(QUEUE_OVERFLOW, "queue-overflow", VLCM_WARNING, "Under `--timing real`, too many frames were waiting to run, so one was dropped. `dgus2` also reports streamed music for which it had no room.") \
    X(MODULE_BUSY, "module-busy", VLCM_WARNING, "A frame was ignored, because the module was sending a series of stored strings or, under `--timing real`, had not yet answered 0x90 or 0x91. A `dgus2` that is about to restart ignores frames too.") \
    X(NO_FRAMES, "no-frames", VLCM_WARNING, "The input has bytes, but no frame. It may be the wrong direction, the wrong baud rate or another protocol.") \
    X(RECURSION, "recursion", VLCM_WARNING, "A stored command starts itself, or on `dgus2`, system variables set each other off. It is a note for a loop of 0x9A that restarts itself.") \
    X(REPLIES_UNREAD, "replies-unread", VLCM_NOTE, "A megabyte of replies is waiting to be read, so later ones are dropped.") \
    X(NOT_SHOWN, "not-shown", VLCM_WARNING, "This model keeps drawing hidden until a command shows it (0x3D or 0xD0), and that command never came.") \
    X(SHOW_PENDING, "show-pending", VLCM_NOTE, "The input stops after some drawing, before the command that would show it. The host has sent that command regularly, so the input was probably just cut off. After a second of silence, this becomes `not-shown`.") \
    X(NEEDLESS_SHOW, "needless-show", VLCM_NOTE, "The host sends 0x3D to a model that shows drawing at once, so the command does nothing.") \
    X(REVERSED_CORNERS, "reversed-corners", VLCM_WARNING, "A rectangle's end lies before its start, so vlcm swaps them. It is a note in the T5UIC1's 0x05, where working firmware does this.") \
    X(EMPTY_RECTANGLE, "empty-rectangle", VLCM_NOTE, "A rectangle ends one pixel before it starts, as an empty progress bar does. vlcm swaps the corners, so it is drawn two pixels wide.") \
    X(ONE_PAST_EDGE, "one-past-edge", VLCM_NOTE, "A coordinate equals the screen's width or height. The last pixel is one less than that.") \
    X(OFF_SCREEN, "off-screen", VLCM_WARNING, "Drawing reaches past the screen's edge. A rectangle's corners are moved to the edge, and everything else is cut off there.") \
    X(TEXT_OFF_SCREEN, "text-off-screen", VLCM_WARNING, "Text runs past the edge and is cut; some panels may show the rest on the opposite side. It is a note on `ender3v3se`, whose panel is known to cut it.") \
    X(UTF8_TEXT, "utf8-text", VLCM_WARNING, "Text is in UTF-8, which the module reads as pairs of bytes in its own encoding. Convert it, or keep to ASCII.") \
    X(LATIN1_TEXT, "latin1-text", VLCM_WARNING, "Text is in Latin-1. The module reads each accented letter and the next byte as one wide, wrong character.") \
    X(INVALID_TEXT, "invalid-text", VLCM_WARNING, "Text holds bytes that its encoding does not define, or ends in half a character.") \
    X(MISSING_GLYPH, "missing-glyph", VLCM_WARNING, "The installed font lacks a character, so a blank is drawn in its place.") \
    X(NUL_IN_TEXT, "nul-in-text", VLCM_NOTE, "A C string was sent with its closing 00, which draws one blank.") \
    X(MISSING_FONT, "missing-font", VLCM_WARNING, "No font is stored in that slot of flash, so the text is blank.") \
    X(FONT_MISMATCH, "font-mismatch", VLCM_WARNING, "The font in that slot is of another size or encoding than the command says.") \
    X(OVERPRINTED_TEXT, "overprinted-text", VLCM_NOTE, "Text without a background was drawn over other text, so both show. Fill the area first, or draw the text with a background.") \
    X(ROTATED_FONT, "rotated-font", VLCM_NOTE, "Proportional text wants a font that is stored rotated, in a layout that is not public. vlcm reads the usual row order.") \
    X(INVISIBLE_TEXT, "invisible-text", VLCM_WARNING, "The mode of a 0x98 sets neither bit 7, for the letters, nor bit 6, for the background, so nothing is drawn.") \
    X(TOO_MANY_DIGITS, "too-many-digits", VLCM_WARNING, "A number has more digits than the command allows for. Only the last ones show.") \
    X(MISSING_QR_TABLES, "missing-qr-tables", VLCM_WARNING, "Flash lacks the tables from which the module builds QR codes: they are in the font on a T5UIC1, and in slot 12 on a T5L. The code is drawn here, but a real module needs them.") \
    X(MISSING_PICTURE, "missing-picture", VLCM_WARNING, "No picture is stored there, so the screen does not change.") \
    X(DISPLACED_PICTURE, "displaced-picture", VLCM_NOTE, "An icon library has overwritten the picture that was asked for, as `flash-overlap` has reported. The screen does not change.") \
    X(MISSING_ICON, "missing-icon", VLCM_WARNING, "The icon, or its whole library, is not in flash. Nothing is drawn.") \
    X(EMPTY_AREA, "empty-area", VLCM_WARNING, "The host copies from an off-screen area into which no picture was loaded.") \
    X(UNDEFINED_ANIMATION, "undefined-animation", VLCM_WARNING, "An animation was switched on before it was set up. It is a note if the same frame also switches on one that is set up.") \
    X(BAD_ADDRESS, "bad-address", VLCM_WARNING, "An address or a count reaches outside the memory that it is for. The frame is ignored.") \
    X(UNALIGNED_ADDRESS, "unaligned-address", VLCM_WARNING, "A flash address is not a multiple of 4 KB, so nothing is done.") \
    X(READ_ONLY, "read-only", VLCM_WARNING, "The host writes to a system variable that can only be read.") \
    X(SPOILED_BUFFER, "spoiled-buffer", VLCM_WARNING, "The host draws or reads data that it put in the temporary buffer before a 0x52, or before a 0x90 to the random database. Both overwrite the buffer on a real module, so write the data again.") \
    X(FLASH_NOT_ERASED, "flash-not-erased", VLCM_WARNING, "The host writes to flash that was not erased. A write can only clear bits, so the result is the old bytes AND the new.") \
    X(DATABASE_OVERLAP, "database-overlap", VLCM_WARNING, "The database shares the last 32 MB of flash with the pictures, and both are in use there.") \
    X(EMPTY_DOWNLOAD, "empty-download", VLCM_WARNING, "The input ended after the module's prompt for 0xF2, and no file came.") \
    X(FLASH_FILE_FAILED, "flash-file-failed", VLCM_WARNING, "The flash file could not be written or read. The command is undone and gets no answer, and vlcm exits with 2.") \
    X(CONCAVE_FILL, "concave-fill", VLCM_WARNING, "The area of a flood fill is not convex. vlcm fills all of it, but a real module may miss parts.") \
    X(SAME_PAGE, "same-page", VLCM_WARNING, "A wipe (0x7D) leads to the page that is already showing, which the manual rules out.") \
    X(BAD_DATE, "bad-date", VLCM_WARNING, "The date or time does not exist, so the clock is left as it was.") \
    X(DIVISION_BY_ZERO, "division-by-zero", VLCM_WARNING, "The divisor of a 0xB0 02 is 0.") \
    X(MISSED_CROSS, "missed-cross", VLCM_NOTE, "During calibration, a touch was far from its cross.") \
    X(MISSING_SOUND, "missing-sound", VLCM_WARNING, "The sound, or its whole library, is not there. Nothing is played.") \
    X(MISSING_VIDEO, "missing-video", VLCM_WARNING, "There is no library of frames under that number. Nothing is played.") \
    X(DAMAGED_SOUND, "damaged-sound", VLCM_WARNING, "A sound is cut short, or is not plain PCM.") \
    X(BAD_TOUCH_FILE, "bad-touch-file", VLCM_WARNING, "The touch file, which lists the buttons, is missing, cut short or meant for DGUS, or one of its records cannot work. Records count from 0.") \
    X(BAD_TABLE, "bad-table", VLCM_WARNING, "A record of the key, string or loop file is missing or wrong.") \
    X(COMMAND_SET_HOST, "command-set-host", VLCM_WARNING, "The host's frames begin AA and end CC 33 C3 3C, which `dgus2` does not understand. Choose one of the command-set models.") \
    X(WRONG_LENGTH, "wrong-length", VLCM_WARNING, "A DGUS frame's length byte is not the number of bytes that follow it. The module goes by the length alone, so it cuts the frame short, or takes the next one as its data.") \
    X(UNEXPECTED_ACK, "unexpected-ack", VLCM_NOTE, "The host may not expect the module to answer each write with 82 4F 4B. DWIN also ships firmware that does not answer; use `--no-ack` for that.") \
    X(UNSEEN_WRITE, "unseen-write", VLCM_NOTE, "The host writes a variable that no control of the card uses, so nothing shows.") \
    X(TEXT_OVERRUN, "text-overrun", VLCM_WARNING, "A write runs past the length of a text control, into the variable of another control.") \
    X(VARIABLE_OVERLAP, "variable-overlap", VLCM_NOTE, "The variables of two controls overlap in part, so a write to one may change the other.") \
    X(ODD_CONTROL, "odd-control", VLCM_NOTE, "A control lies off the screen, or has a setting outside the manual's range. Working cards have such controls. In a card's text, an address may also lack its 0x.") \
    X(BAD_DISPLAY_FILE, "bad-display-file", VLCM_WARNING, "The 14 file, which holds the display controls, is missing or damaged. Records count from 0.") \
    X(OTHER_DGUS, "other-dgus", VLCM_UNSUPPORTED, "The card is for DGUS I or for the older T5, or its 14 file is in a form that is not public. vlcm runs DGUS II on the T5L.") \
    X(UNKNOWN_LAYOUT, "unknown-layout", VLCM_UNSUPPORTED, "DWIN has not published the layout of this file or command. The message says what to use in its place.") \
    X(CODE_NOT_RUN, "code-not-run", VLCM_UNSUPPORTED, "vlcm accepts a program for the module's own processor, but does not run it. Either it is for DWIN OS, or the model is neither `dgus2` nor `aiot`, or on `aiot` it lacks its signature. It is a note for one of DWIN's firmware upgrades.") \
    X(NO_SIGNATURE, "no-signature", VLCM_WARNING, "A program for the 8051 lacks `DWINT5` at 0x00FA, so the module does not run it. On `aiot` it is a note, and `code-not-run` comes with it.") \
    X(ERASED_CODE, "erased-code", VLCM_WARNING, "The 8051 has jumped or run into code that is erased.") \
    X(WATCHDOG, "watchdog", VLCM_WARNING, "The program did not feed the 8051's watchdog for a second, so the module has restarted.") \
    X(STACK_WRAP, "stack-wrap", VLCM_WARNING, "The 8051's stack pointer has gone past 0xFF or below 0x00.") \
    X(LOW_XRAM, "low-xram", VLCM_WARNING, "A MOVX instruction uses an address below 0x8000, where the manual has no external RAM. vlcm ignores the address's top bit.") \
    X(REQUEST_HELD, "request-held", VLCM_WARNING, "The 8051 has kept the variables to itself for 200 ms. Nothing is drawn and no touch is felt until it clears the register RAMMODE.") \
    X(UNDEFINED_OPCODE, "undefined-opcode", VLCM_WARNING, "The 8051 has met the opcode A5, which does nothing here.") \
    X(SECOND_DPTR, "second-dptr", VLCM_UNSUPPORTED, "The program writes register 0x92, which on other 8051s chooses a second DPTR. vlcm has one.") \
    X(UART_RATE, "uart-rate", VLCM_WARNING, "The rate that the program gave UART2 is more than 3% off the host's. Under `--timing real` the host's bytes are lost.") \
    X(UART_OVERRUN, "uart-overrun", VLCM_NOTE, "The program gave a UART a byte while it was still sending one. The first is lost here, and a real module may differ.") \
    X(UART_BYTES_LOST, "uart-bytes-lost", VLCM_NOTE, "Under `--timing real`, bytes came while the program's receiver was off, or before it had cleared the receive flag RI.") \
    X(MISSING_CONVERTER, "missing-converter", VLCM_UNSUPPORTED, "This system's iconv lacks the text's encoding, so vlcm draws the text but cannot tell what it says. Install the C library's gconv modules.") \
    X(EMULATOR_ONLY, "emulator-only", VLCM_NOTE, "vlcm loads this file or folder, but a real module would not. `vlcm card check` counts it as a fault.") \
    X(FLASH_FORMATTED, "flash-formatted", VLCM_NOTE, "The card's configuration file erases all of flash before the card is loaded.") \
    X(BACKLIGHT_FLICKER, "backlight-flicker", VLCM_NOTE, "The level is so low that a real backlight may flicker.") \
    X(PICTURE_TOO_LARGE, "picture-too-large", VLCM_WARNING, "A JPEG has more bytes than the module can decode. Save it at a lower quality.") \
    X(UNSUPPORTED_JPEG, "unsupported-jpeg", VLCM_WARNING, "The module decodes only baseline colour JPEG, at 4:4:4 or 4:2:0. Restart markers, which it may not take either, raise a note.") \
    X(DAMAGED_PICTURE, "damaged-picture", VLCM_WARNING, "A picture's data is cut short, overwritten or of another format.") \
    X(WRONG_PICTURE_SIZE, "wrong-picture-size", VLCM_WARNING, "A full-screen picture must have the panel's own width and height, however the display is turned. A T5L's icon may have at most 1023 pixels a side.") \
    X(DAMAGED_LIBRARY, "damaged-library", VLCM_WARNING, "A library's table of contents is not in this model's format, or points outside the file.") \
    X(FLASH_OVERLAP, "flash-overlap", VLCM_WARNING, "Two files on the card need the same flash, so one overwrites the other, or a WAV file is passed over. Renumber one.") \
    X(FLASH_OVERFLOW, "flash-overflow", VLCM_WARNING, "A file or a picture reaches past the end of flash, and that part is lost.") \
    X(BAD_FONT, "bad-font", VLCM_WARNING, "A font file's length does not fit its layout.") \
    X(BAD_CONFIG, "bad-config", VLCM_WARNING, "The configuration file is malformed, or holds a setting that would do harm.") \
    X(IGNORED_FILE, "ignored-file", VLCM_WARNING, "A file looks meant for the module, but the module passes over files of that name or type. For HMIConfig.bin it is a note, which `vlcm card check` counts as a fault.") \
    X(OTHER_FILE, "other-file", VLCM_NOTE, "A file on the card has nothing to do with the module.") \
    X(FIRMWARE_FILE, "firmware-file", VLCM_NOTE, "The card holds an upgrade of DWIN's firmware. vlcm does not run it; `--model` chooses the firmware to emulate.") \
    X(OTHER_FORMAT, "other-format", VLCM_NOTE, "vlcm loads the file, but the module of the manual wants another format or name, and a real one may pass it over.") \
    X(CLONE_CARD, "clone-card", VLCM_WARNING, "The files are for another maker's look-alike screen, such as DACAI's or TJC's. A DWIN module cannot use them. It is a note where they lie among files that are loaded.") \
    X(OTHER_FAMILY, "other-family", VLCM_NOTE, "The card's files look meant for another family of modules, and the message names a model. This note shows without `--verbose`.") \
    X(CARD_FURTHER_DOWN, "card-further-down", VLCM_NOTE, "The folder given as a card has a DWIN_SET further down, which may be the one that was meant. This note shows without `--verbose`.") \
    X(EMPTY_CARD, "empty-card", VLCM_WARNING, "Nothing was loaded from the folder given as a card. Unless this is allowed, `--sd` then ends the command with status 2.")
/* clang-format on */

#define AS_ENUMERATOR(name, code, severity, explanation) D_##name,
typedef enum DiagnosticCode { EACH_DIAGNOSTIC(AS_ENUMERATOR) DIAGNOSTIC_CODES } DiagnosticCode;
#undef AS_ENUMERATOR
