# Runs the nanoCLR binding against stand-ins, with the sources that its Find modules give an image.
cmake_minimum_required(VERSION 3.16)
project(nanopitch_binding_tests LANGUAGES C CXX)
enable_testing()

get_filename_component(NANOPITCH_DIR ${CMAKE_CURRENT_LIST_DIR}/../.. ABSOLUTE CACHE)
set(NANOPITCH_METHODS "complex;fused-lite" CACHE STRING "")
set(CMAKE_MODULE_PATH ${NANOPITCH_DIR}/native-interop/nanoclr)
set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Wall -Wextra -Wshadow -Wundef -Werror -fshort-wchar)

function(add_binding_test name assembly)
    find_package(INTEROP-${assembly} REQUIRED)
    add_executable(${name} ${name}.cpp ${${assembly}_SOURCES})
    target_include_directories(${name} PRIVATE stand-ins ../native ${${assembly}_INCLUDE_DIRS})
    add_test(NAME ${name} COMMAND ${name})
endfunction()

add_binding_test(test_core NanoPitch.Native)
add_binding_test(test_stm32_capture NanoPitch.Stm32.Native)
