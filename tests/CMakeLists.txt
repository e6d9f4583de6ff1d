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
