/* The tuned kernels against the portable ones, and those against their definitions. */
#include "check.h"
#include "kernel_trials.h"

static void the_product_adds_each_row_times_each_vector(trial_t *trial)
{
    trial_begin(trial, 12, 12, 14);
    const np_matrix_t matrix = {trial->in[0].halves, 8, 24, 6};
    np_matrix_product(&matrix, trial->in[1].halves, 3, trial->out[0].words);
    for (int n = 0; n < 3 * 8 * 24; n++) {
        int column = n % 24;
        int sum = n / 24;
        trial->out[1].words[sum] +=
            matrix.values[sum % 8 * 6 + column] * trial->in[1].halves[sum / 8 * 24 + column];
    }
    CHECK(trial_agrees(trial));
}

static void rectifying_scales_offsets_and_clamps(trial_t *trial)
{
    trial_begin(trial, 10, 14, 16);
    np_rectify(trial->in[0].words, trial->in[1].halves, 512, trial->out[0].halves);
    for (int n = 0; n < 512; n++) {
        double value = floor(trial->in[0].words[n] / 1024.0) + trial->in[1].halves[n];
        CHECK(trial->out[0].halves[n] == fmin(fmax(value, 0), 16383));
    }
}

static void the_polar_form_is_as_exact_as_stated(trial_t *trial)
{
    trial_begin(trial, 16, 16, 16);
    np_to_polar(trial->out[0].pairs, TRIAL_WORDS);
    for (int n = 0; n < TRIAL_WORDS; n++) {
        double real = np_low(trial->out[1].pairs[n]);
        double imaginary = np_high(trial->out[1].pairs[n]);
        double length = hypot(real, imaginary);
        np_pair_t polar = trial->out[0].pairs[n];
        CHECK_NEAR((uint16_t)polar, length, 0.018 * length + 1);
        if (length > 1000) {
            double turns = np_high(polar) / 65536.0 - atan2(imaginary, real) / (2 * PI);
            CHECK_NEAR(remainder(turns, 1), 0, 0.001);
        }
    }
}

int main(void)
{
    static trial_t trial;
    the_product_adds_each_row_times_each_vector(&trial);
    rectifying_scales_offsets_and_clamps(&trial);
    the_polar_form_is_as_exact_as_stated(&trial);
    CHECK_NEAR(try_kernels(300), 0, 0);
    return 0;
}
