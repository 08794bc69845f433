#include "phase_advance.h"

#include "dsp/refine.h"

#define FRAME_COUNT 4
#define NEWEST_LAG_HOPS 2 /* from the middle of the last four frames to the newest moment */

/* Trust in the phases is whole up to a change of 0.2% a hop, and gone at 0.6%. */
#define STEADY_TRUST_Q8 384
#define TRUST_LOSS 2 /* in Q8, for each Q15 step of change */
#define LEAST_SETTLED_TRUST_Q8 64
#define LEAST_VOICING_Q15 NP_Q(0.05, 15) /* below it the phases would hardly count */
#define SETTLED_BEND_GAIN 7 /* with look-ahead, the network is good enough for most glides */
#define BEND_GAIN 3         /* an extrapolation magnifies a change of slope by about this */

/* Of the three advances, the middle one counts double. The strength bits are too low to matter. */
static np_advance_t read_advance(const void *frames, int32_t bin)
{
    const np_phase_t *const *phases = frames;
    int32_t kept = np_min(bin, (bin + NP_DENSE_BINS) / 2);
    int32_t before = phases[1][kept];
    int32_t after = phases[2][kept];
    int32_t middle_q16 = after - before;
    int32_t outer_q16 = np_wrap16(before - phases[0][kept] - middle_q16) +
                        np_wrap16(phases[3][kept] - after - middle_q16);
    int32_t power_bits = (before & NP_PHASE_STRENGTH_MASK) + (after & NP_PHASE_STRENGTH_MASK);
    return (np_advance_t){1 << power_bits, middle_q16 + (outer_q16 >> 2)};
}

int32_t np_refine_by_phase(const np_front_end_t *front_end, int32_t hops_ago, int32_t pitch_millihz)
{
    const np_phase_t *phases[FRAME_COUNT];
    for (int32_t frame = 0; frame < FRAME_COUNT; frame++) {
        phases[frame] = np_past_phases(front_end, hops_ago + FRAME_COUNT - 1 - frame);
    }
    return np_refine_pitch(read_advance, (const void *)phases, NP_LAST_KEPT_BIN + 1, pitch_millihz);
}

/*
 * The phases are exact for a steady voice or a steady glide. Where the pitch moves otherwise, the
 * network is the nearer of the two; and where there is no voice they are noise. With the low delay
 * they lag the frame, so a glide is extrapolated.
 */
int32_t np_refine_choice(np_refinement_t *refinement, const np_front_end_t *front_end,
                         bool low_delay, int32_t chosen_millihz, int32_t voicing_q15)
{
    if (voicing_q15 < LEAST_VOICING_Q15) {
        return chosen_millihz;
    }
    int32_t millihz = np_refine_by_phase(front_end, !low_delay, chosen_millihz);
    const int32_t step_millihz = millihz - refinement->last_millihz;
    int32_t change_millihz = np_abs(step_millihz);
    const int32_t least_trust_q8 = low_delay ? 0 : LEAST_SETTLED_TRUST_Q8;
    const int32_t unsteadiness_millihz = (low_delay ? BEND_GAIN : SETTLED_BEND_GAIN) *
                                         np_abs(step_millihz - refinement->last_step_millihz);
    *refinement = (np_refinement_t){millihz, step_millihz};
    const int32_t unit_millihz = millihz >> 8;
    /* A slope that is no greater than its own unsteadiness is noise. */
    if (unsteadiness_millihz < change_millihz && change_millihz < millihz / 16) {
        millihz += low_delay ? NEWEST_LAG_HOPS * step_millihz : 0;
        change_millihz = unsteadiness_millihz;
    }
    int32_t change_q15 = change_millihz * 128 / unit_millihz;
    int32_t trust_q8 = np_clamp(STEADY_TRUST_Q8 - TRUST_LOSS * change_q15, least_trust_q8, 256);
    trust_q8 = trust_q8 * np_min(voicing_q15 >> 6, 256) >> 8;
    return chosen_millihz + ((millihz - chosen_millihz) * trust_q8 >> 8);
}
