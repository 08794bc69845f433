# The library's sources and the choice of methods, for every build that compiles them.
# Sets NANOPITCH_SOURCES, NANOPITCH_INCLUDE_DIR, NANOPITCH_PRIVATE_INCLUDE_DIR, NANOPITCH_METHOD_MASK, and
# NANOPITCH_DEFINITIONS, which holds that mask and the options below.
option(NANOPITCH_PORTABLE "Leave out the tuned kernels" OFF)
option(NANOPITCH_NO_SPEECH "Leave out fused's speech network" OFF)
set(NANOPITCH_INTERNAL_RAM 0 CACHE STRING "The most bytes of tables and weights that an ESP32 keeps in internal RAM")
if(NOT NANOPITCH_INTERNAL_RAM MATCHES "^(0|[1-9][0-9]*)$" OR NANOPITCH_INTERNAL_RAM GREATER 32768)
    message(FATAL_ERROR "NANOPITCH_INTERNAL_RAM is '${NANOPITCH_INTERNAL_RAM}', but must be bytes from 0 to 32768")
endif()

# The header's list, which is in the order of the methods' numbers.
file(READ ${CMAKE_CURRENT_LIST_DIR}/include/nanopitch.h nanopitch_header)
string(REGEX MATCHALL "X\\([A-Z0-9_]+, [a-z0-9_]+, [0-9]" NANOPITCH_ALL_METHODS "${nanopitch_header}")
list(TRANSFORM NANOPITCH_ALL_METHODS REPLACE "^[^ ]+ ([^,]+),.*$" "\\1")
list(TRANSFORM NANOPITCH_ALL_METHODS REPLACE "_" "-")
if(NOT NANOPITCH_METHODS)
    set(NANOPITCH_METHODS ${NANOPITCH_ALL_METHODS})
endif()

set(NANOPITCH_METHOD_MASK 0)
foreach(method IN LISTS NANOPITCH_METHODS)
    list(FIND NANOPITCH_ALL_METHODS ${method} method_id)
    if(method_id EQUAL -1)
        message(FATAL_ERROR "NANOPITCH_METHODS names '${method}', which is not one of: ${NANOPITCH_ALL_METHODS}")
    endif()
    math(EXPR NANOPITCH_METHOD_MASK "${NANOPITCH_METHOD_MASK} | (1 << ${method_id})")
endforeach()

set(NANOPITCH_DEFINITIONS NANOPITCH_METHOD_MASK=${NANOPITCH_METHOD_MASK} NANOPITCH_INTERNAL_RAM=${NANOPITCH_INTERNAL_RAM})
foreach(option NANOPITCH_PORTABLE NANOPITCH_NO_SPEECH)
    if(${option})
        list(APPEND NANOPITCH_DEFINITIONS ${option})
    endif()
endforeach()

set(NANOPITCH_TABLE_FOLDERS kernels dsp methods/fused)
set(NANOPITCH_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR}/include)
set(NANOPITCH_PRIVATE_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR}/src)
# ESP-IDF first reads this in script mode, which has no CONFIGURE_DEPENDS.
if(NOT CMAKE_SCRIPT_MODE_FILE)
    set(nanopitch_glob_mode CONFIGURE_DEPENDS)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${NANOPITCH_INCLUDE_DIR}/nanopitch.h)
endif()
file(GLOB_RECURSE NANOPITCH_SOURCES ${nanopitch_glob_mode} ${NANOPITCH_PRIVATE_INCLUDE_DIR}/*.c)
