# The man page and bash completion.

if(VLCM_PROGRAM)
    add_custom_command(
        OUTPUT vlcm.1
        COMMAND ${CMAKE_COMMAND} -DVLCM=$<TARGET_FILE:vlcm> -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
        DEPENDS vlcm cmake/ManPage.cmake
        VERBATIM)
    add_custom_target(vlcm_man_page ALL DEPENDS vlcm.1)
    install(FILES ${PROJECT_BINARY_DIR}/vlcm.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES assets/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME vlcm)
endif()
