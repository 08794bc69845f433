#include "elementary.h"

/* Reads a table of NP_CURVE_STEPS + 1 points over 0..1 between its points. */
static int32_t interpolate(const uint16_t *curve, int32_t position_q16)
{
    const int32_t fraction_bits = 16 - NP_CURVE_STEP_BITS;
    int32_t index = np_min(position_q16 >> fraction_bits, NP_CURVE_STEPS - 1);
    int32_t fraction = position_q16 - (index << fraction_bits);
    return curve[index] +
           np_round_shift((curve[index + 1] - curve[index]) * fraction, fraction_bits);
}

int32_t np_log2_q16(uint32_t value)
{
    int32_t whole = np_bit_length(value | 1) - 1;
    int32_t mantissa_q16 = (int32_t)((value << (31 - whole)) >> 15) & 0xFFFF;
    return (whole << 16) + 2 * interpolate(np_log2_curve_q15, mantissa_q16);
}

int32_t np_exp2(int32_t exponent_q16)
{
    int32_t whole = exponent_q16 >> 16;
    int32_t mantissa_q15 = (1 << 15) + interpolate(np_exp2_curve_q15, exponent_q16 & 0xFFFF);
    if (whole >= 15) {
        return np_shift_left(np_min(mantissa_q15, 0xFFFF), whole - 15);
    }
    return np_round_shift(mantissa_q15, np_min(15 - whole, 30));
}

int32_t np_sqrt(uint32_t value)
{
    if (value == 0) {
        return 0;
    }
    /* Newton's method falls towards the root from any start above it. */
    uint32_t root = 1U << ((np_bit_length(value) + 1) / 2);
    for (;;) {
        uint32_t next = (root + value / root) / 2;
        if (next >= root) {
            return (int32_t)root;
        }
        root = next;
    }
}

int32_t np_angle_q16(int32_t real, int32_t imaginary)
{
    uint32_t x = real < 0 ? 0U - (uint32_t)real : (uint32_t)real;
    uint32_t y = imaginary < 0 ? 0U - (uint32_t)imaginary : (uint32_t)imaginary;
    uint32_t larger = x > y ? x : y;
    uint32_t smaller = x > y ? y : x;
    if (larger == 0) {
        return 0;
    }
    int32_t excess_bits = np_max(np_bit_length(larger) - 16, 0);
    uint32_t ratio_q16 = ((smaller >> excess_bits) << 16) / (larger >> excess_bits);
    int32_t angle_q16 = interpolate(np_arctangent_curve_q16, (int32_t)ratio_q16);
    if (y > x) {
        angle_q16 = NP_Q(0.25, 16) - angle_q16;
    }
    if (real < 0) {
        angle_q16 = NP_Q(0.5, 16) - angle_q16;
    }
    return imaginary < 0 ? -angle_q16 : angle_q16;
}
