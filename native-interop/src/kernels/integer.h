/* Integer operations, range-checked in a NANOPITCH_RANGE_CHECKS build. */
#ifndef NP_INTEGER_H
#define NP_INTEGER_H

#include <stdint.h>

#include "compiler.h"
#include "range_check.h"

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

/*
 * Two signed 16-bit values in a word: neighbouring samples, or a complex number with its real part
 * low.
 */
typedef uint32_t NP_MAY_ALIAS np_pair_t;

NP_INLINE int32_t np_low(np_pair_t pair)
{
    return (int16_t)(uint16_t)pair;
}

NP_INLINE int32_t np_high(np_pair_t pair)
{
    return (int32_t)pair >> 16;
}

/* halves[0] and halves[1], which must be aligned to 4. */
NP_INLINE np_pair_t np_load_pair(const int16_t *halves)
{
#ifdef NP_PLAIN_C99
    return (uint16_t)halves[0] | (uint32_t)(uint16_t)halves[1] << 16;
#else
    return *(const np_pair_t *)halves;
#endif
}

NP_INLINE void np_store_pair(int16_t *halves, np_pair_t pair)
{
#ifdef NP_PLAIN_C99
    halves[0] = (int16_t)np_low(pair);
    halves[1] = (int16_t)np_high(pair);
#else
    *(np_pair_t *)halves = pair;
#endif
}

#endif
