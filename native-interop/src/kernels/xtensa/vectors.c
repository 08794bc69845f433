/* The ESP32's kernels on runs of values. */
#include "assembler.h"
#include "kernels/kernels.h"
#include "kernels/polar_fit.h"

#ifdef NP_TARGET_XTENSA
/* NOLINTBEGIN(readability-non-const-parameter, readability-isolate-declaration): the linter
 * cannot see what assembler writes, and its scratch registers need no line each. */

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

/* polar_fit.h with no branch: conditional moves mirror the angle out of the first octant. */
void np_xtensa_to_polar(np_pair_t *values, int32_t count)
{
    int32_t x, y, larger, smaller, angle, t = count;
    __asm__ volatile(
        "    loop %[t], 1f\n"
        "    l16si %[x], %[values], 0\n"
        "    l16si %[y], %[values], 2\n"
        "    abs %[angle], %[x]\n"
        "    abs %[t], %[y]\n"
        "    max %[larger], %[angle], %[t]\n"
        "    min %[smaller], %[angle], %[t]\n"
        "    slli %[angle], %[smaller], 8\n"
        "    addi %[t], %[larger], 1\n"
        "    quou %[angle], %[angle], %[t]\n" /* the ratio */
        "    mull %[t], %[angle], %[bend]\n"
        "    sub %[t], %[slope], %[t]\n"
        "    mull %[angle], %[angle], %[t]\n"
        "    addmi %[angle], %[angle], %[half_step]\n"
        "    srai %[angle], %[angle], 8\n"
        "    mull %[t], %[smaller], %[angle]\n"
        "    abs %[smaller], %[x]\n"
        "    subx8 %[t], %[t], %[t]\n"
        "    srai %[t], %[t], 17\n"
        "    add %[t], %[t], %[larger]\n"
        "    s16i %[t], %[values], 0\n"
        "    sub %[smaller], %[smaller], %[larger]\n" /* negative where |y| > |x| */
        "    sub %[t], %[quarter], %[angle]\n"
        "    movltz %[angle], %[t], %[smaller]\n"
        "    subx2 %[t], %[quarter], %[angle]\n"
        "    movltz %[angle], %[t], %[x]\n"
        "    srai %[y], %[y], 31\n"
        "    xor %[angle], %[angle], %[y]\n"
        "    s16i %[angle], %[values], 2\n"
        "    addi %[values], %[values], 4\n"
        "1:\n"
        : [values] "+&r"(values), [t] "+&r"(t), [x] "=&r"(x), [y] "=&r"(y), [angle] "=&r"(angle),
          [larger] "=&r"(larger), [smaller] "=&r"(smaller)
        : [bend] "r"(NP_OCTANT_BEND), [slope] "r"(NP_OCTANT_SLOPE),
          [quarter] "r"(NP_QUARTER_TURN_Q16), [half_step] "i"(NP_OCTANT_HALF_STEP)
        : "memory");
}
/* clang-format on */

/* NOLINTEND(readability-non-const-parameter, readability-isolate-declaration) */
#endif
