# Builds on its own against an installed kernel, or against a repository given as -DFHRR_REPOSITORY=url.
cmake_minimum_required(VERSION 3.21)
project(fhrr_example LANGUAGES C)

if(FHRR_REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(fhrr GIT_REPOSITORY "${FHRR_REPOSITORY}" GIT_TAG origin/HEAD)
    FetchContent_MakeAvailable(fhrr)
elseif(NOT TARGET fhrr::fhrr)
    find_package(fhrr 1 REQUIRED)
endif()

add_executable(displace displace.c)
target_link_libraries(displace PRIVATE fhrr::fhrr)
