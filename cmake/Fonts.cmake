# Bakes the factory fonts from the distribution's typefaces. Sets baked_sources.

function(find_data_file variable package)
    file(GLOB folders /usr/share/fonts/*/* /usr/share/fonts/* /usr/local/share/fonts /usr/share/unicode)
    find_file(${variable} NAMES ${ARGN} PATHS ${folders} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    if(NOT ${variable})
        message(FATAL_ERROR "${ARGV2} is missing. Install ${package}, or give its path as -D${variable}=...")
    endif()
endfunction()

find_data_file(VLCM_TERMINUS fonts-terminus-otb terminus-normal.otb)
find_data_file(VLCM_TERMINUS_BOLD fonts-terminus-otb terminus-bold.otb)
find_data_file(VLCM_UMING fonts-arphic-uming uming.ttc)
find_data_file(VLCM_MICROHEI fonts-wqy-microhei wqy-microhei.ttc)
set(faces ${VLCM_TERMINUS} ${VLCM_TERMINUS_BOLD} ${VLCM_UMING} ${VLCM_MICROHEI})

add_library(vlcm_fitter STATIC fonts/fitter/typeface.c)
target_link_libraries(vlcm_fitter PRIVATE vlcm_internal PkgConfig::vlcm_freetype)

file(GLOB baker_sources CONFIGURE_DEPENDS fonts/baker/*.c)
add_executable(vlcm-baker ${baker_sources})
target_link_libraries(vlcm-baker PRIVATE vlcm_lower vlcm_fitter)

set(baked_sources ${PROJECT_BINARY_DIR}/baked/factory.c)
add_custom_command(
    OUTPUT ${baked_sources}
    COMMAND vlcm-baker ${PROJECT_BINARY_DIR}/baked ${faces}
    DEPENDS vlcm-baker ${faces}
    COMMENT "Baking the factory fonts"
    VERBATIM)
