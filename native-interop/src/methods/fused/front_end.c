#include "front_end.h"

#include "mains.h"

NP_STATIC_ASSERT(NP_MAINS_HOPS < NP_KEPT_FRAMES && 2 * NP_STEADINESS_HOPS < NP_KEPT_FRAMES,
                 the_cues_have_their_frames);

void np_run_front_end(np_front_end_t *front_end, const np_hop_t *hop, int32_t hop_level_db_q8,
                      int32_t last_voicing_q15, np_fill_grid_t *fill_grid, np_features_t *features)
{
    /* The bins take over the frame's memory. */
    union {
        int16_t samples[NP_SHORT_FFT_SIZE];
        np_pair_t pairs[NP_SHORT_FFT_SIZE / 2];
        struct {
            np_bins_t bins;
            np_pair_t weights_q6[NP_KEPT_BINS];
        } kept;
    } scratch;
    np_bins_t *bins = &scratch.kept.bins;
    int16_t *cues_q11 = features->frame_cues_q11;

    int32_t exponent =
        np_next_spectrum(&front_end->frame, hop, scratch.pairs, features->as.spectrum);

    front_end->newest_frame = (front_end->newest_frame + 1) % NP_KEPT_FRAMES;
    np_phase_t *phases = front_end->phases[front_end->newest_frame];
    np_read_bins(features->as.spectrum, exponent, front_end->noise.magnitudes, bins, phases);
    if (hop_level_db_q8 != NANOPITCH_SILENCE_DB_Q8) {
        np_follow_noise(&front_end->noise, bins, last_voicing_q15);
    }

    np_level_input_t input = {hop, hop_level_db_q8, last_voicing_q15, bins, &front_end->noise};
    int32_t loud_excess = np_measure_levels(&front_end->levels, &input, cues_q11);
    const np_phase_t *older_phases = np_past_phases(front_end, NP_MAINS_HOPS);
    cues_q11[NP_CUE_MAINS_50] = np_mains_share_q11(50, bins, phases, older_phases);
    cues_q11[NP_CUE_MAINS_60] = np_mains_share_q11(60, bins, phases, older_phases);
    const np_phase_history_t history = {{phases, np_past_phases(front_end, NP_STEADINESS_HOPS),
                                         np_past_phases(front_end, 2 * NP_STEADINESS_HOPS)}};
    np_measure_steadiness(bins, &history, features->steadiness, cues_q11);

    np_weigh_bins(bins, loud_excess, scratch.kept.weights_q6);
    fill_grid(scratch.kept.weights_q6, phases, np_past_phases(front_end, 1), &features->as.grid);
}
