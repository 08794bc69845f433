/* The ESP32's kernels on runs of values. */
#include "assembler.h"
#include "kernels/kernels.h"

#ifdef NP_TARGET_XTENSA
/* NOLINTBEGIN(readability-non-const-parameter): the assembler writes through the pointers. */

/* Each multiplication also loads a word, two values ahead. A load steps its pointer first. */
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
            "    wsr.acclo %[sum]\n"
            "    addi %[vector], %[start], -4\n"
            "    ldinc m0, %[row]\n"
            "    ldinc m2, %[vector]\n"
            "    loop %[rounds], 2f\n"
            "    mula.dd.ll.ldinc m1, %[row], m0, m2\n"
            "    mula.dd.hh.ldinc m3, %[vector], m0, m2\n"
            "    mula.dd.ll.ldinc m0, %[row], m1, m3\n"
            "    mula.dd.hh.ldinc m2, %[vector], m1, m3\n"
            "2:  mula.dd.ll.ldinc m1, %[row], m0, m2\n"
            "    mula.dd.hh.ldinc m3, %[vector], m0, m2\n"
            "    mula.dd.ll m1, m3\n"
            "    mula.dd.hh m1, m3\n"
            "    add %[row], %[row], %[gap]\n"
            "    rsr.acclo %[sum]\n"
            "    s32i %[sum], %[sums], 0\n"
            "    addi %[sums], %[sums], 4\n"
            "    bne %[sums], %[end], 1b\n"
            : [sums] "+&r"(sums), [row] "+&r"(row), [vector] "=&r"(vector), [sum] "=&r"(sum)
            : [start] "r"(vectors), [rounds] "r"(rounds), [gap] "r"(gap_bytes),
              [end] "r"(sums + matrix->rows)
            : NP_MAC16_CLOBBERS);
        /* clang-format on */
    }
}

/* clang-format off */
#define RECTIFY(n)                                                                                 \
    "    l32i %[value], %[sums], 4 * " #n "\n"                                                     \
    "    l16si %[offset], %[offsets], 2 * " #n "\n"                                                \
    "    srai %[value], %[value], %[shift]\n"                                                      \
    "    add %[value], %[value], %[offset]\n"                                                      \
    "    max %[value], %[value], %[least]\n"                                                       \
    "    min %[value], %[value], %[greatest]\n"                                                    \
    "    s16i %[value], %[out], 2 * " #n "\n"

void np_xtensa_rectify(const int32_t *sums, const int16_t *offsets, int32_t count, int16_t *out)
{
    int32_t value = count / 4;
    int32_t offset;
    __asm__ volatile(
        "    loop %[value], 1f\n"
        RECTIFY(0) RECTIFY(1) RECTIFY(2) RECTIFY(3)
        "    addi %[sums], %[sums], 16\n"
        "    addi %[offsets], %[offsets], 8\n"
        "    addi %[out], %[out], 8\n"
        "1:\n"
        : [sums] "+&r"(sums), [offsets] "+&r"(offsets), [out] "+&r"(out), [value] "+&r"(value),
          [offset] "=&r"(offset)
        : [shift] "i"(NP_RECTIFY_SHIFT), [least] "r"(0), [greatest] "r"((1 << NP_RECTIFY_BITS) - 1)
        : "memory");
}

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
