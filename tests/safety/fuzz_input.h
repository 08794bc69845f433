/* Deals out a fuzzer's bytes; zeros follow the last. */
#ifndef NP_TEST_FUZZ_INPUT_H
#define NP_TEST_FUZZ_INPUT_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *next;
    const uint8_t *end;
} fuzz_input_t;

static inline uint32_t take_bytes(fuzz_input_t *input, int32_t count)
{
    uint32_t value = 0;
    for (int32_t index = 0; index < count && input->next < input->end; index++) {
        value |= (uint32_t)*input->next++ << (8 * index);
    }
    return value;
}

static inline int32_t take_below(fuzz_input_t *input, uint32_t limit)
{
    return (int32_t)(take_bytes(input, limit <= 256 ? 1 : 2) % limit);
}

#endif
