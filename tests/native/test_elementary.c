#include "check.h"
#include "dsp/elementary.h"

int main(void)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 200000; trial++) {
        uint32_t value = random_bits(&seed) >> (trial % 32);
        CHECK_NEAR(np_log2_q16(value) / 65536.0, log2(fmax(value, 1)), 1e-4);
        CHECK_NEAR(np_sqrt(value), floor(sqrt(value)), 0);
        CHECK_NEAR(np_bit_length(value), ceil(log2(value + 1.0)), 0);

        int32_t exponent_q16 = (int32_t)random_between(&seed, -40 * 65536.0, 31 * 65536.0);
        double power = exp2(exponent_q16 / 65536.0);
        CHECK_NEAR(np_exp2(exponent_q16), power, 0.5 + 1e-4 * power);

        int32_t real = (int32_t)random_bits(&seed) >> (trial % 31);
        int32_t imaginary = (int32_t)random_bits(&seed) >> (trial % 29);
        CHECK_NEAR(np_angle_q16(real, imaginary) / 65536.0, atan2(imaginary, real) / (2 * PI),
                   1e-4);
        CHECK_NEAR(np_mul_q16(real, np_low(value)), floor((double)real * np_low(value) / 65536), 0);

        double angle = -2 * PI * value / 65536;
        CHECK_NEAR(np_low(np_phasor_q15(value)) / 32768.0, cos(angle), PI / 512 + 1e-4);
        CHECK_NEAR(np_high(np_phasor_q15(value)) / 32768.0, sin(angle), PI / 512 + 1e-4);
    }
    CHECK(np_sqrt(UINT32_MAX) == 65535);
    CHECK(np_angle_q16(0, 0) == 0);
    CHECK(np_angle_q16(INT32_MIN, INT32_MIN) == -NP_Q(0.375, 16));
    return 0;
}
