# Builds the kernel into OUTPUT/runtimes/<rid>/native, where .NET looks for it. Kernel.targets runs this as
#   cmake -DOUTPUT=folder -DHOST=rid [-DALL_PLATFORMS=true] -P BuildRuntimes.cmake
# A missing tool is reported and is no error. A tool that is present and fails is one.
cmake_minimum_required(VERSION 3.21)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
# MSBuild builds the target frameworks side by side.
file(MAKE_DIRECTORY "${OUTPUT}")
file(LOCK "${OUTPUT}" DIRECTORY)

function(run)
    execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed OUTPUT_VARIABLE log ERROR_VARIABLE log)
    if(failed)
        message(FATAL_ERROR "${log}")
    endif()
endfunction()

# Further arguments go to the configure step.
function(build rid folder)
    set(tree "${OUTPUT}/build/${folder}")
    if(NOT EXISTS "${tree}/cmake_install.cmake")
        file(REMOVE_RECURSE "${tree}")
        run("${CMAKE_COMMAND}" -S "${root}" -B "${tree}" ${generator} ${ARGN})
    endif()
    run("${CMAKE_COMMAND}" --build "${tree}" --config Release --parallel)
    file(GLOB_RECURSE library "${tree}/*fhrr_kernel.so" "${tree}/*fhrr_kernel.dylib" "${tree}/*fhrr_kernel.dll")
    get_filename_component(name "${library}" NAME)
    string(REGEX REPLACE "^lib(.*dll)$" "\\1" name "${name}")
    file(MAKE_DIRECTORY "${OUTPUT}/runtimes/${rid}/native")
    file(COPY_FILE "${library}" "${OUTPUT}/runtimes/${rid}/native/${name}" ONLY_IF_DIFFERENT)
endfunction()

find_program(ninja ninja)
find_program(make make)
find_program(clang clang)
find_program(compiler NAMES $ENV{CC} clang gcc cc)
find_program(lld ld.lld)
find_program(vswhere vswhere PATHS "$ENV{ProgramFiles\(x86\)}/Microsoft Visual Studio/Installer")
if(vswhere)
    execute_process(COMMAND "${vswhere}" -products * -requires Microsoft.VisualStudio.Component.VC.Tools.*
        -property installationPath OUTPUT_VARIABLE visual_studio)
endif()

if(compiler AND ninja)
    set(generator -G Ninja)
elseif(compiler AND make)
    set(generator -G "Unix Makefiles")
elseif(visual_studio)
    set(clang FALSE) # CMake's default generator there cannot cross-compile.
else()
    message("FhrrNative : warning FHRR001: No C compiler with make or ninja was found, so the managed kernel will run.")
    return()
endif()

set(platforms linux-x64 linux-arm64 win-x64 win-arm64 osx-x64 osx-arm64)
if(ALL_PLATFORMS AND clang AND lld)
    foreach(rid IN LISTS platforms)
        build(${rid} ${rid} --toolchain "${CMAKE_CURRENT_LIST_DIR}/Cross.cmake" -DFHRR_RID=${rid})
    endforeach()
else()
    build(${HOST} host)
    if(ALL_PLATFORMS)
        list(REMOVE_ITEM platforms ${HOST})
        list(JOIN platforms ", " missing)
        message("FhrrNative : warning FHRR002: Without clang and lld the packages have no kernel for ${missing}.")
    endif()
endif()
file(TOUCH "${OUTPUT}/built")
