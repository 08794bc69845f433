/* The harmonic sums of Loweimi et al., over any function of the long frame's bins. */
#ifndef NP_COMB_H
#define NP_COMB_H

#include "nanopitch.h"

#define NP_COMB_HARMONICS 5

typedef enum {
    NP_COMB_HARMONICS_ONLY, /* equations 8 and 17 */
    NP_COMB_LESS_MIDPOINTS  /* equations 9 and 18 */
} np_comb_t;

/* Fills the frame's pitch, and as its evidence the best sum's mean term, in `values`' format. */
void np_search_comb(const int16_t *values, np_comb_t comb, const nanopitch_config_t *config,
                    nanopitch_frame_t *frame);

#endif
