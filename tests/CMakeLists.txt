pkg_check_modules(vlcm_cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source ${unit_tests})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE vlcm_app PkgConfig::vlcm_cmocka)
    add_test(NAME ${name} COMMAND ${name})
endforeach()
target_compile_definitions(dgus_files_test PRIVATE VLCM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# ASan brings its own malloc, which nothing may be loaded before.
if(NOT VLCM_SANITIZE)
    add_library(fail_allocation MODULE system/fail_allocation.c)
    add_library(refuse_locks MODULE system/refuse_locks.c)
endif()

add_executable(vlcm-8051 mcs51/run.c)
target_link_libraries(vlcm-8051 PRIVATE vlcm_core)

add_test(NAME scenarios COMMAND vlcm test ${CMAKE_CURRENT_SOURCE_DIR}/scenarios)

pkg_check_modules(vlcm_peers IMPORTED_TARGET pixman-1 sdl2)
if(vlcm_peers_FOUND)
    file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.c)
    add_executable(vlcm-bench ${bench_sources})
    target_link_libraries(vlcm-bench PRIVATE vlcm_app PkgConfig::vlcm_peers)
endif()

file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
add_library(vlcm_fuzz_targets OBJECT ${fuzz_sources})
target_link_libraries(vlcm_fuzz_targets PUBLIC vlcm_app)
if(VLCM_FUZZ)
    add_executable(vlcm-fuzz)
    target_link_libraries(vlcm-fuzz PRIVATE vlcm_fuzz_targets)
    target_link_options(vlcm-fuzz PRIVATE -fsanitize=fuzzer)
endif()
