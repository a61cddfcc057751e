# CPack runs this on the installed tree before it packs that. It adds what Debian's policy asks of a package.

if(NOT CPACK_GENERATOR STREQUAL DEB)
    return()
endif()

set(usr ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(doc ${usr}/share/doc/vlcm)
set(scratch ${CPACK_TOPLEVEL_DIRECTORY}/policy)

function(write_readable path text)
    file(WRITE ${path} "${text}")
    file(CHMOD ${path} PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
endfunction()

# One file must hold every licence, except those of which each Debian system has a copy.
function(write_copyright)
    file(GLOB licences RELATIVE ${doc} ${doc}/*-LICENSE.txt)
    file(READ ${doc}/NOTICE copyright)
    foreach(name LICENSE ${licences})
        file(READ ${doc}/${name} text)
        string(REGEX REPLACE " +Apache License\n +Version 2\\.0,.*"
            "The Apache License, version 2.0, is in /usr/share/common-licenses/Apache-2.0.\n" text "${text}")
        string(APPEND copyright "\n==== ${name} ====\n\n${text}")
    endforeach()
    write_readable(${doc}/copyright "${copyright}")
endfunction()

function(write_changelog)
    string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
    write_readable(${doc}/changelog "vlcm (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from vlcm's source, whose git history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
endfunction()

function(compress_pages)
    file(GLOB man_pages ${usr}/share/man/*/*)
    execute_process(COMMAND gzip -9 --no-name ${doc}/changelog ${man_pages} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# CPack makes folders by the umask of whoever runs it.
function(open_folders)
    execute_process(COMMAND find ${usr} -type d -exec chmod 0755 {} + COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# CPack can do these two, but then adds scripts that call ldconfig, where Debian wants a trigger.
function(find_dependencies)
    file(GLOB_RECURSE binaries ${usr}/bin/* ${usr}/libvlcm.so.${CPACK_PACKAGE_VERSION})
    file(WRITE ${scratch}/debian/control "") # dpkg-shlibdeps insists on one
    execute_process(COMMAND dpkg-shlibdeps -O --ignore-missing-info ${binaries} WORKING_DIRECTORY ${scratch}
        RESULT_VARIABLE status OUTPUT_VARIABLE found ERROR_VARIABLE complaints)
    if(NOT found MATCHES "shlibs:Depends=([^\n]+)")
        message(FATAL_ERROR "dpkg-shlibdeps, from the package dpkg-dev, failed: ${status}\n${complaints}")
    endif()
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

function(announce_library)
    write_readable(${scratch}/shlibs "libvlcm ${CPACK_VLCM_SOVERSION} vlcm (>= ${CPACK_PACKAGE_VERSION})\n")
    write_readable(${scratch}/triggers "activate-noawait ldconfig\n")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${scratch}/shlibs ${scratch}/triggers PARENT_SCOPE)
endfunction()

write_copyright()
write_changelog()
compress_pages()
open_folders()
find_dependencies()
announce_library()
