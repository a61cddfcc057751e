#!/bin/sh
# Starts the menu, if it has been built in this folder.
if [ -x menu ]; then
    exec ./menu "$@"
fi
echo "The example is not built. In a copy of kits, go to arduino and run:" \
    "c++ -I . -I minimal vlcm_kit.cpp minimal/core.cpp -x c++ menu/menu.ino -o menu/menu" >&2
exit 1
