cmake_minimum_required(VERSION 3.16)
project(pitch_example LANGUAGES C)

set(NANOPITCH_METHODS fused CACHE STRING "The methods to link")
add_subdirectory(../../native-interop nanopitch)

add_executable(pitch_example main.c)
target_link_libraries(pitch_example PRIVATE nanopitch::nanopitch)

add_executable(talk_switch talk_switch.c)
target_link_libraries(talk_switch PRIVATE nanopitch::nanopitch)
