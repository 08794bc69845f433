cmake_minimum_required(VERSION 3.16)

set(NANOPITCH_METHODS "" CACHE STRING "The methods to link, such as 'fused;complex'; empty for all")
include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)

if(ESP_PLATFORM)
    idf_component_register(SRCS ${NANOPITCH_SOURCES} INCLUDE_DIRS include PRIV_INCLUDE_DIRS src)
    target_compile_definitions(${COMPONENT_LIB} PRIVATE NANOPITCH_METHOD_MASK=${NANOPITCH_METHOD_MASK})
    target_compile_options(${COMPONENT_LIB} PRIVATE -O2)
    return()
endif()

project(nanopitch VERSION 0.1.0 LANGUAGES C)
option(NANOPITCH_RANGE_CHECKS "Stop when a fixed-point operation overflows" OFF)
option(NANOPITCH_PORTABLE "Leave out the tuned kernels" OFF)

include(${CMAKE_CURRENT_LIST_DIR}/library.cmake)
nanopitch_add_library(nanopitch RANGE_CHECKS ${NANOPITCH_RANGE_CHECKS} PORTABLE ${NANOPITCH_PORTABLE})
add_library(nanopitch::nanopitch ALIAS nanopitch)

# Inlining across files saves a shared library 6% of its time. A static one leaves that to its user.
if(BUILD_SHARED_LIBS)
    include(CheckIPOSupported)
    check_ipo_supported(RESULT can_optimise_across_files LANGUAGES C)
    set_target_properties(nanopitch PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ${can_optimise_across_files})
endif()

add_executable(nanopitch_generate_tables EXCLUDE_FROM_ALL tools/generate_tables.c)
target_include_directories(nanopitch_generate_tables PRIVATE include src)
target_link_libraries(nanopitch_generate_tables PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:m>)
add_custom_target(nanopitch_tables
    COMMAND nanopitch_generate_tables > ${CMAKE_CURRENT_LIST_DIR}/src/tables.c
    COMMENT "Writing src/tables.c")
