/* What the fused methods make of their logits: the softmax, the choice and the feedback. */
#include "check.h"
#include "methods/fused/decision.h"
#include "methods/fused/feedback.h"
#include "methods/fused/memory_layer.h"

static const np_candidate_range_t whole_range = {0, NP_CANDIDATES - 1};

static void the_softmax_matches_floating_point(uint32_t seed, np_candidate_range_t favoured)
{
    int32_t logits_q16[NP_CANDIDATES];
    double odds[NP_CANDIDATES];
    double total = 0;
    for (int c = 0; c < NP_CANDIDATES; c++) {
        logits_q16[c] = (int32_t)random_between(&seed, -20 * 65536, 10 * 65536);
        const double penalty_bits = c < favoured.first || c > favoured.last ? 0.625 : 0;
        odds[c] = exp2(logits_q16[c] / 65536.0 - penalty_bits);
        total += odds[c];
    }
    np_posterior_t posterior;
    np_softmax(logits_q16, 16, favoured, &posterior);
    for (int c = 0; c < NP_CANDIDATES; c++) {
        /* A logit is rounded to an eighth of a bit, which is 9%. */
        CHECK_NEAR(np_mass_q14(&posterior, c, c) / 16384.0, odds[c] / total, 0.025);
        CHECK(odds[c] < 1.1 * odds[posterior.best]);
    }
    CHECK_NEAR(np_mass_q14(&posterior, -NP_POSTERIOR_MARGIN, NP_CANDIDATES + 3), 16384, 8);
}

static np_posterior_t spike_and_hump(double spike_mass, int spike, double centre, double width)
{
    int32_t logits_q15[NP_CANDIDATES];
    for (int c = 0; c < NP_CANDIDATES; c++) {
        double hump = exp(-pow((c - centre) / width, 2)) / (width * sqrt(PI));
        double mass = (1 - spike_mass) * hump + (c == spike ? spike_mass : 0);
        logits_q15[c] = (int32_t)(32768 * log2(mass + 1e-9));
    }
    np_posterior_t posterior;
    np_softmax(logits_q15, 15, whole_range, &posterior);
    return posterior;
}

static double choose(np_posterior_t posterior, np_candidate_range_t allowed)
{
    return np_choose_candidate_q8(&posterior, allowed) / 256.0;
}

static void the_choice_is_the_centre_of_the_likeliest_region(void)
{
    const int last = NP_CANDIDATES - 1;
    for (int tenths = 10; tenths <= 10 * last - 10; tenths++) {
        CHECK_NEAR(choose(spike_and_hump(0, 0, tenths / 10.0, 0.7), whole_range), tenths / 10.0,
                   0.08);
    }
    CHECK_NEAR(choose(spike_and_hump(1, last, 15, 1), whole_range), last, 0.01);
    CHECK_NEAR(choose(spike_and_hump(0.3, 28, 15, 2.5), whole_range), 15, 0.5);
    CHECK_NEAR(choose(spike_and_hump(0.5, 28, 15, 2.5), whole_range), 28, 0.01);
    CHECK_NEAR(choose(spike_and_hump(0.9, 28, 15, 1), (np_candidate_range_t){0, 20}), 15, 0.1);
}

static double confidence(double rival_mass, double voicing, np_candidate_range_t allowed)
{
    const np_posterior_t posterior = spike_and_hump(rival_mass, 28, 15, 1);
    return np_confidence_q15(&posterior, allowed, 15 << 8, (int32_t)(32767 * voicing)) / 32768.0;
}

static void a_rival_pitch_counts_for_neither_side_unless_it_is_out_of_range(void)
{
    const np_candidate_range_t narrowed = {0, 20};
    for (int tenths = 0; tenths <= 10; tenths++) {
        double voicing = tenths / 10.0;
        CHECK_NEAR(confidence(0, voicing, whole_range), voicing, 0.005);
        CHECK_NEAR(confidence(0.4, voicing, whole_range), 0.6 * voicing / (1 - 0.4 * voicing),
                   0.02);
        CHECK_NEAR(confidence(0.4, voicing, narrowed), 0.6 * voicing, 0.02);
    }
}

static void feed_back(np_feedback_t *feedback, int candidate, int32_t voicing_q15, int hops)
{
    np_posterior_t posterior = spike_and_hump(1, candidate, 0, 1);
    for (int hop = 0; hop < hops; hop++) {
        np_update_feedback(feedback, &posterior, voicing_q15);
    }
}

static double range_share(const np_feedback_t *feedback, int candidate, int column)
{
    int group = candidate / NP_RANGE_GROUP;
    return feedback->ranges_q11[group][column] / (2.0 * NP_ONE);
}

static void the_recent_range_forgets_a_talker_long_before_the_other(void)
{
    np_feedback_t feedback = {0};
    feed_back(&feedback, 10, INT16_MAX, 500);
    CHECK_NEAR(feedback.mass_q11[NP_SEMITONES + 11], NP_ONE, 2);
    CHECK(feedback.mass_q11[NP_SEMITONES + 12] == 0);
    CHECK_BETWEEN(range_share(&feedback, 10, 0), 0.85, 1);

    feed_back(&feedback, 30, INT16_MAX, 100);
    CHECK_BETWEEN(range_share(&feedback, 10, 0), 0, 0.05);
    CHECK_BETWEEN(range_share(&feedback, 30, 0), 0.85, 1);
    CHECK_BETWEEN(range_share(&feedback, 10, 1), 0.65, 0.8);

    feed_back(&feedback, 20, 0, 1000);
    CHECK_BETWEEN(range_share(&feedback, 30, 0), 0, 0.05);
    CHECK(range_share(&feedback, 20, 1) == 0);
}

int main(void)
{
    for (uint32_t seed = 0; seed < 50; seed++) {
        the_softmax_matches_floating_point(seed, whole_range);
        the_softmax_matches_floating_point(seed, (np_candidate_range_t){8, 25});
    }
    for (int quarters = -80; quarters <= 80; quarters++) {
        CHECK_NEAR(np_probability_q15(quarters * 16384, 16) / 32768.0,
                   1 / (1 + exp2(-quarters / 4.0)), 0.001);
    }
    the_choice_is_the_centre_of_the_likeliest_region();
    a_rival_pitch_counts_for_neither_side_unless_it_is_out_of_range();
    the_recent_range_forgets_a_talker_long_before_the_other();
    return 0;
}
