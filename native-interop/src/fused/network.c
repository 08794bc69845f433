#include "network.h"

#include <string.h>

#include "decision.h"

#define VETO_Q15 (-(1 << 28)) /* more than all of a frame's votes can make up */

static void veto(int32_t *votes_q15, int32_t first, int32_t end)
{
    for (int32_t candidate = first; candidate < end; candidate++) {
        votes_q15[candidate * NP_VOTES] = VETO_Q15;
    }
}

/* The winner's mass, place and own vote, and the constant that gives the memory its biases. */
static void describe_winner(const np_posterior_t *posterior, const int32_t *votes_q15,
                            np_pair_t *facts_q11)
{
    int32_t winner = posterior->winner;
    facts_q11[0] =
        np_pair(np_nearby_mass_q11(posterior, winner), (winner - NP_GRID_CANDIDATES / 2) * 64);
    facts_q11[1] = np_pair(NP_SATURATE(votes_q15[winner * NP_VOTES] >> 7, 14), 1 << 11);
}

np_verdict_t np_run_network(const np_candidate_layer_t *layer, np_network_t *network,
                            int16_t *channels_q5, const np_cues_t *cues, np_span_t span)
{
    np_sweep_t sweep = {layer->model, cues, &network->beliefs, network->memory.context_q18};
    layer->sweep(&sweep, channels_q5, network->tally_q15);

    /* A frame's own vote is trained to be half of what it knows, so it is read as Q14. */
    int32_t *own_votes_q15 = &network->tally_q15[NP_LOOK_AHEAD_HOPS];
    veto(own_votes_q15, 0, span.first);
    veto(own_votes_q15, span.last + 1, NP_GRID_CANDIDATES);
    np_posterior_t posterior;
    np_softmax(own_votes_q15, 14, &posterior);

    np_summary_t summary;
    memcpy(summary.frame_cues, cues->frame_q11, sizeof summary.frame_cues);
    describe_winner(&posterior, own_votes_q15, summary.winner_facts);
    np_pair_t *rest = summary.winner_inputs_then_pooled_channels;
    layer->gather(cues, &network->beliefs, posterior.winner, 1, rest);
    layer->pool(channels_q5, &posterior, &rest[layer->model->inputs / 2]);
    np_voicing_t voicing = np_update_memory(layer->model, &summary, &network->memory);
    np_update_beliefs(&network->beliefs, &posterior, voicing.newest_q15);

    np_softmax(network->tally_q15, 15, &posterior);
    return (np_verdict_t){np_choose_candidate_q8(&posterior), voicing.settled_q15};
}
