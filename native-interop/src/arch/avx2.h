/*
 * Eight lanes at a time, for the kernels that NP_FASTEST() picks. A kernel NAME_avx2 gives bit for
 * bit what NAME gives. It stands in a header that NAME's file includes, and shares its constants.
 */
#ifndef NP_AVX2_H
#define NP_AVX2_H

#include <immintrin.h>

#include "pair.h"

#define NP_AVX2 static inline __attribute__((target("avx2")))
#define NP_AVX2_INLINE NP_AVX2 __attribute__((always_inline))
#define NP_VNNI static inline __attribute__((target("avx512f,avx512vnni")))
/* For a twin that only calls portable code, which the compiler then vectorises for AVX2. */
#define NP_RECOMPILED NP_AVX2 __attribute__((flatten))
#define NP_LANES 8

/* C's operators work on each lane. A comparison gives -1 where it holds. */
typedef int32_t np_x8_t __attribute__((vector_size(32), may_alias));
typedef uint32_t np_unsigned_x8_t __attribute__((vector_size(32)));

#define NP_LANE_INDICES ((np_x8_t){0, 1, 2, 3, 4, 5, 6, 7})

/* The intrinsic _mm256_NAME on two vectors of any lane type. */
#define NP_X8(name, a, b) ((np_x8_t)_mm256_##name((__m256i)(a), (__m256i)(b)))

NP_AVX2_INLINE np_x8_t np_all_x8(int32_t value)
{
    return (np_x8_t)_mm256_set1_epi32(value);
}

/* The word at `from`, which need not be aligned. */
NP_AVX2_INLINE np_x8_t np_all_of_x8(const void *from)
{
    int32_t word;
    __builtin_memcpy(&word, from, sizeof word);
    return np_all_x8(word);
}

NP_AVX2_INLINE np_x8_t np_load_x8(const void *from)
{
    return (np_x8_t)_mm256_loadu_si256((const __m256i *)from);
}

NP_AVX2_INLINE void np_store_x8(void *to, np_x8_t values)
{
    _mm256_storeu_si256((__m256i *)to, (__m256i)values);
}

/* Four words from each. */
NP_AVX2_INLINE np_x8_t np_load_halves_x8(const void *low, const void *high)
{
    return (np_x8_t)_mm256_loadu2_m128i((const __m128i *)high, (const __m128i *)low);
}

NP_AVX2_INLINE np_x8_t np_load_int16_x8(const int16_t *from)
{
    return (np_x8_t)_mm256_cvtepi16_epi32(_mm_loadu_si128((const __m128i *)from));
}

NP_AVX2_INLINE np_x8_t np_load_uint16_x8(const uint16_t *from)
{
    return (np_x8_t)_mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)from));
}

/* Sixteen halves in order, from lanes that fit 16 signed bits. */
NP_AVX2_INLINE np_x8_t np_narrow16_x16(np_x8_t first, np_x8_t second)
{
    return (np_x8_t)_mm256_permute4x64_epi64((__m256i)NP_X8(packs_epi32, first, second), 0xD8);
}

/* For lanes that fit 16 signed bits. */
NP_AVX2_INLINE void np_store_int16_x8(void *to, np_x8_t values)
{
    _mm_storeu_si128((__m128i *)to,
                     _mm256_castsi256_si128((__m256i)np_narrow16_x16(values, values)));
}

/* table[indices], for a table of words. */
NP_AVX2_INLINE np_x8_t np_gather_x8(const void *table, np_x8_t indices)
{
    return (np_x8_t)_mm256_i32gather_epi32((const int *)table, (__m256i)indices, 4);
}

/* condition ? a : b, for the result of a comparison. */
NP_AVX2_INLINE np_x8_t np_choose_x8(np_x8_t condition, np_x8_t a, np_x8_t b)
{
    return (np_x8_t)_mm256_blendv_epi8((__m256i)b, (__m256i)a, (__m256i)condition);
}

/* values[indices % 8] */
NP_AVX2_INLINE np_x8_t np_pick_x8(np_x8_t values, np_x8_t indices)
{
    return NP_X8(permutevar8x32_epi32, values, indices);
}

/* table[indices], for indices from `first` that lie within 1 to 4 vectors. Faster than a gather. */
NP_AVX2_INLINE np_x8_t np_pick_near_x8(const void *table, np_x8_t indices, int32_t first,
                                       int32_t vectors)
{
    const char *bytes = (const char *)table + 4 * first;
    np_x8_t offsets = indices - first;
    np_x8_t picked = np_pick_x8(np_load_x8(bytes), offsets);
    NP_UNROLL_KERNEL(3)
    for (int32_t skipped = NP_LANES; skipped < vectors * NP_LANES; skipped += NP_LANES) {
        picked = np_choose_x8(offsets > skipped - 1,
                              np_pick_x8(np_load_x8(bytes + 4 * skipped), offsets), picked);
    }
    return picked;
}

NP_AVX2_INLINE np_x8_t np_min_x8(np_x8_t a, np_x8_t b)
{
    return NP_X8(min_epi32, a, b);
}

NP_AVX2_INLINE np_x8_t np_max_x8(np_x8_t a, np_x8_t b)
{
    return NP_X8(max_epi32, a, b);
}

NP_AVX2_INLINE np_x8_t np_abs_x8(np_x8_t values)
{
    return (np_x8_t)_mm256_abs_epi32((__m256i)values);
}

NP_AVX2_INLINE np_x8_t np_saturate_x8(np_x8_t values, int32_t bits)
{
    int32_t limit = 1 << (bits - 1);
    return np_min_x8(np_max_x8(values, np_all_x8(-limit)), np_all_x8(limit - 1));
}

NP_AVX2_INLINE np_x8_t np_shift_left_x8(np_x8_t values, int32_t bits)
{
    return (np_x8_t)((np_unsigned_x8_t)values << bits);
}

/* As np_dot(a, b, 0). Also the product of a lane within 0..2^15 - 1 and one that fits 16 bits. */
NP_AVX2_INLINE np_x8_t np_dot_x8(np_x8_t a, np_x8_t b)
{
    return NP_X8(madd_epi16, a, b);
}

/* As np_dot() on 16 lanes. Around the intrinsic, GCC 12 would copy each sum twice. */
NP_VNNI __attribute__((always_inline)) __m512i np_add_dot_x16(__m512i sums, __m512i a, __m512i b)
{
    __asm__("vpdpwssd %2, %1, %0" : "+v"(sums) : "v"(a), "v"(b));
    return sums;
}

/* value - value / 2^bits + step, kept in the order that makes a filter's recursion shortest. */
NP_INLINE int32_t np_leak(int32_t value, int32_t bits, int32_t step)
{
    int32_t sum = value + step;
    __asm__("" : "+r"(sum));
    return sum - (value >> bits);
}

/* The low halves of `low` with the high halves of `high`. */
NP_AVX2_INLINE np_x8_t np_lows_and_highs_x8(np_x8_t low, np_x8_t high)
{
    return (np_x8_t)_mm256_blend_epi16((__m256i)low, (__m256i)high, 0xAA);
}

NP_AVX2_INLINE np_x8_t np_low_x8(np_x8_t pairs)
{
    return np_shift_left_x8(pairs, 16) >> 16;
}

NP_AVX2_INLINE np_x8_t np_pair_x8(np_x8_t low, np_x8_t high)
{
    return np_lows_and_highs_x8(low, np_shift_left_x8(high, 16));
}

/* Each lane's predecessor; the first lane's is the last of `before`. */
NP_AVX2_INLINE np_x8_t np_delayed_x8(np_x8_t values, np_x8_t before)
{
    np_x8_t mixed = (np_x8_t)_mm256_blend_epi32((__m256i)values, (__m256i)before, 0x80);
    return np_pick_x8(mixed, NP_LANE_INDICES - 1);
}

/* Each lane plus those before it, plus `*total`, whose every lane then gets the last result. */
NP_AVX2_INLINE np_x8_t np_running_sum_x8(np_x8_t values, np_x8_t *total)
{
    values += (np_x8_t)_mm256_slli_si256((__m256i)values, 4);
    values += (np_x8_t)_mm256_slli_si256((__m256i)values, 8);
    values += np_pick_x8(values, np_all_x8(3)) & (NP_LANE_INDICES > 3);
    np_x8_t sums = values + *total;
    *total += np_pick_x8(values, np_all_x8(NP_LANES - 1));
    return sums;
}

#define NP_FOLD_X8(name, operation)                                                                \
    NP_AVX2_INLINE int32_t name(np_x8_t values)                                                    \
    {                                                                                              \
        values = NP_X8(operation, values, _mm256_permute4x64_epi64((__m256i)values, 0x4E));        \
        values = NP_X8(operation, values, _mm256_shuffle_epi32((__m256i)values, 0x4E));            \
        return NP_X8(operation, values, _mm256_shuffle_epi32((__m256i)values, 0xB1))[0];           \
    }

NP_FOLD_X8(np_sum_of_x8, add_epi32)
NP_FOLD_X8(np_union_of_x8, or_si256)
NP_FOLD_X8(np_greatest_of_x8, max_epi32)

/* Transposes the low halves of four rows, and their high halves. */
NP_AVX2_INLINE void np_transpose_halves_x8(np_x8_t rows[4])
{
    np_x8_t top_left = NP_X8(unpacklo_epi32, rows[0], rows[1]);
    np_x8_t top_right = NP_X8(unpackhi_epi32, rows[0], rows[1]);
    np_x8_t bottom_left = NP_X8(unpacklo_epi32, rows[2], rows[3]);
    np_x8_t bottom_right = NP_X8(unpackhi_epi32, rows[2], rows[3]);
    rows[0] = NP_X8(unpacklo_epi64, top_left, bottom_left);
    rows[1] = NP_X8(unpackhi_epi64, top_left, bottom_left);
    rows[2] = NP_X8(unpacklo_epi64, top_right, bottom_right);
    rows[3] = NP_X8(unpackhi_epi64, top_right, bottom_right);
}

/* Puts the four low halves first, then the four high ones. */
NP_AVX2_INLINE void np_sort_halves_x8(np_x8_t rows[4])
{
    __m256i old[4] = {(__m256i)rows[0], (__m256i)rows[1], (__m256i)rows[2], (__m256i)rows[3]};
    rows[0] = (np_x8_t)_mm256_permute2x128_si256(old[0], old[1], 0x20);
    rows[1] = (np_x8_t)_mm256_permute2x128_si256(old[2], old[3], 0x20);
    rows[2] = (np_x8_t)_mm256_permute2x128_si256(old[0], old[1], 0x31);
    rows[3] = (np_x8_t)_mm256_permute2x128_si256(old[2], old[3], 0x31);
}

/*
 * values[n] = min(values[n] / divisors[n], 2^bits - 1), for values from 0 and divisors from 1 to
 * 2^(31 - bits). x86 has no vector division of integers, so this is long division, with the
 * quotient growing in the remainder's low bits. `count`, 10 at most, hides the steps' latency.
 */
NP_AVX2_INLINE void np_divide_x8(np_x8_t *values, const np_x8_t *divisors, int32_t count,
                                 int32_t bits)
{
    np_unsigned_x8_t rests[10];
    np_unsigned_x8_t steps[10];
    NP_UNROLL_KERNEL(10)
    for (int32_t n = 0; n < count; n++) {
        steps[n] = ((np_unsigned_x8_t)divisors[n] << bits) - 1;
        rests[n] = (np_unsigned_x8_t)NP_X8(min_epu32, values[n], steps[n]);
    }
    for (int32_t bit = 0; bit < bits; bit++) {
        NP_UNROLL_KERNEL(10)
        for (int32_t n = 0; n < count; n++) {
            np_unsigned_x8_t doubled = rests[n] + rests[n];
            rests[n] = (np_unsigned_x8_t)NP_X8(min_epu32, doubled, doubled - steps[n]);
        }
    }
    NP_UNROLL_KERNEL(10)
    for (int32_t n = 0; n < count; n++) {
        values[n] = (np_x8_t)(rests[n] & ((1U << bits) - 1));
    }
}

#endif
