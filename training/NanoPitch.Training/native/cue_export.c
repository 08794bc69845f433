/* All of a fused method but its weighted sums, which the trainer works out in floating point. */
#include "input/input.h"
#include "methods/fused/gated_units.h"
#include "methods/fused/speech_cues.h"

#define LOGIT_BITS 16

/* All zeros to begin with. */
typedef struct {
    np_input_t input;
    np_front_end_t front_end;
    np_correlator_t correlator;
    np_feedback_t feedback;
    np_features_t features;
    np_posterior_t posterior;
} cue_state_t;

#define QUOTE(name) #name " "
#define NAMED(constant)                                                                            \
    {                                                                                              \
#constant, constant                                                                        \
    }

/* The names of the candidates' cues, or with `of_frame` the frame's, each followed by a space. */
NANOPITCH_API const char *nanopitch_cue_names(int32_t of_frame)
{
    return of_frame ? NP_FRAME_CUES(QUOTE) : NP_BASIC_CUES(QUOTE) NP_EXTRA_CUES(QUOTE);
}

/* Returns the name of one constant of the definition and writes its value; null after the last. */
NANOPITCH_API const char *nanopitch_definition(size_t index, int32_t *value)
{
    static const struct {
        const char *name;
        int32_t value;
    } constants[] = {
        NAMED(NANOPITCH_LOWEST_HZ),     NAMED(NP_SEMITONES),         NAMED(NP_CANDIDATES),
        NAMED(NP_FULL_INPUTS),          NAMED(NP_FULL_CHANNELS),     NAMED(NP_FULL_MEMORY),
        NAMED(NP_LITE_INPUTS),          NAMED(NP_LITE_CHANNELS),     NAMED(NP_LITE_MEMORY),
        NAMED(NP_FRAME_INPUTS),         NAMED(NP_SHARED_CHANNELS),   NAMED(NP_NEWEST_DELAY_HOPS),
        NAMED(NP_LOOK_AHEAD_HOPS),      NAMED(NP_OWN_TERM_BITS),     NAMED(NP_VALUE_BITS),
        NAMED(NP_WEIGHT_BITS),          NAMED(NP_DENSE_OUTPUT_BITS), NAMED(NP_GREATEST_WEIGHT),
        NAMED(NP_GREATEST_TERM_WEIGHT), NAMED(NP_FULL_GATES),        NAMED(NP_LITE_GATES),
        NAMED(NP_SPEECH_HOPS),          NAMED(NP_SPEECH_INPUTS),     NAMED(NP_SPEECH_FEATURES),
        NAMED(NP_SPEECH_FEATURE_BITS),  NAMED(NP_SPEECH_UNITS),      NAMED(NP_SPEECH_GATES),
        NAMED(NP_SPEECH_LEAK_BITS),
    };
    if (index >= sizeof constants / sizeof *constants) {
        return NULL;
    }
    *value = constants[index].value;
    return constants[index].name;
}

NANOPITCH_API int32_t nanopitch_cue_state_bytes(void)
{
    return (int32_t)sizeof(cue_state_t);
}

static void to_floats(const int16_t *values_q11, int32_t count, float *values)
{
    for (int32_t n = 0; n < count; n++) {
        values[n] = (float)values_q11[n] / NP_ONE;
    }
}

/* Reads a hop of 16-bit audio. Cue n of candidate c goes to cues[c * stride + n]. */
NANOPITCH_API void nanopitch_candidate_cues(cue_state_t *state, const uint8_t *pcm, int32_t count,
                                            float *cues, int32_t stride)
{
    const nanopitch_config_t config = {
        .sample_rate_hz = NP_RATE_HZ, .slot_bits = 16, .slot_count = 1};
    const bool full = count == NP_FULL_INPUTS;
    np_hop_t hop;
    nanopitch_frame_t frame;
    np_read_hop(&state->input, &config, pcm, &hop, &frame);
    np_run_front_end(&state->front_end, &hop, frame.level_db_q8, state->feedback.voicing_q15,
                     full ? np_fill_whole_grid : np_fill_cosines, &state->features);
    if (full) {
        np_correlate(&state->correlator, &hop, state->features.correlations_q11);
    }

    np_dense_row_t rows_q11[NP_CANDIDATES];
    np_gather_cues_t *gather = full ? np_gather_all_cues : np_gather_basic_cues;
    gather(&state->features, &state->feedback, (np_candidate_range_t){0, NP_CANDIDATES - 1},
           rows_q11);
    for (int32_t c = 0; c < NP_CANDIDATES; c++, cues += stride) {
        const int16_t *own_q11 = rows_q11[c].values;
        /* With constant counts, the compiler vectorises these. */
        to_floats(own_q11, NP_LITE_INPUTS, cues);
        if (full) {
            to_floats(&own_q11[NP_LITE_INPUTS], NP_FULL_INPUTS - NP_LITE_INPUTS,
                      &cues[NP_LITE_INPUTS]);
        }
    }
}

/* Takes the same hop's own terms of the pitch logits. */
NANOPITCH_API void nanopitch_frame_cues(cue_state_t *state, const float *own_terms, float *cues)
{
    int32_t terms[NP_CANDIDATES];
    for (int32_t c = 0; c < NP_CANDIDATES; c++) {
        terms[c] = (int32_t)(own_terms[c] * (1 << NP_OWN_TERM_BITS << LOGIT_BITS));
    }
    np_softmax(terms, LOGIT_BITS, (np_candidate_range_t){0, NP_CANDIDATES - 1}, &state->posterior);
    np_describe_posterior(&state->feedback, &state->posterior, state->features.frame_cues_q11);
    to_floats(state->features.frame_cues_q11, NP_FRAME_INPUTS, cues);
}

/* Ends the hop, with its own term of the voicing logit. */
NANOPITCH_API void nanopitch_feed_back(cue_state_t *state, float own_term)
{
    int32_t logit = (int32_t)(own_term * (1 << NP_OWN_TERM_BITS << LOGIT_BITS));
    np_update_feedback(&state->feedback, &state->posterior, np_probability_q15(logit, LOGIT_BITS));
}

/* After the hop's end, with the sums so far of each frame's voicing logit. */
NANOPITCH_API void nanopitch_speech_cues(const cue_state_t *state, const float *voicing_logits,
                                         int16_t *cues_q11)
{
    int32_t logits_q21[NP_TERMS];
    for (int32_t term = 0; term < NP_TERMS; term++) {
        logits_q21[term] = (int32_t)(voicing_logits[term] * (1 << NP_SUM_BITS));
    }
    const np_speech_input_t input = {&state->features, &state->feedback, logits_q21};
    np_gather_speech_cues(&input, cues_q11);
}
