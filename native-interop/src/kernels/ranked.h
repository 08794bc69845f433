/* A score with its place in one word, so that np_max() finds the best of both with no branch. */
#ifndef NP_RANKED_H
#define NP_RANKED_H

#include "integer.h"

#define NP_RANKED_PLACE_BITS 6
#define NP_RANKED_PLACES (1 << NP_RANKED_PLACE_BITS)

/* For a score within 2^25. Of equal scores, the one with the greater place is the greater. */
NP_INLINE int32_t np_ranked(int32_t score, int32_t place)
{
    NP_CHECK(place >= 0 && place < NP_RANKED_PLACES);
    return np_shift_left(score, NP_RANKED_PLACE_BITS) + place;
}

NP_INLINE int32_t np_ranked_score(int32_t ranked)
{
    return ranked >> NP_RANKED_PLACE_BITS;
}

NP_INLINE int32_t np_ranked_place(int32_t ranked)
{
    return ranked & (NP_RANKED_PLACES - 1);
}

#endif
