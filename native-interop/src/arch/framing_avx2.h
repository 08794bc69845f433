/* The AVX2 kernel of framing.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

NP_AVX2 void window_run_avx2(const int16_t *samples, const int16_t *window_q15, int32_t count,
                             int32_t shift, int16_t *restrict frame)
{
    int32_t half = 1 << (shift - 1);
    int32_t n = 0;
    for (; n + 2 * NP_LANES <= count; n += 2 * NP_LANES) {
        np_x8_t pairs = np_load_x8(&samples[n]);
        np_x8_t weights_q15 = np_load_x8(&window_q15[n]);
        np_x8_t even =
            NP_X8(srav_epi32, np_dot_x8(pairs, weights_q15 & 0xFFFF) + half, np_all_x8(shift));
        np_x8_t odd =
            NP_X8(srav_epi32, np_dot_x8(pairs, weights_q15 & ~0xFFFF) + half, np_all_x8(shift));
        np_store_x8(&frame[n], np_pair_x8(even, odd));
    }
    if (n < count) {
        window_run(&samples[n], &window_q15[n], count - n, shift, &frame[n]);
    }
}

#endif
