/* Several hops in a call give what one at a time gives, for every method and option. */
#include <string.h>

#include "check.h"
#include "nanopitch.h"

#define HOPS 90
#define HOP NANOPITCH_HOP_SAMPLES
#define PCM_BYTES (2 * HOP)
#define ALL_OPTIONS 63
#define MOST_FIELDS (NANOPITCH_FIELD_COUNT + 2)
#define UNTOUCHED 0x5A5A5A5A

static int32_t state[8192 / 4];
static int16_t audio[HOPS][HOP];
static nanopitch_frame_t frames[HOPS];
static int32_t speech_q15[HOPS];
static uint8_t pcm[HOPS][PCM_BYTES];

/* Hiss that is long enough for the idle gate to close, between two faint buzzes. */
static void make_audio(void)
{
    uint32_t seed = 1;
    for (int n = 0; n < HOPS * HOP; n++) {
        double buzz = n < 15 * HOP || n >= 70 * HOP ? 4 * (n % 50 - 25) : 0;
        audio[n / HOP][n % HOP] = (int16_t)(buzz + random_between(&seed, -8, 8));
    }
}

static bool was_voiced(int hop)
{
    return hop > 0 && hop < 20 && hop % 3 != 0;
}

static void process_singly(bool wants_speech)
{
    for (int hop = 0; hop < HOPS; hop++) {
        CHECK(nanopitch_process(state, sizeof state, audio[hop], sizeof audio[hop], was_voiced(hop),
                                &frames[hop]) == NANOPITCH_OK);
        CHECK(nanopitch_copy_audio(state, sizeof state, pcm[hop], PCM_BYTES) == NANOPITCH_OK);
        const int32_t result = nanopitch_speech_q15(state, sizeof state);
        CHECK(wants_speech ? result >= 0 : result == NANOPITCH_ERROR_OPTIONS);
        speech_q15[hop] = wants_speech ? result : 0;
    }
}

static void check_fields(const int32_t *fields, int count, int hop)
{
    const nanopitch_frame_t *frame = &frames[hop];
    const int32_t expected[MOST_FIELDS] = {
        [NANOPITCH_FIELD_PITCH_MILLIHZ] = frame->pitch_millihz,
        [NANOPITCH_FIELD_EVIDENCE_Q15] = frame->evidence_q15,
        [NANOPITCH_FIELD_SECOND_PITCH_MILLIHZ] = frame->second_pitch_millihz,
        [NANOPITCH_FIELD_SECOND_EVIDENCE_Q15] = frame->second_evidence_q15,
        [NANOPITCH_FIELD_LEVEL_DB_Q8] = frame->level_db_q8,
        [NANOPITCH_FIELD_CLIPPED_SAMPLES] = frame->clipped_samples,
        [NANOPITCH_FIELD_SWING] = frame->swing,
        [NANOPITCH_FIELD_OTHER_SWING] = frame->other_swing,
        [NANOPITCH_FIELD_SPEECH_Q15] = speech_q15[hop]};
    CHECK(memcmp(fields, expected, (size_t)count * sizeof *fields) == 0);
}

static void process_in_batches(bool takes_all, uint32_t *seed)
{
    enum { MOST_HOPS = 5 };
    for (int hop = 0; hop < HOPS;) {
        const int asked = (int)fmin(1 + random_bits(seed) % MOST_HOPS, HOPS - hop);
        const int count = (int)(random_bits(seed) % (MOST_FIELDS + 1));
        const bool wants_pcm = random_bits(seed) % 2;
        int32_t fields[MOST_HOPS * MOST_FIELDS + 1];
        uint8_t batch_pcm[MOST_HOPS][PCM_BYTES];
        memset(fields, UNTOUCHED & 0xFF, sizeof fields);

        int done = nanopitch_process_hops(
            state, sizeof state, audio[hop], (size_t)asked * sizeof audio[0], was_voiced(hop),
            fields, (size_t)count, (size_t)asked, wants_pcm ? batch_pcm : NULL);
        CHECK(done == (takes_all ? asked : 1));
        CHECK(fields[done * count] == UNTOUCHED);
        for (int n = 0; n < done; n++, hop++) {
            check_fields(&fields[n * count], count, hop);
            CHECK(!wants_pcm || memcmp(batch_pcm[n], pcm[hop], PCM_BYTES) == 0);
        }
    }
}

static void batches_agree_with_single_hops(int32_t method, uint32_t *seed)
{
    nanopitch_config_t config = nanopitch_default_config();
    config.method = method;
    CHECK(nanopitch_setup(state, sizeof state, &config) == NANOPITCH_OK);
    for (config.options = 0; config.options <= ALL_OPTIONS; config.options++) {
        if (nanopitch_setup(state, sizeof state, &config) != NANOPITCH_OK) {
            continue;
        }
        const bool gated = config.options & NANOPITCH_OPTION_IDLE_GATE;
        const bool fused =
            method == NANOPITCH_METHOD_FUSED || method == NANOPITCH_METHOD_FUSED_LITE;
        const bool wants_speech = config.options & NANOPITCH_OPTION_SPEECH;
        process_singly(wants_speech);
        CHECK(!gated || (frames[69].evidence_q15 == 0 && speech_q15[69] == 0));
        CHECK(!wants_speech || speech_q15[HOPS - 1] > 0);
        CHECK(nanopitch_reset(state, sizeof state) == NANOPITCH_OK);
        process_in_batches(fused || (!gated && method != NANOPITCH_METHOD_COMPLEX), seed);
    }
}

int main(void)
{
    uint32_t seed = 2;
    make_audio();
    for (int32_t method = 0; method < NANOPITCH_METHOD_COUNT; method++) {
        batches_agree_with_single_hops(method, &seed);
    }
    return 0;
}
