/* Runs 16-bit audio through the product's input stage and cues, and hands them over as floats. */
#include "fused/cues.h"
#include "input.h"

/* All zeros to begin with. */
typedef struct {
    np_input_t input;
    np_listener_t listener;
    np_correlator_t correlator;
} cue_state_t;

NANOPITCH_API int32_t nanopitch_cue_state_bytes(void)
{
    return (int32_t)sizeof(cue_state_t);
}

/* Cue n of candidate c goes to candidate_cues[n * row_stride + c]. */
NANOPITCH_API void nanopitch_next_cues(cue_state_t *state, const uint8_t *pcm, int32_t cue_count,
                                       float *candidate_cues, size_t row_stride, float *frame_cues)
{
    const nanopitch_config_t config = {
        .sample_rate_hz = NP_RATE_HZ, .slot_bits = 16, .slot_count = 1};
    np_hop_t hop;
    nanopitch_frame_t frame;
    np_cues_t cues;
    np_read_hop(&state->input, &config, pcm, &hop, &frame);
    np_listen(&state->listener, &hop, frame.level_db_q8, np_fill_whole_grid, &cues);
    if (cue_count == NP_FULL_CUES) {
        np_correlate(&state->correlator, &hop, cues.correlations_q11);
    }

    np_pair_t pairs[NP_FULL_CUES / 2][NP_GRID_CANDIDATES];
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        np_pair_t own[NP_FULL_CUES / 2];
        np_candidate_cues(&cues, candidate, cue_count, own);
        for (size_t n = 0; n < (size_t)cue_count / 2; n++) {
            pairs[n][candidate] = own[n];
        }
    }
    for (size_t n = 0; n < (size_t)cue_count / 2; n++) {
        float *low = &candidate_cues[2 * n * row_stride];
        for (size_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
            low[candidate] = (float)np_low(pairs[n][candidate]) / 2048;
            low[row_stride + candidate] = (float)np_high(pairs[n][candidate]) / 2048;
        }
    }
    for (size_t n = 0; n < NP_FRAME_CUES; n++) {
        frame_cues[n] = (float)cues.frame_q11[n] / 2048;
    }
}
