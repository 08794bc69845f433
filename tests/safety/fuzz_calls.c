/*
 * Fuzzes the API: any calls in any order, with null, misaligned and short buffers. A call succeeds
 * exactly when the header says so, one that fails changes nothing, and the state can be moved.
 */
#include <stdlib.h>
#include <string.h>

#include "fuzz_input.h"
#include "tracker.h"

#define MOST_CALLS 40
#define MOST_FIELDS (NANOPITCH_FIELD_COUNT + 3)

typedef struct {
    fuzz_input_t input;
    uint8_t *memory;
    size_t capacity;
    bool is_set_up;
    nanopitch_config_t config;

    /* What the current call is given. */
    void *state;
    size_t state_bytes;
} session_t;

static bool has_room_for(const session_t *session, int32_t method)
{
    return session->state == session->memory &&
           session->state_bytes >= nanopitch_state_bytes(method);
}

static bool is_usable(const session_t *session)
{
    return session->is_set_up && has_room_for(session, session->config.method);
}

/* Usually `usual`, and now and then anything. */
static int32_t take_number(session_t *session, int32_t usual)
{
    return take_below(&session->input, 8) == 7 ? (int32_t)take_bytes(&session->input, 4) : usual;
}

static nanopitch_config_t take_config(session_t *session)
{
    int32_t method = take_below(&session->input, NANOPITCH_METHOD_COUNT);
    uint32_t format_bits = take_bytes(&session->input, 2);
    nanopitch_config_t config = valid_config(method, format_bits, take_bytes(&session->input, 3));
    int32_t fields[sizeof config / sizeof(int32_t)];
    memcpy(fields, &config, sizeof config);
    int32_t changed = take_below(&session->input, sizeof fields / sizeof *fields);
    fields[changed] = take_number(session, fields[changed]);
    memcpy(&config, fields, sizeof config);
    return config;
}

static bool settle(session_t *session, nanopitch_status_t status, bool has_good_state,
                   const nanopitch_config_t *config)
{
    REQUIRE((status == NANOPITCH_OK) == (has_good_state && is_valid(config)));
    if (status == NANOPITCH_OK) {
        session->config = *config;
        session->is_set_up = true;
    }
    return status == NANOPITCH_OK;
}

static bool call_setup(session_t *session)
{
    nanopitch_config_t config = take_config(session);
    REQUIRE(nanopitch_setup(session->state, session->state_bytes, NULL) != NANOPITCH_OK);
    REQUIRE((nanopitch_delay_hops(config.method) > 0) ==
            (nanopitch_state_bytes(config.method) > 0));
    return settle(session, nanopitch_setup(session->state, session->state_bytes, &config),
                  has_room_for(session, config.method), &config);
}

static bool call_reset(session_t *session)
{
    return settle(session, nanopitch_reset(session->state, session->state_bytes),
                  is_usable(session), &session->config);
}

static bool call_set_range(session_t *session)
{
    nanopitch_config_t config = session->config;
    config.min_hz = take_number(session, take_below(&session->input, 512));
    config.max_hz = take_number(session, take_below(&session->input, 512));
    nanopitch_status_t status =
        nanopitch_set_range(session->state, session->state_bytes, config.min_hz, config.max_hz);
    return settle(session, status, is_usable(session), &config);
}

static bool call_select_slot(session_t *session)
{
    nanopitch_config_t config = session->config;
    config.slot = take_number(session, take_below(&session->input, 3));
    return settle(session, nanopitch_select_slot(session->state, session->state_bytes, config.slot),
                  is_usable(session), &config);
}

static size_t take_buffer_bytes(session_t *session, size_t needed)
{
    return (uint32_t)take_number(session, (int32_t)needed) % 8192;
}

static uint8_t *take_audio(session_t *session, size_t bytes)
{
    uint8_t *audio = allocate(bytes);
    uint32_t pattern = take_bytes(&session->input, 4);
    for (size_t at = 0; at < bytes; at++) {
        audio[at] = (uint8_t)((pattern * (at + 1) * (at + 1)) >> 24);
    }
    return audio;
}

static bool call_process(session_t *session)
{
    const nanopitch_config_t *config = &session->config;
    int32_t hop_bytes = samples_in_hop(config) * config->slot_count * config->slot_bits / 8;
    size_t needed = is_usable(session) ? (size_t)hop_bytes : 0;
    REQUIRE(nanopitch_hop_bytes(session->state, session->state_bytes) == needed);

    size_t bytes = take_buffer_bytes(session, needed);
    uint8_t *memory = take_audio(session, bytes + 1);
    int32_t missing = take_below(&session->input, 32);
    nanopitch_frame_t frame;
    bool done =
        nanopitch_process(session->state, session->state_bytes, missing == 30 ? NULL : memory + 1,
                          bytes, missing % 2, missing == 31 ? NULL : &frame) == NANOPITCH_OK;
    REQUIRE(done == (is_usable(session) && bytes >= needed && missing < 30));
    if (done) {
        require_sound_frame(config, &frame);
    }
    free(memory);
    return done;
}

/* Plays `hops` one at a time on `twin`, a copy of the earlier state, and expects the same. */
static void require_same_singly(const session_t *session, void *twin, const uint8_t *audio,
                                bool was_voiced, const int32_t *fields, size_t fields_per_hop,
                                size_t hops)
{
    const size_t hop_bytes = nanopitch_hop_bytes(twin, session->capacity);
    for (size_t hop = 0; hop < hops; hop++) {
        nanopitch_frame_t frame;
        int32_t expected[MOST_FIELDS] = {0};
        REQUIRE(nanopitch_process(twin, session->capacity, &audio[hop * hop_bytes], hop_bytes,
                                  was_voiced != (hop > 0), &frame) == NANOPITCH_OK);
        memcpy(expected, &frame, sizeof frame);
        if (session->config.options & NANOPITCH_OPTION_SPEECH) {
            expected[NANOPITCH_FIELD_SPEECH_Q15] = nanopitch_speech_q15(twin, session->capacity);
        }
        REQUIRE(memcmp(&fields[hop * fields_per_hop], expected, fields_per_hop * sizeof *fields) ==
                0);
    }
    REQUIRE(memcmp(twin, session->memory, session->capacity) == 0);
}

static bool call_process_hops(session_t *session)
{
    const size_t hop_bytes = nanopitch_hop_bytes(session->state, session->state_bytes);
    const size_t held_hops = (size_t)take_below(&session->input, 4);
    const size_t bytes = take_buffer_bytes(session, held_hops * hop_bytes);
    const size_t asked_hops = (size_t)take_number(session, (int32_t)held_hops);
    const size_t fields_per_hop = (size_t)take_below(&session->input, MOST_FIELDS + 1);
    const int32_t missing = take_below(&session->input, 32);
    const bool is_good = is_usable(session) && hop_bytes > 0 && asked_hops > 0 &&
                         asked_hops <= bytes / hop_bytes && missing < 30;

    const size_t room_hops = is_good ? asked_hops : 0;
    uint8_t *audio = take_audio(session, bytes + 1);
    int32_t *fields = allocate(room_hops * fields_per_hop * sizeof *fields);
    uint8_t *pcm = allocate(room_hops * sizeof(int16_t) * NANOPITCH_HOP_SAMPLES + 1);
    void *twin = memcpy(allocate(session->capacity), session->memory, session->capacity);
    int32_t hops = nanopitch_process_hops(session->state, session->state_bytes,
                                          missing == 30 ? NULL : audio + 1, bytes, missing % 2,
                                          missing == 31 ? NULL : fields, fields_per_hop, asked_hops,
                                          missing % 4 < 2 ? pcm + 1 : NULL);
    REQUIRE(is_good ? hops == 1 || (size_t)hops == asked_hops : hops < 0);
    if (is_good) {
        require_same_singly(session, twin, audio + 1, missing % 2, fields, fields_per_hop,
                            (size_t)hops);
    }
    free(twin);
    free(pcm);
    free(fields);
    free(audio);
    return is_good;
}

static bool call_copy_audio(session_t *session)
{
    const size_t needed = sizeof(int16_t) * NANOPITCH_HOP_SAMPLES;
    size_t bytes = take_buffer_bytes(session, needed);
    uint8_t *memory = allocate(bytes + 1);
    REQUIRE(nanopitch_copy_audio(session->state, session->state_bytes, NULL, bytes) !=
            NANOPITCH_OK);
    bool done = nanopitch_copy_audio(session->state, session->state_bytes, memory + 1, bytes) ==
                NANOPITCH_OK;
    REQUIRE(done == (is_usable(session) && bytes >= needed));
    free(memory);
    return done;
}

static bool call_speech(session_t *session)
{
    bool done = nanopitch_speech_q15(session->state, session->state_bytes) >= 0;
    REQUIRE(done == (is_usable(session) && (session->config.options & NANOPITCH_OPTION_SPEECH)));
    return done;
}

static void choose_state_argument(session_t *session)
{
    int32_t fault = take_below(&session->input, 16);
    session->state = fault == 13 ? NULL : session->memory + (fault == 14 ? 2 : 0);
    session->state_bytes = session->capacity - (fault == 14 ? 2 : 0);
    if (fault == 15) {
        session->state_bytes -= (size_t)take_below(&session->input, (uint32_t)session->capacity);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static bool (*const calls[])(session_t *) = {
        call_setup,     call_process,     call_process_hops, call_process, call_reset,
        call_set_range, call_select_slot, call_copy_audio,   call_speech};
    session_t session = {.input = {data, data + size}};
    session.capacity = nanopitch_state_bytes(take_below(&session.input, NANOPITCH_METHOD_COUNT));
    if (session.capacity == 0) { /* NANOPITCH_METHODS narrows a run */
        return 0;
    }
    session.memory = allocate(session.capacity);

    for (int32_t count = 0; count < MOST_CALLS && session.input.next < session.input.end; count++) {
        uint8_t *before = session.memory;
        session.memory = memcpy(allocate(session.capacity), before, session.capacity);
        choose_state_argument(&session);
        bool done = calls[take_below(&session.input, sizeof calls / sizeof *calls)](&session);
        REQUIRE(done || memcmp(session.memory, before, session.capacity) == 0);
        free(before);
    }
    free(session.memory);
    return 0;
}
