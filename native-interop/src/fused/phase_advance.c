#include "phase_advance.h"

#include "refine.h"

typedef struct {
    const np_phase_t *before;
    const np_phase_t *middle;
    const np_phase_t *after;
} three_frames_t;

static np_advance_t read_advance(const void *frames, int32_t bin)
{
    const three_frames_t *three = frames;
    int32_t before = three->before[bin];
    int32_t middle = three->middle[bin];
    int32_t after = three->after[bin];
    const int32_t mask = NP_PHASE_STRENGTH_MASK;
    int32_t in_q16 = (middle & ~mask) - (before & ~mask);
    int32_t out_q16 = (after & ~mask) - (middle & ~mask);
    int32_t power_bits = (middle & mask) + ((before & mask) + (after & mask)) / 2;
    return (np_advance_t){1 << power_bits, in_q16 + np_wrap16(out_q16 - in_q16) / 2};
}

int32_t np_refine_settled_pitch(const np_listener_t *listener, int32_t pitch_millihz)
{
    three_frames_t frames = {np_past_phases(listener, NP_LOOK_AHEAD_HOPS + 1),
                             np_past_phases(listener, NP_LOOK_AHEAD_HOPS),
                             np_past_phases(listener, NP_LOOK_AHEAD_HOPS - 1)};
    return np_refine_pitch(read_advance, &frames, NP_BINS, pitch_millihz);
}
