/* The harmonic sums of Loweimi et al., over any function of the long frame's bins. */
#ifndef NP_COMB_H
#define NP_COMB_H

#include "nanopitch.h"

#define NP_COMB_HARMONICS 5

typedef enum {
    NP_COMB_HARMONICS_ONLY, /* equations 8 and 17 */
    NP_COMB_LESS_MIDPOINTS  /* equations 9 and 18 */
} np_comb_t;

/*
 * Fills the frame's pitch and, in `values`' format, its evidence: the mean term at that pitch less
 * the midpoints, whichever comb found it, since a bare sum is as high in rumble as in a voice.
 */
void np_search_comb(const int16_t *values, np_comb_t comb, const nanopitch_config_t *config,
                    nanopitch_frame_t *frame);

#endif
