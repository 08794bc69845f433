/* What tests/bench/mcu tells an emulator through the environment, and how one gives up. */
#ifndef NP_BENCH_SETTINGS_H
#define NP_BENCH_SETTINGS_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((noreturn)) static inline void fail(const char *what, const char *why)
{
    (void)fprintf(stderr, "%s: %s\n", what, why);
    _Exit(100);
}

static inline const char *setting(const char *name)
{
    const char *value = getenv(name);
    if (!value) {
        fail(name, "is not set");
    }
    return value;
}

static inline uint32_t number_setting(const char *name)
{
    return (uint32_t)strtoul(setting(name), NULL, 0);
}

#endif
