/* Prints the tables.c of the folder named. The CMake target nanopitch_tables runs it for each. */
#include <string.h>

#include "methods/fused/tables.h"
#include "table_writer.h"

static long long twiddle(int index, int count)
{
    double angle = -2 * PI * index / count;
    return to_pair(to_q15(cos(angle)), to_q15(sin(angle)));
}

static long long short_twiddle(int index, int count)
{
    (void)count;
    return twiddle(index, NP_SHORT_FFT_SIZE);
}

static long long quarter_twiddle(int index, int count)
{
    return twiddle(index, 4 * (count - 1));
}

/* For each of three passes, each of a butterfly's three twiddled outputs, and each butterfly. */
static long long pass_twiddle(int index, int count)
{
    int stride = 1 << 2 * (3 * index / count);
    int butterflies = count / (3 * 3);
    int group = index % butterflies / stride * stride;
    return twiddle((index / butterflies % 3 + 1) * group, 4 * butterflies);
}

static long long log2_curve(int index, int count)
{
    return llround(32768 * log2(1 + index / (count - 1.0)));
}

static long long exp2_curve(int index, int count)
{
    return llround(32768 * (exp2(index / (count - 1.0)) - 1));
}

static long long arctangent_curve(int index, int count)
{
    return llround(65536 * atan(index / (count - 1.0)) / (2 * PI));
}

static long long candidate_bins(int index, int count)
{
    (void)count;
    return llround(1024 * 50000 * exp2((double)index / NP_CANDIDATES_PER_OCTAVE) / NP_BIN_MILLIHZ);
}

static long long hann(int index, int count)
{
    return to_q15(0.5 - 0.5 * cos(2 * PI * index / count));
}

static double centred_hann(int offset, int length)
{
    return 2 * offset > -length && 2 * offset < length ? pow(cos(PI * offset / length), 2) : 0;
}

/* Least squares, by fitting one weight at a time to what the others leave. */
static long long refinement_weight(int index, int count)
{
    const int hop = 80;
    double weights[NP_REFINEMENT_SPECTRA] = {0};
    for (int round = 0; round < 200 * count; round++) {
        int fitted = round % count;
        double overlap = 0;
        double energy = 0;
        for (int n = -512; n <= 512; n++) {
            double left = centred_hann(n, 512);
            for (int other = 0; other < count; other++) {
                left -= weights[other] * centred_hann(n - (other - count / 2) * hop, 256);
            }
            double window = centred_hann(n - (fitted - count / 2) * hop, 256);
            overlap += left * window;
            energy += window * window;
        }
        weights[fitted] += overlap / energy;
    }
    return to_q15(weights[index]);
}

/* An elliptic half-band filter as two all-pass branches, by the theta series of its poles. */
static long long decimator(int index, int count)
{
    const double pass_edge_hz = 3600;
    double selectivity = pow(tan(PI * pass_edge_hz / 16000), 2);
    double root = pow(1 - selectivity * selectivity, 0.25);
    double seed = 0.5 * (1 - root) / (1 + root);
    double nome = seed + 2 * pow(seed, 5) + 15 * pow(seed, 9) + 150 * pow(seed, 13);
    double angle = PI * (index + 1) / (2 * count + 1);
    double odd = 0;
    double even = -0.5;
    for (int m = 0; m < 8; m++) {
        odd += pow(-1, m) * pow(nome, m * (m + 1)) * sin((2 * m + 1) * angle);
        even += pow(-1, m) * pow(nome, m * m) * cos(2 * m * angle);
    }
    double square = pow(pow(nome, 0.25) * odd / even, 2);
    double damping = sqrt((1 - square * selectivity) * (1 - square / selectivity)) / (1 + square);
    return to_q15((1 - damping) / (1 + damping));
}

/* A sinc that is 6 dB down at a quarter of the rate, under a Hann window a little wider than it. */
static long long low_pass(int index, int count)
{
    double offset = index - (count - 1) / 2.0;
    double sinc = sin(PI * offset / 2) / (PI * offset);
    return llround(16384 * sinc * pow(cos(PI * offset / (count + 3)), 2));
}

static double grid_hz(int index)
{
    return 50 * exp2((index + 0.5) / NP_GRID_PER_OCTAVE);
}

static long long grid_bin(int index, int count)
{
    (void)count;
    double bin = grid_hz(index) * 1000 / NP_BIN_MILLIHZ;
    return llround(fmin(fmin(bin, (bin + NP_DENSE_BINS) / 2), NP_KEPT_BINS - 1));
}

static long long grid_turns(int index, int count)
{
    (void)count;
    return llround(65536 * grid_hz(index) / 100) % 65536;
}

static long long grid_lag(int index, int count)
{
    (void)count;
    return llround(256 * 4000 / grid_hz(index));
}

static long long coarse_cosine(int index, int count)
{
    return (long long)floor((double)to_q15(cos(PI * index / (count - 1))) / 1024);
}

static long long root_curve(int index, int count)
{
    return llround(64 * sqrt(index / (count - 1.0)));
}

static long long halving(int index, int count)
{
    (void)count;
    return (long long)(16384 * exp2(-index / 8.0));
}

static void write_kernel_tables(void)
{
    write_table("const np_pair_t", "np_twiddles_q15", NP_TWIDDLE_COUNT, twiddle);
    write_hot_table("const np_pair_t", "np_short_twiddles_q15", NP_SHORT_TWIDDLE_COUNT,
                    short_twiddle);
    write_table("const np_pair_t", "np_pass_twiddles_q15", 3 * 3 * 64, pass_twiddle);
    write_table("const np_pair_t", "np_short_pass_twiddles_q15", 3 * 3 * 32, pass_twiddle);
}

static void write_dsp_tables(void)
{
    write_hot_table("const uint16_t", "np_log2_curve_q15", NP_CURVE_STEPS + 1, log2_curve);
    write_hot_table("const uint16_t", "np_exp2_curve_q15", NP_CURVE_STEPS + 1, exp2_curve);
    write_table("const uint16_t", "np_arctangent_curve_q16", NP_CURVE_STEPS + 1, arctangent_curve);
    write_table("const int16_t", "np_decimator_q15", NP_DECIMATOR_SECTIONS, decimator);
    write_table("const np_pair_t", "np_long_twiddles_q15", 257, quarter_twiddle);
    write_table("const uint16_t", "np_candidate_bins_q10", NP_CANDIDATE_COUNT, candidate_bins);
    write_table("const int16_t", "np_refinement_weights_q15", NP_REFINEMENT_SPECTRA,
                refinement_weight);
    write_table("NP_ALIGNED const int16_t", "np_hann_256_q15", 256, hann);
    write_table("NP_ALIGNED const int16_t", "np_hann_320_q15", 320, hann);
    write_table("NP_ALIGNED const int16_t", "np_hann_512_q15", 512, hann);
}

static void write_fused_tables(void)
{
    write_hot_table("NP_ALIGNED const int16_t", "np_low_pass_q14", NP_LOW_PASS_TAPS, low_pass);
    write_hot_table("NP_ALIGNED const int16_t", "np_hann_200_q15", 200, hann);
    write_hot_table("const uint8_t", "np_grid_bins", NP_GRID_POINTS, grid_bin);
    write_hot_table("const uint16_t", "np_grid_turns_q16", NP_GRID_POINTS, grid_turns);
    write_hot_table("const uint16_t", "np_grid_lags_q8", NP_PITCH_POINTS + NP_GRID_PER_OCTAVE,
                    grid_lag);
    write_hot_table("const int8_t", "np_cosines_q5", NP_COSINE_STEPS / 2 + 1, coarse_cosine);
    write_hot_table("const uint8_t", "np_root_curve_q6", NP_ROOT_STEPS + 1, root_curve);
    write_hot_table("const uint16_t", "np_halvings_q14", NP_HALVING_STEPS, halving);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *folder;
        void (*write)(void);
    } files[] = {{"kernels", write_kernel_tables},
                 {"dsp", write_dsp_tables},
                 {"methods/fused", write_fused_tables}};
    for (size_t n = 0; count == 2 && n < sizeof files / sizeof *files; n++) {
        if (strcmp(arguments[1], files[n].folder) == 0) {
            printf("/* Generated by tools/generate_tables.c. Do not edit. */\n"
                   "#include \"tables.h\"\n\n#include \"placement.h\"\n\n/* clang-format off */\n");
            files[n].write();
            return 0;
        }
    }
    (void)fputs("usage: generate_tables kernels | dsp | methods/fused\n", stderr);
    return 2;
}
