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

static void the_dense_layer_sums_scales_offsets_and_clamps(trial_t *trial)
{
    trial_begin(trial, 12, 13, 16);
    trial_fill(trial, &trial->in[2], 8);
    const np_dense_t layer = {trial->in[0].rows, 16, 40};
    const int32_t *biases = trial->in[2].words;
    const int16_t *offsets = trial->in[1].halves;
    np_dense_layer(&layer, trial->in[1].rows, 12, biases, offsets, trial->out[0].halves);
    for (int n = 0; n < 12 * 16; n++) {
        const int16_t *inputs = trial->in[1].rows[n / 16].values;
        double sum = biases[n % 16];
        for (int input = 0; input < 40; input++) {
            sum += layer.weights[n % 16].values[input] * inputs[input];
        }
        trial->out[1].halves[n] = (int16_t)fmin(fmax(floor(sum / 1024) + offsets[n], 0), 16383);
    }
    CHECK(trial_agrees(trial));
}

static void the_byte_product_adds_each_row_in_its_own_steps(trial_t *trial)
{
    trial_begin(trial, 8, 12, 14);
    const uint8_t steps[4] = {1, 7, 25, 255};
    const int16_t *rows = trial->in[0].halves;
    for (int n = 0; n < 2 * 24; n++) {
        int even = n / 24 * 48 + n % 24;
        trial->in[2].halves[n] = (int16_t)NP_BYTE_PAIR(rows[even], rows[even + 24]);
    }
    const np_byte_matrix_t matrix = {trial->in[2].halves, steps, 4, 24};
    np_byte_product(&matrix, trial->in[1].halves, trial->out[0].words);
    for (int n = 0; n < 4 * 24; n++) {
        trial->out[1].words[n / 24] += steps[n / 24] * rows[n] * trial->in[1].halves[n % 24];
    }
    CHECK(trial_agrees(trial));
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
    the_dense_layer_sums_scales_offsets_and_clamps(&trial);
    the_byte_product_adds_each_row_in_its_own_steps(&trial);
    the_polar_form_is_as_exact_as_stated(&trial);
    CHECK_NEAR(try_kernels(300), 0, 0);
    return 0;
}
