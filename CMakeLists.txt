cmake_minimum_required(VERSION 3.16)
project(schedcheck VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Analyzer of database transaction schedules")

option(SCHEDCHECK_TESTS "Build the tests, which need cmocka" OFF)
option(SCHEDCHECK_WERROR "Treat warnings as errors" OFF)
option(SCHEDCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SCHEDCHECK_FUZZ "With the tests, build the libFuzzer targets, which need clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2
                      -Wmissing-prototypes -Wstrict-prototypes -Wundef -Wvla -Wwrite-strings)
  if(SCHEDCHECK_WERROR)
    add_compile_options(-Werror)
  endif()
  if(SCHEDCHECK_SANITIZE)
    add_compile_definitions(SCHEDCHECK_SANITIZED)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
  endif()
endif()

# Everything but main(), so that tests can run whole commands in their own process.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
list(FILTER sources EXCLUDE REGEX "/src/(cli/main\\.c$|package/)")
add_library(schedcheck_core STATIC ${sources})
target_include_directories(schedcheck_core PUBLIC src include)
set_source_files_properties(src/cli/platform.c PROPERTIES COMPILE_DEFINITIONS _POSIX_C_SOURCE=200809L)
if(SCHEDCHECK_FUZZ)
  target_compile_options(schedcheck_core PRIVATE -fsanitize=fuzzer-no-link)
endif()

# Linking the objects, not the archive, makes a name that is defined twice an error.
add_executable(schedcheck src/cli/main.c $<TARGET_OBJECTS:schedcheck_core>)
target_link_libraries(schedcheck PRIVATE schedcheck_core)

add_subdirectory(src/package)

if(SCHEDCHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
