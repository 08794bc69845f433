/* The autocorrelation of the LPC-flattened spectrum: equations 2 to 5 of Madhu and Krini. */
#ifndef NP_FLAT_CORRELATION_H
#define NP_FLAT_CORRELATION_H

#include "dsp/lag_domain.h"

/* `spectrum` is of 512 points. The peak's height is the normalised correlation, 0..32767. */
np_lag_peak_t np_flat_correlation_peak(const np_pair_t *spectrum, const nanopitch_config_t *config);

#endif
