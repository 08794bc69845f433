/* The Cortex-M4 forms of portable/instructions.h, and the operations that only its kernels use. */
#ifndef NP_ARM_INSTRUCTIONS_H
#define NP_ARM_INSTRUCTIONS_H

#include "kernels/integer.h"

#define NP_SATURATE(value, bits) ((int32_t)__builtin_arm_ssat(value, bits))
#define NP_SATURATE_UNSIGNED(value, bits) ((int32_t)__builtin_arm_usat(value, bits))

NP_INLINE int32_t np_bit_length(uint32_t value)
{
    return value == 0 ? 0 : 32 - __builtin_clz(value);
}

#define NP_BINARY(result_t, name, operand_t, instruction)                                          \
    NP_INLINE result_t name(operand_t a, operand_t b)                                              \
    {                                                                                              \
        result_t result;                                                                           \
        __asm__(instruction : "=r"(result) : "r"(a), "r"(b));                                      \
        return result;                                                                             \
    }

#define NP_ACCUMULATING(name, mnemonic)                                                            \
    NP_INLINE int32_t name(np_pair_t a, np_pair_t b, int32_t sum)                                  \
    {                                                                                              \
        int32_t result;                                                                            \
        if (__builtin_constant_p(sum) && sum == 0) {                                               \
            __asm__("smu" mnemonic " %0, %1, %2" : "=r"(result) : "r"(a), "r"(b));                 \
        } else {                                                                                   \
            __asm__("sml" mnemonic " %0, %1, %2, %3" : "=r"(result) : "r"(a), "r"(b), "r"(sum));   \
        }                                                                                          \
        return result;                                                                             \
    }

NP_BINARY(int32_t, np_mul_q16, int32_t, "smulwb %0, %1, %2")
NP_BINARY(np_pair_t, np_pair, int32_t, "pkhbt %0, %1, %2, lsl #16")
NP_BINARY(np_pair_t, np_pair_of_tops, int32_t, "pkhtb %0, %2, %1, asr #16")
NP_BINARY(np_pair_t, np_pair_add, np_pair_t, "qadd16 %0, %1, %2")
NP_BINARY(np_pair_t, np_pair_sub, np_pair_t, "qsub16 %0, %1, %2")
NP_BINARY(int32_t, np_cross, np_pair_t, "smusdx %0, %2, %1")
NP_ACCUMULATING(np_dot, "ad")
NP_ACCUMULATING(np_product_real, "sd")
NP_ACCUMULATING(np_product_imaginary, "adx")

/* (a + b) / 2 and (a - b) / 2, rounded down. */
NP_BINARY(np_pair_t, np_pair_half_add, np_pair_t, "shadd16 %0, %1, %2")
NP_BINARY(np_pair_t, np_pair_half_sub, np_pair_t, "shsub16 %0, %1, %2")
/* a + i * b and a - i * b, saturating. */
NP_BINARY(np_pair_t, np_pair_add_i_times, np_pair_t, "qasx %0, %1, %2")
NP_BINARY(np_pair_t, np_pair_sub_i_times, np_pair_t, "qsax %0, %1, %2")
/* a's low half and b's high half. */
NP_BINARY(np_pair_t, np_pair_low_and_high, np_pair_t, "pkhbt %0, %1, %2")

#endif
