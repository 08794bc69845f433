cmake_minimum_required(VERSION 3.16)

set(NANOPITCH_METHODS "" CACHE STRING "The methods to link, such as 'fused;complex'; empty for all")
include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)

if(ESP_PLATFORM)
    idf_component_register(SRCS ${NANOPITCH_SOURCES} INCLUDE_DIRS include PRIV_INCLUDE_DIRS src)
    target_compile_definitions(${COMPONENT_LIB} PRIVATE ${NANOPITCH_DEFINITIONS})
    target_compile_options(${COMPONENT_LIB} PRIVATE -O2)
    return()
endif()

string(REGEX MATCH "MAJOR ([0-9]+)[^0-9]+MINOR ([0-9]+)[^0-9]+PATCH ([0-9]+)" version_lines "${nanopitch_header}")
project(nanopitch VERSION ${CMAKE_MATCH_1}.${CMAKE_MATCH_2}.${CMAKE_MATCH_3} LANGUAGES C)
option(NANOPITCH_RANGE_CHECKS "Stop when a fixed-point operation overflows" OFF)
option(NANOPITCH_AVX2_LIBRARY "With BUILD_SHARED_LIBS on x86-64, also build nanopitch_avx2" OFF)

include(${CMAKE_CURRENT_LIST_DIR}/library.cmake)
nanopitch_add_library(nanopitch RANGE_CHECKS ${NANOPITCH_RANGE_CHECKS} PORTABLE ${NANOPITCH_PORTABLE})
add_library(nanopitch::nanopitch ALIAS nanopitch)

if(BUILD_SHARED_LIBS)
    # The compiler vectorises the stages for one kind of processor, so x86-64 gets a second library.
    set(shared_libraries nanopitch)
    if(NANOPITCH_AVX2_LIBRARY)
        nanopitch_add_library(nanopitch_avx2 AVX2 ON)
        add_dependencies(nanopitch nanopitch_avx2)
        list(APPEND shared_libraries nanopitch_avx2)
    endif()

    if(MINGW)
        # .NET looks for nanopitch.dll, and Windows has no libgcc.
        set_target_properties(${shared_libraries} PROPERTIES PREFIX "" LINK_OPTIONS -static-libgcc)
    endif()

    # Inlining across files saves time. A static library leaves that to its user.
    include(CheckIPOSupported)
    check_ipo_supported(RESULT can_optimise_across_files LANGUAGES C)
    set_target_properties(${shared_libraries} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${can_optimise_across_files})
endif()

add_executable(nanopitch_generate_tables EXCLUDE_FROM_ALL tools/generate_tables.c)
target_include_directories(nanopitch_generate_tables PRIVATE include src)
target_link_libraries(nanopitch_generate_tables PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:m>)
add_custom_target(nanopitch_tables)
foreach(folder IN LISTS NANOPITCH_TABLE_FOLDERS)
    add_custom_command(TARGET nanopitch_tables POST_BUILD
        COMMAND nanopitch_generate_tables ${folder} > ${CMAKE_CURRENT_LIST_DIR}/src/${folder}/tables.c
        COMMENT "Writing src/${folder}/tables.c")
endforeach()
