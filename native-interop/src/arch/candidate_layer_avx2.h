/*
 * The AVX2 kernels of fused/candidate_layer.c. They keep the channels transposed, so that a lane is
 * a candidate: a row for each pair of channels, with a zero at either end. Nothing else reads them.
 */
#ifdef NP_ARCH_AVX2
#include "candidate_products_avx2.h"
#include "fused_avx2.h"

#define SHARED_PAIRS (NP_SHARED_CHANNELS / 2)

typedef np_pair_t row_t[NP_GRID_CANDIDATES];

NP_INLINE np_pair_t *channel_row(int16_t *channels_q5, int32_t pair)
{
    return (np_pair_t *)channels_q5 + pair * (NP_GRID_CANDIDATES + 2) + 1;
}

/* As np_read_beliefs(). */
NP_AVX2_INLINE void gather_beliefs(const np_beliefs_t *beliefs, row_t *rows_q11)
{
    for (int32_t c = 0; c < NP_GRID_CANDIDATES; c += NP_LANES) {
        const int16_t *nearby_q11 = &beliefs->nearby_q11[NP_GRID_PER_OCTAVE + c];
        np_x8_t two_usual_q14 = np_all_of_x8(&beliefs->usual_q14[c / NP_USUAL_GROUP]);
        np_x8_t usual_q14 = np_low_x8(two_usual_q14 >> NP_LANE_INDICES / NP_USUAL_GROUP * 16);
        np_store_x8(&rows_q11[0][c], np_pair_x8(np_load_int16_x8(nearby_q11),
                                                np_load_int16_x8(nearby_q11 - NP_GRID_PER_OCTAVE)));
        np_store_x8(&rows_q11[1][c],
                    np_pair_x8(np_load_int16_x8(nearby_q11 + NP_GRID_PER_OCTAVE), usual_q14 >> 2));
    }
}

/* The portable code, which compilers can vectorise once each kind of cue has its row. */
NP_AVX2_INLINE void gather_cues(const np_cues_t *cues, int32_t count, row_t *restrict rows_q11)
{
    for (int32_t c = 0; c < NP_GRID_CANDIDATES; c++) {
        np_pair_t own_q11[NP_FULL_CUES / 2];
        np_candidate_cues(cues, c, count, own_q11);
        NP_UNROLL_KERNEL(16)
        for (int32_t pair = 0; pair < count / 2; pair++) {
            rows_q11[pair][c] = own_q11[pair];
        }
    }
}

/* As np_rectify4(), for the channels from `first`; writes two rows. */
NP_AVX2_INLINE void rectify(const np_four_sums_t *sums_q18, const int8_t *offsets_q5, int32_t width,
                            int32_t first, row_t *rows_q5)
{
    /* Shuffles of four candidates' bytes: into the order of channels, and from it into pairs. */
    const np_x8_t by_channel = NP_LANE_INDICES % 4 * 0x01010101 + 0x0C080400;
    const np_x8_t first_pair = NP_LANE_INDICES % 4 * 0x00010001 + (int32_t)0x80048000U;
    for (int32_t n = 0; n < NP_CANDIDATE_VECTORS; n++) {
        np_x8_t offsets = np_pick_near_x8(&offsets_q5[n * NP_LANES * width],
                                          NP_LANE_INDICES * (width / 4) + first / 4, 0, width / 4);
        offsets = NP_X8(shuffle_epi8, offsets, by_channel);
        np_x8_t halves_q5[2] = {NP_X8(unpacklo_epi8, offsets, offsets),
                                NP_X8(unpackhi_epi8, offsets, offsets)};
        NP_UNROLL_KERNEL(2)
        for (int32_t pair = 0; pair < 2; pair++) {
            np_x8_t sums_q5 = NP_X8(packs_epi32, sums_q18->outputs[2 * pair][n] >> (18 - 5),
                                    sums_q18->outputs[2 * pair + 1][n] >> (18 - 5));
            halves_q5[pair] =
                NP_X8(adds_epi16, sums_q5, _mm256_srai_epi16((__m256i)halves_q5[pair], 8));
        }
        np_x8_t bytes_q5 = NP_X8(packus_epi16, halves_q5[0], halves_q5[1]);
        np_store_x8(&rows_q5[0][n * NP_LANES], NP_X8(shuffle_epi8, bytes_q5, first_pair));
        np_store_x8(&rows_q5[1][n * NP_LANES],
                    NP_X8(shuffle_epi8, bytes_q5, first_pair + 0x00080008));
    }
}

NP_AVX2_INLINE void add_votes(const np_four_sums_t *votes_q15, int32_t *tally_q15)
{
    for (int32_t n = 0; n < NP_CANDIDATE_VECTORS; n++) {
        np_x8_t fours_q15[4] = {votes_q15->outputs[0][n], votes_q15->outputs[1][n],
                                votes_q15->outputs[2][n], votes_q15->outputs[3][n]};
        np_transpose_halves_x8(fours_q15);
        np_sort_halves_x8(fours_q15);
        NP_UNROLL_KERNEL(4)
        for (int32_t m = 0; m < 4; m++, tally_q15 += NP_LANES) {
            np_x8_t older_q15 = (np_x8_t)_mm256_srli_si256((__m256i)np_load_x8(tally_q15), 4);
            np_store_x8(tally_q15, older_q15 + fours_q15[m]);
        }
    }
}

NP_AVX2_INLINE void sweep_lanes(const np_sweep_t *sweep, int32_t inputs, int32_t width,
                                int16_t *channels_q5, int32_t *tally_q15)
{
    __attribute__((aligned(64))) row_t inputs_q11[NP_FULL_INPUTS / 2];
    gather_beliefs(sweep->beliefs, inputs_q11);
    gather_cues(sweep->cues, inputs - NP_BELIEFS, &inputs_q11[NP_BELIEFS / 2]);

    const int32_t pairs = width / 2;
    const np_pair_t *rows[NP_FULL_INPUTS / 2 + NP_FULL_CHANNELS / 2 + 2 * SHARED_PAIRS];
    int32_t count = 0;
    for (; count < inputs / 2; count++) {
        rows[count] = inputs_q11[count];
    }
    NP_UNROLL_KERNEL(16)
    for (int32_t pair = pairs - SHARED_PAIRS; pair < 2 * pairs + SHARED_PAIRS; pair++) {
        rows[count++] = channel_row(channels_q5, pair % pairs) + (pair / pairs - 1);
    }

    const np_model_t *model = sweep->model;
    __attribute__((aligned(64))) row_t updated_q5[NP_FULL_CHANNELS / 2];
    np_four_sums_t sums;
    NP_UNROLL_KERNEL(4)
    for (int32_t first = 0; first < width; first += 4) {
        np_weigh_rows(&model->channel_weights[first * count], rows, count,
                      &sweep->context_q18[first], &sums);
        rectify(&sums, model->channel_offsets_q5, width, first, &updated_q5[first / 2]);
    }

    for (int32_t pair = 0; pair < pairs; pair++) {
        for (int32_t c = 0; c < NP_GRID_CANDIDATES; c += NP_LANES) {
            np_store_x8(channel_row(channels_q5, pair) + c, np_load_x8(&updated_q5[pair][c]));
        }
        rows[pair] = updated_q5[pair];
    }
    np_weigh_rows(model->vote_weights_q10, rows, pairs, (const int32_t[4]){0}, &sums);
    add_votes(&sums, tally_q15);
}

NP_AVX2 void sweep_all_avx2(const np_sweep_t *sweep, np_gather_t *gather_batch, int32_t inputs,
                            int32_t width, int16_t *channels_q5, int32_t *tally_q15)
{
    (void)gather_batch;
    (void)inputs;
    if (width == NP_FULL_CHANNELS) {
        sweep_lanes(sweep, NP_FULL_INPUTS, NP_FULL_CHANNELS, channels_q5, tally_q15);
    } else {
        sweep_lanes(sweep, NP_LITE_INPUTS, NP_LITE_CHANNELS, channels_q5, tally_q15);
    }
}

NP_AVX2 void pool_avx2(int32_t width, np_pair_t *channels_q5,
                       const np_posterior_t *restrict posterior, np_pair_t *pooled_q11)
{
    np_x8_t shares_q8[NP_CANDIDATE_VECTORS];
    NP_UNROLL_KERNEL(10)
    for (int32_t n = 0; n < NP_CANDIDATE_VECTORS; n++) {
        np_x8_t share_q8 =
            np_odds_x8_q15(posterior, n * NP_LANES, n * NP_LANES) * posterior->winner_mass_q15 >>
            22;
        shares_q8[n] = np_pair_x8(share_q8, share_q8);
    }
    for (int32_t pair = 0; pair < width / 2; pair++) {
        const np_pair_t *row_q5 = channel_row((int16_t *)channels_q5, pair);
        np_x8_t sums_q13 = np_all_x8(0);
        NP_UNROLL_KERNEL(10)
        for (int32_t n = 0; n < NP_CANDIDATE_VECTORS; n++) {
            sums_q13 = NP_X8(add_epi16, sums_q13,
                             NP_X8(mullo_epi16, np_load_x8(&row_q5[n * NP_LANES]), shares_q8[n]));
        }
        pooled_q11[pair] = (uint32_t)np_sum_of_x8(sums_q13) >> 2 & 0x3FFF3FFFU;
    }
}

#endif
