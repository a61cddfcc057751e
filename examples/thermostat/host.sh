#!/bin/sh
# Starts the thermostat from this folder's build, or else from the one in vlcm's source tree.
for folder in build "${VLCM_BUILD:-../../build}/examples"; do
    if [ -x "$folder/thermostat" ]; then
        exec "$folder/thermostat" "$@"
    fi
done
echo "The example is not built. In a copy of its folder, run: cmake -B build && cmake --build build" >&2
exit 1
