# Writes vlcm.1 from the program's own help, so that the two cannot differ.

function(help_of variable)
    execute_process(COMMAND ${VLCM} ${ARGN} OUTPUT_VARIABLE text OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\\" "\\e" text "${text}")
    string(REPLACE "-" "\\-" text "${text}")
    string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
    set(${variable} "${text}" PARENT_SCOPE)
endfunction()

help_of(version --version)
help_of(overview --help)
set(page ".TH VLCM 1 \"\" \"${version}\"
.SH NAME
vlcm \\- a virtual DWIN serial display module
.SH DESCRIPTION
.nf
${overview}
.fi
.SH COMMANDS
")
string(REGEX MATCHALL "\n  [a-z]+  " commands "${overview}")
foreach(command ${commands})
    string(STRIP ${command} command)
    help_of(text ${command} --help)
    string(APPEND page ".SS ${command}\n.nf\n${text}\n.fi\n")
endforeach()
string(APPEND page ".SH EXIT STATUS
0 for success; 1 if a test or a check failed, or a warning arose under \\-\\-strict; 2 for a wrong call or a
file or port that cannot be used. A headless run with a host ends with the host's status.
.SH SEE ALSO
The manual is installed in share/doc/vlcm.
")
file(WRITE vlcm.1 "${page}")
