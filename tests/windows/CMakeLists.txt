# What the system tests need in order to run vlcm.exe under Wine. tests/system/wine.py uses it.

set(stand_ins ${PROJECT_BINARY_DIR}/stand-ins)
add_executable(pipe-client stand_in.c ${PROJECT_SOURCE_DIR}/cmake/windows/vlcm.rc)
target_link_libraries(pipe-client PRIVATE vlcm_core ws2_32)
target_compile_definitions(pipe-client PRIVATE FAR_SIDE="${CMAKE_CURRENT_SOURCE_DIR}/far_side.py")
set_target_properties(pipe-client PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${stand_ins})
# There is no python3.exe, as with python.org's installer.
foreach(name python sh cat true sleep)
    add_custom_command(TARGET pipe-client POST_BUILD COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:pipe-client> ${stand_ins}/${name}.exe)
endforeach()

add_executable(native-host native_host.c ${PROJECT_SOURCE_DIR}/cmake/windows/vlcm.rc)
target_link_libraries(native-host PRIVATE vlcm_core)
set_target_properties(native-host PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${stand_ins})

add_executable(vlcm-8051 ../mcs51/run.c)
target_link_libraries(vlcm-8051 PRIVATE vlcm_core)

# Each runs the program of its name under Wine.
foreach(program vlcm tests/vlcm-8051)
    configure_file(under_wine.sh.in ${PROJECT_BINARY_DIR}/${program} @ONLY)
endforeach()
set_target_properties(vlcm-8051 PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
