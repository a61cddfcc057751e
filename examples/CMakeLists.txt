add_executable(thermostat thermostat/main.c thermostat/screen.c)
target_compile_definitions(thermostat PRIVATE _DEFAULT_SOURCE)

add_executable(thermostat_test thermostat/screen_test.c thermostat/screen.c)
target_link_libraries(thermostat_test PRIVATE vlcm::vlcm)

if(VLCM_TESTS)
    add_test(NAME example_library COMMAND thermostat_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/thermostat)
    add_test(NAME example_host COMMAND vlcm test ${CMAKE_CURRENT_SOURCE_DIR}/thermostat)
    set_tests_properties(example_host PROPERTIES ENVIRONMENT THERMOSTAT=$<TARGET_FILE:thermostat>)
    add_test(NAME example_dgus2 COMMAND vlcm test ${CMAKE_CURRENT_SOURCE_DIR}/dgus2)
endif()

add_subdirectory(arduino)
