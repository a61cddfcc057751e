# The vlcm program (vlcm::program).

pkg_check_modules(vlcm_app_libraries REQUIRED IMPORTED_TARGET GLOBAL libuv libcjson libtelnet freetype2)
find_package(GIF REQUIRED)
find_package(Threads REQUIRED)
if(VLCM_WINDOW)
    pkg_check_modules(vlcm_sdl sdl2)
endif()

# The demo cards travel inside the program.
file(GLOB_RECURSE demo_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/assets/demo assets/demo/*)
list(FILTER demo_files INCLUDE REGEX "^[a-z0-9]+/")
set(embeds "")
set(entries "")
foreach(file ${demo_files})
    string(MAKE_C_IDENTIFIER "demo_${file}" name)
    string(APPEND embeds "EMBED(${name}, \"${PROJECT_SOURCE_DIR}/assets/demo/${file}\");\n")
    string(APPEND entries "    {\"${file}\", ${name}, ${name}_end},\n")
endforeach()
set(demo_source ${PROJECT_BINARY_DIR}/demo_files.c)
file(CONFIGURE OUTPUT ${demo_source} CONTENT
    "#include \"app/demo/demo.h\"\n#include \"base/os/embed.h\"\n@embeds@const DemoFile demo_files[] = {\n@entries@    {0}};\n")
list(TRANSFORM demo_files PREPEND ${PROJECT_SOURCE_DIR}/assets/demo/)
set_source_files_properties(${demo_source} PROPERTIES OBJECT_DEPENDS "${demo_files}")
set_source_files_properties(emu/app/runner/report.c PROPERTIES
    OBJECT_DEPENDS ${PROJECT_SOURCE_DIR}/emu/app/runner/report.html
    COMPILE_DEFINITIONS VLCM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS emu/app/*.c fonts/fitter/*.c)
list(FILTER app_sources EXCLUDE REGEX "/cli/main\\.c$|/window/absent\\.c$")
if(NOT (VLCM_WINDOW AND vlcm_sdl_FOUND))
    list(FILTER app_sources EXCLUDE REGEX "/emu/app/window/(gestures|lettering|painter|sdl|speaker|window)\\.c$")
    list(APPEND app_sources emu/app/window/absent.c)
endif()

add_library(vlcm_app STATIC ${app_sources} ${demo_source})
target_link_libraries(vlcm_app PUBLIC vlcm_core PkgConfig::vlcm_app_libraries GIF::GIF Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(vlcm_app SYSTEM PRIVATE ${vlcm_sdl_INCLUDE_DIRS}) # SDL2 is loaded at run time

add_executable(vlcm emu/app/cli/main.c)
target_link_libraries(vlcm PRIVATE vlcm_app)
set_target_properties(vlcm PROPERTIES EXPORT_NAME program)
add_executable(vlcm::program ALIAS vlcm)

# For `./dev fonts`. It is built with the tests so that it cannot rot.
if(VLCM_TESTS)
    file(GLOB baker_sources CONFIGURE_DEPENDS fonts/baker/*.c)
    add_executable(vlcm-baker ${baker_sources})
    target_link_libraries(vlcm-baker PRIVATE vlcm_app)
endif()
