cmake_minimum_required(VERSION 3.21)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel")
    # The loops are tuned with clang, which also builds the packages.
    if(NOT DEFINED CMAKE_C_COMPILER AND NOT DEFINED ENV{CC} AND NOT CMAKE_TOOLCHAIN_FILE
            AND CMAKE_GENERATOR MATCHES "Ninja|Unix")
        find_program(FHRR_CLANG clang)
        if(FHRR_CLANG)
            set(CMAKE_C_COMPILER "${FHRR_CLANG}")
        endif()
    endif()
endif()

project(fhrr VERSION 1.3.0 DESCRIPTION "SIMD loops for fractional power encodings" LANGUAGES C)

option(FHRR_SHARED "Build a shared library, not a static one" ON)
option(FHRR_TESTS "Build the C tests and the example" OFF)
option(FHRR_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
# Off within another project, whose flags may need a runtime: sanitizers, coverage and profiling do.
option(FHRR_NO_LIBC "On Linux, link the shared library without a C library" ${PROJECT_IS_TOP_LEVEL})

include(native/cmake/InstructionSets.cmake)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

if(FHRR_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
    add_link_options(-fsanitize=address,undefined)
endif()

if(FHRR_SHARED)
    add_library(fhrr SHARED)
    target_compile_definitions(fhrr PRIVATE FHRR_EXPORTS)
else()
    add_library(fhrr STATIC)
endif()
add_library(fhrr::fhrr ALIAS fhrr)

# A file compiles to nothing for a processor that lacks its instruction set.
target_sources(fhrr PRIVATE native/src/dispatch.c native/src/scalar.c native/src/neon.c)
fhrr_add_x64_source(native/src/avx2.c MSVC /arch:AVX2 GNU -mavx2 -mfma)
fhrr_add_x64_source(native/src/avx512.c MSVC /arch:AVX512 GNU -mavx512f -mfma)

target_include_directories(fhrr PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/native/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# Not plain "fhrr": on Windows fhrr.dll is the command's own assembly.
set_target_properties(fhrr PROPERTIES
    OUTPUT_NAME fhrr_kernel C_STANDARD 11 C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION 1) # FHRR_ABI_VERSION, which never changes.

# Never fast math: it breaks the range reduction, and turns on flush-to-zero for the whole process.
if(MSVC)
    target_compile_options(fhrr PRIVATE /W4 /fp:precise /GS-)
else()
    # -ffreestanding drops the unwind tables, which Windows requires and profilers use.
    target_compile_options(fhrr PRIVATE
        -Wall -Wextra -ffreestanding -fasynchronous-unwind-tables -fno-stack-protector -fno-math-errno -ffp-contract=off)
endif()

# Without a C library, one Linux binary loads under every glibc and musl. Other processors than these two may need
# the compiler's runtime for arithmetic.
if(FHRR_SHARED AND FHRR_NO_LIBC AND NOT FHRR_SANITIZE AND (FHRR_TARGETS_X64 OR FHRR_TARGETS_ARM64))
    if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
        target_link_options(fhrr PRIVATE -nostdlib LINKER:-z,defs LINKER:-z,noexecstack)
    endif()
    # Cross.cmake links for Windows and macOS without a C library too.
    if(CMAKE_SYSTEM_NAME STREQUAL "Linux" OR FHRR_RID)
        target_sources(fhrr PRIVATE native/src/memory.c)
    endif()
endif()

install(TARGETS fhrr EXPORT fhrr)
install(FILES native/include/fhrr.h TYPE INCLUDE)
install(EXPORT fhrr NAMESPACE fhrr:: FILE fhrr-config.cmake DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/fhrr")
write_basic_package_version_file(fhrr-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/fhrr-config-version.cmake" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/fhrr")

if(FHRR_TESTS)
    target_compile_options(fhrr PRIVATE -Werror)
    enable_testing()
    add_subdirectory(native/tests)
    add_subdirectory(native/examples)
endif()
