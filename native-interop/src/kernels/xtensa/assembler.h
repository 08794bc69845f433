/*
 * The ESP32's kernels are inline assembler, so the compiler keeps the calling convention. It never
 * uses m0 to m3, or puts assembler inside a hardware loop of its own. ESP-IDF saves those
 * registers, the accumulator and the loop's on every interrupt.
 */
#ifndef NP_XTENSA_ASSEMBLER_H
#define NP_XTENSA_ASSEMBLER_H

/* GCC may keep a value in MAC16's accumulator. Clang does not know it. */
#ifdef __clang__
#define NP_ACCUMULATOR
#define NP_MAC16_CLOBBERS "memory"
#else
#define NP_ACCUMULATOR "acc"
#define NP_MAC16_CLOBBERS "acc", "memory"
#endif

#endif
