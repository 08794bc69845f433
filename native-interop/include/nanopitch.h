/*
 * nanoPitch: fixed-point speech pitch analysis, one frame for every 10 ms of audio.
 *
 *     nanopitch_config_t config = nanopitch_default_config();
 *     static int32_t state[NANOPITCH_STATE_BYTES_FUSED / 4];   // or ask nanopitch_state_bytes()
 *     size_t bytes = sizeof state;
 *     nanopitch_setup(state, bytes, &config);
 *
 *     bool voiced = false;
 *     for (;;) {                               // `hop`: nanopitch_hop_bytes() of audio
 *         nanopitch_frame_t frame;
 *         nanopitch_process(state, bytes, hop, hop_bytes, voiced, &frame);
 *         voiced = frame.evidence_q15 >= 16384;
 *     }
 *
 * The library uses no floating point, heap or global state, and gives the same bits on every
 * target. A state holds no pointers: it may be moved or copied between calls, but its bytes are
 * private and only meaningful to the build and the machine that wrote them.
 */
#ifndef NANOPITCH_H
#define NANOPITCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(NANOPITCH_EXPORTS) && defined(_WIN32)
#define NANOPITCH_API __declspec(dllexport)
#elif defined(NANOPITCH_EXPORTS)
#define NANOPITCH_API __attribute__((visibility("default")))
#else
#define NANOPITCH_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define NANOPITCH_VERSION_MAJOR 1
#define NANOPITCH_VERSION_MINOR 1
#define NANOPITCH_VERSION_PATCH 0
#define NANOPITCH_VERSION                                                                          \
    (NANOPITCH_VERSION_MAJOR * 10000L + NANOPITCH_VERSION_MINOR * 100L + NANOPITCH_VERSION_PATCH)

#define NANOPITCH_HOP_SAMPLES 80 /* 10 ms at the 8 kHz analysis rate */
#define NANOPITCH_LOWEST_HZ 50
#define NANOPITCH_HIGHEST_HZ 500
#define NANOPITCH_SILENCE_DB_Q8 (-32768) /* the level of digital silence */
#define NANOPITCH_LOW_DELAY_HOPS 2       /* the delay with NANOPITCH_OPTION_LOW_DELAY */

/*
 * The methods, as X(NAME, name, number, state bytes, stack bytes). A build holds those named in the
 * CMake option NANOPITCH_METHODS. Each row makes three constants:
 *
 *     NANOPITCH_METHOD_FUSED         the number, for nanopitch_config_t.method
 *     NANOPITCH_STATE_BYTES_FUSED    at least nanopitch_state_bytes(), and a multiple of 4
 *     NANOPITCH_STACK_BYTES_FUSED    the most stack that a call takes, as built by GCC at -O2 for
 *                                    the 32-bit cores of docs/performance.md; add a margin
 */
#define NANOPITCH_FOR_EACH_METHOD(X)                                                               \
    X(FUSED, fused, 0, 5376, 3840)                                                                 \
    X(FUSED_LITE, fused_lite, 1, 4096, 3840)                                                       \
    X(COMPLEX, complex, 2, 3776, 3072)                                                             \
    X(CEP, cep, 3, 1664, 6656)                                                                     \
    X(HPS, hps, 4, 1664, 6656)                                                                     \
    X(SRH, srh, 5, 1664, 7040)                                                                     \
    X(CEP_PHASE, cep_phase, 6, 1664, 6656)                                                         \
    X(HPS_PHASE, hps_phase, 7, 1664, 6656)                                                         \
    X(SRH_PHASE, srh_phase, 8, 1664, 6656)                                                         \
    X(ACF_SHORT, acf_short, 9, 960, 4480)                                                          \
    X(ACF_REFINED, acf_refined, 10, 6144, 4608)                                                    \
    X(ACF_ADAPTIVE, acf_adaptive, 11, 6144, 4608)

#define NANOPITCH_ROW_METHOD(NAME, name, number, state, stack) NANOPITCH_METHOD_##NAME = (number),
#define NANOPITCH_ROW_SIZES(NAME, name, number, state, stack)                                      \
    NANOPITCH_STATE_BYTES_##NAME = (state), NANOPITCH_STACK_BYTES_##NAME = (stack),
enum { NANOPITCH_FOR_EACH_METHOD(NANOPITCH_ROW_METHOD) NANOPITCH_METHOD_COUNT };
enum { NANOPITCH_FOR_EACH_METHOD(NANOPITCH_ROW_SIZES) NANOPITCH_STATE_ALIGNMENT = 4 };
#undef NANOPITCH_ROW_METHOD
#undef NANOPITCH_ROW_SIZES

/*
 * Bits of nanopitch_config_t.options. A method refuses those that it does not have. For 160 ms
 * after the idle gate wakes, the fused methods give evidence of 0.2 or more four times its odds, so
 * that no onset comes late.
 */
enum {
    NANOPITCH_OPTION_IDLE_GATE = 1,       /* any method: skip the analysis of silence */
    NANOPITCH_OPTION_NO_PHASE = 2,        /* complex: sum amplitudes only */
    NANOPITCH_OPTION_NO_SUBHARMONICS = 4, /* complex: no subharmonic subtraction */
    NANOPITCH_OPTION_PHASE_ONLY = 8,      /* complex: ignore amplitudes; excludes NO_PHASE */
    NANOPITCH_OPTION_LOW_DELAY = 16,      /* fused methods: no look-ahead, and a few more errors */
    NANOPITCH_OPTION_SPEECH = 32          /* fused: also give the probability of speech */
};

/* A call that fails changes nothing. */
typedef enum {
    NANOPITCH_OK = 0,
    NANOPITCH_ERROR_STATE = -1,   /* null, misaligned, too small or not set up */
    NANOPITCH_ERROR_METHOD = -2,  /* unknown, or left out of this build */
    NANOPITCH_ERROR_RATE = -3,    /* neither 8000 nor 16000 */
    NANOPITCH_ERROR_FORMAT = -4,  /* slot width, count or index */
    NANOPITCH_ERROR_RANGE = -5,   /* not 50 <= min_hz < max_hz <= 500 */
    NANOPITCH_ERROR_OPTIONS = -6, /* not options of this method */
    NANOPITCH_ERROR_BUFFER = -7   /* null, or shorter than the call needs */
} nanopitch_status_t;

typedef struct {
    int32_t method;         /* NANOPITCH_METHOD_... */
    int32_t sample_rate_hz; /* 8000, or 16000, which is decimated */
    int32_t slot_bits;      /* 16, 24 (packed) or 32 (the top 24 are used); signed, little-endian */
    int32_t slot_count;     /* 1 or 2 interleaved slots */
    int32_t slot;           /* the slot to analyse, from 0 */
    int32_t min_hz;         /* every reported pitch lies in min_hz..max_hz */
    int32_t max_hz;
    int32_t options; /* NANOPITCH_OPTION_... bits */
} nanopitch_config_t;

typedef struct {
    /* The estimate, for the moment nanopitch_tracker_delay_hops() before the end of this hop. */
    int32_t pitch_millihz; /* the best guess, voiced or not */
    int32_t evidence_q15;  /* 0..32767; the fused methods give the probability of a voice at that
                              pitch against none in the range, and 0 only for a hop that the idle
                              gate skipped; the others give a score that grows with it */
    /* acf-adaptive's second estimate, from its long window; 0 with other methods. */
    int32_t second_pitch_millihz;
    int32_t second_evidence_q15;

    /* The hop just given, with no delay. */
    int32_t level_db_q8;     /* RMS without DC; 0 dB is a full-scale square wave */
    int32_t clipped_samples; /* how many lie within 0.4% of full scale */
    int32_t swing;           /* peak to peak in 24-bit steps; 0 from a dead microphone */
    int32_t other_swing;     /* the same in the other slot; 0 if there is none */
} nanopitch_frame_t;

/* Where nanopitch_process_hops() writes each field of a frame. Later versions add to the end. */
enum {
    NANOPITCH_FIELD_PITCH_MILLIHZ,
    NANOPITCH_FIELD_EVIDENCE_Q15,
    NANOPITCH_FIELD_SECOND_PITCH_MILLIHZ,
    NANOPITCH_FIELD_SECOND_EVIDENCE_Q15,
    NANOPITCH_FIELD_LEVEL_DB_Q8,
    NANOPITCH_FIELD_CLIPPED_SAMPLES,
    NANOPITCH_FIELD_SWING,
    NANOPITCH_FIELD_OTHER_SWING,
    NANOPITCH_FIELD_SPEECH_Q15, /* as nanopitch_speech_q15(), but 0 without its option */
    NANOPITCH_FIELD_COUNT
};

/* The NANOPITCH_VERSION of the library that is linked. */
NANOPITCH_API int32_t nanopitch_version(void);

/* The fused method on 8 kHz 16-bit mono, 50 to 500 Hz, no options. */
NANOPITCH_API nanopitch_config_t nanopitch_default_config(void);

/* The size of a method's state, a multiple of 4; 0 if this build does not hold the method. */
NANOPITCH_API size_t nanopitch_state_bytes(int32_t method);

/* How many hops a method's estimate lags by default; negative if this build does not hold it. */
NANOPITCH_API int32_t nanopitch_delay_hops(int32_t method);

/* Prepares `state`, which must be aligned to 4. Every later call takes the same `state_bytes`. */
NANOPITCH_API nanopitch_status_t nanopitch_setup(void *state, size_t state_bytes,
                                                 const nanopitch_config_t *config);

/* Forgets all earlier audio and keeps the settings. Call it after a gap in the audio. */
NANOPITCH_API nanopitch_status_t nanopitch_reset(void *state, size_t state_bytes);

/* Changes the pitch range from the next hop on. */
NANOPITCH_API nanopitch_status_t nanopitch_set_range(void *state, size_t state_bytes,
                                                     int32_t min_hz, int32_t max_hz);

/* Analyses another slot from the next hop on. Implies nanopitch_reset(). */
NANOPITCH_API nanopitch_status_t nanopitch_select_slot(void *state, size_t state_bytes,
                                                       int32_t slot);

/* How many hops this tracker's estimate lags, with its options; negative if it is not set up. */
NANOPITCH_API int32_t nanopitch_tracker_delay_hops(const void *state, size_t state_bytes);

/* The bytes in 10 ms of the configured format; 0 if `state` is not set up. */
NANOPITCH_API size_t nanopitch_hop_bytes(const void *state, size_t state_bytes);

/*
 * Analyses the first nanopitch_hop_bytes() of `audio`, which needs no alignment. `was_voiced` is
 * the caller's decision on the previous frame: `complex` moves its track on voiced frames only, and
 * the idle gate stays awake after one. The fused methods ignore it, and go by their own evidence.
 * The first nanopitch_tracker_delay_hops() - 1 frames describe moments before the audio began.
 */
NANOPITCH_API nanopitch_status_t nanopitch_process(void *state, size_t state_bytes,
                                                   const void *audio, size_t audio_bytes,
                                                   bool was_voiced, nanopitch_frame_t *frame);

/*
 * Analyses up to `hop_count` consecutive hops of `audio`, which must hold them all. Where code runs
 * from a cache, one call for several hops fills it only once. For each hop it writes
 * `fields_per_hop` values to `fields`, in the order of NANOPITCH_FIELD_...; any that this version
 * does not know are 0. Unless `pcm` is null, it also writes 160 bytes there for each hop, as
 * nanopitch_copy_audio() does.
 *
 * Returns how many hops it analysed, at least 1, or a negative nanopitch_status_t. It stops after
 * one hop where the next needs a new `was_voiced`: with `complex`, and with the idle gate unless
 * the method is a fused one. So the frames never depend on how the audio is divided among calls.
 */
NANOPITCH_API int32_t nanopitch_process_hops(void *state, size_t state_bytes, const void *audio,
                                             size_t audio_bytes, bool was_voiced, int32_t *fields,
                                             size_t fields_per_hop, size_t hop_count, void *pcm);

/*
 * The probability, 0..32767, that somebody is talking at the moment nanopitch_delay_hops() before
 * the end of the last hop; 0 if the idle gate skipped that hop. Speech includes its consonants and
 * a held vowel, but no tone or instrument. It is renewed every second hop, and falls soon after a
 * word, so a talk switch needs a hang time: see examples/c. A negative result is a
 * nanopitch_status_t: NANOPITCH_ERROR_OPTIONS without NANOPITCH_OPTION_SPEECH.
 */
NANOPITCH_API int32_t nanopitch_speech_q15(const void *state, size_t state_bytes);

/* Writes the last hop as the estimator got it: 80 samples of 8 kHz 16-bit little-endian mono. */
NANOPITCH_API nanopitch_status_t nanopitch_copy_audio(const void *state, size_t state_bytes,
                                                      void *pcm, size_t pcm_bytes);

#ifdef __cplusplus
}
#endif
#endif
