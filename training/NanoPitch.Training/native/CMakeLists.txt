# The product's own cue code, behind an export that the trainer calls.
cmake_minimum_required(VERSION 3.16)
project(nanopitch_cues LANGUAGES C)

set(module ${CMAKE_CURRENT_LIST_DIR}/../../../native-interop)
include(${module}/sources.cmake)

# No weights, so that the trainer still builds when a change of definition has outdated them.
list(FILTER NANOPITCH_SOURCES INCLUDE REGEX "/src/(kernels|dsp|input|methods/fused)/")
list(FILTER NANOPITCH_SOURCES EXCLUDE REGEX "(_weights|/fused|/speech)\\.c$")
add_library(nanopitch_cues SHARED cue_export.c ${NANOPITCH_SOURCES})
target_include_directories(nanopitch_cues PRIVATE ${NANOPITCH_INCLUDE_DIR} ${NANOPITCH_PRIVATE_INCLUDE_DIR})
set_target_properties(nanopitch_cues PROPERTIES
    C_STANDARD 11
    C_VISIBILITY_PRESET hidden
    DEFINE_SYMBOL NANOPITCH_EXPORTS
    LIBRARY_OUTPUT_DIRECTORY_RELEASE ${CMAKE_BINARY_DIR}/out
    RUNTIME_OUTPUT_DIRECTORY_RELEASE ${CMAKE_BINARY_DIR}/out)

# It only ever runs where it was built, and gives the same bits with any instructions.
include(CheckCCompilerFlag)
check_c_compiler_flag(-march=native has_native_flag)
if(has_native_flag)
    target_compile_options(nanopitch_cues PRIVATE -march=native)
endif()
