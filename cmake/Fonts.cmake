# Unpacks the factory fonts for fonts/factory.c, which links them in as they are. A device then reads them in
# place: it has nothing to inflate, and the system loads only the pages that it reads.

file(GLOB font_archives CONFIGURE_DEPENDS assets/fonts/*.tar.xz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${font_archives})
foreach(archive ${font_archives})
    file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${PROJECT_BINARY_DIR}/baked)
endforeach()
set_source_files_properties(fonts/factory.c PROPERTIES
    OBJECT_DEPENDS "${font_archives}"
    COMPILE_DEFINITIONS VLCM_BAKED_DIR="${PROJECT_BINARY_DIR}/baked")
