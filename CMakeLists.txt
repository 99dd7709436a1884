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

project(fhrr VERSION 1.0.0 DESCRIPTION "SIMD loops for fractional power encodings" LANGUAGES C)

option(FHRR_SHARED "Build a shared library, not a static one" ON)
option(FHRR_TESTS "Build the C tests and the example" OFF)
option(FHRR_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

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

target_sources(fhrr PRIVATE native/src/dispatch.c native/src/scalar.c)
string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}" processor)
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
    set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(processor MATCHES "^(x86_64|amd64)$")
    target_sources(fhrr PRIVATE native/src/avx2.c native/src/avx512.c)
elseif(processor MATCHES "^(aarch64|arm64)$")
    target_sources(fhrr PRIVATE native/src/neon.c)
endif()

target_include_directories(fhrr PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/native/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# Not plain "fhrr": on Windows fhrr.dll is the command's own assembly.
set_target_properties(fhrr PROPERTIES
    OUTPUT_NAME fhrr_kernel C_STANDARD 11 C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)

# Never fast math: it breaks the range reduction, and turns on flush-to-zero for the whole process.
if(MSVC)
    target_compile_options(fhrr PRIVATE /W4 /fp:precise /GS-)
    set_source_files_properties(native/src/avx2.c PROPERTIES COMPILE_OPTIONS /arch:AVX2)
    set_source_files_properties(native/src/avx512.c PROPERTIES COMPILE_OPTIONS /arch:AVX512)
else()
    target_compile_options(fhrr PRIVATE
        -Wall -Wextra -ffreestanding -fno-stack-protector -fno-math-errno -ffp-contract=off)
    set_source_files_properties(native/src/avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
    set_source_files_properties(native/src/avx512.c PROPERTIES COMPILE_OPTIONS "-mavx512f;-mfma")
endif()

# Without a C library, one Linux binary loads under every glibc and musl.
if(FHRR_SHARED AND NOT FHRR_SANITIZE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(fhrr PRIVATE -nostdlib LINKER:-z,defs LINKER:-z,noexecstack)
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
