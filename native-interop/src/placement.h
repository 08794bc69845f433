/*
 * What an ESP32 keeps in internal RAM. The rest is read from serial flash, through a cache that the
 * caller's own work empties between calls. Every byte that a hop touches costs the same there, so
 * whole groups are taken while they fit in NANOPITCH_INTERNAL_RAM bytes. Code stays in flash: an
 * image with BLE has hardly any instruction RAM to spare.
 */
#ifndef NP_PLACEMENT_H
#define NP_PLACEMENT_H

#include "kernels/compiler.h"
#include "nanopitch.h"

/* A bit for each method of this build. */
#ifndef NANOPITCH_METHOD_MASK
#define NANOPITCH_METHOD_MASK 0x7FFFFFFF
#endif

#if ((NANOPITCH_METHOD_MASK)&1) && !defined(NANOPITCH_NO_SPEECH)
#define NP_HAS_SPEECH 1
#else
#define NP_HAS_SPEECH 0
#endif

#if defined(NANOPITCH_INTERNAL_RAM) && (defined(__XTENSA__) || defined(ESP_PLATFORM))
#define NP_ROOM_FOR_TABLES (NANOPITCH_INTERNAL_RAM)
#else
#define NP_ROOM_FOR_TABLES 0
#endif

/* The most that each group takes. tests/native/check_placement.cmake holds them to it. */
#define NP_HOT_TABLE_BYTES 2624
#define NP_FULL_WEIGHT_BYTES 11008
#define NP_SPEECH_WEIGHT_BYTES 4224
#define NP_LITE_WEIGHT_BYTES 3904

NP_STATIC_ASSERT(NANOPITCH_METHOD_FUSED == 0 && NANOPITCH_METHOD_FUSED_LITE == 1,
                 the_mask_has_their_bits);

/* A section for each name lets the linker drop what is not used. */
#define NP_IN_DRAM(name) __attribute__((section(".dram1." #name)))

/* The tables that every hop of a fused method reads. */
#if ((NANOPITCH_METHOD_MASK)&3) && NP_ROOM_FOR_TABLES >= NP_HOT_TABLE_BYTES
#define NP_HOT_TABLE NP_IN_DRAM
#define NP_ROOM_FOR_FULL (NP_ROOM_FOR_TABLES - NP_HOT_TABLE_BYTES)
#else
#define NP_HOT_TABLE(name)
#define NP_ROOM_FOR_FULL NP_ROOM_FOR_TABLES
#endif

#if ((NANOPITCH_METHOD_MASK)&1) && NP_ROOM_FOR_FULL >= NP_FULL_WEIGHT_BYTES
#define NP_FULL_WEIGHTS NP_IN_DRAM
#define NP_ROOM_FOR_SPEECH (NP_ROOM_FOR_FULL - NP_FULL_WEIGHT_BYTES)
#else
#define NP_FULL_WEIGHTS(name)
#define NP_ROOM_FOR_SPEECH NP_ROOM_FOR_FULL
#endif

#if NP_HAS_SPEECH && NP_ROOM_FOR_SPEECH >= NP_SPEECH_WEIGHT_BYTES
#define NP_SPEECH_WEIGHTS NP_IN_DRAM
#define NP_ROOM_FOR_LITE (NP_ROOM_FOR_SPEECH - NP_SPEECH_WEIGHT_BYTES)
#else
#define NP_SPEECH_WEIGHTS(name)
#define NP_ROOM_FOR_LITE NP_ROOM_FOR_SPEECH
#endif

#if ((NANOPITCH_METHOD_MASK)&2) && NP_ROOM_FOR_LITE >= NP_LITE_WEIGHT_BYTES
#define NP_LITE_WEIGHTS NP_IN_DRAM
#else
#define NP_LITE_WEIGHTS(name)
#endif

#endif
