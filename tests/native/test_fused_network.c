/* Every hop of both networks, with their real weights, against the same hop in floating point. */
#include <string.h>

#include "fused/decision.h"
#include "fused/network.h"
#include "fused_listening.h"

#define CANDIDATES NP_GRID_CANDIDATES
#define FIRST_ROW 2 /* of the channels, between hops */

typedef struct {
    np_network_t network;
    NP_ALIGNED int16_t channels_q5[NP_CHANNEL_ROWS * NP_FULL_CHANNELS];
} state_t;

static double weight(const np_pair_t *matrix, int input_count, int output, int input, int bits)
{
    np_pair_t pair = matrix[output / 4 * 2 * input_count + input / 2 * 4 + output % 4];
    return ldexp(input % 2 ? np_high(pair) : np_low(pair), -bits);
}

static void read_inputs(const np_candidate_layer_t *layer, const np_cues_t *cues,
                        const state_t *state, int candidate, double *inputs)
{
    np_pair_t pairs_q11[NP_FULL_INPUTS / 2];
    layer->gather(cues, &state->network.beliefs, candidate, 1, pairs_q11);
    for (int n = 0; n < layer->model->inputs; n++) {
        inputs[n] = (n % 2 ? np_high(pairs_q11[n / 2]) : np_low(pairs_q11[n / 2])) / 2048.0;
    }
}

static int index_of(int place, int width)
{
    return FIRST_ROW * width + place;
}

#ifdef NP_ARCH_AVX2
/* The AVX2 kernels keep a row for each pair of channels, with a zero at either end. */
static int index_of_avx2(int place, int width)
{
    return 2 * (place % width / 2 * (CANDIDATES + 2) + 1 + place / width) + place % 2;
}
#endif

/* `channel` may reach into a neighbour's. */
static double channel_of(const np_model_t *model, const state_t *state, int candidate, int channel)
{
    int place = candidate * model->channels + channel;
    bool on_grid = place >= 0 && place < CANDIDATES * model->channels;
    return on_grid ? state->channels_q5[NP_FASTEST(index_of, place, model->channels)] / 32.0 : 0;
}

static double head_of(const np_model_t *model, const state_t *state, int head)
{
    double sum = 0;
    for (int unit = 0; unit < model->memory; unit++) {
        sum += weight(model->head_weights_q9, model->memory, head, unit, 9) *
               state->network.memory.units_q11[unit] / 2048;
    }
    return sum;
}

static void check_candidate(const np_model_t *model, const double *inputs, const state_t *before,
                            const state_t *after, int candidate)
{
    const int count = model->inputs + model->channels + 2 * NP_SHARED_CHANNELS;
    for (int channel = 0; channel < model->channels; channel++) {
        double sum = head_of(model, before, NP_VOTES + channel) +
                     model->channel_offsets_q5[candidate * model->channels + channel] / 32.0;
        for (int n = 0; n < count; n++) {
            int last = n - model->inputs - NP_SHARED_CHANNELS;
            sum += n < model->inputs
                       ? weight(model->channel_weights, count, channel, n, 7) * inputs[n]
                       : weight(model->channel_weights, count, channel, n, 13) *
                             channel_of(model, before, candidate, last);
        }
        CHECK_BETWEEN(fmin(fmax(sum, 0), 255 / 32.0) - channel_of(model, after, candidate, channel),
                      -1e-4, 1 / 32.0 + 1e-4);
    }
    for (int vote = 0; vote < NP_VOTES; vote++) {
        int at = candidate * NP_VOTES + vote;
        double sum = vote + 1 < NP_VOTES ? before->network.tally_q15[at + 1] / 32768.0 : 0;
        for (int channel = 0; channel < model->channels; channel++) {
            sum += weight(model->vote_weights_q10, model->channels, vote, channel, 10) *
                   channel_of(model, after, candidate, channel);
        }
        CHECK_NEAR(after->network.tally_q15[at] / 32768.0, sum, 1e-6);
    }
}

/* Of the newest frame, from its own votes. Returns the winner. */
static int model_posterior(const state_t *state, double *posterior)
{
    int winner = 0;
    double total = 0;
    for (int c = 0; c < CANDIDATES; c++) {
        posterior[c] = exp2(state->network.tally_q15[c * NP_VOTES + NP_LOOK_AHEAD_HOPS] / 16384.0);
        total += posterior[c];
        winner = posterior[c] > posterior[winner] ? c : winner;
    }
    for (int c = 0; c < CANDIDATES; c++) {
        posterior[c] /= total;
    }
    return winner;
}

static double mass_of(const double *posterior, int first, int last)
{
    double mass = 0;
    for (int c = first < 0 ? 0 : first; c <= last && c < CANDIDATES; c++) {
        mass += posterior[c];
    }
    return mass;
}

static double squash(double x)
{
    x = fmin(fmax(x, -2), 2);
    return x - x * fabs(x) / 4;
}

static void check_memory(const np_candidate_layer_t *layer, const np_cues_t *cues,
                         const state_t *before, const state_t *after)
{
    const np_model_t *model = layer->model;
    double posterior[CANDIDATES];
    int winner = model_posterior(after, posterior);
    double inputs[sizeof(np_summary_t) / 2 + NP_FULL_MEMORY] = {0};
    int count = 0;
    for (; count < NP_FRAME_CUES; count++) {
        inputs[count] = cues->frame_q11[count] / 2048.0;
    }
    double vote = after->network.tally_q15[winner * NP_VOTES + NP_LOOK_AHEAD_HOPS] / 32768.0;
    inputs[count++] = mass_of(posterior, winner - 2, winner + 2);
    inputs[count++] = (winner - 40) / 32.0;
    inputs[count++] = fmin(fmax(vote / 8, -4), 4);
    inputs[count++] = 1;
    read_inputs(layer, cues, before, winner, &inputs[count]);
    count += model->inputs;
    for (int channel = 0; channel < model->channels; channel++, count++) {
        for (int c = 0; c < CANDIDATES; c++) {
            inputs[count] += floor(posterior[c] * 256) / 256 * channel_of(model, after, c, channel);
        }
    }
    for (int unit = 0; unit < model->memory; unit++) {
        inputs[count++] = before->network.memory.units_q11[unit] / 2048.0;
    }

    for (int unit = 0; unit < model->memory; unit++) {
        double gate = 0;
        double target = 0;
        for (int n = 0; n < count; n++) {
            gate += weight(model->memory_weights_q9, count, unit, n, 9) * inputs[n];
            target +=
                weight(model->memory_weights_q9, count, model->memory + unit, n, 9) * inputs[n];
        }
        double old = before->network.memory.units_q11[unit] / 2048.0;
        CHECK_NEAR(after->network.memory.units_q11[unit] / 2048.0,
                   old + (squash(gate) + 1) / 2 * (squash(target) - old), 0.06);
    }
}

static void check_beliefs(const np_model_t *model, const state_t *before, const state_t *after)
{
    double posterior[CANDIDATES];
    model_posterior(after, posterior);
    double voicing = 1 / (1 + exp2(-2 * head_of(model, after, NP_LOOK_AHEAD_HOPS)));
    for (int c = 0; c < CANDIDATES; c++) {
        CHECK_NEAR(after->network.beliefs.nearby_q11[NP_GRID_PER_OCTAVE + c] / 2048.0,
                   mass_of(posterior, c - 2, c + 2), 0.025);
        int group = c / NP_USUAL_GROUP;
        double usual = before->network.beliefs.usual_q14[group] / 16384.0;
        double gap = mass_of(posterior, c - c % 4 - 4, c - c % 4 + 7) - usual;
        CHECK_NEAR(after->network.beliefs.usual_q14[group] / 16384.0, usual + gap * voicing / 64,
                   0.0005);
    }
}

/* A rising voice comes and goes in noise. */
static void every_hop_matches_the_model(const np_candidate_layer_t *layer)
{
    const np_model_t *model = layer->model;
    listening_t run = {.noise_amplitude = 900};
    static state_t before;
    static state_t after;
    memset(&after, 0, sizeof after);
    for (int hop = 0; hop < 200; hop++) {
        run.pitch_hz = 90 + hop;
        run.voice_amplitude = hop % 40 < 20 ? 0 : 1500;
        listen_to_hops(&run, 1);
        before = after;
        np_verdict_t verdict = np_run_network(layer, &after.network, after.channels_q5, &run.cues,
                                              (np_span_t){0, CANDIDATES - 1});
        for (int candidate = 0; candidate < CANDIDATES; candidate++) {
            double inputs[NP_FULL_INPUTS] = {0};
            read_inputs(layer, &run.cues, &before, candidate, inputs);
            check_candidate(model, inputs, &before, &after, candidate);
        }
        check_memory(layer, &run.cues, &before, &after);
        check_beliefs(model, &before, &after);
        double logit = before.network.memory.tally_q16[0] / 65536.0 + head_of(model, &after, 0);
        CHECK_NEAR(verdict.voicing_q15 / 32768.0, 1 / (1 + exp2(-logit)), 0.001);
    }
}

static void only_the_span_can_win(const np_candidate_layer_t *layer, np_span_t span)
{
    listening_t run = {.pitch_hz = grid_hz(40), .voice_amplitude = 3000};
    static state_t state;
    memset(&state, 0, sizeof state);
    for (int hop = 0; hop < 30; hop++) {
        listen_to_hops(&run, 1);
        np_verdict_t verdict =
            np_run_network(layer, &state.network, state.channels_q5, &run.cues, span);
        if (hop >= NP_LOOK_AHEAD_HOPS) {
            CHECK_BETWEEN(verdict.candidate_q8 / 256.0, span.first, span.last);
        }
    }
}

static double choose(double spike_mass, int spike, double hump_centre, double hump_width)
{
    int32_t logits_q15[NP_TALLY_SIZE];
    for (int c = 0; c < CANDIDATES; c++) {
        double hump = exp(-pow((c - hump_centre) / hump_width, 2)) / (hump_width * sqrt(PI));
        double mass = (1 - spike_mass) * hump + (c == spike ? spike_mass : 0);
        logits_q15[(size_t)c * NP_VOTES] = (int32_t)(32768 * log2(mass + 1e-9));
    }
    np_posterior_t posterior;
    np_softmax(logits_q15, 15, &posterior);
    return np_choose_candidate_q8(&posterior) / 256.0;
}

static void the_choice_is_the_centre_of_the_likeliest_region(void)
{
    for (int tenths = 20; tenths <= 770; tenths++) {
        CHECK_NEAR(choose(0, 0, tenths / 10.0, 1), tenths / 10.0, 0.15);
    }
    CHECK_NEAR(choose(1, CANDIDATES - 1, 30, 1), CANDIDATES - 1, 0.01);
    CHECK_NEAR(choose(0.3, 55, 30, 5), 30, 1);
    CHECK_NEAR(choose(0.5, 55, 30, 5), 55, 0.01);
}

int main(void)
{
    const np_candidate_layer_t *layers[] = {&np_full_layer, &np_lite_layer};
    for (int n = 0; n < 2; n++) {
        every_hop_matches_the_model(layers[n]);
        only_the_span_can_win(layers[n], (np_span_t){0, 30});
        only_the_span_can_win(layers[n], (np_span_t){51, 51});
    }
    the_choice_is_the_centre_of_the_likeliest_region();
    return 0;
}
