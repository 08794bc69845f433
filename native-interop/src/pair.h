/*
 * Two signed 16-bit values in a word: neighbouring samples, or a complex number with its real
 * part low. Every operation is one Cortex-M4 DSP instruction, or its portable twin below.
 */
#ifndef NP_PAIR_H
#define NP_PAIR_H

#include "fixed.h"

/* May point into an int16_t array that is aligned to 4. */
typedef uint32_t NP_MAY_ALIAS np_pair_t;

NP_INLINE int32_t np_low(np_pair_t pair)
{
    return (int16_t)(uint16_t)pair;
}

NP_INLINE int32_t np_high(np_pair_t pair)
{
    return (int32_t)pair >> 16;
}

#ifdef NP_ARCH_ARM_DSP
#include "arch/pair_arm_dsp.h"
#else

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

/* sum + a.low * b.low + a.high * b.high: also the real part of a * conj(b). */
NP_INLINE int32_t np_dot(np_pair_t a, np_pair_t b, int32_t sum)
{
    return np_add(np_add(sum, np_low(a) * np_low(b)), np_high(a) * np_high(b));
}

/* The imaginary part of a * conj(b). */
NP_INLINE int32_t np_cross(np_pair_t a, np_pair_t b)
{
    return np_add(np_high(a) * np_low(b), -(np_low(a) * np_high(b)));
}

/* sum + the real part of a * b. */
NP_INLINE int32_t np_product_real(np_pair_t a, np_pair_t b, int32_t sum)
{
    return np_add(np_add(sum, np_low(a) * np_low(b)), -(np_high(a) * np_high(b)));
}

/* sum + the imaginary part of a * b. */
NP_INLINE int32_t np_product_imaginary(np_pair_t a, np_pair_t b, int32_t sum)
{
    return np_add(np_add(sum, np_low(a) * np_high(b)), np_high(a) * np_low(b));
}

#endif

/* a * b / 2 to the nearest, for a phasor b. */
NP_INLINE np_pair_t np_half_product(np_pair_t a, np_pair_t phasor_q15)
{
    return np_pair_of_tops(np_product_real(a, phasor_q15, 1 << 15),
                           np_product_imaginary(a, phasor_q15, 1 << 15));
}

#endif
