/*
 * In: a nanopitch_config_t, then audio. Out: the frames, then the state's and the stack's bytes.
 * The exit code is minus the library's status.
 */
#include "nanopitch.h"
#include "system.h"

/*
 * Stands in for the managed decision. Loud noise counts as voiced, which is the dearer path. Faint
 * hiss never does, or the raw score of some methods would hold the idle gate open.
 */
static bool is_voiced(const nanopitch_frame_t *frame)
{
    return frame->level_db_q8 > (frame->evidence_q15 >= 16384 ? -60 : -35) * 256;
}

int run_program(void)
{
    static uint32_t state[17 * 1024];
    static uint32_t hop[2 * 2 * NANOPITCH_HOP_SAMPLES];
    nanopitch_config_t config;
    if (!read_input(&config, sizeof config)) {
        return 1;
    }
    size_t state_bytes = nanopitch_state_bytes(config.method);
    nanopitch_status_t status = nanopitch_setup(state, sizeof state, &config);
    size_t hop_bytes = nanopitch_hop_bytes(state, state_bytes);

    mark_stack();
    bool voiced = false;
    while (status == NANOPITCH_OK && read_input(hop, hop_bytes)) {
        nanopitch_frame_t frame;
        status = nanopitch_process(state, state_bytes, hop, hop_bytes, voiced, &frame);
        voiced = is_voiced(&frame);
        write_output(&frame, sizeof frame);
    }
    uint32_t memory[2] = {(uint32_t)state_bytes, peak_stack_bytes()};
    write_output(memory, sizeof memory);
    return -status;
}
