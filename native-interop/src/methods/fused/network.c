#include "network.h"

void np_run_network(const np_candidate_layer_t *layer, np_network_t *network,
                    np_features_t *features, np_candidate_range_t favoured,
                    np_network_output_t *newest)
{
    const int32_t own_term_bits = NP_SUM_BITS - NP_OWN_TERM_BITS;
    np_memory_t *memory = &network->memory;
    np_update_channels(layer, features, &network->feedback, &memory->heads_q21[NP_TERMS]);
    np_add_terms(layer, network->logits_q21);
    np_softmax(network->logits_q21[NP_LOOK_AHEAD_HOPS], own_term_bits, favoured,
               &newest->posterior);

    int16_t *inputs_q11 = features->frame_cues_q11;
    np_describe_posterior(&network->feedback, &newest->posterior, inputs_q11);
    np_pool_channels(layer, &newest->posterior, &inputs_q11[NP_FRAME_INPUTS]);
    np_update_memory(layer->model, memory, inputs_q11);
    newest->voicing_q15 = np_probability_q15(memory->heads_q21[NP_LOOK_AHEAD_HOPS], own_term_bits);
    np_update_feedback(&network->feedback, &newest->posterior, newest->voicing_q15);
}

void np_read_settled_frame(const np_network_t *network, np_candidate_range_t favoured,
                           np_network_output_t *settled)
{
    np_softmax(network->logits_q21[0], NP_SUM_BITS, favoured, &settled->posterior);
    settled->voicing_q15 = np_probability_q15(network->memory.heads_q21[0], NP_SUM_BITS);
}
