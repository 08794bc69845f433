/* A second, small network: the probability that somebody is talking. */
#ifndef NP_FUSED_SPEECH_H
#define NP_FUSED_SPEECH_H

#include "speech_cues.h"

/* All zeros to begin with. */
typedef struct {
    int16_t units_q11[NP_SPEECH_UNITS];
    int16_t probability_q15;
    int16_t hops_until_due;
} np_speech_t;

/* Call it after np_run_network() on every hop. The probability is for the settled frame. */
int32_t np_speech_probability_q15(np_speech_t *speech, const np_speech_input_t *input);

#endif
