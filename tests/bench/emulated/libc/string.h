/* Debian's RISC-V and Xtensa compilers come without a C library. */
#ifndef NP_BENCH_STRING_H
#define NP_BENCH_STRING_H

#include <stddef.h>

void *memcpy(void *restrict to, const void *restrict from, size_t bytes);
void *memmove(void *to, const void *from, size_t bytes);
void *memset(void *to, int value, size_t bytes);

#endif
