#include "speech_cues.h"

#include <string.h>

#define LOGIT_UNIT_BITS 2 /* a cue of 1 stands for 2^2 bits */

NP_STATIC_ASSERT(NP_CUE_FINE_OFFSET == NP_TERMS - 1, the_logits_replace_the_cues_up_to_this);

void np_gather_speech_cues(const np_speech_input_t *input, int16_t cues_q11[NP_SPEECH_INPUTS])
{
    const int32_t best = input->feedback->best;
    np_dense_row_t row_q11;
    np_gather_all_cues(input->features, input->feedback, (np_candidate_range_t){best, best},
                       &row_q11);
    for (int32_t term = 0; term < NP_TERMS; term++) {
        row_q11.values[term] = (int16_t)NP_SATURATE(input->voicing_logits_q21[term] >>
                                                        (NP_WEIGHT_BITS + LOGIT_UNIT_BITS),
                                                    NP_VALUE_BITS + 3);
    }
    memcpy(cues_q11, input->features->frame_cues_q11, NP_FRAME_INPUTS * sizeof *cues_q11);
    memcpy(&cues_q11[NP_FRAME_INPUTS], row_q11.values, NP_FULL_INPUTS * sizeof *cues_q11);
}
