/* A recurrent layer of units, each of which moves towards a target as far as its gate lets it. */
#ifndef NP_FUSED_GATED_UNITS_H
#define NP_FUSED_GATED_UNITS_H

#include "definition.h"

#define NP_MOST_GATED_ROWS (NP_FULL_GATES + NP_FULL_MEMORY)

/*
 * `weights` has a row for each gate, then one for each unit's target. Its columns are for
 * `inputs_q11`, which end in room for the `count` units. The units share the gates in turn.
 */
void np_update_units(const np_byte_matrix_t *weights, int16_t *inputs_q11, int16_t *units_q11,
                     int32_t count);

/* From a base-2 logit with at least 16 fraction bits; below 1. */
int32_t np_probability_q15(int32_t logit, int32_t fraction_bits);

#endif
