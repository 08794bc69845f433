# Links each method alone, as firmware does, and checks that the image holds no other method's code.
# Few sources depend on the choice, so each program brings its own of those and shares the other objects.
function(add_image name method)
    set(NANOPITCH_METHODS ${method})
    include(${module}/sources.cmake)
    add_executable(${name} only.c ${module}/src/methods.c ${ARGN})
    target_include_directories(${name} PRIVATE .. ${NANOPITCH_PRIVATE_INCLUDE_DIR})
    target_compile_definitions(${name} PRIVATE ${NANOPITCH_DEFINITIONS})
    target_compile_options(${name} PRIVATE -ffunction-sections -fdata-sections)
    target_link_libraries(${name} PRIVATE tuned -Wl,--gc-sections)
    add_test(NAME ${name}
             COMMAND ${CMAKE_COMMAND} -DMETHOD=${method} -DPROGRAM=$<TARGET_FILE:${name}> -DNM=${CMAKE_NM}
                     -P ${CMAKE_CURRENT_LIST_DIR}/check_image.cmake)
endfunction()

foreach(method IN LISTS NANOPITCH_ALL_METHODS)
    add_image(only_${method} ${method})
endforeach()

set(NANOPITCH_NO_SPEECH ON)
add_image(only_fused_without_speech fused ${module}/src/methods/fused/fused.c)
