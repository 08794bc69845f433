/* A word at a time where alignment allows, as a device's C library does. */
#include "string.h"

#include <stdint.h>

typedef uint32_t __attribute__((may_alias)) word_t;

static void *copy_upwards(void *to, const void *from, size_t bytes)
{
    size_t done = 0;
    if (((uintptr_t)to | (uintptr_t)from) % sizeof(word_t) == 0) {
        for (size_t word = 0; word < bytes / sizeof(word_t); word++) {
            ((word_t *)to)[word] = ((const word_t *)from)[word];
        }
        done = bytes - bytes % sizeof(word_t);
    }
    for (; done < bytes; done++) {
        ((uint8_t *)to)[done] = ((const uint8_t *)from)[done];
    }
    return to;
}

void *memcpy(void *restrict to, const void *restrict from, size_t bytes)
{
    return copy_upwards(to, from, bytes);
}

void *memmove(void *to, const void *from, size_t bytes)
{
    if ((uintptr_t)to - (uintptr_t)from >= bytes) {
        return copy_upwards(to, from, bytes);
    }
    while (bytes-- > 0) {
        ((uint8_t *)to)[bytes] = ((const uint8_t *)from)[bytes];
    }
    return to;
}

void *memset(void *to, int value, size_t bytes)
{
    size_t done = 0;
    if ((uintptr_t)to % sizeof(word_t) == 0) {
        for (size_t word = 0; word < bytes / sizeof(word_t); word++) {
            ((word_t *)to)[word] = (uint8_t)value * 0x01010101U;
        }
        done = bytes - bytes % sizeof(word_t);
    }
    for (; done < bytes; done++) {
        ((uint8_t *)to)[done] = (uint8_t)value;
    }
    return to;
}
