find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(FATAL_ERROR "The tests need cmocka. tests/run installs it, or says how to.")
endif()

# Helpers, and the brute-force oracles that the analyses are compared with.
file(GLOB support CONFIGURE_DEPENDS support/*.c oracle/*.c)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC . ${CMOCKA_INCLUDE_DIR})
target_link_libraries(test_support PUBLIC schedcheck_core ${CMOCKA_LIBRARY})

# Each FOLDER/test_NAME.c is a cmocka suite, which runs in the project's root.
file(GLOB suites CONFIGURE_DEPENDS */test_*.c)
foreach(suite IN LISTS suites)
  get_filename_component(name ${suite} NAME_WE)
  add_executable(${name} ${suite})
  target_link_libraries(${name} PRIVATE test_support)
  target_compile_definitions(${name} PRIVATE SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# Checks of the project as a whole are shell scripts. Each is given the build folder.
file(GLOB scripts CONFIGURE_DEPENDS project/*.sh)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND sh ${script} ${PROJECT_BINARY_DIR}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

# The fuzz targets. Their suite is given a list of the corpus, as standard C cannot read a folder.
add_library(fuzz_targets STATIC fuzz/targets.c fuzz/trial.c fuzz/output_rules.c)
target_link_libraries(fuzz_targets PUBLIC test_support)
target_compile_definitions(fuzz_targets PRIVATE SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(test_fuzz_corpus PRIVATE fuzz_targets)
file(GLOB corpus CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} fuzz/corpus/*/*)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/fuzz-corpus.txt "${corpus}")

if(SCHEDCHECK_FUZZ)
  add_executable(fuzzer fuzz/fuzzer.c)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
