# `cmake --install` and CPack. Nothing that is installed names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vlcm)
install(TARGETS vlcm_shared vlcm_static EXPORT vlcm)
install(FILES emu/include/vlcm.h emu/include/vlcm_types.h TYPE INCLUDE)
install(EXPORT vlcm NAMESPACE vlcm:: FILE vlcmConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(vlcmConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/vlcmConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM vlcm_libraries_LIBRARIES PREPEND -l OUTPUT_VARIABLE pc_private)
list(JOIN pc_private " " pc_private)
configure_file(cmake/vlcm.pc.in vlcm.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/vlcm.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

file(GLOB licences CONFIGURE_DEPENDS assets/*/*-LICENSE.txt)
install(FILES README.md LICENSE NOTICE ${licences} TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

if(VLCM_PROGRAM)
    add_custom_command(
        OUTPUT vlcm.1
        COMMAND ${CMAKE_COMMAND} -DVLCM=$<TARGET_FILE:vlcm> -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
        DEPENDS vlcm cmake/ManPage.cmake
        VERBATIM)
    add_custom_target(vlcm_man_page ALL DEPENDS vlcm.1)
    install(TARGETS vlcm EXPORT vlcm)
    install(FILES ${PROJECT_BINARY_DIR}/vlcm.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES assets/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME vlcm)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The vlcm project" CACHE STRING "The maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION "A fake serial port, a window and golden-image tests for DWIN's command-set screens.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
if(VLCM_WINDOW AND vlcm_sdl_FOUND)
    list(APPEND recommended libsdl2-2.0-0) # loaded at run time, and only for the window
endif()
if(VLCM_INSPECTOR AND VLCM_CIVETWEB_HEADERS AND NOT VLCM_CIVETWEB_STATIC)
    list(APPEND recommended libcivetweb1) # likewise, for --web
endif()
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
include(CPack)
