# Writes vlcm.1. The program makes it from the texts of its own help, so that the two cannot differ.

execute_process(COMMAND ${VLCM} --man-page OUTPUT_VARIABLE page COMMAND_ERROR_IS_FATAL ANY)
file(WRITE vlcm.1 "${page}")
