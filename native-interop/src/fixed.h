/* Scalar fixed-point operations, range-checked in a NANOPITCH_RANGE_CHECKS build. */
#ifndef NP_FIXED_H
#define NP_FIXED_H

#include <stdint.h>

#include "arch/select.h"
#include "range_check.h"

/* A real constant in Q format. The compiler folds it, so no floating point reaches the target. */
#define NP_Q(real, q) ((int32_t)((real) * (double)(1LL << (q)) + ((real) < 0 ? -0.5 : 0.5)))

#define NP_FITS_32(wide) ((wide) >= INT32_MIN && (wide) <= INT32_MAX)

NP_INLINE int32_t np_min(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

NP_INLINE int32_t np_max(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

NP_INLINE int32_t np_clamp(int32_t value, int32_t least, int32_t greatest)
{
    return np_min(np_max(value, least), greatest);
}

NP_INLINE int32_t np_abs(int32_t value)
{
    NP_CHECK(value != INT32_MIN);
    return value < 0 ? -value : value;
}

NP_INLINE int32_t np_add(int32_t a, int32_t b)
{
    NP_CHECK(NP_FITS_32((int64_t)a + b));
    return a + b;
}

NP_INLINE int32_t np_mul(int32_t a, int32_t b)
{
    NP_CHECK(NP_FITS_32((int64_t)a * b));
    return a * b;
}

/* Unlike <<, defined for negative values. */
NP_INLINE int32_t np_shift_left(int32_t value, int32_t bits)
{
    NP_CHECK(bits >= 0 && bits < 32 && NP_FITS_32(value * ((int64_t)1 << bits)));
    return (int32_t)((uint32_t)value << bits);
}

/* value / 2^bits to the nearest, for bits in 0..31. */
NP_INLINE int32_t np_round_shift(int32_t value, int32_t bits)
{
    NP_CHECK(bits >= 0 && bits < 32);
    return np_add(value, (int32_t)((1U << bits) >> 1)) >> bits;
}

NP_INLINE int32_t np_mul_q15(int32_t a, int32_t b_q15)
{
    return np_round_shift(np_mul(a, b_q15), 15);
}

/* For a value that is known to fit. */
NP_INLINE int16_t np_narrow16(int32_t value)
{
    NP_CHECK(value >= INT16_MIN && value <= INT16_MAX);
    return (int16_t)value;
}

/* The 16-bit value that equals `value` modulo 2^16: phases in Q16 turns wrap this way. */
NP_INLINE int32_t np_wrap16(int32_t value)
{
    return (int16_t)(uint16_t)value;
}

/* How many bits `value` needs: 0 for 0, 32 from 2^31 up. */
NP_INLINE int32_t np_bit_length(uint32_t value)
{
#if defined(__GNUC__) && !defined(__XTENSA__) && !(defined(__riscv) && !defined(__riscv_zbb)) &&   \
    !(defined(__arm__) && !defined(__ARM_FEATURE_CLZ))
    return value == 0 ? 0 : 32 - __builtin_clz(value);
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

#ifdef NP_ARCH_ARM_DSP
#include "arch/fixed_arm_dsp.h"
#else

/* Clamps to a signed, or an unsigned, number of bits, which must be a constant. */
#define NP_SATURATE(value, bits) np_clamp(value, -(1 << ((bits)-1)), (1 << ((bits)-1)) - 1)
#define NP_SATURATE_UNSIGNED(value, bits) np_clamp(value, 0, (1 << (bits)) - 1)

/* floor(a * b / 2^16) for a 16-bit b, with no 64-bit product. */
NP_INLINE int32_t np_mul_q16(int32_t a, int32_t b_q16)
{
    NP_CHECK(b_q16 >= INT16_MIN && b_q16 <= INT16_MAX);
    return (a >> 16) * b_q16 + (((a & 0xFFFF) * b_q16) >> 16);
}

#endif
#endif
