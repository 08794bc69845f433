# The product's own cue code, behind an export that the trainer calls.
cmake_minimum_required(VERSION 3.16)
project(nanopitch_cues LANGUAGES C)

set(module ${CMAKE_CURRENT_LIST_DIR}/../../../native-interop)
include(${module}/sources.cmake)
include(${module}/library.cmake)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
nanopitch_add_library(core)

add_library(nanopitch_cues SHARED cue_export.c)
target_include_directories(nanopitch_cues PRIVATE ${NANOPITCH_PRIVATE_INCLUDE_DIR})
target_link_libraries(nanopitch_cues PRIVATE core)
set_target_properties(nanopitch_cues PROPERTIES
    DEFINE_SYMBOL NANOPITCH_EXPORTS
    LIBRARY_OUTPUT_DIRECTORY_RELEASE ${OUTPUT_DIRECTORY}
    RUNTIME_OUTPUT_DIRECTORY_RELEASE ${OUTPUT_DIRECTORY})
