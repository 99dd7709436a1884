# How Cross.cmake links a Windows or macOS library with no SDK.
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS TRUE)
if(FHRR_RID MATCHES "^win-")
    set(CMAKE_SHARED_LIBRARY_PREFIX_C "")
    set(CMAKE_SHARED_LIBRARY_SUFFIX_C .dll)
    set(CMAKE_C_COMPILE_OPTIONS_PIC "")
    # The objects are MinGW's, which need no _fltused; only the MSVC driver can link without an entry point.
    set(link "--target=${CMAKE_SYSTEM_PROCESSOR}-pc-windows-msvc -shared -Wl,/noentry,/Brepro")
else()
    set(CMAKE_SHARED_LIBRARY_SUFFIX_C .dylib)
    # Naming a linker version makes clang pass the platform version, which lld requires.
    set(link "-dynamiclib -mlinker-version=700 -install_name @rpath/libfhrr_kernel.dylib")
    # macOS expects every library to name libSystem, even one that uses nothing from it.
    string(APPEND link " \"${CMAKE_CURRENT_LIST_DIR}/libSystem.tbd\"")
endif()
set(CMAKE_C_CREATE_SHARED_LIBRARY "<CMAKE_C_COMPILER> ${link} <LINK_FLAGS> -o <TARGET> <OBJECTS>")
