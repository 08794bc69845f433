#include "cues.h"

#include <string.h>

#include "fft.h"
#include "framing.h"

#define FFT_SIZE 512

static const np_frame_shape_t shape = {NP_WINDOW_HOPS, 0, 320, FFT_SIZE, np_hann_320_q15};

void np_listen(np_listener_t *listener, const np_hop_t *hop, int32_t hop_level_db_q8,
               np_cues_t *cues)
{
    /* The bins take over the frame's memory, and the grid the spectrum's. */
    union {
        np_pair_t frame[FFT_SIZE / 2];
        np_bins_t bins;
    } scratch;
    np_pair_t *spectrum = (np_pair_t *)&cues->grid;

    np_push_hop(listener->hops, &listener->oldest_hop, &shape, hop);
    int32_t exponent =
        np_window_frame(listener->hops, listener->oldest_hop, &shape, (int16_t *)scratch.frame);
    np_real_fft(scratch.frame, spectrum);

    listener->newest_frame = (listener->newest_frame + 1) % NP_KEPT_FRAMES;
    np_phase_t *phases = listener->phases[listener->newest_frame];
    np_read_bins(spectrum, exponent, hop_level_db_q8 == NANOPITCH_SILENCE_DB_Q8, &listener->noise,
                 &scratch.bins, phases);
    np_heard_t heard = {hop, hop_level_db_q8, spectrum, exponent, &scratch.bins, &listener->noise};
    int32_t loud_excess = np_measure_levels(&listener->levels, &heard, cues->frame_q11);
    np_fill_harmonic_grid(&scratch.bins, loud_excess, phases, np_past_phases(listener, 1),
                          &cues->grid);
    memset(cues->correlations_q11, 0, sizeof cues->correlations_q11);
}
