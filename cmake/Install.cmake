# What `cmake --install` puts on any system. Nothing that is installed names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)

write_basic_package_version_file(vlcmConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

# The libraries, the program, and the files by which CMake and pkg-config find them. Further arguments go to install().
function(install_binaries component libdir)
    set(part COMPONENT ${component} ${ARGN})
    set(targets vlcm_shared)
    if(NOT VLCM_BUNDLE) # whose users would lack the libraries that the archive needs
        list(APPEND targets vlcm_static)
    endif()
    if(VLCM_PROGRAM)
        list(APPEND targets vlcm)
    endif()
    install(TARGETS ${targets} EXPORT ${component}
        RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR} ${part} LIBRARY DESTINATION ${libdir} ${part} ARCHIVE DESTINATION ${libdir} ${part})
    install(EXPORT ${component} NAMESPACE vlcm:: FILE vlcmConfig.cmake DESTINATION ${libdir}/cmake/vlcm ${part})
    install(FILES ${PROJECT_BINARY_DIR}/vlcmConfigVersion.cmake DESTINATION ${libdir}/cmake/vlcm ${part})

    get_filename_component(pc_folder ${libdir}/pkgconfig ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
    file(RELATIVE_PATH pc_to_include ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    list(TRANSFORM vlcm_libraries_LIBRARIES PREPEND -l OUTPUT_VARIABLE pc_private)
    list(JOIN pc_private " " pc_private)
    configure_file(cmake/vlcm.pc.in ${component}/vlcm.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${component}/vlcm.pc DESTINATION ${libdir}/pkgconfig ${part})
endfunction()

install_binaries(binaries ${CMAKE_INSTALL_LIBDIR})
install(FILES emu/include/vlcm.h emu/include/vlcm_types.h TYPE INCLUDE)

# The kits' headers lie side by side once they are installed. The minimal Arduino core stays among the examples,
# where it cannot hide a real one.
file(GLOB kit_headers CONFIGURE_DEPENDS examples/kits/c/*.h examples/kits/arduino/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${kit_headers})
foreach(header ${kit_headers})
    get_filename_component(name ${header} NAME)
    file(READ ${header} text)
    string(REPLACE "#include \"../c/" "#include \"" text "${text}")
    file(WRITE ${PROJECT_BINARY_DIR}/kit_headers/${name} "${text}")
    install(FILES ${PROJECT_BINARY_DIR}/kit_headers/${name} TYPE INCLUDE)
endforeach()

file(GLOB licences CONFIGURE_DEPENDS assets/*/*-LICENSE.txt)
install(FILES README.md LICENSE NOTICE ${licences} TYPE DOC COMPONENT manual)
install(DIRECTORY docs examples TYPE DOC COMPONENT manual
    PATTERN "*.sh" PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE
    REGEX "/examples/CMakeLists\\.txt$" EXCLUDE # it belongs to vlcm's own build
    # What building and running the examples leaves in the source tree.
    REGEX "/(\\.[^/]*|build|dist|menu/menu|__pycache__|[^/]*\\.egg-info|T5L51\\.(bin|map)|vlcm-[^/]*\\.png)$" EXCLUDE)

if(WIN32)
    include(cmake/windows/Zip.cmake)
else()
    include(cmake/Unix.cmake)
    include(cmake/Debian.cmake)
endif()
