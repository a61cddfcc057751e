# libvlcm, shared (vlcm::vlcm) and static (vlcm::static). Each exports only the names in vlcm.h.

pkg_check_modules(vlcm_libraries REQUIRED IMPORTED_TARGET GLOBAL libjpeg libpng zlib libqrencode sqlite3)

include(cmake/Fonts.cmake)

file(GLOB font_sources CONFIGURE_DEPENDS fonts/*.c) # its folders need FreeType, and stay outside
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
    emu/base/*.c render/*.c storage/*.c emu/device/*.c emu/mcs51/*.c emu/kernels/*.c emu/api/*.c)
list(FILTER library_sources EXCLUDE REGEX ${other_system})
add_library(vlcm_objects OBJECT ${font_sources} ${library_sources})
target_link_libraries(vlcm_objects PUBLIC vlcm_internal PkgConfig::vlcm_libraries m)
set_source_files_properties(emu/api/lifecycle.c PROPERTIES COMPILE_DEFINITIONS VLCM_VERSION="${PROJECT_VERSION}")
set_source_files_properties(emu/kernels/lettering/pinyin.c PROPERTIES
    OBJECT_DEPENDS ${PROJECT_SOURCE_DIR}/assets/tables/pinyin.txt
    COMPILE_DEFINITIONS VLCM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set(library_objects $<TARGET_OBJECTS:vlcm_objects>)

# Every name, for the program and our own tests.
add_library(vlcm_core STATIC ${library_objects})
target_link_libraries(vlcm_core PUBLIC vlcm_internal PkgConfig::vlcm_libraries m)

add_library(vlcm_shared SHARED ${library_objects})
target_link_libraries(vlcm_shared PRIVATE PkgConfig::vlcm_libraries m)
set_target_properties(vlcm_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 EXPORT_NAME vlcm)
if(WIN32)
    # A DLL's objects know nothing of hidden names.
    file(CONFIGURE OUTPUT exports.map CONTENT "{ global: vlcm_*; local: *; };\n")
    target_link_options(vlcm_shared PRIVATE LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map)
    set_target_properties(vlcm_shared PROPERTIES PREFIX "" IMPORT_PREFIX "" IMPORT_SUFFIX .lib) # as MSVC names them
    # Here gcc may keep 32-byte vectors on a stack that is aligned only to 16.
    if(CMAKE_C_COMPILER_ID STREQUAL GNU)
        set_source_files_properties(render/spans_avx2.c PROPERTIES COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
    endif()
    set(localize --wildcard --keep-global-symbol=vlcm_* --keep-global-symbol=.refptr.*)
else()
    set(localize --localize-hidden)
endif()

# Firmware has its own crc16 and draw_line, so the archive holds one object in which ours are local.
add_custom_command(
    OUTPUT vlcm.o
    COMMAND ${CMAKE_LINKER} -r -o vlcm.o ${library_objects}
    COMMAND ${CMAKE_OBJCOPY} ${localize} vlcm.o
    DEPENDS vlcm_objects ${library_objects}
    COMMAND_EXPAND_LISTS VERBATIM)
add_library(vlcm_static STATIC vlcm.o)
# Once installed, it gives its libraries by name, since they may lie elsewhere on the user's machine.
target_link_libraries(vlcm_static INTERFACE
    $<BUILD_INTERFACE:PkgConfig::vlcm_libraries> "$<INSTALL_INTERFACE:${vlcm_libraries_LIBRARIES}>" m)
set_target_properties(vlcm_static PROPERTIES LINKER_LANGUAGE C EXPORT_NAME static)

foreach(library vlcm_shared vlcm_static)
    set_target_properties(${library} PROPERTIES OUTPUT_NAME vlcm)
    target_include_directories(${library} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/emu/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(vlcm::vlcm ALIAS vlcm_shared)
add_library(vlcm::static ALIAS vlcm_static)
