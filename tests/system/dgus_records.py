"""A line of text for each DGUS II control, and its record as worked out from the tables of the manual and the rulings.

The values differ from field to field, so that two fields cannot change places unseen. The touch records are on page 1."""

DISPLAYS = [(line, record.replace(" ", "").ljust(64, "0")) for line, record in [
    ("icon vp=0x1234 at=1,2 library=40 values=3..4 icons=5..6 opaque filter=9 layer=3 icon-brightness=7 ground-brightness=8 sp=0x5000",
     "5A00 5000 000A 1234 0001 0002 0003 0004 0005 0006 28 01 03 07 08 09"),
    ("animation vp=0x1234 at=1,2 library=40 icons=6..7 stop-icon=5 start=4 stop=3 cycles=10 once restart opaque filter=11 layer=2 "
     "icon-brightness=8 ground-brightness=9",
     "5A01 FFFF 000D 1234 0001 0002 0001 0003 0004 0005 0006 0007 28 01 02 08 09 0A 01 0B"),
    ("slider vp=0x1234 part=low travel=10..20 across=30 vertical shift=4 library=40 icon=5 values=-1..100 filter=9 layer=3 "
     "icon-brightness=7 ground-brightness=8",
     "5A02 FFFF 000C 1234 FFFF 0064 000A 0014 0005 001E 04 01 28 00 02 03 07 08 09"),
    ("icon-digits vp=0x1234 type=double at=1,2 library=40 icon=3 digits=4 decimals=5 align=centre zeros opaque filter=9",
     "5A03 FFFF 0009 1234 0001 0002 0003 28 01 04 05 08 82 00 00 00 09"),
    ("page-animation pages=1..2 frame-time=3 library=192 after=4", "5A04 FFFF 0005 0000 0001 0002 03 C0 0004"),
    ("needle vp=0x1234 part=high at=4,5 library=40 icon=1 pivot=2,3 values=6..7 angles=0.5..360 opaque",
     "5A05 FFFF 000C 1234 0001 0002 0003 0004 0005 0006 0007 0001 02D0 01 28 01"),
    ("bit-icons vp=0x1234 bits=0x8001 at=5,6 library=40 show=both-animated off-icon=1 off-last=2 on-icon=3 on-last=4 pitch=7 keep-gaps "
     "opaque filter=8 spare-vp=0x1235",
     "5A06 FFFF 000D 1234 1235 8001 07 02 01 28 0001 0002 0003 0004 0005 0006 0007 08"),
    ("jpeg vp=0x1234 at=1,2 size=3x4 opaque filter=6 icon-brightness=5", "5A08 FFFF 0007 1234 0001 0002 0003 0004 05 01 06"),
    ("sprites vp=0x1234 places-vp=0x2000 cuts-vp=0x3000 count=2 library=40 icon=3", "5A09 FFFF 0006 1234 2000 3000 0002 01 28 0003"),
    ('number vp=0x1234 type=uint32 at=1,2 width=16 digits=4 decimals=3 unit=" kg" colour=0xF800 font=5 align=right trimmed',
     "5A10 FFFF 000D 1234 0001 0002 F800 05 10 81 04 03 06 03 206B67"),
    ("text vp=0x1234 bytes=300 box=3,4,5,6 at=1,2 size=12x24 colour=0x07E0 encoding=unicode font=7 second-font=8 align=centre middle "
     "gap=9 line-gap=10",
     "5A11 FFFF 000D 1234 0001 0002 07E0 0003 0004 0005 0006 012C 07 08 0C 18 55 09 0A"),
    ('clock at=1,2 width=8 pattern="H:Q" font=3', "5A12 FFFF 000D 0000 0001 0002 FFFF 03 08 483A51"),
    ("analogue-clock at=1,2 library=40 hour-icon=3 hour-pivot=4,5 minute-icon=6 minute-pivot=7,8",
     "5A12 FFFF 000D 0001 0001 0002 0003 0004 0005 0006 0007 0008 FFFF 0000 0000 28"),
    (r'hex vp=0x1234 bytes=3 at=1,2 width=8 separators=":\x00\r" decimal font=4', "5A13 FFFF 000D 1234 0001 0002 FFFF 83 04 08 3A000D"),
    ("rolling-text vp=0x1234 box=1,2,3,4 size=12x24 encoding=big5 font=5 second-font=6 step=7 motion=stand align=right fixed-pitch gap=8",
     "5A14 FFFF 000B 1234 00 07 01 03 FFFF 0001 0002 0003 0004 05 06 0C 18 83 08"),
    ("wheel vp=0x1234 at=6,7 values=1..2 step=8 count=5 digits=3 decimals=4 size=9x10 colour=0x001F chosen-size=11x12 chosen-colour=0xF800 "
     "zeros wrap",
     "5A15 FFFF 000C 1234 0001 0002 03 04 05 05 0006 0007 0008 09 0A 001F 0B 0C F800"),
    ("curve channel=7 box=1,2,3,4 centre-y=5 centre-value=6 scale=128 step=8 colour=0xF800 thickness=2 mirrored",
     "5A20 FFFF 000B 01 00 0001 0002 0003 0004 0005 0006 F800 0080 07 08 02"),
    ("graphics vp=0x1234 box=1,2,3,4 pixel-scale=5", "5A21 FFFF 0008 1234 0001 0002 0003 0004 00 00000000 05"),
    ("progress vp=0x1234 part=high box=1,2,3,4 values=5..6 grows=down colour=0xF800 ground-colour=0x07E0 border-colour=0x001F no-ground "
     "percent-vp=0x2000",
     "5A23 FFFF 000D 1234 0001 0002 0003 0004 001F F800 07E0 0006 0005 82 03 01 00 2000"),
    ("scroll box=1,2,3,4 moves=up step=5", "5A24 FFFF 0007 0001 0002 0003 0004 0005 02"),
    ("qr vp=0x1234 at=1,2 dot=3 fixed-size", "5A25 FFFF 0006 1234 0001 0002 0003 01"),
    ("brightness vp=0x1234 box=1,2,3,4", "5A26 FFFF 0005 1234 0001 0002 0003 0004"),
]]

HEAD = "0001 0001 0002 0003 0004 FF00 FF00"
TOUCHES = [(line.replace(" ", " box=1,2,3,4 ", 1), record) for line, record in [
    ('button key="aA" next=5 pressed=6 sound=2', "0801 0001 0002 0003 0004 0005 0006 4161"),
    ("number-input vp=0x1234 type=int32 digits=5 decimals=6 values=-2..70000 at=7,8 width=10 colour=0xF800 font=9 white-cursor masked "
     "keypad-page=11 keypad-box=12,13,14,15 keypad-at=16,17 transparency=19 signal-vp=0x2000 signal-value=18",
     HEAD + "FE00  FE 1234 01 05 06 0007 0008 F800 09 0A 01 00  FE 01 000B 000C 000D 000E 000F 0010 0011"
            "FE FF FFFFFFFE 00011170 5A 2000 0012 13"),
    ("popup vp=0x1234 part=bit15 keypad-page=5 keypad-box=6,7,8,9 keypad-at=10,11 transparency=12",
     HEAD + "FE01  FE 1234 1F 0005 0006 0007 0008 0009 000A  FE 000B 0C" + "00" * 12),
    ("increment vp=0x1234 part=low values=6..7 step=5 down wrap once silent", HEAD + "FD02  FE 1234 02 00 01 0005 0006 0007 01 000000"),
    ("drag vp=0x1234 part=low values=9..10 track=5,6,7,8 vertical", HEAD + "FE03  FE 1234 21 0005 0006 0007 0008 0009 000A"),
    ("return-key vp=0x1234 part=high value=0x5A01 hold-time=5", HEAD + "FE05  FE 1234 01 5A01 05" + "00" * 9),
    ("text-input vp=0x1234 words=5 edit text-box=9,10,11,12 size=7x8 colour=0xF800 font=6 masked keypad-page=13 keypad-box=14,15,16,17 "
     "keypad-at=18,19 transparency=20 reports",
     HEAD + "FE06  FE 1234 05 01 06 07 08 00 F800 0009 000A 55  FE 000B 000C 01 000D 000E 000F 0010 0011  FE 0012 0013 01 14" + "00" * 9),
    ("chinese-input vp=0x1234 words=5 method=zhuyin text-box=10,11,12,13 font=6 width=8 colour=0xF800 white-cursor prompt-at=14,15 "
     "prompt-font=7 prompt-width=9 prompt-colour=0x07E0 gap=16 keypad-page=17 keypad-box=18,19,20,21 keypad-at=22,23",
     HEAD + "FE06  FE 1234 05 00 06 07 08 09 01 F800 07E0 00 FF  FE 000A 000B 000C 000D 000E 000F 10 00 01"
            "FE 0011 0012 0013 0014 0015 0016 0017 03"),
    ("copy press-from=0x1000 press-to=0x2000 press-bytes=2 hold-from=0x3000 hold-to=0x4000 hold-bytes=4 on-hold=off release-from=0x5000 "
     "release-to=0x6000 release-bytes=6",
     HEAD + "FE08  FE 01 1000 2000 00 02 FE 00 3000 4000 00 04  FE 01 5000 6000 00 06" + "00" * 8),
    ("dial vp=0x1234 part=high at=5,6 radii=7..8 values=9..10 angles=90..270",
     HEAD + "FE09  FE 1234 01 0005 0006 0007 0008 00B4 0009  FE 021C 000A" + "00" * 11),
    ("spin vp=0x1234 vertical step=5", HEAD + "FE0A  FE 1234 01 05" + "00" * 11),
    ("swipe following=5 rows=6..7 swipe-time=8 distance=9 speed=10 reports", HEAD + "FE0B  FE FFFF 0005 0006 0007 08 0009 01 0A 0000"),
    ("icon-swipe vp=0x1234 vertical value=5", HEAD + "FE0C  FE 1234 01 0005" + "00" * 10),
    ("bit-button vp=0x1234 bit=15 action=invert", HEAD + "FE0D  FE 1234 0F 02" + "00" * 11),
]]
