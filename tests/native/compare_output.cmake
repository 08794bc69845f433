# Fails unless PROGRAM, given ARGUMENT, prints exactly the file EXPECTED.
execute_process(COMMAND ${PROGRAM} ${ARGUMENT} OUTPUT_VARIABLE printed RESULT_VARIABLE status)
file(READ ${EXPECTED} expected)
if(NOT status EQUAL 0 OR NOT printed STREQUAL expected)
    message(FATAL_ERROR "${EXPECTED} is stale: build the target nanopitch_tables in native-interop")
endif()
