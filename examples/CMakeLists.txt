# Builds the examples along with vlcm. Each also builds alone, as an installed copy must.

# The program is examples/thermostat in the build folder, so its own build files need another name there.
add_subdirectory(thermostat thermostat_build)
set_target_properties(thermostat thermostat_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(thermostat PRIVATE kits/c)

if(VLCM_TESTS)
    add_test(NAME example_library COMMAND thermostat_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/thermostat)
    add_test(NAME example_host COMMAND vlcm test ${CMAKE_CURRENT_SOURCE_DIR}/thermostat)
    set_tests_properties(example_host PROPERTIES ENVIRONMENT THERMOSTAT=$<TARGET_FILE:thermostat>)
    add_test(NAME example_dgus2 COMMAND vlcm test ${CMAKE_CURRENT_SOURCE_DIR}/dgus2)
endif()

add_subdirectory(arduino)
