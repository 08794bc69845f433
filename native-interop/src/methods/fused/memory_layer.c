#include "memory_layer.h"

#include <string.h>

NP_STATIC_ASSERT(NP_LITE_MEMORY <= NP_FULL_MEMORY && NP_LITE_GATES <= NP_FULL_GATES &&
                     NP_FULL_MEMORY % 8 == 0 && NP_LITE_MEMORY % 8 == 0 &&
                     NP_FRAME_INPUTS % 8 == 0 && NP_MOST_MEMORY_COLUMNS <= NP_BYTE_MAX_COLUMNS,
                 sizes_suit_the_kernels);

void np_update_memory(const np_model_t *model, np_memory_t *memory, int16_t *inputs_q11)
{
    np_update_units(&model->memory, inputs_q11, memory->units_q11, model->head.columns);

    int32_t *heads_q21 = memory->heads_q21;
    for (int32_t term = 0; term < NP_LOOK_AHEAD_HOPS; term++) {
        heads_q21[term] = heads_q21[term + 1];
    }
    memset(&heads_q21[NP_LOOK_AHEAD_HOPS], 0,
           (size_t)(model->head.rows - NP_LOOK_AHEAD_HOPS) * sizeof *heads_q21);
    np_byte_product(&model->head, memory->units_q11, heads_q21);
}
