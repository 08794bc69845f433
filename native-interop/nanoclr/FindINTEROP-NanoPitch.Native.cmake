# Copy this file to nf-interpreter's CMake/Modules, and name NanoPitch.Native in NF_INTEROP_ASSEMBLIES.
set(NANOPITCH_DIR ${CMAKE_SOURCE_DIR}/InteropAssemblies/nanoPitch CACHE PATH "The nanoPitch checkout")
set(NANOPITCH_METHODS fused CACHE STRING "The methods in the image, such as 'fused;complex'")
if(NOT EXISTS ${NANOPITCH_DIR}/native-interop/sources.cmake)
    message(FATAL_ERROR "There is no nanoPitch checkout in ${NANOPITCH_DIR}. Set NANOPITCH_DIR.")
endif()

if(COMMAND idf_build_get_config)
    foreach(option SPIRAM SPIRAM_MODE_OCT IDF_TARGET_ESP32 ESPTOOLPY_FLASHFREQ)
        idf_build_get_config(nanopitch_${option} CONFIG_${option})
    endforeach()
    # Without PSRAM it comes out of a small managed heap, so the tables get room and the weights do not. The S3's quad
    # target also serves modules that have none.
    set(nanopitch_spare_bytes 3072)
    if(nanopitch_SPIRAM AND (nanopitch_IDF_TARGET_ESP32 OR nanopitch_SPIRAM_MODE_OCT))
        set(nanopitch_spare_bytes 20480)
    endif()
    set(NANOPITCH_INTERNAL_RAM ${nanopitch_spare_bytes} CACHE STRING "Bytes of internal RAM that nanoPitch may take")
    set(nanopitch_memory "; internal RAM ${NANOPITCH_INTERNAL_RAM}; flash ${nanopitch_ESPTOOLPY_FLASHFREQ}")
    if(nanopitch_IDF_TARGET_ESP32 AND NOT nanopitch_SPIRAM AND ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB EQUAL 0)
        message(WARNING "Without PSRAM, the stock managed heap is probably too small for nanoPitch's firmware. Put "
                        "CONFIG_ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB=100 in config/user-kconfig.conf, and leave BLE off.")
    endif()
endif()
include(${NANOPITCH_DIR}/native-interop/sources.cmake)
message(STATUS "nanoPitch: ${NANOPITCH_METHODS}; ${CMAKE_BUILD_TYPE}${nanopitch_memory}")

set(NanoPitch.Native_INCLUDE_DIRS ${NANOPITCH_INCLUDE_DIR})
set(NanoPitch.Native_SOURCES ${NANOPITCH_DIR}/native-interop/nanoclr/core.cpp ${NANOPITCH_SOURCES})
set(INTEROP-NanoPitch.Native_FOUND TRUE)

# An image is built for size and with -fno-builtin, which would make a call of every short copy.
set_source_files_properties(${NANOPITCH_SOURCES} PROPERTIES
    COMPILE_OPTIONS "-O2;-fbuiltin;-fno-lto;-ffunction-sections;-fdata-sections"
    COMPILE_DEFINITIONS "${NANOPITCH_DEFINITIONS}"
    INCLUDE_DIRECTORIES ${NANOPITCH_PRIVATE_INCLUDE_DIR})

# The analysis runs on the interpreter's stack, which is 4 KB on a stock ChibiOS board.
# tests/bench/mcu holds every method to 8 KB.
set(nanopitch_clr_stack_bytes 12288)
set(nanopitch_board_main ${TARGET_BASE_LOCATION}/nanoCLR/main.c)
if(EXISTS ${nanopitch_board_main})
    file(STRINGS ${nanopitch_board_main} nanopitch_clr_thread REGEX "^osThreadDef\\(CLRStartupThread,")
    if(nanopitch_clr_thread MATCHES ", *([0-9]+) *," AND CMAKE_MATCH_1 LESS nanopitch_clr_stack_bytes)
        message(FATAL_ERROR "nanoPitch would overflow the stack of CLRStartupThread. "
                            "Raise it from ${CMAKE_MATCH_1} to ${nanopitch_clr_stack_bytes} in ${nanopitch_board_main}.")
    endif()
endif()
