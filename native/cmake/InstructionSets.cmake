# Which processor the compiler builds for, and the flags of each instruction set.
# CMAKE_SYSTEM_PROCESSOR cannot tell: it ignores CMAKE_C_COMPILER_TARGET, -m32 and Visual Studio's -A.
include(CheckCSourceCompiles)

# Sets FHRR_TARGETS_<processor> by the same test that the sources make.
function(fhrr_check_target processor)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    set(CMAKE_REQUIRED_INCLUDES "${PROJECT_SOURCE_DIR}/native/src")
    if(NOT MSVC)
        set(CMAKE_REQUIRED_FLAGS -ffreestanding)
    endif()
    unset(FHRR_TARGETS_${processor} CACHE) # The target may have changed since the last run.
    check_c_source_compiles("#include <platform.h>\n#ifndef FHRR_${processor}\n#error\n#endif\nint probe;"
        FHRR_TARGETS_${processor})
endfunction()

fhrr_check_target(X64)
fhrr_check_target(ARM64)

# fhrr_add_x64_source(FILE MSVC flag... GNU flag...)
function(fhrr_add_x64_source file)
    set(options "")
    cmake_parse_arguments(PARSE_ARGV 1 flags "" "" "MSVC;GNU")
    if(FHRR_TARGETS_X64 AND MSVC)
        set(options ${flags_MSVC})
    elseif(FHRR_TARGETS_X64)
        set(options ${flags_GNU})
    elseif(APPLE)
        # A universal build compiles each file for both processors at once, and only one may see the flags.
        foreach(flag IN LISTS flags_GNU)
            list(APPEND options -Xarch_x86_64 ${flag})
        endforeach()
        list(APPEND options -Wno-unused-command-line-argument)
    else()
        return()
    endif()
    target_sources(fhrr PRIVATE ${file})
    set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS "${options}")
endfunction()
