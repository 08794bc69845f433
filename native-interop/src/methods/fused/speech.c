#include "speech.h"

#include "gated_units.h"

NP_STATIC_ASSERT(NP_SPEECH_INPUTS % 8 == 0 && NP_SPEECH_FEATURES % 8 == 0 &&
                     NP_SPEECH_UNITS % 8 == 0 &&
                     NP_SPEECH_GATES + NP_SPEECH_UNITS <= NP_MOST_GATED_ROWS,
                 sizes_suit_the_kernels);

static void find_features(const np_speech_input_t *input, int16_t *features_q11)
{
    NP_ALIGNED int16_t cues_q11[NP_SPEECH_INPUTS];
    int32_t sums_q21[NP_SPEECH_FEATURES] = {0};
    np_gather_speech_cues(input, cues_q11);
    np_byte_product(&np_speech_model.features, cues_q11, sums_q21);
    for (int32_t n = 0; n < NP_SPEECH_FEATURES; n++) {
        features_q11[n] =
            (int16_t)NP_SATURATE_UNSIGNED(sums_q21[n] >> NP_WEIGHT_BITS, NP_SPEECH_FEATURE_BITS);
    }
}

int32_t np_speech_probability_q15(np_speech_t *speech, const np_speech_input_t *input)
{
    if (speech->hops_until_due-- > 0) {
        return speech->probability_q15;
    }
    speech->hops_until_due = NP_SPEECH_HOPS - 1;

    NP_ALIGNED int16_t inputs_q11[NP_SPEECH_FEATURES + NP_SPEECH_UNITS];
    find_features(input, inputs_q11);
    np_update_units(&np_speech_model.memory, inputs_q11, speech->units_q11, NP_SPEECH_UNITS);
    int32_t logit_q21 = 0;
    for (int32_t unit = 0; unit < NP_SPEECH_UNITS; unit++) {
        const int32_t unit_q11 = speech->units_q11[unit];
        logit_q21 += np_speech_model.head_weights_q10[unit] * unit_q11;
        speech->units_q11[unit] =
            np_narrow16(unit_q11 - np_round_shift(unit_q11, NP_SPEECH_LEAK_BITS));
    }
    speech->probability_q15 = np_narrow16(np_probability_q15(logit_q21, NP_SUM_BITS));
    return speech->probability_q15;
}
