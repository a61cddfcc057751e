# The .deb that `cpack` makes.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianPolicy.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "virtual DWIN serial display module")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "\
vlcm stands in for the DGUS II and command-set screens of 3D printers and
industrial panels. Host code gets a serial port, you get a window whose mouse
is the finger, and CI gets tests that compare the screen with a picture.

This package holds the program, the C library with its headers, the manual
and the examples.")

# Debian requires an address. The project has none, so the default is in the domain that is reserved for such cases.
set(CPACK_PACKAGE_CONTACT "" CACHE STRING "The maintainer of the .deb, as Name <address>")
if(NOT CPACK_PACKAGE_CONTACT MATCHES "@")
    set(CPACK_PACKAGE_CONTACT "The vlcm authors <nobody@vlcm.invalid>")
endif()

if(VLCM_WINDOW AND vlcm_sdl_FOUND)
    list(APPEND recommended libsdl2-2.0-0) # loaded at run time, and only for the window
endif()
if(VLCM_INSPECTOR AND VLCM_CIVETWEB_HEADERS AND NOT VLCM_CIVETWEB_STATIC)
    list(APPEND recommended libcivetweb1) # likewise, for --web
endif()
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

# Debian keeps libraries in a folder that is named for the architecture, where other installs use plain lib.
set(debian_libdir lib ${CMAKE_LIBRARY_ARCHITECTURE})
list(JOIN debian_libdir / debian_libdir)
install_binaries(debian_binaries ${debian_libdir} EXCLUDE_FROM_ALL)
foreach(component Unspecified manual debian_binaries)
    list(APPEND CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} vlcm ${component} /)
endforeach()

get_target_property(CPACK_VLCM_SOVERSION vlcm_shared SOVERSION)
include(CPack)
