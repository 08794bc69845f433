/* The ESP32's kernels of a network. */
#include "kernels/layers.h"
#include "assembler.h"

#ifdef NP_TARGET_XTENSA
/* NOLINTBEGIN(readability-non-const-parameter, readability-isolate-declaration): the linter
 * cannot see what assembler writes, and its scratch registers need no line each. */

/* clang-format off */

void np_xtensa_dense_layer(const np_dense_t *layer, const np_dense_row_t *vectors, int32_t count,
                           const int32_t *biases, const int16_t *offsets, int16_t *out)
{
    const int32_t rounds = (layer->inputs >> 2) - 1;
    const int32_t gap_bytes = 2 * (NP_DENSE_MAX_INPUTS - layer->inputs);
    const int32_t *biases_end = &biases[layer->outputs];
    const uintptr_t weights = (uintptr_t)layer->weights - 4;
    for (const np_dense_row_t *end = vectors + count; vectors != end; vectors++) {
        const int32_t *bias = biases;
        uintptr_t row = weights;
        int32_t a, b;
        __asm__ volatile(
            "1:  l32i %[a], %[bias], 0\n"
            "    addi %[bias], %[bias], 4\n"
            "    addi %[b], %[vector], -4\n"
            "    wsr.acclo %[a]\n"
            NP_ADD_DOT_PRODUCT(row, b, rounds)
            "    l16si %[b], %[offset], 0\n"
            "    add %[row], %[row], %[gap]\n"
            "    rsr.acclo %[a]\n"
            "    addi %[offset], %[offset], 2\n"
            "    srai %[a], %[a], %[shift]\n"
            "    add %[a], %[a], %[b]\n"
            "    clamps %[a], %[a], %[bits]\n"
            "    max %[a], %[a], %[zero]\n"
            "    s16i %[a], %[out], 0\n"
            "    addi %[out], %[out], 2\n"
            "    bne %[bias], %[end], 1b\n"
            : [offset] "+&r"(offsets), [out] "+&r"(out), [bias] "+&r"(bias), [row] "+&r"(row),
              [a] "=&r"(a), [b] "=&r"(b)
            : [vector] "r"(vectors), [rounds] "r"(rounds), [gap] "r"(gap_bytes), [zero] "r"(0),
              [end] "r"(biases_end), [shift] "i"(NP_DENSE_WEIGHT_BITS),
              [bits] "i"(NP_DENSE_OUTPUT_BITS)
            : NP_MAC16_CLOBBERS);
    }
}

/* The product of a row of pairs' low bytes with a vector, in rounds of eight columns. */
NP_INLINE int32_t low_byte_product(const int16_t *pairs, const int16_t *vector, int32_t rounds)
{
    uintptr_t value = (uintptr_t)vector - 4;
    int32_t a = 0, b;
    __asm__ volatile(
        "    wsr.acclo %[a]\n"
        "    loop %[rounds], 1f\n"
        "    ldinc m0, %[value]\n"
        "    l32i %[a], %[pairs], 0\n"
        "    l32i %[b], %[pairs], 4\n"
        "    ldinc m1, %[value]\n"
        "    and %[a], %[a], %[mask]\n"
        "    and %[b], %[b], %[mask]\n"
        "    mula.da.ll.ldinc m2, %[value], m0, %[a]\n"
        "    mula.da.hh m0, %[a]\n"
        "    l32i %[a], %[pairs], 8\n"
        "    mula.da.ll.ldinc m3, %[value], m1, %[b]\n"
        "    mula.da.hh m1, %[b]\n"
        "    l32i %[b], %[pairs], 12\n"
        "    and %[a], %[a], %[mask]\n"
        "    mula.ad.ll %[a], m2\n"
        "    mula.ad.hh %[a], m2\n"
        "    and %[b], %[b], %[mask]\n"
        "    mula.ad.ll %[b], m3\n"
        "    mula.ad.hh %[b], m3\n"
        "    addi %[pairs], %[pairs], 16\n"
        "1:  rsr.acclo %[a]\n"
        : [pairs] "+&r"(pairs), [value] "+&r"(value), [a] "+&r"(a), [b] "=&r"(b)
        : [rounds] "r"(rounds), [mask] "r"(0x00FF00FF)
        : NP_MAC16_CLOBBERS);
    return a;
}

/* The product of the whole pairs, over 256: the top 32 of the accumulator's 40 bits. */
NP_INLINE int32_t whole_product(const int16_t *pairs, const int16_t *vector, int32_t rounds)
{
    uintptr_t low = (uintptr_t)pairs - 4;
    uintptr_t high = (uintptr_t)vector - 4;
    __asm__ volatile(
        "    mul.aa.ll %[zero], %[zero]\n"
        NP_ADD_DOT_PRODUCT(low, high, rounds)
        "    rsr.acclo %[low]\n"
        "    rsr.acchi %[high]\n"
        : [low] "+&r"(low), [high] "+&r"(high)
        : [rounds] "r"(rounds), [zero] "r"(0)
        : NP_MAC16_CLOBBERS);
    return (int32_t)(high << 24 | low >> 8);
}

/* clang-format on */

void np_xtensa_byte_product(const np_byte_matrix_t *matrix, const int16_t *vector, int32_t *sums)
{
    const int32_t columns = matrix->columns;
    const int32_t excess = np_even_row_excess(vector, columns);
    const int16_t *pairs = matrix->pairs;
    const uint8_t *steps = matrix->steps;
    for (const int32_t *end = &sums[matrix->rows]; sums != end; sums += 2, steps += 2) {
        int32_t low = low_byte_product(pairs, vector, columns >> 3);
        int32_t odd = whole_product(pairs, vector, (columns >> 2) - 1) - (low >> 8);
        np_add_row_pair(steps, low - excess, odd, sums);
        pairs += columns;
    }
}

/* NOLINTEND(readability-non-const-parameter, readability-isolate-declaration) */
#endif
