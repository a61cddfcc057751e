#pragma once

#include <stdint.h>

#ifdef _WIN32
#define EMBED_BEGIN(names) ".section .rdata,\"dr\"\n.globl " names "\n"
#define EMBED_END ".text"
#else
#define EMBED_BEGIN(names) ".pushsection .rodata\n.globl " names "\n.hidden " names "\n"
#define EMBED_END ".popsection"
#endif

/* Links a file in as `name`, with `name_end` after its last byte and a NUL there. */
#define EMBED(name, path)                                                                                    \
    __asm__(EMBED_BEGIN(#name ", " #name "_end") ".balign 16\n" #name ":\n.incbin \"" path "\"\n" #name      \
                                                 "_end:\n.byte 0\n" EMBED_END);                              \
    extern const uint8_t name[], name##_end[]
