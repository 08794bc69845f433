# nanopitch_add_library(NAME [RANGE_CHECKS ON] [PORTABLE ON] [AVX2 ON]): one variant of the library.
# Include sources.cmake first.
function(nanopitch_add_library name)
    cmake_parse_arguments(WITH "" "RANGE_CHECKS;PORTABLE;AVX2" "" ${ARGN})
    add_library(${name} ${NANOPITCH_SOURCES})
    target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${NANOPITCH_INCLUDE_DIR}>
                                       PRIVATE ${NANOPITCH_PRIVATE_INCLUDE_DIR})
    target_compile_definitions(${name} PRIVATE NANOPITCH_METHOD_MASK=${NANOPITCH_METHOD_MASK}
                                               NANOPITCH_INTERNAL_RAM=${NANOPITCH_INTERNAL_RAM}
                                               $<$<BOOL:${NANOPITCH_NO_SPEECH}>:NANOPITCH_NO_SPEECH>)
    set_target_properties(${name} PROPERTIES C_VISIBILITY_PRESET hidden DEFINE_SYMBOL NANOPITCH_EXPORTS)

    if(MSVC)
        # MSVC has no C99 mode, and knows `restrict` only from C11.
        set_target_properties(${name} PROPERTIES C_STANDARD 11)
    else()
        set_target_properties(${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
        target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wvla
                                               -ffunction-sections -fdata-sections)
    endif()

    if(WITH_AVX2)
        if(MSVC)
            target_compile_options(${name} PUBLIC /arch:AVX2)
        else()
            # The last two came with AVX2.
            target_compile_options(${name} PUBLIC -mavx2 -mlzcnt -mbmi2)
        endif()
        if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL GNU)
            # GCC spills vectors as if Windows aligned its stack to 32 bytes (GCC bug 54412).
            target_compile_options(${name} PRIVATE -Wa,-muse-unaligned-vector-move)
            target_link_options(${name} PRIVATE -Wa,-muse-unaligned-vector-move)
        endif()
    endif()
    if(WITH_PORTABLE)
        target_compile_definitions(${name} PUBLIC NANOPITCH_PORTABLE)
    endif()
    if(WITH_RANGE_CHECKS)
        target_compile_definitions(${name} PUBLIC NANOPITCH_RANGE_CHECKS)
        if(NOT MSVC)
            # Also traps plain arithmetic that does not go through integer.h.
            target_compile_options(${name} PRIVATE -fsanitize=signed-integer-overflow,shift,bounds,integer-divide-by-zero
                                                   -fsanitize-undefined-trap-on-error)
        endif()
    endif()
endfunction()
