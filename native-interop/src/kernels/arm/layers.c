/* The Cortex-M4 kernels of a network. A load straight after another takes one cycle, not two. */
#include "kernels/layers.h"

#ifdef NP_TARGET_ARM
/* NOLINTBEGIN(readability-non-const-parameter, readability-isolate-declaration): the linter
 * cannot see what assembler writes, and its scratch registers need no line each. */

#define TILE_VECTORS 4

/* What four_vectors() keeps on its stack, in this order. */
typedef struct {
    const int32_t *biases;
    const np_dense_row_t *vectors;
    const int16_t *offsets;
    int16_t *out;
    int32_t output_bytes; /* of one vector */
    const int32_t *biases_end;
    int32_t weight_gap_bytes;  /* from the end of a row's inputs to the row after the next */
    const int16_t *inputs_end; /* of the first vector */
} tile_job_t;

/* clang-format off */
#define ROW "2 * " NP_TEXT_OF(NP_DENSE_MAX_INPUTS)

/* Two inputs, `at` bytes into the rows. The last of a round moves the pointers on. */
#define TWO_INPUTS(at, first_weights, first_vector)                                                \
    "    ldr r3, [r0, #" ROW " + " at "]\n"                                                        \
    "    ldr r2, " first_weights "\n"                                                              \
    "    ldr r12, [r1, #3 * " ROW " + " at "]\n"                                                   \
    "    ldr lr, [r1, #2 * " ROW " + " at "]\n"                                                    \
    "    smlad r10, r2, r12, r10\n"                                                                \
    "    smlad r11, r3, r12, r11\n"                                                                \
    "    smlad r8, r2, lr, r8\n"                                                                   \
    "    smlad r9, r3, lr, r9\n"                                                                   \
    "    ldr r12, [r1, #" ROW " + " at "]\n"                                                       \
    "    ldr lr, " first_vector "\n"                                                               \
    "    smlad r6, r2, r12, r6\n"                                                                  \
    "    smlad r7, r3, r12, r7\n"                                                                  \
    "    smlad r4, r2, lr, r4\n"                                                                   \
    "    smlad r5, r3, lr, r5\n"
#define INPUTS_AT(at) TWO_INPUTS(at, "[r0, #" at "]", "[r1, #" at "]")

/* Saturating to 16 bits first changes nothing, since an offset cannot bring such a value back. */
#define PACK(even, odd)                                                                            \
    "    ssat " even ", #16, " even ", asr #" NP_TEXT_OF(NP_DENSE_WEIGHT_BITS) "\n"                \
    "    ssat " odd ", #16, " odd ", asr #" NP_TEXT_OF(NP_DENSE_WEIGHT_BITS) "\n"                  \
    "    pkhbt " even ", " even ", " odd ", lsl #16\n"
#define RECTIFY(pair, offsets)                                                                     \
    "    qadd16 " pair ", " pair ", " offsets "\n"                                                 \
    "    usat16 " pair ", #" NP_TEXT_OF(NP_DENSE_OUTPUT_BITS) ", " pair "\n"

/*
 * Two outputs of four vectors at a time, so that six loads feed eight multiplications. That takes
 * every register, so this is a whole function in assembler.
 *
 * r0: the weights    r1: the vectors    r2, r3: two rows' weights    r12, lr: two vectors' inputs
 * r4 to r11: the two sums of each vector
 */
__attribute__((naked, noinline)) static void
four_vectors(const np_dense_row_t *weights __attribute__((unused)),
             const tile_job_t *job __attribute__((unused)))
{
    __asm__(
        "    push {r4-r11, lr}\n"
        "    ldm r1, {r4-r11}\n"
        "    push {r4-r11}\n"
        "    mov r2, r4\n"
        "1:  ldr r1, [sp, #4]\n" /* for each two outputs, with their biases at r2 */
        "    ldmia r2!, {r4, r5}\n"
        "    str r2, [sp]\n"
        "    mov r6, r4\n"
        "    mov r7, r5\n"
        "    mov r8, r4\n"
        "    mov r9, r5\n"
        "    mov r10, r4\n"
        "    mov r11, r5\n"
        "2:\n" /* for each eight inputs */
        INPUTS_AT("12") INPUTS_AT("8") INPUTS_AT("4") TWO_INPUTS("0", "[r0], #16", "[r1], #16")
        "    ldr r2, [sp, #28]\n"
        "    cmp r1, r2\n"
        "    bne 2b\n"
        PACK("r4", "r5") PACK("r6", "r7") PACK("r8", "r9") PACK("r10", "r11")
        "    ldr r1, [sp, #8]\n"
        "    ldr r2, [sp, #12]\n"
        "    ldr r3, [sp, #16]\n"
        "    add r12, r3, r3, lsl #1\n"
        "    ldr r11, [r1, r12]\n"
        "    ldr r9, [r1, r3, lsl #1]\n"
        "    ldr r7, [r1, r3]\n"
        "    ldr r5, [r1], #4\n"
        RECTIFY("r4", "r5") RECTIFY("r6", "r7") RECTIFY("r8", "r9") RECTIFY("r10", "r11")
        "    str r10, [r2, r12]\n"
        "    str r8, [r2, r3, lsl #1]\n"
        "    str r6, [r2, r3]\n"
        "    str r4, [r2], #4\n"
        "    strd r1, r2, [sp, #8]\n"
        "    ldr r2, [sp]\n"
        "    ldr r3, [sp, #20]\n"
        "    ldr r4, [sp, #24]\n"
        "    add r0, r4\n"
        "    cmp r2, r3\n"
        "    bne 1b\n"
        "    add sp, #32\n"
        "    pop {r4-r11, pc}\n");
}
/* clang-format on */

void np_arm_dense_layer(const np_dense_t *layer, const np_dense_row_t *vectors, int32_t count,
                        const int32_t *biases, const int16_t *offsets, int16_t *out)
{
    const int32_t outputs = layer->outputs;
    tile_job_t job = {.biases = biases,
                      .output_bytes = 2 * outputs,
                      .biases_end = &biases[outputs],
                      .weight_gap_bytes = 2 * (2 * NP_DENSE_MAX_INPUTS - layer->inputs)};
    for (int32_t v = 0; v < count; v += TILE_VECTORS) {
        job.vectors = &vectors[v];
        job.inputs_end = &vectors[v].values[layer->inputs];
        job.offsets = &offsets[v * outputs];
        job.out = &out[v * outputs];
        four_vectors(layer->weights, &job);
    }
}

/* clang-format off */
#define TWO_COLUMNS(pairs, values)                                                                 \
    "    smlald %Q[whole], %R[whole], %[" #pairs "], %[" #values "]\n"                             \
    "    uxtb16 %[" #pairs "], %[" #pairs "]\n"                                                    \
    "    smlad %[low], %[" #pairs "], %[" #values "], %[low]\n"

#define FOUR_COLUMNS                                                                               \
    "    ldr %[b], [%[pairs], #4]\n"                                                               \
    "    ldr %[y], [%[values], #4]\n"                                                              \
    "    ldr %[a], [%[pairs]], #8\n"                                                               \
    "    ldr %[x], [%[values]], #8\n"                                                              \
    TWO_COLUMNS(b, y) TWO_COLUMNS(a, x)

void np_arm_byte_product(const np_byte_matrix_t *matrix, const int16_t *vector, int32_t *sums)
{
    const int32_t excess = np_even_row_excess(vector, matrix->columns);
    const int16_t *end = &vector[matrix->columns];
    const int16_t *pairs = matrix->pairs;
    const uint8_t *steps = matrix->steps;
    for (const int32_t *sums_end = &sums[matrix->rows]; sums != sums_end; sums += 2, steps += 2) {
        const int16_t *values = vector;
        int64_t whole = 0;
        int32_t low = 0;
        np_pair_t a, b, x, y;
        __asm__(
            "1:\n"
            FOUR_COLUMNS FOUR_COLUMNS
            "    cmp %[values], %[end]\n"
            "    beq 2f\n"
            FOUR_COLUMNS FOUR_COLUMNS
            "    cmp %[values], %[end]\n"
            "    bne 1b\n"
            "2:\n"
            : [whole] "+&r"(whole), [low] "+&r"(low), [pairs] "+&r"(pairs), [values] "+&r"(values),
              [a] "=&r"(a), [b] "=&r"(b), [x] "=&r"(x), [y] "=&r"(y)
            : [end] "r"(end)
            : "cc", "memory");
        np_add_row_pair(steps, low - excess, (int32_t)(whole >> 8) - (low >> 8), sums);
    }
}
/* clang-format on */

/* NOLINTEND(readability-non-const-parameter, readability-isolate-declaration) */
#endif
