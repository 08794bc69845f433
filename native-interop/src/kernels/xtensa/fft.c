/*
 * The real FFTs, with the complex products in MAC16. The arithmetic is that of portable/fft.c, but
 * a butterfly writes its outputs side by side, so that one copy of the code serves all three
 * twiddled passes. That reverses the three base-4 digits of a place, which the last pass undoes.
 */
#include "assembler.h"
#include "kernels/fft_plan.h"

#ifdef NP_TARGET_XTENSA
/* NOLINTBEGIN(readability-non-const-parameter, readability-isolate-declaration): the linter
 * cannot see what assembler writes, and its scratch registers need no line each. */

#define ROUNDING (1 << 15)

/* clang-format off */

/* From one part of two values half a transform apart: half their sum, and half their difference. */
#define HALVES(offset, sum, gap)                                                                   \
    "    l16si %[" #sum "], %[in], " offset "\n"                                                   \
    "    l16si %[" #gap "], %[far], " offset "\n"                                                  \
    "    add %[" #sum "], %[" #sum "], %[" #gap "]\n"                                              \
    "    srai %[" #sum "], %[" #sum "], 1\n"                                                       \
    "    sub %[" #gap "], %[" #sum "], %[" #gap "]\n"

/* t = x + y or x - y, saturated. */
#define SATURATED(operation, t, x, y)                                                              \
    "    " #operation " %[" #t "], %[" #x "], %[" #y "]\n"                                         \
    "    clamps %[" #t "], %[" #t "], 15\n"

#define STORE(value, pointer, offset) "    s16i %[" #value "], %[" #pointer "], " offset "\n"

/*
 * t = one part of (x + iy) * twiddle / 2, to the nearest. `kind` is "ad" for a twiddle in m2 or m3,
 * and "aa" for one in an ordinary register.
 */
#define REAL_PART(t, x, y, kind, twiddle)                                                          \
    "    wsr.acclo %[rounding]\n"                                                                  \
    "    mula." kind ".ll %[" #x "], " twiddle "\n"                                                \
    "    muls." kind ".lh %[" #y "], " twiddle "\n"                                                \
    "    rsr.acclo %[" #t "]\n"                                                                    \
    "    srai %[" #t "], %[" #t "], 16\n"
#define IMAGINARY_PART(t, x, y, kind, twiddle)                                                     \
    "    wsr.acclo %[rounding]\n"                                                                  \
    "    mula." kind ".lh %[" #x "], " twiddle "\n"                                                \
    "    mula." kind ".ll %[" #y "], " twiddle "\n"                                                \
    "    rsr.acclo %[" #t "]\n"                                                                    \
    "    srai %[" #t "], %[" #t "], 16\n"

#define STORE_PRODUCT(x, y, kind, twiddle, offset)                                                 \
    REAL_PART(e, x, y, kind, twiddle) STORE(e, out, offset)                                        \
    IMAGINARY_PART(e, x, y, kind, twiddle) STORE(e, out, offset " + 2")

/* A load reaches only 510 bytes, so `far` points half a transform after `in`. */
#define TWIDDLED_PASS(from, to, points, stride)                                                    \
    do {                                                                                           \
        const np_pair_t *in = (from);                                                              \
        const np_pair_t *far = in + (points) / 2;                                                  \
        np_pair_t *out = (to);                                                                     \
        const np_pair_t *twiddles = NP_TWIDDLES(points);                                           \
        for (int32_t twiddle = 0; twiddle != (points) / 2; twiddle += 2 * (stride)) {              \
            int32_t a = (stride), b, c, d, e, f, g;                                                \
            __asm__ volatile("wsr.m2 %0\n wsr.m3 %1"                                               \
                             :: "r"(twiddles[twiddle]), "r"(twiddles[2 * twiddle]));               \
            __asm__ volatile(                                                                      \
                "    loop %[a], 1f\n"                                                              \
                HALVES("0", a, b) HALVES("%[quarter]", e, f)                                       \
                "    add %[g], %[a], %[e]\n"                                                       \
                "    srai %[g], %[g], 1\n"                                                         \
                STORE(g, out, "0") SATURATED(sub, a, a, e)                                         \
                HALVES("2", c, d) HALVES("%[quarter] + 2", e, g)                                   \
                "    add %[c], %[c], %[e]\n"                                                       \
                "    slli %[e], %[e], 1\n"                                                         \
                SATURATED(sub, e, c, e)                                                            \
                "    srai %[c], %[c], 1\n"                                                         \
                STORE(c, out, "2")                                                                 \
                "    mov %[c], %[e]\n"                                                             \
                STORE_PRODUCT(a, c, "ad", "m3", "8")                                               \
                SATURATED(add, a, b, g) SATURATED(sub, c, d, f)                                    \
                STORE_PRODUCT(a, c, "ad", "m2", "4")                                               \
                SATURATED(sub, a, b, g) SATURATED(add, c, d, f)                                    \
                STORE_PRODUCT(a, c, "aa", "%[third]", "12")                                        \
                "    addi %[in], %[in], 4\n"                                                       \
                "    addi %[far], %[far], 4\n"                                                     \
                "    addi %[out], %[out], 16\n"                                                    \
                "1:\n"                                                                             \
                : [in] "+&r"(in), [far] "+&r"(far), [out] "+&r"(out), [a] "+&r"(a), [b] "=&r"(b),  \
                  [c] "=&r"(c), [d] "=&r"(d), [e] "=&r"(e), [f] "=&r"(f), [g] "=&r"(g)             \
                : [third] "r"(twiddles[3 * twiddle]), [rounding] "r"(ROUNDING),                    \
                  [quarter] "i"(points)                                                            \
                : NP_MAC16_CLOBBERS);                                                              \
        }                                                                                          \
    } while (0)

static NP_NOINLINE void twiddled_pass(const np_pair_t *from, np_pair_t *to, int32_t stride)
{
    TWIDDLED_PASS(from, to, NP_FFT_POINTS, stride);
}

static NP_NOINLINE void twiddled_short_pass(const np_pair_t *from, np_pair_t *to, int32_t stride)
{
    TWIDDLED_PASS(from, to, NP_SHORT_FFT_POINTS, stride);
}

/* The last passes make four neighbouring outputs at a time, whose inputs lie 16 apart. */
#define LAST_PASS_FOURS 16

NP_INLINE int32_t first_input(int32_t four)
{
    return (four & 3) << 2 | four >> 2;
}

static void last_pass(const np_pair_t *from, np_pair_t *out)
{
    np_pair_t *far_out = out + NP_FFT_POINTS / 2;
    for (int32_t four = 0; four < LAST_PASS_FOURS; four++) {
        const np_pair_t *in = &from[first_input(four)];
        const np_pair_t *far = in + NP_FFT_POINTS / 2;
        int32_t a, b, c, d, e, f, t = 4;
        __asm__ volatile(
            "    loop %[t], 1f\n"
            HALVES("0", a, b) HALVES("%[quarter]", e, f)
            SATURATED(add, t, a, e) STORE(t, out, "0")
            SATURATED(sub, t, a, e) STORE(t, far_out, "0")
            HALVES("2", c, d) HALVES("%[quarter] + 2", e, a)
            SATURATED(add, t, c, e) STORE(t, out, "2")
            SATURATED(sub, t, c, e) STORE(t, far_out, "2")
            SATURATED(add, t, b, a) STORE(t, out, "%[quarter]")
            SATURATED(sub, t, d, f) STORE(t, out, "%[quarter] + 2")
            SATURATED(sub, t, b, a) STORE(t, far_out, "%[quarter]")
            SATURATED(add, t, d, f) STORE(t, far_out, "%[quarter] + 2")
            "    addi %[in], %[in], 64\n"
            "    addi %[far], %[far], 64\n"
            "    addi %[out], %[out], 4\n"
            "    addi %[far_out], %[far_out], 4\n"
            "1:\n"
            : [in] "+&r"(in), [far] "+&r"(far), [out] "+&r"(out), [far_out] "+&r"(far_out),
              [t] "+&r"(t), [a] "=&r"(a), [b] "=&r"(b), [c] "=&r"(c), [d] "=&r"(d),
              [e] "=&r"(e), [f] "=&r"(f)
            : [quarter] "i"(NP_FFT_POINTS)
            : "memory");
    }
}

static void last_short_pass(const np_pair_t *from, np_pair_t *out)
{
    for (int32_t four = 0; four < LAST_PASS_FOURS; four++) {
        const np_pair_t *in = &from[first_input(four)];
        int32_t a, b, c, d, t = 4;
        __asm__ volatile(
            "    loop %[t], 1f\n"
            "    l16si %[a], %[in], 0\n"
            "    l16si %[b], %[in], %[half]\n"
            "    l16si %[c], %[in], 2\n"
            "    l16si %[d], %[in], %[half] + 2\n"
            SATURATED(add, t, a, b) STORE(t, out, "0")
            SATURATED(sub, t, a, b) STORE(t, out, "%[half]")
            SATURATED(add, t, c, d) STORE(t, out, "2")
            SATURATED(sub, t, c, d) STORE(t, out, "%[half] + 2")
            "    addi %[in], %[in], 64\n"
            "    addi %[out], %[out], 4\n"
            "1:\n"
            : [in] "+&r"(in), [out] "+&r"(out), [t] "+&r"(t), [a] "=&r"(a), [b] "=&r"(b),
              [c] "=&r"(c), [d] "=&r"(d)
            : [half] "i"(2 * NP_SHORT_FFT_POINTS)
            : "memory");
    }
}

/* `count` bins from `first` up, and their mirror images. */
static NP_NOINLINE void split_bins(const np_pair_t *frame, np_pair_t *spectrum, int32_t points,
                                   const np_pair_t *twiddles, int32_t first, int32_t count)
{
    const np_pair_t *in = &frame[first];
    const np_pair_t *far = &frame[(points - first) & (points - 1)];
    np_pair_t *out = &spectrum[first];
    np_pair_t *far_out = &spectrum[points - first];
    const np_pair_t *twiddle = &twiddles[first];
    int32_t a, b, c, d, e = count;
    __asm__ volatile(
        "    loop %[e], 1f\n"
        "    l32i %[e], %[twiddle], 0\n"
        "    wsr.m2 %[e]\n"
        "    l16si %[a], %[in], 0\n"
        "    l16si %[e], %[far], 0\n"
        SATURATED(sub, b, a, e)
        "    add %[a], %[a], %[e]\n"
        "    srai %[a], %[a], 1\n"
        "    l16si %[c], %[in], 2\n"
        "    l16si %[e], %[far], 2\n"
        "    neg %[e], %[e]\n"
        "    clamps %[e], %[e], 15\n"
        SATURATED(sub, d, c, e)
        "    add %[c], %[c], %[e]\n"
        "    srai %[c], %[c], 1\n"
        REAL_PART(e, b, d, "ad", "m2") IMAGINARY_PART(d, b, d, "ad", "m2")
        SATURATED(sub, b, a, e) STORE(b, far_out, "0")
        SATURATED(sub, b, d, c) STORE(b, far_out, "2")
        SATURATED(add, b, a, e) STORE(b, out, "0")
        SATURATED(add, b, c, d) STORE(b, out, "2")
        "    addi %[in], %[in], 4\n"
        "    addi %[far], %[far], -4\n"
        "    addi %[out], %[out], 4\n"
        "    addi %[far_out], %[far_out], -4\n"
        "    addi %[twiddle], %[twiddle], 4\n"
        "1:\n"
        : [in] "+&r"(in), [far] "+&r"(far), [out] "+&r"(out), [far_out] "+&r"(far_out),
          [twiddle] "+&r"(twiddle), [e] "+&r"(e), [a] "=&r"(a), [b] "=&r"(b), [c] "=&r"(c),
          [d] "=&r"(d)
        : [rounding] "r"(ROUNDING)
        : NP_MAC16_CLOBBERS);
}

/* clang-format on */

NP_INLINE void split(const np_pair_t *frame, np_pair_t *spectrum, int32_t points)
{
    split_bins(frame, spectrum, points, NP_SPLIT_TWIDDLES(points), 0, 1);
    split_bins(frame, spectrum, points, NP_SPLIT_TWIDDLES(points), 1, points / 2);
}

void np_xtensa_real_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    twiddled_pass(frame, spectrum, 1);
    twiddled_pass(spectrum, frame, 4);
    twiddled_pass(frame, spectrum, 16);
    last_pass(spectrum, frame);
    split(frame, spectrum, NP_FFT_POINTS);
}

void np_xtensa_short_fft(np_pair_t *frame, np_pair_t *spectrum)
{
    twiddled_short_pass(frame, spectrum, 1);
    twiddled_short_pass(spectrum, frame, 4);
    twiddled_short_pass(frame, spectrum, 16);
    last_short_pass(spectrum, frame);
    split(frame, spectrum, NP_SHORT_FFT_POINTS);
}

/* NOLINTEND(readability-non-const-parameter, readability-isolate-declaration) */
#endif
