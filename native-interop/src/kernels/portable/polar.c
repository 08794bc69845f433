#include "kernels/kernels.h"
#include "kernels/polar_fit.h"

void np_portable_to_polar(np_pair_t *values, int32_t count)
{
    NP_UNROLL(2)
    for (int32_t n = 0; n < count; n++) {
        np_pair_t value = values[n];
        int32_t x = np_abs(np_low(value));
        int32_t y = np_abs(np_high(value));
        int32_t larger = np_max(x, y);
        int32_t smaller = x + y - larger;
        int32_t ratio_q8 = (int32_t)((uint32_t)smaller * 256 / ((uint32_t)larger + 1));
        int32_t angle_q16 = NP_OCTANT_ANGLE_Q16(ratio_q8);
        int32_t magnitude = NP_OCTANT_MAGNITUDE(larger, smaller, angle_q16);
        angle_q16 = y > x ? NP_QUARTER_TURN_Q16 - angle_q16 : angle_q16;
        angle_q16 = np_low(value) < 0 ? 2 * NP_QUARTER_TURN_Q16 - angle_q16 : angle_q16;
        angle_q16 ^= (int32_t)value >> 31;
        values[n] = (uint32_t)magnitude | (uint32_t)angle_q16 << 16;
    }
}
