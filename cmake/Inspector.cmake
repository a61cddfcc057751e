# The inspector's page and its web server. This adds to app_sources, and takes from it.

# CivetWeb is loaded at run time, so only its header is needed, unless VLCM_CIVETWEB_STATIC names its archive.
set(VLCM_CIVETWEB_STATIC "" CACHE FILEPATH "A static CivetWeb to link in, in place of loading one for --web")
if(VLCM_INSPECTOR)
    find_path(VLCM_CIVETWEB_HEADERS civetweb.h)
endif()

add_library(vlcm_web INTERFACE)
if(VLCM_INSPECTOR AND VLCM_CIVETWEB_HEADERS)
    list(FILTER app_sources EXCLUDE REGEX "/inspector/server_absent\\.c$")
    embed_folder(app_sources page_files PageFile app/inspector/page_files.h assets/web "^(inspector|shared)/")
    target_include_directories(vlcm_web SYSTEM INTERFACE ${VLCM_CIVETWEB_HEADERS})
    if(VLCM_CIVETWEB_STATIC)
        target_compile_definitions(vlcm_web INTERFACE VLCM_STATIC_CIVETWEB)
        target_link_libraries(vlcm_web INTERFACE ${VLCM_CIVETWEB_STATIC} $<$<PLATFORM_ID:Windows>:ws2_32>)
    endif()
else()
    list(FILTER app_sources EXCLUDE REGEX "/inspector/(server|web_library)\\.c$")
endif()
