#pragma once

#include <stdint.h>

/* Links a file in as `name`, with `name_end` after its last byte and a NUL there. */
#define EMBED(name, path)                                                                                    \
    __asm__(".pushsection .rodata\n.balign 16\n"                                                             \
            ".globl " #name ", " #name "_end\n.hidden " #name ", " #name "_end\n" #name ":\n"                \
            ".incbin \"" path "\"\n" #name "_end:\n.byte 0\n.popsection");                                   \
    extern const uint8_t name[], name##_end[]
