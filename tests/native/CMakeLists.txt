# Each test_NAME.c is one program. It runs on the range-checking portable build, on the tuned one and, where this
# processor has it, on the AVX2 one.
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
set(variants checked tuned)
include(has_avx2.cmake)
if(has_avx2)
    nanopitch_add_library(avx AVX2 ON)
    list(APPEND variants avx)
endif()

file(GLOB test_sources CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS test_sources)
    get_filename_component(name ${source} NAME_WE)
    foreach(variant IN LISTS variants)
        add_executable(${name}_${variant} ${source})
        target_include_directories(${name}_${variant} PRIVATE ${NANOPITCH_PRIVATE_INCLUDE_DIR})
        target_link_libraries(${name}_${variant} PRIVATE ${variant} ${math_library})
        add_test(NAME ${name}_${variant} COMMAND ${name}_${variant} WORKING_DIRECTORY ${module}/..)
    endforeach()
endforeach()

add_executable(generate_tables ${module}/tools/generate_tables.c)
target_include_directories(generate_tables PRIVATE ${NANOPITCH_INCLUDE_DIR} ${NANOPITCH_PRIVATE_INCLUDE_DIR})
target_link_libraries(generate_tables PRIVATE ${math_library})
foreach(folder IN LISTS NANOPITCH_TABLE_FOLDERS)
    add_test(NAME tables_are_current_in_${folder}
             COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:generate_tables> -DARGUMENT=${folder}
                     -DEXPECTED=${module}/src/${folder}/tables.c -P ${CMAKE_CURRENT_LIST_DIR}/compare_output.cmake)
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_subdirectory(one_method)
    add_test(NAME internal_ram_holds_whole_groups_within_its_limit
             COMMAND ${CMAKE_COMMAND} -DMODULE=${module} -DCOMPILER=${CMAKE_C_COMPILER} -DOBJDUMP=${CMAKE_OBJDUMP}
                     -P ${CMAKE_CURRENT_LIST_DIR}/check_placement.cmake)
endif()
