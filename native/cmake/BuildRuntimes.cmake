# Builds the kernel into OUTPUT/runtimes/<rid>/native, where .NET looks for it. Kernel.targets runs this as
#   cmake -DOUTPUT=folder -DHOST=rid [-DALL_PLATFORMS=true] [-DVISUAL_STUDIO=folder] -P BuildRuntimes.cmake
# A tool that is missing or fails gives a warning in MSBuild's format, and no error: the managed kernel can run.
cmake_minimum_required(VERSION 3.21)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
# MSBuild builds the target frameworks side by side.
file(MAKE_DIRECTORY "${OUTPUT}")
file(LOCK "${OUTPUT}" DIRECTORY)

function(warn code text)
    message("FhrrNative : warning ${code}: ${text}")
    set_property(GLOBAL PROPERTY warned TRUE)
endfunction()

# Adds the output to `log`, and sets `failed`.
macro(run)
    execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed OUTPUT_VARIABLE output ERROR_VARIABLE output)
    file(APPEND "${log}" "${output}")
endmacro()

# Builds in the tree `route`, and sets `failed`. Further arguments go to the configure step.
function(build rid route)
    set(tree "${OUTPUT}/build/${route}")
    # .NET loads the file by its plain name.
    run("${CMAKE_COMMAND}" -S "${root}" -B "${tree}" -DCMAKE_PLATFORM_NO_VERSIONED_SONAME=ON ${ARGN})
    if(NOT failed)
        run("${CMAKE_COMMAND}" --build "${tree}" --config Release --parallel)
    endif()
    set(failed "${failed}" PARENT_SCOPE)
    if(failed)
        # Its cache would outlive a mended or a different compiler.
        file(REMOVE_RECURSE "${tree}")
        return()
    endif()

    file(GLOB_RECURSE library "${tree}/*fhrr_kernel.so" "${tree}/*fhrr_kernel.dylib" "${tree}/*fhrr_kernel.dll")
    get_filename_component(name "${library}" NAME)
    string(REGEX REPLACE "^lib(.*dll)$" "\\1" name "${name}")
    file(MAKE_DIRECTORY "${OUTPUT}/runtimes/${rid}/native")
    file(COPY_FILE "${library}" "${OUTPUT}/runtimes/${rid}/native/${name}" ONLY_IF_DIFFERENT)
endfunction()

# Tries each route that this machine has for the platform, until one works.
function(build_platform rid)
    set(log "${OUTPUT}/${rid}.log")
    file(WRITE "${log}" "")
    set(failed TRUE)
    # On Windows this route comes first for the host too, as it needs no SDK or developer prompt.
    if(can_cross AND (ALL_PLATFORMS OR (rid MATCHES "^win-(x64|arm64)$" AND NOT DEFINED ENV{CC})))
        build(${rid} ${rid} ${generator} --toolchain "${root}/native/cmake/Cross.cmake" -DFHRR_RID=${rid}
            "-DCMAKE_C_COMPILER=${clang}")
    endif()
    if(failed AND rid STREQUAL HOST AND compiler AND generator)
        build(${rid} host ${generator})
    endif()
    if(failed AND rid STREQUAL HOST AND VISUAL_STUDIO)
        build(${rid} msvc) # CMake's default generator there.
    endif()
    if(failed)
        # A kernel from earlier sources must not pass for this one.
        file(REMOVE_RECURSE "${OUTPUT}/runtimes/${rid}")
        file(STRINGS "${log}" cause REGEX "[Ee]rror|undefined" LIMIT_COUNT 1)
        warn(FHRR003 "The kernel for ${rid} did not compile, so the managed kernel will run. See ${log}. ${cause}")
    endif()
endfunction()

if(VISUAL_STUDIO)
    string(REGEX REPLACE "^.*-" "" processor "${HOST}")
    string(REPLACE arm64 ARM64 processor "${processor}")
    file(TO_CMAKE_PATH "${VISUAL_STUDIO}" VISUAL_STUDIO)
    set(CMAKE_PROGRAM_PATH "${VISUAL_STUDIO}/VC/Tools/Llvm/${processor}/bin"
        "${VISUAL_STUDIO}/Common7/IDE/CommonExtensions/Microsoft/CMake/Ninja")
endif()
find_program(ninja ninja)
find_program(make make)
find_program(clang clang)
find_program(lld ld.lld)
find_program(compiler NAMES $ENV{CC} clang gcc cc)

if(ninja)
    set(generator -G Ninja "-DCMAKE_MAKE_PROGRAM=${ninja}")
elseif(make)
    set(generator -G "Unix Makefiles")
endif()
if(clang AND lld AND generator)
    set(can_cross TRUE)
endif()
if(NOT (compiler AND generator) AND NOT VISUAL_STUDIO)
    warn(FHRR001 "No C compiler with make or ninja was found, so the managed kernel will run.")
    return()
endif()

set(platforms linux-x64 linux-arm64 win-x64 win-arm64 osx-x64 osx-arm64)
if(ALL_PLATFORMS AND can_cross)
    foreach(rid IN LISTS platforms)
        build_platform(${rid})
    endforeach()
else()
    build_platform(${HOST})
    if(ALL_PLATFORMS)
        list(REMOVE_ITEM platforms ${HOST})
        list(JOIN platforms ", " missing)
        warn(FHRR002 "Without clang and lld the packages have no kernel for ${missing}.")
    endif()
endif()

# After a warning the next build tries again, and warns again.
get_property(warned GLOBAL PROPERTY warned)
if(NOT warned)
    file(TOUCH "${OUTPUT}/built")
endif()
