/* The part of instructions.h that a core with no SIMD shares. */
#ifndef NP_PORTABLE_PACKING_H
#define NP_PORTABLE_PACKING_H

#include "kernels/integer.h"

/* Clamps to a signed, or an unsigned, number of bits, which must be a constant. */
#ifndef NP_SATURATE
#define NP_SATURATE(value, bits) np_clamp(value, -(1 << ((bits)-1)), (1 << ((bits)-1)) - 1)
#endif
#define NP_SATURATE_UNSIGNED(value, bits) np_clamp(value, 0, (1 << (bits)) - 1)

/* 32 for 0. Where a core has no instruction for it, the built-in would be a library call. */
#if defined(NP_LEADING_ZEROS)
#elif defined(__GNUC__) && !defined(__XTENSA__) && !(defined(__riscv) && !defined(__riscv_zbb)) && \
    !(defined(__arm__) && !defined(__ARM_FEATURE_CLZ))
#define NP_LEADING_ZEROS(value) ((value) == 0 ? 32 : __builtin_clz(value))
#endif

/* How many bits `value` needs: 0 for 0, 32 from 2^31 up. */
NP_INLINE int32_t np_bit_length(uint32_t value)
{
#ifdef NP_LEADING_ZEROS
    return 32 - NP_LEADING_ZEROS(value);
#else
    int32_t length = 0;
    NP_UNROLL(5)
    for (int32_t step = 16; step > 0; step >>= 1) {
        if (value >> step) {
            value >>= step;
            length += step;
        }
    }
    return length + (int32_t)value;
#endif
}

/* floor(a * b / 2^16) for a 16-bit b, with no 64-bit product. */
NP_INLINE int32_t np_mul_q16(int32_t a, int32_t b_q16)
{
    NP_CHECK(b_q16 >= INT16_MIN && b_q16 <= INT16_MAX);
    return (a >> 16) * b_q16 + (((a & 0xFFFF) * b_q16) >> 16);
}

NP_INLINE np_pair_t np_pair(int32_t low, int32_t high)
{
    return (uint16_t)np_narrow16(low) | (uint32_t)(uint16_t)np_narrow16(high) << 16;
}

/* The top halves of two words. */
NP_INLINE np_pair_t np_pair_of_tops(int32_t low, int32_t high)
{
    return (uint32_t)low >> 16 | ((uint32_t)high & 0xFFFF0000U);
}

/* Saturating. */
NP_INLINE np_pair_t np_pair_add(np_pair_t a, np_pair_t b)
{
    return np_pair(NP_SATURATE(np_low(a) + np_low(b), 16),
                   NP_SATURATE(np_high(a) + np_high(b), 16));
}

/* Saturating. */
NP_INLINE np_pair_t np_pair_sub(np_pair_t a, np_pair_t b)
{
    return np_pair(NP_SATURATE(np_low(a) - np_low(b), 16),
                   NP_SATURATE(np_high(a) - np_high(b), 16));
}

#endif
