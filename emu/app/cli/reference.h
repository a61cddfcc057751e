/* The pages of the manual that `vlcm models --markdown` makes from the catalogue. */
#pragma once

/* docs/commands.md */
void print_command_reference(void);
/* docs/diagnostics.md */
void print_code_reference(void);
