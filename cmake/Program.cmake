# The vlcm program (vlcm::program).

pkg_check_modules(vlcm_app_libraries REQUIRED IMPORTED_TARGET GLOBAL libuv libcjson freetype2)
pkg_check_modules(vlcm_telnet IMPORTED_TARGET GLOBAL libtelnet)
find_package(GIF REQUIRED)
find_package(Threads REQUIRED)
if(VLCM_WINDOW)
    pkg_check_modules(vlcm_sdl sdl2)
endif()

# Adds to the list `sources` a file that holds those of a folder, in a table of names, starts and ends.
function(embed_folder sources table type header folder pattern)
    set(folder ${PROJECT_SOURCE_DIR}/${folder})
    file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*)
    list(FILTER files INCLUDE REGEX ${pattern})
    set(embeds "")
    set(entries "")
    foreach(file ${files})
        string(MAKE_C_IDENTIFIER "${table}_${file}" name)
        string(APPEND embeds "EMBED(${name}, \"${folder}/${file}\");\n")
        string(APPEND entries "    {\"${file}\", ${name}, ${name}_end},\n")
    endforeach()
    set(source ${PROJECT_BINARY_DIR}/${table}.c)
    file(CONFIGURE OUTPUT ${source} CONTENT
        "#include \"@header@\"\n#include \"base/os/embed.h\"\n@embeds@const @type@ @table@[] = {\n@entries@    {0}};\n")
    list(TRANSFORM files PREPEND ${folder}/)
    set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${files}")
    set(${sources} ${${sources}} ${source} PARENT_SCOPE)
endfunction()

file(GLOB report_files assets/web/shared/* assets/web/report/*)
set_source_files_properties(emu/app/runner/report.c PROPERTIES
    OBJECT_DEPENDS "${report_files}"
    COMPILE_DEFINITIONS VLCM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS emu/app/*.c fonts/fitter/*.c)
list(FILTER app_sources EXCLUDE REGEX "/cli/main\\.c$|/window/absent\\.c$|${other_system}")
if(vlcm_telnet_FOUND)
    list(FILTER app_sources EXCLUDE REGEX "/link/rfc2217_absent\\.c$")
else()
    message(WARNING "libtelnet was not found, so this build lacks --rfc2217")
    list(FILTER app_sources EXCLUDE REGEX "/link/rfc2217\\.c$")
endif()
if(NOT (VLCM_WINDOW AND vlcm_sdl_FOUND))
    list(FILTER app_sources EXCLUDE REGEX "/emu/app/window/(gestures|lettering|painter|sdl|sizing|speaker|status|window)\\.c$")
    list(APPEND app_sources emu/app/window/absent.c)
endif()

embed_folder(app_sources demo_files DemoFile app/demo/demo.h assets/demo "^[a-z0-9]+/")
include(${CMAKE_CURRENT_LIST_DIR}/Inspector.cmake)

add_library(vlcm_app STATIC ${app_sources})
target_link_libraries(vlcm_app PRIVATE vlcm_web)
target_link_libraries(vlcm_app PUBLIC vlcm_core PkgConfig::vlcm_app_libraries GIF::GIF Threads::Threads ${CMAKE_DL_LIBS})
target_link_libraries(vlcm_app PUBLIC $<TARGET_NAME_IF_EXISTS:PkgConfig::vlcm_telnet>)
target_include_directories(vlcm_app SYSTEM PRIVATE ${vlcm_sdl_INCLUDE_DIRS}) # SDL2 is loaded at run time

add_executable(vlcm emu/app/cli/main.c)
target_link_libraries(vlcm PRIVATE vlcm_app)
set_target_properties(vlcm PROPERTIES EXPORT_NAME program)
add_executable(vlcm::program ALIAS vlcm)
if(WIN32)
    include(${CMAKE_CURRENT_LIST_DIR}/windows/Program.cmake)
endif()

# For `./dev fonts`. It is built with the tests so that it cannot rot.
if(VLCM_TESTS AND NOT WIN32)
    file(GLOB baker_sources CONFIGURE_DEPENDS fonts/baker/*.c)
    add_executable(vlcm-baker ${baker_sources})
    target_link_libraries(vlcm-baker PRIVATE vlcm_app)
endif()
