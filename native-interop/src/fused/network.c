#include "network.h"

#include <string.h>

#define PEAK_REACH 2

static np_span_t around(int32_t candidate, np_span_t span)
{
    return (np_span_t){np_max(candidate - PEAK_REACH, span.first),
                       np_min(candidate + PEAK_REACH, span.last)};
}

static int32_t peak_centre_q8(const int16_t *saliences_q4, np_span_t span)
{
    int32_t winner = np_winner(saliences_q4, span);
    np_span_t peak = around(winner, span);
    int32_t mass_q15 = 0;
    int32_t moment_q15 = 0;
    for (int32_t candidate = peak.first; candidate <= peak.last; candidate++) {
        int32_t odds_q15 = np_odds_q15((saliences_q4[candidate] - saliences_q4[winner]) >> 1);
        mass_q15 += odds_q15;
        moment_q15 += odds_q15 * (candidate - winner);
    }
    return winner * 256 + moment_q15 * 256 / np_max(mass_q15, 1);
}

/* The winner's mass, place and own vote, and the constant that gives the memory its biases. */
static void describe_winner(int32_t winner, np_span_t span, const uint16_t *posterior_q8,
                            int32_t vote_q4, np_pair_t *facts_q11)
{
    np_span_t peak = around(winner, span);
    int32_t mass_q8 = 0;
    for (int32_t candidate = peak.first; candidate <= peak.last; candidate++) {
        mass_q8 += posterior_q8[candidate];
    }
    facts_q11[0] = np_pair(mass_q8 * 8, (winner - NP_GRID_CANDIDATES / 2) * 64);
    facts_q11[1] = np_pair(NP_SATURATE(vote_q4 * 16, 14), 1 << 11);
}

np_verdict_t np_run_network(const np_model_t *model, np_network_t *network, int16_t *channels_q5,
                            const np_cues_t *cues, np_span_t span)
{
    int16_t saliences_q4[NP_GRID_CANDIDATES];
    np_sweep_t sweep = {model, cues, &network->beliefs, network->memory.context_q18};
    np_sweep_candidates(&sweep, channels_q5, network->tally_q4, saliences_q4);

    /* A frame's own vote is trained to be half of what it knows, so Q4 is read as Q3. */
    const int16_t *own_votes_q4 = network->tally_q4[NP_LOOK_AHEAD_HOPS - 1];
    uint16_t posterior_q8[NP_GRID_CANDIDATES];
    int32_t winner = np_softmax(own_votes_q4, span, posterior_q8);

    np_summary_t summary;
    memcpy(summary.frame_cues, cues->frame_q11, sizeof summary.frame_cues);
    np_candidate_inputs(cues, &network->beliefs, winner, summary.winner_inputs);
    describe_winner(winner, span, posterior_q8, own_votes_q4[winner], summary.winner_facts);
    np_pool_channels(model, channels_q5, posterior_q8, summary.pooled_channels);
    np_voicing_t voicing = np_update_memory(model, &summary, &network->memory);
    np_update_beliefs(&network->beliefs, posterior_q8, voicing.newest_q15);
    return (np_verdict_t){peak_centre_q8(saliences_q4, span), voicing.settled_q15};
}
