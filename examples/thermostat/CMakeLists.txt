# In a copy of this folder:  cmake -B build && cmake --build build && vlcm test . && build/thermostat_test
cmake_minimum_required(VERSION 3.19)
project(thermostat C)

if(NOT TARGET vlcm::vlcm)
    find_package(vlcm REQUIRED)
endif()

# The screen code on a serial port, which thermostat.vlcm tests. It needs vlcm_uart.h, and not the library.
add_executable(thermostat main.c screen.c)
target_include_directories(thermostat PRIVATE $<TARGET_PROPERTY:vlcm::vlcm,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(thermostat PRIVATE $<$<PLATFORM_ID:Windows>:ws2_32>)

# The same code with the emulator linked in.
add_executable(thermostat_test screen_test.c screen.c)
target_link_libraries(thermostat_test PRIVATE vlcm::vlcm)
