cmake_minimum_required(VERSION 3.16)

set(NANOPITCH_METHODS fused CACHE STRING "The methods to link")
set(EXTRA_COMPONENT_DIRS ${CMAKE_CURRENT_LIST_DIR}/../../native-interop)
include($ENV{IDF_PATH}/tools/cmake/project.cmake)
project(pitch_example)
