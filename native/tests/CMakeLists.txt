set(FHRR_EXPECTED_ISA "" CACHE STRING "The instruction set that dispatch must pick: scalar, avx2, avx512 or neon")

add_executable(kernel_tests main.c harness.c angles.c algebra.c decoding.c)
target_link_libraries(kernel_tests PRIVATE fhrr::fhrr m)
target_compile_options(kernel_tests PRIVATE -Wall -Wextra -Werror)
if(FHRR_SANITIZE)
    target_compile_definitions(kernel_tests PRIVATE FHRR_SANITIZE)
endif()
add_test(NAME kernel COMMAND kernel_tests ${FHRR_EXPECTED_ISA})
