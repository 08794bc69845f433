#include "cues.h"

#include "fft.h"
#include "framing.h"
#include "spectrum.h"

#define FRAME_SAMPLES (NP_WINDOW_HOPS * NP_HOP)

static const np_frame_shape_t shape = {NP_WINDOW_HOPS, 0, FRAME_SAMPLES, NP_FFT_SIZE,
                                       np_hann_400_q15};

void np_listen(np_listener_t *listener, const np_hop_t *hop, int32_t hop_level_db_q8,
               np_fill_grid_t *fill_grid, np_cues_t *cues)
{
    /* The bins take over the frame's memory, and the grid the spectrum's. */
    union {
        np_pair_t frame[NP_FFT_SIZE / 2];
        struct {
            np_bins_t bins;
            np_pair_t weights_q6[NP_KEPT_BINS];
        } kept;
    } scratch;
    np_bins_t *bins = &scratch.kept.bins;
    np_pair_t *spectrum = (np_pair_t *)&cues->grid;

    np_push_hop(listener->hops, &listener->oldest_hop, &shape, hop);
    int32_t exponent =
        np_window_frame(listener->hops, listener->oldest_hop, &shape, (int16_t *)scratch.frame);
    np_real_fft(scratch.frame, spectrum);

    listener->newest_frame = (listener->newest_frame + 1) % NP_KEPT_FRAMES;
    np_phase_t *phases = listener->phases[listener->newest_frame];
    np_read_bins(spectrum, exponent, &listener->noise, bins, phases);
    if (hop_level_db_q8 != NANOPITCH_SILENCE_DB_Q8) {
        np_follow_noise(&listener->noise, bins, exponent);
    }
    np_heard_t heard = {hop, hop_level_db_q8, spectrum, exponent, bins, &listener->noise};
    int32_t loud_excess = np_measure_levels(&listener->levels, &heard, cues->frame_q11);
    np_weigh_bins(bins, loud_excess, scratch.kept.weights_q6);
    fill_grid(scratch.kept.weights_q6, phases, np_past_phases(listener, 1), &cues->grid);
}
