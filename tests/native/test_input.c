/* The input stage against a floating-point model of its filters. */
#include <string.h>

#include "check.h"
#include "input/input.h"

#define HOPS 30
#define FULL_SCALE 8388608.0

typedef struct {
    double samples[HOPS * NP_HOP]; /* in 24-bit steps */
    nanopitch_frame_t last;
} heard_t;

typedef struct {
    double amplitude, hz, offset;
} tone_t;

static int32_t sample_of(tone_t tone, int n, int rate_hz, int slot_bits)
{
    double step = slot_bits == 16 ? 256 : 1;
    double value = tone.offset + tone.amplitude * sin(2 * PI * tone.hz * n / rate_hz);
    return (int32_t)fmax(fmin(round(value / step) * step, FULL_SCALE - step), -FULL_SCALE);
}

/* The other slot holds a sawtooth that swings by 3 * 256. */
static heard_t hear(const nanopitch_config_t *config, tone_t tone)
{
    heard_t heard;
    np_input_t input = {0};
    int per_hop = config->sample_rate_hz / 100;
    size_t slot_bytes = (size_t)config->slot_bits / 8;
    for (int index = 0; index < HOPS; index++) {
        uint8_t audio[1 + 160 * 8];
        uint8_t *at = audio + 1;
        for (int n = index * per_hop; n < (index + 1) * per_hop; n++) {
            for (int slot = 0; slot < config->slot_count; slot++, at += slot_bytes) {
                int32_t own = sample_of(tone, n, config->sample_rate_hz, config->slot_bits);
                uint32_t word = (uint32_t)(slot == config->slot ? own : n % 4 * 256) << 8 | 0xAB;
                memcpy(at, (uint8_t *)&word + 4 - slot_bytes, slot_bytes);
            }
        }
        CHECK((size_t)(at - audio - 1) == np_hop_bytes(config));
        np_hop_t hop;
        np_read_hop(&input, config, audio + 1, &hop, &heard.last);
        for (int n = 0; n < NP_HOP; n++) {
            CHECK_BETWEEN(hop.samples[n], -16384, 16384);
            heard.samples[index * NP_HOP + n] = ldexp(hop.samples[n], hop.exponent - 5);
        }
    }
    return heard;
}

static nanopitch_config_t format(int rate_hz, int slot_bits, int slot_count, int slot)
{
    return (nanopitch_config_t){
        .sample_rate_hz = rate_hz, .slot_bits = slot_bits, .slot_count = slot_count, .slot = slot};
}

static void matches_the_model(nanopitch_config_t config, tone_t tone)
{
    heard_t heard = hear(&config, tone);
    double output = 0;
    double energy = 0;
    for (int n = 1; n < HOPS * NP_HOP; n++) {
        output = output * 31 / 32 + sample_of(tone, n, 8000, config.slot_bits) -
                 sample_of(tone, n - 1, 8000, config.slot_bits);
        CHECK_NEAR(heard.samples[n], output, 0.3 + tone.amplitude / 8192);
        energy += n >= (HOPS - 1) * NP_HOP ? output * output : 0;
    }
    CHECK_NEAR(heard.last.level_db_q8 / 256.0, 10 * log10(energy / NP_HOP / pow(FULL_SCALE, 2)),
               0.05);
    CHECK_NEAR(heard.last.swing, 2 * tone.amplitude, 256);
    CHECK(heard.last.other_swing == (config.slot_count == 2 ? 3 * 256 : 0));
    CHECK(heard.last.clipped_samples == 0);
}

static double gain_db_at_16_khz(double hz)
{
    nanopitch_config_t config = format(16000, 32, 2, 1);
    return hear(&config, (tone_t){FULL_SCALE / 2, hz, 0}).last.level_db_q8 / 256.0 + 9.03;
}

int main(void)
{
    for (int slot_bits = 16; slot_bits <= 32; slot_bits += 8) {
        for (int layout = 0; layout < 3; layout++) {
            nanopitch_config_t config = format(8000, slot_bits, layout ? 2 : 1, layout == 2);
            matches_the_model(config, (tone_t){4e6, 500, 0});
            matches_the_model(config, (tone_t){3000, 100, -5e6});
            if (slot_bits > 16) { /* all of it lies below the 16th bit */
                matches_the_model(config, (tone_t){60, 500, 1e6});
            }
        }
    }

    for (int hz = 300; hz <= 3600; hz += 300) {
        CHECK_NEAR(gain_db_at_16_khz(hz), 0, 0.2);
        CHECK_BETWEEN(gain_db_at_16_khz(8000 - hz), -INFINITY, -75);
    }

    for (int rate_hz = 8000; rate_hz <= 16000; rate_hz *= 2) {
        nanopitch_config_t config = format(rate_hz, 16, 1, 0);
        heard_t offset = hear(&config, (tone_t){0, 0, 3e6});
        CHECK(offset.last.level_db_q8 == NANOPITCH_SILENCE_DB_Q8 && offset.last.swing == 0);
        CHECK(offset.samples[0] == 0 && offset.samples[1] == 0);
        heard_t square = hear(&config, (tone_t){1e12, 1000, 5e7});
        CHECK(square.last.clipped_samples == rate_hz / 100);
    }
    return 0;
}
