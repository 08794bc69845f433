# Links each method alone, as firmware does, and checks that the image holds no other method's code.
# Only methods.c depends on the choice, so each program brings its own and shares the other objects.

foreach(method IN LISTS NANOPITCH_ALL_METHODS)
    set(NANOPITCH_METHODS ${method})
    include(${module}/sources.cmake)
    add_executable(only_${method} only.c ${module}/src/methods.c)
    target_include_directories(only_${method} PRIVATE .. ${NANOPITCH_PRIVATE_INCLUDE_DIR})
    target_compile_definitions(only_${method} PRIVATE NANOPITCH_METHOD_MASK=${NANOPITCH_METHOD_MASK})
    target_link_libraries(only_${method} PRIVATE tuned -Wl,--gc-sections)
    add_test(NAME only_${method}
             COMMAND ${CMAKE_COMMAND} -DMETHOD=${method} -DPROGRAM=$<TARGET_FILE:only_${method}> -DNM=${CMAKE_NM}
                     -P ${CMAKE_CURRENT_LIST_DIR}/check_image.cmake)
endforeach()
