/* The ESP32's forms of the operations of portable/instructions.h that it has an instruction for. */
#ifndef NP_XTENSA_INSTRUCTIONS_H
#define NP_XTENSA_INSTRUCTIONS_H

#include "assembler.h"

/* For 8 to 23 bits. */
#define NP_SATURATE(value, bits)                                                                   \
    __extension__({                                                                                \
        int32_t np_clamped;                                                                        \
        __asm__("clamps %0, %1, %2" : "=r"(np_clamped) : "r"((int32_t)(value)), "i"((bits)-1));    \
        np_clamped;                                                                                \
    })

#define NP_LEADING_ZEROS(value)                                                                    \
    __extension__({                                                                                \
        int32_t np_zeros;                                                                          \
        __asm__("nsau %0, %1" : "=r"(np_zeros) : "r"(value));                                      \
        np_zeros;                                                                                  \
    })

#include "kernels/portable/packing.h"

/* Two products of halves in MAC16: `first` is added, and `second` names its own instruction. */
#define NP_ACCUMULATING(name, first, second)                                                       \
    NP_INLINE int32_t name(np_pair_t a, np_pair_t b, int32_t sum)                                  \
    {                                                                                              \
        int32_t result;                                                                            \
        if (__builtin_constant_p(sum) && sum == 0) {                                               \
            __asm__("mul.aa." first " %1, %2\n" second " %1, %2\n rsr.acclo %0"                    \
                    : "=r"(result)                                                                 \
                    : "r"(a), "r"(b)                                                               \
                    : NP_ACCUMULATOR);                                                             \
        } else {                                                                                   \
            __asm__("wsr.acclo %3\n mula.aa." first " %1, %2\n" second " %1, %2\n rsr.acclo %0"    \
                    : "=r"(result)                                                                 \
                    : "r"(a), "r"(b), "r"(sum)                                                     \
                    : NP_ACCUMULATOR);                                                             \
        }                                                                                          \
        return result;                                                                             \
    }

NP_ACCUMULATING(np_dot, "ll", "mula.aa.hh")
NP_ACCUMULATING(np_product_real, "ll", "muls.aa.hh")
NP_ACCUMULATING(np_product_imaginary, "lh", "mula.aa.hl")
NP_ACCUMULATING(np_add_cross, "hl", "muls.aa.lh")

NP_INLINE int32_t np_cross(np_pair_t a, np_pair_t b)
{
    return np_add_cross(a, b, 0);
}

#endif
