# In a copy of this folder:  cmake -B build && cmake --build build && vlcm test . && build/thermostat_test
cmake_minimum_required(VERSION 3.19)
project(thermostat C)

if(NOT TARGET vlcm::vlcm)
    find_package(vlcm REQUIRED)
endif()

# The screen code on a serial port, which thermostat.vlcm tests.
add_executable(thermostat main.c screen.c)
target_compile_definitions(thermostat PRIVATE _DEFAULT_SOURCE)

# The same code with the emulator linked in.
add_executable(thermostat_test screen_test.c screen.c)
target_link_libraries(thermostat_test PRIVATE vlcm::vlcm)
