/* Replays the trainer's golden sounds through the fixed-point networks. Run it from the root. */
#include "check.h"
#include "input/input.h"
#include "methods/fused/network.h"
#include "methods/fused/speech.h"

#define TOLERANCE_BITS 0.25 /* rounding is fed back, so it builds up over the hops */

typedef struct {
    np_input_t input;
    np_front_end_t front_end;
    np_correlator_t correlator;
    np_network_t network;
    np_speech_t speech;
    NP_ALIGNED int16_t channels_q11[NP_CHANNEL_VALUES(NP_FULL_CHANNELS)];
} replay_t;

/* A hop's samples, then the settled logits of voicing and of each candidate in hundredths. */
#define LINE_NUMBERS (NP_HOP + 1 + NP_CANDIDATES)

static bool read_line(FILE *file, int16_t numbers[LINE_NUMBERS])
{
    char line[8 * LINE_NUMBERS];
    if (!fgets(line, sizeof line, file)) {
        return false;
    }
    char *next = line;
    for (int n = 0; n < LINE_NUMBERS; n++) {
        numbers[n] = (int16_t)strtol(next, &next, 10);
    }
    CHECK(*next == '\n' || *next == '\r');
    return true;
}

/* The file has a logit in hundredths for each step. */
static void check_speech(FILE *file, replay_t *run, const np_features_t *features)
{
    const bool is_due = run->speech.hops_until_due == 0;
    const np_speech_input_t input = {features, &run->network.feedback,
                                     run->network.memory.heads_q21};
    const double probability = np_speech_probability_q15(&run->speech, &input) / 32768.0;
    if (is_due) {
        char line[16];
        CHECK(fgets(line, sizeof line, file));
        const double logit = (double)strtol(line, NULL, 10) / 100;
        CHECK_BETWEEN(probability, 1 / (1 + exp2(TOLERANCE_BITS - logit)) - 0.001,
                      1 / (1 + exp2(-TOLERANCE_BITS - logit)) + 0.001);
    }
}

static void replay(const char *path, const np_model_t *model, np_gather_cues_t *gather_cues,
                   FILE *speech_file)
{
    const nanopitch_config_t config = nanopitch_default_config();
    replay_t run = {0};
    const np_candidate_layer_t layer = {model, gather_cues, run.channels_q11};
    FILE *file = fopen(path, "r");
    CHECK(file);
    int hops = 0;
    for (int16_t numbers[LINE_NUMBERS]; read_line(file, numbers); hops++) {
        np_hop_t hop;
        nanopitch_frame_t frame;
        np_features_t features;
        np_network_output_t output;
        np_read_hop(&run.input, &config, (const uint8_t *)numbers, &hop, &frame);
        np_run_front_end(&run.front_end, &hop, frame.level_db_q8, run.network.feedback.voicing_q15,
                         np_fill_whole_grid, &features);
        np_correlate(&run.correlator, &hop, features.correlations_q11);
        np_run_network(&layer, &run.network, &features,
                       (np_candidate_range_t){0, NP_CANDIDATES - 1}, &output);

        const int16_t *expected = &numbers[NP_HOP];
        CHECK_NEAR(ldexp(run.network.memory.heads_q21[0], -NP_SUM_BITS), expected[0] / 100.0,
                   TOLERANCE_BITS);
        for (int c = 0; c < NP_CANDIDATES; c++) {
            CHECK_NEAR(ldexp(run.network.logits_q21[0][c], -NP_SUM_BITS), expected[1 + c] / 100.0,
                       TOLERANCE_BITS);
        }
        if (speech_file) {
            check_speech(speech_file, &run, &features);
        }
    }
    CHECK(fclose(file) == 0 && hops >= 40);
}

int main(void)
{
    FILE *speech_file = fopen("tests/native/golden/speech.txt", "r");
    CHECK(speech_file);
    replay("tests/native/golden/full.txt", &np_full_model, np_gather_all_cues, speech_file);
    replay("tests/native/golden/lite.txt", &np_lite_model, np_gather_basic_cues, NULL);
    CHECK(fclose(speech_file) == 0);
    return 0;
}
