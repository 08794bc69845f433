/* The AVX2 kernels of input.c. */
#ifdef NP_ARCH_AVX2
#include "avx2.h"

NP_AVX2 void unpack_avx2(const nanopitch_config_t *config, const uint8_t *audio, int32_t slot,
                         int32_t *restrict samples)
{
    if (config->slot_bits != 32 || config->slot_count != 1) {
        unpack(config, audio, slot, samples);
        return;
    }
    int32_t count = samples_in_hop(config);
    for (int32_t n = 0; n < count; n += NP_LANES) {
        np_store_x8(&samples[n], np_load_x8(&audio[4 * n]) >> (32 - SAMPLE_BITS));
    }
}

NP_AVX2 int32_t measure_avx2(const int32_t *samples, int32_t count, int32_t *clipped_samples)
{
    np_x8_t least = np_load_x8(samples);
    np_x8_t greatest = least;
    np_x8_t clipped = np_all_x8(0);
    for (int32_t n = 0; n < count; n += NP_LANES) {
        np_x8_t values = np_load_x8(&samples[n]);
        least = np_min_x8(least, values);
        greatest = np_max_x8(greatest, values);
        clipped -= np_abs_x8(values) > CLIPPING_LEVEL;
    }
    *clipped_samples = np_sum_of_x8(clipped);
    return np_greatest_of_x8(greatest) + np_greatest_of_x8(-least);
}

NP_AVX2 int32_t remove_dc_avx2(np_input_t *input, int32_t *samples, int32_t gain_bits)
{
    int32_t steps[NP_HOP];
    np_x8_t last = np_all_x8(input->last_input);
    for (int32_t n = 0; n < NP_HOP; n += NP_LANES) {
        np_x8_t values = np_load_x8(&samples[n]);
        np_store_x8(&steps[n], np_shift_left_x8(values - np_delayed_x8(values, last), gain_bits));
        last = values;
    }
    input->last_input = last[NP_LANES - 1];

    /* With the rounding carried along, a sample waits for two operations and not three. */
    const int32_t half = 1 << (DC_LEAK_BITS - 1);
    int32_t raised = input->last_output + half;
    NP_UNROLL_KERNEL(8)
    for (int32_t n = 0; n < NP_HOP; n++) {
        raised = np_leak(raised, DC_LEAK_BITS, steps[n]);
        samples[n] = raised - half;
    }
    input->last_output = raised - half;

    np_x8_t bits_used = np_all_x8(0);
    for (int32_t n = 0; n < NP_HOP; n += NP_LANES) {
        np_x8_t values = np_load_x8(&samples[n]);
        bits_used |= values ^ (values >> 31);
    }
    return np_bit_length((uint32_t)np_union_of_x8(bits_used));
}

NP_AVX2 void normalise_avx2(const int32_t *samples, int32_t bits_used, np_hop_t *restrict hop)
{
    int32_t exponent = np_max(bits_used - MANTISSA_BITS, 0);
    int32_t half = (1 << exponent) >> 1;
    hop->exponent = exponent;
    for (int32_t n = 0; n < NP_HOP; n += 2 * NP_LANES) {
        np_store_x8(&hop->samples[n],
                    np_narrow16_x16((np_load_x8(&samples[n]) + half) >> exponent,
                                    (np_load_x8(&samples[n + NP_LANES]) + half) >> exponent));
    }
}

NP_AVX2 uint32_t sum_squares_avx2(const np_hop_t *hop, int32_t headroom_bits)
{
    np_x8_t energy = np_all_x8(0);
    for (int32_t n = 0; n < NP_HOP; n += 2 * NP_LANES) {
        np_x8_t pairs = np_load_x8(&hop->samples[n]);
        energy += np_dot_x8(pairs, pairs) >> headroom_bits;
    }
    return (uint32_t)np_sum_of_x8(energy);
}

#endif
