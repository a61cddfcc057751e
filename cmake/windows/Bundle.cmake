# A build with every library linked in but SDL2, whose files lie at the top of the installed folder.

set(VLCM_CIVETWEB_STATIC ${VLCM_BUNDLE}/lib/libcivetweb.a CACHE FILEPATH "")
add_compile_definitions(CJSON_HIDE_SYMBOLS CIVETWEB_API=) # or their headers would look for DLLs
add_link_options(-static)
set(CMAKE_INSTALL_BINDIR .)
set(CMAKE_INSTALL_DOCDIR .)
configure_file(${VLCM_BUNDLE}/bin/SDL2.dll SDL2.dll COPYONLY)
