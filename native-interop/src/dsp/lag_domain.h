/* From a function of frequency to one of lag, and the pitch at its peak: cepstra and correlations.
 */
#ifndef NP_LAG_DOMAIN_H
#define NP_LAG_DOMAIN_H

#include "fixed.h"
#include "hop.h"

typedef enum { NP_EVEN = 1, NP_ODD = -1 } np_symmetry_t;
typedef void (*np_transform_t)(np_pair_t *frame, np_pair_t *spectrum);

/*
 * The inverse transform of a real spectrum with the given symmetry, in place: a cosine series for
 * an even one, a sine series for an odd one. The result is 4 times the exact inverse.
 *
 * size:    512 with np_real_fft() as `transform`, or 1024 with np_long_fft()
 * values:  size / 2 + 1 bins, each within 2^13
 * scratch: size + 1 pairs
 */
void np_to_lags(int16_t *values, int32_t size, np_transform_t transform, np_symmetry_t symmetry,
                np_pair_t *scratch);

typedef struct {
    int32_t pitch_millihz;
    int32_t height;
} np_lag_peak_t;

/* The greatest value at a period within the pitch range, placed between lags by a parabola. */
np_lag_peak_t np_find_lag_peak(const int16_t *values, const nanopitch_config_t *config);

#endif
