/* The network's own recent results, which return to it as cues. */
#ifndef NP_FUSED_FEEDBACK_H
#define NP_FUSED_FEEDBACK_H

#include "posterior.h"

#define NP_RANGE_GROUP 2 /* the candidates that share one entry of a pitch histogram */

/* Leaky sums over hops, each weighed by its voicing. */
typedef struct {
    int32_t mass_q16[NP_CANDIDATES / NP_RANGE_GROUP];
    int32_t frames_q16;
} np_pitch_histogram_t;

/* All zeros to begin with. */
typedef struct {
    int32_t voicing_q15;
    int16_t best;          /* the likeliest candidate */
    int16_t peak_place_q8; /* the same, between candidates */
    np_pitch_histogram_t recent;
    np_pitch_histogram_t longer;
    NP_ALIGNED int16_t ranges_q11[NP_CANDIDATES / NP_RANGE_GROUP][2]; /* the two, normalised */
    int16_t mass_q11[NP_CANDIDATES + 2 * NP_SEMITONES];               /* between octaves of zeros */
} np_feedback_t;

/* Fills the frame cues that describe this hop's posterior. */
void np_describe_posterior(np_feedback_t *feedback, const np_posterior_t *posterior,
                           int16_t cues_q11[NP_FRAME_INPUTS]);

/* Takes the newest frame's posterior and voicing, as its own hop sees them. */
void np_update_feedback(np_feedback_t *restrict feedback, const np_posterior_t *posterior,
                        int32_t voicing_q15);

#endif
