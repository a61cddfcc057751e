#!/bin/sh
# Runs the sketch in simavr, from this folder's build, or else from the one in vlcm's source tree.
for folder in build "${VLCM_BUILD:-../../build}/examples/arduino"; do
    if [ -x "$folder/uno_bridge" ] && [ -f "$folder/counter.elf" ]; then
        exec "$folder/uno_bridge" "$folder/counter.elf" "$@"
    fi
done
echo "The example is not built. In a copy of its folder, run: cmake -B build && cmake --build build" >&2
echo "It needs the packages pkg-config, gcc-avr, avr-libc, arduino-core-avr, libsimavr-dev and libelf-dev." >&2
exit 1
