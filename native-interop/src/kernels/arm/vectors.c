/* The Cortex-M4 kernels on runs of values. */
#include "kernels/kernels.h"
#include "kernels/polar_fit.h"

#ifdef NP_TARGET_ARM
/* NOLINTBEGIN(readability-non-const-parameter): the assembler writes through the pointers. */

/*
 * Two rows by eight columns take 11 instructions of 4 bytes, and every register, so this is a whole
 * function in assembler. It jumps into the unrolled run as far from its end as a row is long.
 *
 * r0, r1: the rows    r2: the vector    r3, r4: the rows' sums    lr: `sums`
 * r5 to r8: eight of the vector's values    r9 to r12: eight of a row's
 *
 * The stack holds what each pair of rows needs: the vector, the step to the next pair, the end of
 * this vector's sums and the place to jump to; then the matrix and the count.
 */
__attribute__((naked)) void np_arm_matrix_product(const np_matrix_t *matrix __attribute__((unused)),
                                                  const int16_t *vectors __attribute__((unused)),
                                                  int32_t count __attribute__((unused)),
                                                  int32_t *sums __attribute__((unused)))
{
    /* clang-format off */
    __asm__(
        "    push {r4-r11, lr}\n"
        "    mov lr, r3\n"
        "    mov r8, r0\n"
        "    mov r9, r2\n"
        "    ldrd r3, r4, [r0, #8]\n" /* columns, row_stride */
        "    rsb r5, r3, r4, lsl #1\n"
        "    lsls r5, r5, #1\n"
        "    lsrs r3, r3, #3\n"
        "    movs r4, #44\n"
        "    adr.w r7, 3f\n"
        "    mls r7, r3, r4, r7\n"
        "    orr r7, r7, #1\n" /* stays in Thumb state */
        "    push {r1, r5-r9}\n"
        "1:  ldm r8, {r0, r3, r4, r5}\n" /* for each vector */
        "    add r1, r0, r5, lsl #1\n"
        "    add r6, lr, r3, lsl #2\n"
        "    str r6, [sp, #8]\n"
        "    ldm sp, {r2, r5-r7}\n"
        "2:  ldrd r3, r4, [lr]\n" /* for each pair of rows */
        "    bx r7\n"
        "    .rept " NP_TEXT_OF(NP_MATRIX_MAX_COLUMNS) " / 8\n"
        "    ldmia.w r2!, {r5-r8}\n"
        "    ldmia.w r0!, {r9-r12}\n"
        "    smlad r3, r9, r5, r3\n"
        "    smlad r3, r10, r6, r3\n"
        "    smlad r3, r11, r7, r3\n"
        "    smlad r3, r12, r8, r3\n"
        "    ldmia.w r1!, {r9-r12}\n"
        "    smlad r4, r9, r5, r4\n"
        "    smlad r4, r10, r6, r4\n"
        "    smlad r4, r11, r7, r4\n"
        "    smlad r4, r12, r8, r4\n"
        "    .endr\n"
        "3:  strd r3, r4, [lr], #8\n"
        "    ldm sp, {r2, r5-r7}\n"
        "    add r0, r5\n"
        "    add r1, r5\n"
        "    cmp lr, r6\n"
        "    bne 2b\n"
        "    ldrd r8, r9, [sp, #16]\n"
        "    ldr r3, [r8, #8]\n"
        "    add r2, r2, r3, lsl #1\n"
        "    str r2, [sp]\n"
        "    subs r9, #1\n"
        "    str r9, [sp, #20]\n"
        "    bne 1b\n"
        "    add sp, #24\n"
        "    pop {r4-r11, pc}\n");
    /* clang-format on */
}

void np_arm_window(const int16_t *samples, const int16_t *window_q15, int32_t count, int32_t shift,
                   int16_t *out)
{
    int32_t half = 1 << (shift - 1);
    for (const int16_t *end = out + count; out != end; samples += 8, window_q15 += 8, out += 8) {
        NP_UNROLL(4)
        for (int32_t n = 0; n < 8; n += 2) {
            np_pair_t x = np_load_pair(&samples[n]);
            np_pair_t w_q15 = np_load_pair(&window_q15[n]);
            np_store_pair(&out[n], np_pair((np_low(x) * np_low(w_q15) + half) >> shift,
                                           (np_high(x) * np_high(w_q15) + half) >> shift));
        }
    }
}

/* polar_fit.h, from parts x >= y to the octant's angle in `angle` and the magnitude in `scratch`.
 */
#define FIT_OCTANT(x, y)                                                                           \
    "    adds %[scratch], %[" x "], #1\n"                                                          \
    "    lsls %[angle], %[" y "], #8\n"                                                            \
    "    udiv %[angle], %[angle], %[scratch]\n"                                                    \
    "    mls %[scratch], %[angle], %[bend], %[slope]\n"                                            \
    "    mla %[angle], %[angle], %[scratch], %[half_step]\n"                                       \
    "    asrs %[angle], %[angle], #8\n"                                                            \
    "    mul %[scratch], %[" y "], %[angle]\n"                                                     \
    "    rsb %[scratch], %[scratch], %[scratch], lsl #3\n"                                         \
    "    add %[scratch], %[" x "], %[scratch], asr #17\n"

/* In assembler for the packed absolute value, and to branch where a compiler would select. */
void np_arm_to_polar(np_pair_t *values, int32_t count)
{
    for (const np_pair_t *end = values + count; values != end; values += 2) {
        NP_UNROLL(2)
        for (int32_t n = 0; n < 2; n++) {
            uint32_t x;
            uint32_t y;
            uint32_t angle;
            uint32_t scratch;
            /* clang-format off */
            __asm__(
                "    ssub16 %[x], %[zero], %[value]\n"
                "    sel %[x], %[x], %[value]\n"
                "    lsrs %[y], %[x], #16\n"
                "    uxth %[x], %[x]\n"
                "    cmp %[y], %[x]\n"
                "    bls 1f\n"
                FIT_OCTANT("y", "x")
                "    rsb %[angle], %[angle], #1 << 14\n"
                "    b 2f\n"
                "1:\n"
                FIT_OCTANT("x", "y")
                "2:  lsls %[x], %[value], #16\n"
                "    bpl 3f\n"
                "    rsb %[angle], %[angle], #1 << 15\n"
                "3:  eor %[angle], %[angle], %[value], asr #31\n"
                "    orr %[angle], %[scratch], %[angle], lsl #16\n"
                : [x] "=&r"(x), [y] "=&r"(y), [angle] "=&r"(angle), [scratch] "=&r"(scratch)
                : [value] "r"(values[n]), [zero] "r"(0), [bend] "r"(NP_OCTANT_BEND),
                  [slope] "r"(NP_OCTANT_SLOPE), [half_step] "r"(NP_OCTANT_HALF_STEP)
                : "cc");
            /* clang-format on */
            values[n] = angle;
        }
    }
}

/* NOLINTEND(readability-non-const-parameter) */
#endif
