# The zip that `cpack` makes on Windows.

if(VLCM_BUNDLE)
    install(FILES ${PROJECT_BINARY_DIR}/SDL2.dll TYPE BIN)
    install(DIRECTORY ${VLCM_BUNDLE}/share/vlcm-notices/ DESTINATION libraries)
endif()

set(CPACK_GENERATOR ZIP)
set(CPACK_PACKAGE_FILE_NAME vlcm-${PROJECT_VERSION}-windows)
set(CPACK_STRIP_FILES ON)
include(CPack)
