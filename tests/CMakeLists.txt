pkg_check_modules(vlcm_cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source ${unit_tests})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE vlcm_app PkgConfig::vlcm_cmocka)
    add_test(NAME ${name} COMMAND ${name})
endforeach()

add_test(NAME scenarios COMMAND vlcm test ${CMAKE_CURRENT_SOURCE_DIR}/scenarios)
