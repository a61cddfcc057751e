# What vlcm.exe needs beyond the program on other systems.

enable_language(RC)
target_sources(vlcm PRIVATE ${CMAKE_CURRENT_LIST_DIR}/vlcm.rc)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/vlcm.rc PROPERTIES OBJECT_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/vlcm.manifest)
target_link_libraries(vlcm_app PUBLIC ws2_32 ntdll)
target_link_options(vlcm PRIVATE LINKER:--stack,8388608) # as much as on Linux, for every thread
