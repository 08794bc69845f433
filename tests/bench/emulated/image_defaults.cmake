# Prints the NANOPITCH_INTERNAL_RAM that an image gets by default, if ESP-IDF has the options in SDKCONFIG on.
cmake_minimum_required(VERSION 3.16)

function(idf_build_get_config variable option)
    if(option IN_LIST SDKCONFIG)
        set(${variable} y PARENT_SCOPE)
    endif()
endfunction()

# A script has no targets.
function(set_source_files_properties)
endfunction()

include(${NANOPITCH_DIR}/native-interop/nanoclr/FindINTEROP-NanoPitch.Native.cmake)
message(STATUS "NANOPITCH_INTERNAL_RAM=${NANOPITCH_INTERNAL_RAM}")
