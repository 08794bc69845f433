/* The FFT's twiddles. tools/generate_tables.c writes tables.c. */
#ifndef NP_KERNEL_TABLES_H
#define NP_KERNEL_TABLES_H

#include "kernels.h"

/* exp(-2 pi i k / NP_TWIDDLE_COUNT), each part within +-32767. */
#define NP_TWIDDLE_COUNT NP_FFT_SIZE
extern const np_pair_t np_twiddles_q15[NP_TWIDDLE_COUNT];

/* Every second one, as far as the short FFT reads. They fill far fewer cache lines. */
#define NP_SHORT_TWIDDLE_COUNT (NP_SHORT_FFT_SIZE * 3 / 4)
extern const np_pair_t np_short_twiddles_q15[NP_SHORT_TWIDDLE_COUNT];

/* exp(-2 pi i * turns), to the nearest 1/512 turn. */
NP_INLINE np_pair_t np_phasor_q15(uint32_t turns_q16)
{
    return np_twiddles_q15[((turns_q16 + 64) >> 7) % NP_TWIDDLE_COUNT];
}

/* The twiddles again, in the order in which a vectorised FFT's three twiddled passes take them. */
extern const np_pair_t np_pass_twiddles_q15[3 * 3 * 64];
extern const np_pair_t np_short_pass_twiddles_q15[3 * 3 * 32];

#endif
