#include "input.h"

#include <string.h>

#include "dsp/elementary.h"

#define SAMPLE_BITS 24
#define FRACTION_BITS (NP_FULL_SCALE_EXPONENT - (SAMPLE_BITS - 1))
#define CLIPPING_LEVEL NP_Q(0.996, SAMPLE_BITS - 1)
#define DC_LEAK_BITS 5 /* a corner at 40 Hz */
#define RUN 8          /* samples in one unrolled pass */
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
    const int32_t *end = samples + samples_in_hop(config);
    const uint8_t *at = audio + slot_bytes * (size_t)slot;
    const bool aligned = (uintptr_t)audio % 4 == 0;

    /* Files and boards mostly give one of these two, which can be read by the word. */
    if (aligned && stride == 2) {
        for (; samples != end; samples += RUN, at += 2 * RUN) {
            NP_UNROLL(4)
            for (int32_t n = 0; n < RUN; n += 2) {
                np_pair_t pair;
                NP_COPY_WORDS(&pair, &at[2 * n], sizeof pair);
                samples[n] = np_low(pair) * 256;
                samples[n + 1] = np_high(pair) * 256;
            }
        }
    } else if (aligned && slot_bytes == 4 && stride == 8) {
        for (; samples != end; samples += RUN, at += 8 * RUN) {
            NP_UNROLL(8)
            for (int32_t n = 0; n < RUN; n++) {
                int32_t word;
                NP_COPY_WORDS(&word, &at[8 * n], sizeof word);
                samples[n] = word >> 8;
            }
        }
    } else {
        const int32_t low_byte_mask = slot_bytes > 2 ? 0xFF : 0;
        const size_t top = slot_bytes - 2;
        const size_t low = slot_bytes > 2 ? top - 1 : 0;
        for (; samples != end; samples++, at += stride) {
            *samples = read_int16(&at[top]) * 256 + (at[low] & low_byte_mask);
        }
    }
}

/* Returns the swing, and writes how many samples clip if there are any and it is asked to. */
static NP_NOINLINE int32_t measure(const int32_t *samples, int32_t count, int32_t *clipped_samples)
{
    int32_t least = samples[0];
    int32_t greatest = samples[0];
    for (int32_t first = 0; first < count; first += RUN) {
        NP_UNROLL(8)
        for (int32_t n = 0; n < RUN; n++) {
            least = np_min(least, samples[first + n]);
            greatest = np_max(greatest, samples[first + n]);
        }
    }
    int32_t clipped = 0;
    if (clipped_samples && np_max(-least, greatest) > CLIPPING_LEVEL) {
        for (const int32_t *at = samples; at != samples + count; at += RUN) {
            NP_UNROLL(8)
            for (int32_t n = 0; n < RUN; n++) {
                clipped += (int32_t)((uint32_t)(CLIPPING_LEVEL - np_abs(at[n])) >> 31);
            }
        }
        *clipped_samples = clipped;
    }
    return greatest - least;
}

/* In place, adding `gain_bits`. Returns how many bits the largest result needs. */
NP_INLINE int32_t remove_dc(np_input_t *input, int32_t *samples, int32_t gain_bits)
{
    int32_t last_input = input->last_input;
    int32_t output = input->last_output;
    uint32_t bits_used = 0;
    NP_UNROLL(4)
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

static NP_NOINLINE int32_t filter_at_8_khz(np_input_t *input, int32_t *samples)
{
    return remove_dc(input, samples, FRACTION_BITS);
}

static NP_NOINLINE int32_t filter_at_16_khz(np_input_t *input, int32_t *samples)
{
    np_decimate(&input->decimator, input->first_sample, samples, NP_HOP);
    return remove_dc(input, samples, FRACTION_BITS - 3);
}

static NP_NOINLINE void normalise(const int32_t *samples, int32_t bits_used, np_hop_t *restrict hop)
{
    int32_t exponent = np_max(bits_used - MANTISSA_BITS, 0);
    hop->exponent = exponent;
    NP_UNROLL(8)
    for (int32_t n = 0; n < NP_HOP; n++) {
        hop->samples[n] = np_narrow16(np_round_shift(samples[n], exponent));
    }
}

NP_INLINE uint32_t sum_squares(const np_hop_t *hop, int32_t headroom_bits)
{
    uint32_t energy = 0;
    NP_UNROLL(4)
    for (int32_t n = 0; n < NP_HOP; n += 2) {
        np_pair_t pair = np_load_pair(&hop->samples[n]);
        energy += (uint32_t)np_dot(pair, pair, 0) >> headroom_bits;
    }
    return energy;
}

static int32_t level_db_q8(const np_hop_t *hop)
{
    const int32_t headroom_bits = 4;
    uint32_t energy = sum_squares(hop, headroom_bits);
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
        frame->other_swing = measure(samples, count, NULL);
    }
    unpack(config, audio, config->slot, samples);
    frame->swing = measure(samples, count, &frame->clipped_samples);

    if (!input->started) {
        input->started = true;
        input->first_sample = samples[0];
        input->last_input = count == NP_HOP ? samples[0] : 0;
    }
    int32_t bits_used = (count == NP_HOP ? filter_at_8_khz : filter_at_16_khz)(input, samples);

    if (frame->swing == 0 && bits_used <= RESIDUE_BITS) {
        input->last_output = 0;
        memset(hop, 0, sizeof *hop);
    } else {
        normalise(samples, bits_used, hop);
    }
    frame->level_db_q8 = level_db_q8(hop);
}
