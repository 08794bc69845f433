/*
 * The network's one definition: its cues, sizes and Q formats. The trainer compiles this file too,
 * and the weights that it writes build only against the definition that they were trained for.
 */
#ifndef NP_FUSED_DEFINITION_H
#define NP_FUSED_DEFINITION_H

#include "dsp/fixed.h"
#include "kernels/layers.h"

/* Candidate c spans the semitone that begins c semitones above NANOPITCH_LOWEST_HZ. */
#define NP_SEMITONES 12
#define NP_CANDIDATES 40

/*
 * What both models are told about each candidate. harmonics.h explains "clear" and "flat"; the two
 * come as a pair, from an even place.
 */
#define NP_BASIC_CUES(X)                                                                           \
    X(LAST_MASS)       /* of the last hop's posterior, within a semitone */                        \
    X(LAST_MASS_BELOW) /* the same an octave below */                                              \
    X(LAST_MASS_ABOVE) /* and above */                                                             \
    X(FINE_OFFSET)     /* which of the candidate's grid points fits best */                        \
    X(RECENT_RANGE)    /* how much of the last half second of voice lay near here */               \
    X(LONG_RANGE)      /* the same over five seconds */                                            \
    X(CLEAR_1)         /* sums over the harmonics named */                                         \
    X(FLAT_1)                                                                                      \
    X(CLEAR_2_4)                                                                                   \
    X(FLAT_2_4)                                                                                    \
    X(CLEAR_3_5)                                                                                   \
    X(FLAT_3_5)                                                                                    \
    X(CLEAR_6_TO_12)                                                                               \
    X(FLAT_6_TO_12)                                                                                \
    X(CLEAR_LOW_HALVES) /* at 0.5, 1.5 and 2.5 times the pitch: signs of the octave below */       \
    X(FLAT_LOW_HALVES)

/* What the full model is told besides. */
#define NP_EXTRA_CUES(X)                                                                           \
    X(CLEAR_HIGH_HALVES) /* at 3.5 to 6.5 times the pitch */                                       \
    X(FLAT_HIGH_HALVES)                                                                            \
    X(CLEAR_STEADY) /* harmonics 2 to 5, each times its steadiness */                              \
    X(FLAT_STEADY)                                                                                 \
    X(CLEAR_SINES)      /* harmonics 1 to 6: whether the pitch lies above or below */              \
    X(CLEAR_WEIGHTS)    /* the same with no regard to phase */                                     \
    X(CORRELATION)      /* at the period */                                                        \
    X(HALF_CORRELATION) /* at half of it */

/*
 * What the memory is told about a whole frame, each within +-2. A level is a ratio to the frame's
 * own, where 1 stands for 24 dB.
 */
#define NP_FRAME_CUES(X)                                                                           \
    X(BAND_TO_280_HZ)                                                                              \
    X(BAND_TO_500_HZ)                                                                              \
    X(BAND_TO_750_HZ)                                                                              \
    X(BAND_TO_1000_HZ)                                                                             \
    X(BAND_TO_1500_HZ)                                                                             \
    X(BAND_TO_2000_HZ)                                                                             \
    X(HOP_TREBLE)      /* of the newest hop's slope */                                             \
    X(LOW_EXCESS)      /* over the noise floor, below 280 Hz */                                    \
    X(MIDDLE_EXCESS)   /* to 1 kHz */                                                              \
    X(UPPER_EXCESS)    /* to 2 kHz */                                                              \
    X(GREATEST_EXCESS) /* of one bin */                                                            \
    X(NOISE_FLOOR)                                                                                 \
    X(LAST_LEVEL)        /* the last frame's, doubled */                                           \
    X(HOP_LEVEL)         /* the newest 10 ms, which the window hardly sees */                      \
    X(FAST_PEAK)         /* falls by 10 dB a second */                                             \
    X(SLOW_PEAK)         /* falls by 2 dB a second */                                              \
    X(VOICED_LEVEL)      /* the mean of recent voiced frames */                                    \
    X(MEAN_LEVEL)        /* over a second */                                                       \
    X(LEVEL_SPREAD)      /* about that mean: small for a machine or a crowd */                     \
    X(VOICED_SHARE)      /* of the last 2.5 s */                                                   \
    X(SMOOTHNESS)        /* near 1 where the newest hop is mostly low frequencies */               \
    X(NEWNESS)           /* falls from 1 to 0 over the first 2.5 s */                              \
    X(LOW_STEADINESS)    /* of the phases, below 500 Hz */                                         \
    X(MIDDLE_STEADINESS) /* to 1 kHz */                                                            \
    X(UPPER_STEADINESS)  /* to 2 kHz */                                                            \
    X(MAINS_50)          /* how exactly the spectrum is that of the mains */                       \
    X(MAINS_60)                                                                                    \
    X(BEST_MASS) /* of this hop's posterior, within a semitone of its peak */                      \
    X(BEST_PLACE)                                                                                  \
    X(BEST_STEP) /* how far that peak has moved since the last hop */                              \
    X(BEST_LOGIT)                                                                                  \
    X(BIAS) /* always 1 */

#define NP_CUE_INDEX(name) NP_CUE_##name,
#define NP_CUE_ONE(name) +1 /* NOLINT(bugprone-macro-parentheses): a term of a sum */
enum { NP_BASIC_CUES(NP_CUE_INDEX) NP_EXTRA_CUES(NP_CUE_INDEX) NP_FULL_INPUTS };
enum { NP_FRAME_CUES(NP_CUE_INDEX) NP_FRAME_INPUTS };
enum { NP_LITE_INPUTS = 0 NP_BASIC_CUES(NP_CUE_ONE) };

#define NP_FULL_CHANNELS 16 /* recurrent, for each candidate */
#define NP_FULL_MEMORY 48   /* gated units that all candidates share */
#define NP_FULL_GATES 24    /* a gate for each unit would take a third more weights */
#define NP_LITE_CHANNELS 8
#define NP_LITE_MEMORY 24
#define NP_LITE_GATES 8

/* The speech network, which speech_cues.h feeds: rectified features, gated units, and a logit. */
#define NP_SPEECH_HOPS 2 /* from one of its steps to the next */
#define NP_SPEECH_INPUTS (NP_FRAME_INPUTS + NP_FULL_INPUTS)
#define NP_SPEECH_FEATURES 24
#define NP_SPEECH_FEATURE_BITS 13 /* so below 4 */
#define NP_SPEECH_UNITS 32
#define NP_SPEECH_GATES 16
/* Each step takes 2^-7 off the units. Or hours of nobody would slowly make the network deaf. */
#define NP_SPEECH_LEAK_BITS 7

#define NP_SHARED_CHANNELS 4 /* how many a candidate reads from each neighbour */

/* A hop adds a term to the logits of the frame NP_NEWEST_DELAY_HOPS before its end, and of those
 * before. */
#define NP_NEWEST_DELAY_HOPS 2
#define NP_LOOK_AHEAD_HOPS 3
#define NP_TERMS (NP_LOOK_AHEAD_HOPS + 1)
#define NP_OWN_TERM_BITS 1 /* a frame's first term, read alone, counts double */

/* Cues, channels and units are in Q11, weights in Q10, and so their sums in Q21. */
#define NP_VALUE_BITS 11
#define NP_WEIGHT_BITS NP_DENSE_WEIGHT_BITS
#define NP_SUM_BITS (NP_VALUE_BITS + NP_WEIGHT_BITS)
#define NP_ONE (1 << NP_VALUE_BITS)

/* These keep every sum within 32 bits. */
#define NP_GREATEST_WEIGHT (3 << NP_WEIGHT_BITS)
#define NP_GREATEST_TERM_WEIGHT ((19 << NP_WEIGHT_BITS) / 10)

#define NP_CHANNEL_COLUMNS(inputs, channels) ((inputs) + (channels) + 2 * NP_SHARED_CHANNELS)
#define NP_MEMORY_COLUMNS(channels, memory) (NP_FRAME_INPUTS + (channels) + (memory))

/* Logits are to base 2. Terms run from the oldest frame to the newest. */
typedef struct {
    /* To a candidate's channels: from its cues, then the last hop's channels around it. */
    np_dense_t channel;
    const int16_t *offsets_q11; /* for each candidate and channel */
    /* To the terms of a candidate's pitch logits: from its channels. */
    const int16_t *term_weights_q10;
    /* To the units' gates, then their targets: from frame cues, pooled channels and the units. */
    np_byte_matrix_t memory;
    /* To the terms of the voicing logits, then each channel's context for the next hop: from the
     * units. */
    np_byte_matrix_t head;
} np_model_t;

typedef struct {
    np_byte_matrix_t features;       /* from the cues */
    np_byte_matrix_t memory;         /* to the gates and targets: from the features and the units */
    const int16_t *head_weights_q10; /* to the logit: from the units */
} np_speech_model_t;

extern const np_model_t np_full_model;
extern const np_model_t np_lite_model;
extern const np_speech_model_t np_speech_model;

#endif
