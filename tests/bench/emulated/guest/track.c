/*
 * In: a nanopitch_config_t, the samples in a block of capture, then audio. Out: each hop's fields,
 * then the state's and the stack's bytes. The exit code is minus the library's status.
 *
 * With a block of 0 samples, each hop is a call of nanopitch_process(). Otherwise the hops that a
 * block completes go to nanopitch_process_hops() together, as the firmware sends them.
 */
#include "nanopitch.h"
#include "system.h"

#define MOST_HOPS 4

/* On a board these are managed arrays. */
static uint32_t state[16 * 1024];
static uint32_t audio[MOST_HOPS * 2 * 2 * NANOPITCH_HOP_SAMPLES];
static int32_t fields[MOST_HOPS][NANOPITCH_FIELD_COUNT];
static uint32_t pcm[MOST_HOPS * NANOPITCH_HOP_SAMPLES / 2];

/*
 * Stands in for the managed decision. Loud noise counts as voiced, which is the dearer path. Faint
 * hiss never does, or the raw score of some methods would hold the idle gate open.
 */
static bool is_voiced(int32_t level_db_q8, int32_t evidence_q15)
{
    return level_db_q8 > (evidence_q15 >= 16384 ? -60 : -35) * 256;
}

/* Inlined, so that the stack is measured from the library's own frame. */
__attribute__((always_inline)) static inline int32_t track_hops(size_t state_bytes,
                                                                size_t hop_bytes)
{
    nanopitch_status_t status = NANOPITCH_OK;
    bool voiced = false;
    while (status == NANOPITCH_OK && read_input(audio, hop_bytes)) {
        nanopitch_frame_t frame;
        status = nanopitch_process(state, state_bytes, audio, hop_bytes, voiced, &frame);
        voiced = is_voiced(frame.level_db_q8, frame.evidence_q15);
        const int32_t result = nanopitch_speech_q15(state, state_bytes);
        const int32_t speech_q15 = result < 0 ? 0 : result;
        write_output(&frame, sizeof frame);
        write_output(&speech_q15, sizeof speech_q15);
    }
    return status;
}

__attribute__((always_inline)) static inline int32_t
track_blocks(size_t state_bytes, size_t hop_bytes, uint32_t block_samples)
{
    bool voiced = false;
    for (uint32_t samples = block_samples;; samples += block_samples) {
        size_t hops = 0;
        for (; samples >= NANOPITCH_HOP_SAMPLES; samples -= NANOPITCH_HOP_SAMPLES) {
            hops += read_input((uint8_t *)audio + hops * hop_bytes, hop_bytes);
        }
        if (hops == 0) {
            return NANOPITCH_OK;
        }
        for (size_t done = 0; done < hops;) {
            const int32_t count = nanopitch_process_hops(
                state, state_bytes, (uint8_t *)audio + done * hop_bytes, (hops - done) * hop_bytes,
                voiced, fields[0], NANOPITCH_FIELD_COUNT, hops - done, pcm);
            if (count < 0) {
                return count;
            }
            for (int32_t hop = 0; hop < count; hop++, done++) {
                voiced = is_voiced(fields[hop][NANOPITCH_FIELD_LEVEL_DB_Q8],
                                   fields[hop][NANOPITCH_FIELD_EVIDENCE_Q15]);
                write_output(fields[hop], sizeof fields[hop]);
            }
        }
    }
}

int run_program(void)
{
    nanopitch_config_t config;
    uint32_t block_samples;
    if (!read_input(&config, sizeof config) || !read_input(&block_samples, sizeof block_samples) ||
        block_samples > MOST_HOPS * NANOPITCH_HOP_SAMPLES) {
        return 1;
    }
    size_t state_bytes = nanopitch_state_bytes(config.method);
    int32_t status = nanopitch_setup(state, sizeof state, &config);
    size_t hop_bytes = nanopitch_hop_bytes(state, state_bytes);

    mark_stack();
    if (status == NANOPITCH_OK) {
        status = block_samples == 0 ? track_hops(state_bytes, hop_bytes)
                                    : track_blocks(state_bytes, hop_bytes, block_samples);
    }
    uint32_t memory[2] = {(uint32_t)state_bytes, peak_stack_bytes()};
    write_output(memory, sizeof memory);
    return -status;
}
