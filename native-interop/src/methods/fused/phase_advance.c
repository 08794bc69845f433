#include "phase_advance.h"

#include "dsp/refine.h"

#define FRAME_COUNT 4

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
