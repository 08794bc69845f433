# Sets has_avx2 to whether this computer can build and run AVX2 code.
include(CheckCSourceRuns)
check_c_source_runs("int main(void) { return !__builtin_cpu_supports(\"avx2\"); }" runs_avx2)
if(runs_avx2)
    set(has_avx2 ON)
else()
    set(has_avx2 OFF)
endif()
