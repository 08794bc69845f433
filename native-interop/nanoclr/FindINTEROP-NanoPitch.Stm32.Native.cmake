# Copy this file to nf-interpreter's CMake/Modules, and name NanoPitch.Stm32.Native in NF_INTEROP_ASSEMBLIES.
find_package(INTEROP-NanoPitch.Native REQUIRED QUIET)

set(NanoPitch.Stm32.Native_INCLUDE_DIRS ${NANOPITCH_DIR}/native-interop/nanoclr)
set(NanoPitch.Stm32.Native_SOURCES ${NANOPITCH_DIR}/native-interop/nanoclr/stm32_capture.cpp)
set(INTEROP-NanoPitch.Stm32.Native_FOUND TRUE)
