set(FHRR_EXPECTED_ISA "" CACHE STRING "The instruction set that dispatch must pick: scalar, avx2, avx512 or neon")

add_executable(kernel_tests main.c scan.c harness.c angles.c algebra.c decoding.c fourier.c lanes.c)
target_link_libraries(kernel_tests PRIVATE fhrr::fhrr m)
target_compile_options(kernel_tests PRIVATE -Wall -Wextra -Werror)
add_test(NAME kernel COMMAND kernel_tests ${FHRR_EXPECTED_ISA})
if(FHRR_SANITIZE)
    set_tests_properties(kernel PROPERTIES ENVIRONMENT FHRR_HEAP_BUFFERS=1)
endif()
