# Each test_NAME.c is one program. It runs on the range-checking portable build and on the tuned one.
cmake_minimum_required(VERSION 3.16)
project(nanopitch_native_tests LANGUAGES C)
enable_testing()

set(module ${CMAKE_CURRENT_LIST_DIR}/../../native-interop)
include(${module}/sources.cmake)
include(${module}/library.cmake)
if(MSVC)
    set(math_library "")
else()
    set(math_library m)
    add_compile_options(-O1 -g -Wall -Wextra -Werror)
endif()
nanopitch_add_library(checked RANGE_CHECKS ON)
nanopitch_add_library(tuned)

file(GLOB test_sources CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS test_sources)
    get_filename_component(name ${source} NAME_WE)
    foreach(variant checked tuned)
        add_executable(${name}_${variant} ${source})
        target_include_directories(${name}_${variant} PRIVATE ${NANOPITCH_PRIVATE_INCLUDE_DIR})
        target_link_libraries(${name}_${variant} PRIVATE ${variant} ${math_library})
        add_test(NAME ${name}_${variant} COMMAND ${name}_${variant})
    endforeach()
endforeach()

add_executable(generate_tables ${module}/tools/generate_tables.c)
target_include_directories(generate_tables PRIVATE ${NANOPITCH_INCLUDE_DIR} ${NANOPITCH_PRIVATE_INCLUDE_DIR})
target_link_libraries(generate_tables PRIVATE ${math_library})
add_test(NAME tables_are_current
         COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:generate_tables> -DEXPECTED=${module}/src/tables.c
                 -P ${CMAKE_CURRENT_LIST_DIR}/compare_output.cmake)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_subdirectory(one_method)
endif()
