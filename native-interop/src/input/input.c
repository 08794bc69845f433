#include "input.h"

#include <string.h>

#include "dsp/elementary.h"
#include "kernels/runs.h"

#define SAMPLE_BITS 24
#define FRACTION_BITS (NP_FULL_SCALE_EXPONENT - (SAMPLE_BITS - 1))
#define CLIPPING_LEVEL NP_Q(0.996, SAMPLE_BITS - 1)
#define DC_LEAK_BITS 5 /* a corner at 40 Hz */
#define DECIMATOR_GAIN_BITS 3
#define MANTISSA_BITS 14
#define RESIDUE_BITS (FRACTION_BITS + 2) /* what rounding can leave circling in the filters */

static int32_t samples_in_hop(const nanopitch_config_t *config)
{
    return config->sample_rate_hz == NP_RATE_HZ ? NP_HOP : 2 * NP_HOP;
}

size_t np_hop_bytes(const nanopitch_config_t *config)
{
    int32_t bytes = samples_in_hop(config) * config->slot_count * (config->slot_bits / 8);
    return (size_t)bytes;
}

NP_INLINE int32_t read_int16(const uint8_t *bytes)
{
    return np_wrap16(bytes[0] | bytes[1] << 8);
}

/* One slot's samples as 24-bit values. */
static void unpack(const nanopitch_config_t *config, const uint8_t *audio, int32_t slot,
                   int32_t *restrict samples)
{
    const size_t slot_bytes = (size_t)config->slot_bits / 8;
    const size_t stride = slot_bytes * (size_t)config->slot_count;
    const int32_t count = samples_in_hop(config);
    const uint8_t *at = audio + slot_bytes * (size_t)slot;
    const bool aligned = (uintptr_t)audio % 4 == 0;

    /* Files and boards mostly give one of these two, which can be read by the word. */
    if (aligned && stride == 2) {
        np_widen_halves(at, count, samples);
    } else if (aligned && slot_bytes == 4 && stride == 8) {
        np_read_even_words(at, count, samples);
    } else {
        const int32_t low_byte_mask = slot_bytes > 2 ? 0xFF : 0;
        const size_t top = slot_bytes - 2;
        const size_t low = slot_bytes > 2 ? top - 1 : 0;
        for (int32_t n = 0; n < count; n++, at += stride) {
            samples[n] = read_int16(&at[top]) * 256 + (at[low] & low_byte_mask);
        }
    }
}

/* In place, adding `gain_bits`. Returns how many bits the largest result needs. */
static int32_t remove_dc(np_input_t *input, int32_t *samples, int32_t gain_bits)
{
    int32_t last_input = input->last_input;
    int32_t output = input->last_output;
    uint32_t bits_used = 0;
    for (int32_t n = 0; n < NP_HOP; n++) {
        int32_t step = np_shift_left(samples[n] - last_input, gain_bits);
        last_input = samples[n];
        output = np_add(output - np_round_shift(output, DC_LEAK_BITS), step);
        samples[n] = output;
        bits_used |= (uint32_t)(output ^ (output >> 31));
    }
    input->last_input = last_input;
    input->last_output = output;
    return np_bit_length(bits_used);
}

static int32_t level_db_q8(const np_hop_t *hop)
{
    const int32_t headroom_bits = 4;
    uint32_t energy = np_energy(hop->samples, NP_HOP, headroom_bits);
    if (energy == 0) {
        return NANOPITCH_SILENCE_DB_Q8;
    }
    int32_t scale_bits = headroom_bits + 2 * (hop->exponent - NP_FULL_SCALE_EXPONENT);
    int32_t log2_power_q16 = np_log2_q16(energy) + scale_bits * 65536 - NP_Q(6.321928, 16); /* 80 */
    int32_t level_q8 = np_round_shift(np_mul_q16(log2_power_q16, NP_Q(3.0103, 12)), 4);
    return np_max(level_q8, NANOPITCH_SILENCE_DB_Q8 + 1);
}

void np_read_hop(np_input_t *input, const nanopitch_config_t *config, const uint8_t *audio,
                 np_hop_t *hop, nanopitch_frame_t *frame)
{
    int32_t samples[2 * NP_HOP];
    int32_t count = samples_in_hop(config);
    frame->other_swing = frame->clipped_samples = 0;
    if (config->slot_count == 2) {
        unpack(config, audio, 1 - config->slot, samples);
        const np_extremes_t other = np_extremes(samples, count);
        frame->other_swing = other.greatest - other.least;
    }
    unpack(config, audio, config->slot, samples);
    const np_extremes_t own = np_extremes(samples, count);
    frame->swing = own.greatest - own.least;
    if (np_max(-own.least, own.greatest) > CLIPPING_LEVEL) {
        frame->clipped_samples = np_count_beyond(samples, count, CLIPPING_LEVEL);
    }

    if (!input->started) {
        input->started = true;
        input->first_sample = samples[0];
        input->last_input = count == NP_HOP ? samples[0] : 0;
    }
    int32_t gain_bits = FRACTION_BITS;
    if (count != NP_HOP) {
        np_decimate(&input->decimator, input->first_sample, samples, NP_HOP);
        gain_bits -= DECIMATOR_GAIN_BITS;
    }
    const int32_t bits_used = remove_dc(input, samples, gain_bits);

    if (frame->swing == 0 && bits_used <= RESIDUE_BITS) {
        input->last_output = 0;
        memset(hop, 0, sizeof *hop);
    } else {
        hop->exponent = np_max(bits_used - MANTISSA_BITS, 0);
        np_narrow_run(samples, NP_HOP, (1 << hop->exponent) >> 1, hop->exponent, hop->samples);
    }
    frame->level_db_q8 = level_db_q8(hop);
}
