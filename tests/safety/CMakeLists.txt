# Hostile input under AddressSanitizer and UndefinedBehaviorSanitizer, and the libFuzzer targets.
# Needs Clang: cmake -S tests/safety -B artifacts/safety -DCMAKE_C_COMPILER=clang
cmake_minimum_required(VERSION 3.16)
project(nanopitch_safety_tests LANGUAGES C)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:${CMAKE_BINARY_DIR}>)
set(module ${CMAKE_CURRENT_LIST_DIR}/../../native-interop)
include(${module}/sources.cmake)
include(${module}/library.cmake)
add_compile_options(-O1 -g -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=address,undefined)

nanopitch_add_library(tuned)
nanopitch_add_library(checked RANGE_CHECKS ON)
# A report names the values, where a trap does not. Tracing every comparison is too slow to pay.
target_compile_options(checked PRIVATE -fno-sanitize-trap=all
                                       -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)

add_library(support OBJECT tracker.c hostile_signal.c)
target_include_directories(support PUBLIC ${NANOPITCH_INCLUDE_DIR} ../native)

function(add_program name source library)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE support ${library} m)
endfunction()

add_program(hostile_audio_checked hostile_audio.c checked)
add_program(hostile_audio_tuned hostile_audio.c tuned)
include(../native/has_avx2.cmake)
nanopitch_add_library(fastest AVX2 ${has_avx2})
add_program(hostile_audio_fastest hostile_audio.c fastest)
add_program(invalid_settings invalid_settings.c checked)
foreach(fuzzer fuzz_audio fuzz_calls)
    add_program(${fuzzer} ${fuzzer}.c checked)
    target_compile_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
endforeach()
