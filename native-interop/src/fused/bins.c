#include "bins.h"

#define SETTLING_HOPS 10
#define STEADY_SHARE_BITS 4 /* a held vowel sinks into the floor, but this share of it stays */

typedef struct {
    int32_t magnitude; /* within 1.6% */
    int32_t angle_q16; /* within 0.0013 turns, and offset by a constant */
} polar_t;

/* For 0 <= y <= x. The magnitude is x + y * tan(angle / 2), and the tangent nearly a line. */
NP_INLINE polar_t first_octant_to_polar(int32_t x, int32_t y)
{
    uint32_t steps = (uint32_t)(y * NP_CURVE_STEPS + (x >> 1)) / (uint32_t)(x + 1);
    int32_t angle_q16 = np_arctangent_curve_q16[steps];
    return (polar_t){x + (y * angle_q16 * 7 >> 17), angle_q16};
}

/* Cruder than np_angle_q16() and np_magnitude(), since one division has to give both. */
NP_INLINE polar_t to_polar(np_pair_t value)
{
    int32_t x = np_abs(np_low(value));
    int32_t y = np_abs(np_high(value));
    polar_t polar;
    if (y <= x) {
        polar = first_octant_to_polar(x, y);
    } else {
        polar = first_octant_to_polar(y, x);
        polar.angle_q16 = NP_Q(0.25, 16) - polar.angle_q16;
    }
    polar.angle_q16 = np_low(value) < 0 ? NP_Q(0.5, 16) - polar.angle_q16 : polar.angle_q16;
    polar.angle_q16 ^= (int32_t)value >> 31;
    return polar;
}

/* Continues the running sum from below[0]. */
static NP_NOINLINE void convert(const np_pair_t *spectrum, int32_t step, int32_t count,
                                int32_t *below, np_phase_t *phases)
{
    int32_t total = *below;
    for (const np_phase_t *end = phases + count; phases != end; spectrum += step) {
        polar_t bin = to_polar(*spectrum);
        total += bin.magnitude;
        *++below = total;
        *phases++ = (np_phase_t)bin.angle_q16;
    }
}

NP_INLINE void read_bins(const np_pair_t *spectrum, int32_t exponent, const np_noise_floor_t *noise,
                         np_bins_t *bins, np_phase_t phases[NP_KEPT_BINS])
{
    int32_t *below = bins->magnitude_below;
    below[0] = 0;
    convert(spectrum, 1, NP_DENSE_BINS, below, phases);
    convert(&spectrum[NP_DENSE_BINS], 2, NP_KEPT_BINS - NP_DENSE_BINS, &below[NP_DENSE_BINS],
            &phases[NP_DENSE_BINS]);

    int32_t greatest_excess = 0;
    NP_UNROLL(2)
    for (int32_t k = 0; k < NP_KEPT_BINS; k++) {
        int32_t magnitude = below[k + 1] - below[k];
        int32_t excess = np_max((magnitude >> 1) - (int32_t)(noise->magnitudes[k] >> exponent),
                                magnitude >> (1 + STEADY_SHARE_BITS));
        bins->excess[k] = (uint16_t)excess;
        greatest_excess = np_max(greatest_excess, excess);
        phases[k] = (np_phase_t)((phases[k] & ~NP_PHASE_STRENGTH_MASK) |
                                 np_bit_length((uint32_t)excess | 1));
    }
    bins->greatest_excess = greatest_excess;
}

NP_INLINE void move_floor(np_noise_floor_t *noise, const np_bins_t *bins, int32_t exponent,
                          uint32_t allowance, int32_t pace_bits)
{
    const int32_t *below = &bins->magnitude_below[noise->parity];
    uint32_t *levels = &noise->magnitudes[noise->parity];
    NP_UNROLL(2)
    for (int32_t k = 0; k < NP_KEPT_BINS; k += 2) {
        uint32_t heard = (uint32_t)(below[k + 1] - below[k]) << exponent;
        uint32_t limit = levels[k] + (levels[k] >> 3) + allowance;
        uint32_t target = heard < limit ? heard : limit;
        levels[k] += (uint32_t)((int32_t)(target - levels[k]) >> pace_bits);
    }
}

#include "arch/bins_avx2.h"

void np_read_bins(const np_pair_t *spectrum, int32_t exponent, const np_noise_floor_t *noise,
                  np_bins_t *bins, np_phase_t phases[NP_KEPT_BINS])
{
    NP_FASTEST(read_bins, spectrum, exponent, noise, bins, phases);
}

/*
 * The floor follows each magnitude down by up to 58 dB a second but up by only 7, so it rests at
 * about half the noise's RMS whatever speech there is. At the start it follows freely. Frames
 * overlap so much that each bin need only look at every second one.
 */
void np_follow_noise(np_noise_floor_t *noise, const np_bins_t *bins, int32_t exponent)
{
    bool settling = noise->hops_heard < SETTLING_HOPS;
    uint32_t allowance = settling ? 1U << 30 : 8;
    int32_t pace_bits = settling ? 2 : 3;
    NP_FASTEST(move_floor, noise, bins, exponent, allowance, pace_bits);
    noise->parity ^= 1;
    noise->hops_heard = (int16_t)np_min(noise->hops_heard + 1, 255);
}
