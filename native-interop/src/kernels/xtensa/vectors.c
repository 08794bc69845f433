/* The ESP32's kernels on runs of values. */
#include "assembler.h"
#include "kernels/kernels.h"

#ifdef NP_TARGET_XTENSA
/* NOLINTBEGIN(readability-non-const-parameter): the assembler writes through the pointers. */

void np_xtensa_matrix_product(const np_matrix_t *matrix, const int16_t *vectors, int32_t count,
                              int32_t *sums)
{
    const int32_t columns = matrix->columns;
    const int32_t rounds = columns / 4 - 1;
    const int32_t gap_bytes = 2 * (matrix->row_stride - columns);
    for (; count > 0; count--, vectors += columns) {
        uintptr_t row = (uintptr_t)matrix->values - 4;
        uintptr_t vector;
        int32_t sum;
        /* clang-format off */
        __asm__ volatile(
            "1:  l32i %[sum], %[sums], 0\n"
            "    addi %[vector], %[start], -4\n"
            "    addi %[sums], %[sums], 4\n"
            "    wsr.acclo %[sum]\n"
            NP_ADD_DOT_PRODUCT(row, vector, rounds)
            "    add %[row], %[row], %[gap]\n"
            "    rsr.acclo %[sum]\n"
            "    addi %[vector], %[sums], -4\n"
            "    s32i %[sum], %[vector], 0\n"
            "    bne %[sums], %[end], 1b\n"
            : [sums] "+&r"(sums), [row] "+&r"(row), [vector] "=&r"(vector), [sum] "=&r"(sum)
            : [start] "r"(vectors), [rounds] "r"(rounds), [gap] "r"(gap_bytes),
              [end] "r"(sums + matrix->rows)
            : NP_MAC16_CLOBBERS);
        /* clang-format on */
    }
}

/* clang-format off */
#define WINDOW(halves, offset)                                                                     \
    "    wsr.acclo %[rounding]\n"                                                                  \
    "    mula.dd." halves " m0, m2\n"                                                              \
    "    rsr.acclo %[value]\n"                                                                     \
    "    sra %[value], %[value]\n"                                                                 \
    "    s16i %[value], %[out], " offset "\n"

/* The compiler sets the shift amount register afresh for every shift of its own. */
void np_xtensa_window(const int16_t *samples, const int16_t *window_q15, int32_t count,
                      int32_t shift, int16_t *out)
{
    uintptr_t sample = (uintptr_t)samples - 4;
    uintptr_t weight = (uintptr_t)window_q15 - 4;
    int32_t value = count / 2;
    __asm__ volatile(
        "    ssr %[shift]\n"
        "    loop %[value], 1f\n"
        "    ldinc m0, %[sample]\n"
        "    ldinc m2, %[weight]\n"
        WINDOW("ll", "0") WINDOW("hh", "2")
        "    addi %[out], %[out], 4\n"
        "1:\n"
        : [sample] "+&r"(sample), [weight] "+&r"(weight), [out] "+&r"(out), [value] "+&r"(value)
        : [shift] "r"(shift), [rounding] "r"(1 << (shift - 1))
        : NP_MAC16_CLOBBERS);
}
/* clang-format on */

void np_xtensa_to_polar(np_pair_t *values, int32_t count)
{
    np_portable_to_polar(values, count);
}

/* NOLINTEND(readability-non-const-parameter) */
#endif
