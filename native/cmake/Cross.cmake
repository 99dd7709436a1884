# A toolchain file for any platform of the package, named by -DFHRR_RID=win-arm64 and the like.
# The kernel is freestanding, so clang and lld suffice: there is no SDK or sysroot.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES FHRR_RID)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
if(NOT CMAKE_C_COMPILER)
    set(CMAKE_C_COMPILER clang)
endif()
set(CMAKE_SHARED_LINKER_FLAGS_INIT "-fuse-ld=lld -nostdlib")

if(FHRR_RID MATCHES "-x64$")
    set(CMAKE_SYSTEM_PROCESSOR x86_64)
else()
    set(CMAKE_SYSTEM_PROCESSOR aarch64)
endif()

if(FHRR_RID MATCHES "^linux-")
    set(CMAKE_SYSTEM_NAME Linux)
    set(CMAKE_C_COMPILER_TARGET ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
    return()
endif()

# CMake's own rules for Windows and macOS look for those systems' SDKs, so the rule is spelt out here.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_USER_MAKE_RULES_OVERRIDE_C "${CMAKE_CURRENT_LIST_DIR}/CrossRules.cmake")
if(FHRR_RID MATCHES "^win-")
    set(CMAKE_C_COMPILER_TARGET ${CMAKE_SYSTEM_PROCESSOR}-w64-windows-gnu)
elseif(FHRR_RID STREQUAL "osx-x64")
    set(CMAKE_C_COMPILER_TARGET x86_64-apple-macos11)
else()
    set(CMAKE_C_COMPILER_TARGET arm64-apple-macos11)
endif()
