#include "posterior.h"

#define GROUP 4

/* Group by group, since keeping a place costs as much as comparing. */
static int32_t find_winner(const int32_t *logits)
{
    int32_t greatest = INT32_MIN;
    int32_t winner = 0;
    for (int32_t first = 0; first < NP_GRID_CANDIDATES; first += GROUP) {
        int32_t before = greatest;
        NP_UNROLL(4)
        for (int32_t n = 0; n < GROUP; n++) {
            greatest = np_max(greatest, logits[(first + n) * NP_VOTES]);
        }
        winner = greatest != before ? first : winner;
    }
    while (logits[winner * NP_VOTES] != greatest) {
        winner++;
    }
    return winner;
}

/* Finds the winner and the running sum, and returns the total. */
NP_INLINE int32_t sum_odds(const int32_t *logits, int32_t shift, np_posterior_t *restrict posterior)
{
    posterior->winner = find_winner(logits);
    int32_t greatest = logits[posterior->winner * NP_VOTES] + (1 << (shift - 1)); /* rounds */
    int32_t *below_q15 = &posterior->odds_below_q15[NP_POSTERIOR_MARGIN];
    int32_t total_q15 = 0;
    NP_UNROLL(8)
    for (int32_t candidate = 0; candidate < NP_GRID_CANDIDATES; candidate++) {
        int32_t gap_q3 = (greatest - logits[candidate * NP_VOTES]) >> shift;
        below_q15[candidate] = total_q15;
        total_q15 += np_halvings_q15[NP_SATURATE_UNSIGNED(gap_q3, NP_HALVING_BITS)];
    }
    return total_q15;
}

#include "arch/posterior_avx2.h"

void np_softmax(const int32_t *logits, int32_t fraction_bits, np_posterior_t *restrict posterior)
{
    int32_t total_q15 = NP_FASTEST(sum_odds, logits, fraction_bits - 3, posterior);
    int32_t *below_q15 = &posterior->odds_below_q15[NP_POSTERIOR_MARGIN];
    NP_UNROLL(9)
    for (int32_t n = 0; n <= NP_POSTERIOR_MARGIN; n++) {
        below_q15[-n] = 0;
        below_q15[NP_GRID_CANDIDATES + n] = total_q15;
    }
    posterior->winner_mass_q15 = (1 << 30) / np_max(total_q15, 1);
}
