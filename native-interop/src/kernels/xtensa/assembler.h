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

/*
 * Adds the products of 4 * (rounds + 1) values to the accumulator. Each word is loaded three cycles
 * before its first use, so nothing waits. A load steps its pointer first, so both start a word
 * early.
 *
 * A round never reads an m register, loads it and reads it again: QEMU 7 would reuse the old value.
 */
/* clang-format off */
#define NP_ADD_DOT_PRODUCT(a, b, rounds)                                                           \
    "    ldinc m0, %[" #a "]\n"                                                                    \
    "    ldinc m2, %[" #b "]\n"                                                                    \
    "    ldinc m1, %[" #a "]\n"                                                                    \
    "    loop %[" #rounds "], 9f\n"                                                                \
    "    mula.dd.ll.ldinc m3, %[" #b "], m0, m2\n"                                                 \
    "    mula.dd.hh.ldinc m0, %[" #a "], m0, m2\n"                                                 \
    "    ldinc m2, %[" #b "]\n"                                                                    \
    "    mula.dd.ll m1, m3\n"                                                                      \
    "    mula.dd.hh.ldinc m1, %[" #a "], m1, m3\n"                                                 \
    "9:  mula.dd.ll.ldinc m3, %[" #b "], m0, m2\n"                                                 \
    "    mula.dd.hh m0, m2\n"                                                                      \
    "    mula.dd.ll m1, m3\n"                                                                      \
    "    mula.dd.hh m1, m3\n"
/* clang-format on */

#endif
