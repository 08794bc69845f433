/* np_dot4() in 11 instructions for 16 products. It takes 12 registers, so it needs optimisation. */
#ifndef NP_DOT4_ARM_DSP_H
#define NP_DOT4_ARM_DSP_H

#define NP_FOUR_PRODUCTS(x)                                                                        \
    "smlad %[a], r8, " x ", %[a]\n\t"                                                              \
    "smlad %[b], r10, " x ", %[b]\n\t"                                                             \
    "smlad %[c], r11, " x ", %[c]\n\t"                                                             \
    "smlad %[d], r12, " x ", %[d]\n\t"

#define NP_TWO_PAIRS(load_first_row, load_second_row)                                              \
    __asm__("ldrd %[x0], %[x1], [%[x]], #8\n\t" load_first_row "\n\t" NP_FOUR_PRODUCTS("%[x0]")    \
                load_second_row "\n\t" NP_FOUR_PRODUCTS("%[x1]")                                   \
            : [a] "+r"(sums[0]), [b] "+r"(sums[1]), [c] "+r"(sums[2]), [d] "+r"(sums[3]),          \
              [rows] "+r"(rows), [x] "+r"(x), [x0] "=&r"(x0), [x1] "=&r"(x1)                       \
            :                                                                                      \
            : "r8", "r10", "r11", "r12", "memory")

NP_INLINE const np_pair_t *np_dot4(int32_t sums[4], const np_pair_t *rows, int32_t step,
                                   const np_pair_t *x, int32_t pair_count)
{
    NP_UNROLL(16)
    for (int32_t n = 0; n < pair_count; n += 2) {
        np_pair_t x0;
        np_pair_t x1;
        if (step == NP_MATRIX_STEP) {
            NP_TWO_PAIRS("ldmia %[rows]!, {r8, r10-r12}", "ldmia %[rows]!, {r8, r10-r12}");
        } else {
            NP_TWO_PAIRS("ldmia %[rows]!, {r8, r10-r12}",
                         "sub %[rows], #12\n\tldmia %[rows]!, {r8, r10-r12}");
            rows -= 3;
        }
    }
    return rows;
}

#endif
