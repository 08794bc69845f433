/* Stands in for ESP-IDF's description of the ESP32's core. */
#define XCHAL_HAVE_MAC16 1
#define XCHAL_HAVE_LOOPS 1
#define XCHAL_HAVE_CLAMPS 1
#define XCHAL_HAVE_NSA 1
#define XCHAL_HAVE_MINMAX 1
#define XCHAL_HAVE_DIV32 1
#define XCHAL_HAVE_MUL32 1
