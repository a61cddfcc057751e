cmake_minimum_required(VERSION 3.19)
project(counter C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(SIMAVR QUIET IMPORTED_TARGET simavr)
if(SIMAVR_FOUND)
    add_executable(uno_bridge bridge.c)
    target_compile_definitions(uno_bridge PRIVATE _DEFAULT_SOURCE)
    target_link_libraries(uno_bridge PRIVATE PkgConfig::SIMAVR)
endif()

find_program(AVR_GCC avr-gcc)
find_path(ARDUINO_AVR cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr)
if(AVR_GCC AND ARDUINO_AVR)
    set(core ${ARDUINO_AVR}/cores/arduino)
    set(compile ${AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000L -Os -ffunction-sections -I${core}
                -I${ARDUINO_AVR}/variants/standard)
    # Only the parts of the Arduino core that the sketch uses.
    set(core_cpp main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp WMath.cpp abi.cpp)
    list(TRANSFORM core_cpp PREPEND ${core}/)
    set(sketch ${CMAKE_CURRENT_SOURCE_DIR}/counter/counter.ino)
    add_custom_command(
        OUTPUT counter.elf
        COMMAND ${compile} -c ${core}/hooks.c ${core}/wiring.c
        COMMAND ${compile} -std=gnu++11 -fno-exceptions -Wl,--gc-sections hooks.o wiring.o ${core_cpp}
                -x c++ ${sketch} -o counter.elf
        DEPENDS ${sketch}
        VERBATIM)
    add_custom_target(uno_firmware ALL DEPENDS counter.elf)
endif()

# vlcm's own build goes on without this example.
if(PROJECT_NAME STREQUAL CMAKE_PROJECT_NAME AND NOT (TARGET uno_bridge AND TARGET uno_firmware))
    message(FATAL_ERROR "This example needs the packages gcc-avr, avr-libc, arduino-core-avr, libsimavr-dev and libelf-dev.")
endif()
