# What is installed and packaged: the program, its manual and completions, and the library.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS schedcheck)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC
        USE_SOURCE_PERMISSIONS PATTERN "*.1" EXCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/docs/schedcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(NOT CMAKE_CROSSCOMPILING)
  add_executable(completions completions.c)
  target_link_libraries(completions PRIVATE schedcheck_core)
  add_custom_command(TARGET completions POST_BUILD
                     COMMAND completions schedcheck.bash _schedcheck schedcheck.fish)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/schedcheck.bash RENAME schedcheck
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/_schedcheck
          DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/schedcheck.fish
          DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
endif()

# Internal names such as arena_create could clash with a program's own. Where the tools allow, the
# library is therefore one object in which only the schedcheck_* symbols are global.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_OBJCOPY
   AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION AND NOT CMAKE_C_FLAGS MATCHES "-flto|-m32")
  add_custom_command(
    OUTPUT schedcheck.o
    COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -Wl,-u,schedcheck_parse
            $<TARGET_FILE:schedcheck_core> -o schedcheck.o
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=schedcheck_* schedcheck.o
    DEPENDS schedcheck_core VERBATIM)
  add_library(library STATIC ${CMAKE_CURRENT_BINARY_DIR}/schedcheck.o)
else()
  add_library(library STATIC $<TARGET_OBJECTS:schedcheck_core>)
endif()
set_target_properties(library PROPERTIES OUTPUT_NAME schedcheck EXPORT_NAME schedcheck
                      LINKER_LANGUAGE C)
install(TARGETS library EXPORT schedcheck INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/include/schedcheck.h TYPE INCLUDE)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/schedcheck)
write_basic_package_version_file(schedcheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT schedcheck NAMESPACE schedcheck:: FILE schedcheck-config.cmake
        DESTINATION ${cmake_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/schedcheck-config-version.cmake
        DESTINATION ${cmake_folder})

# The .pc file finds the header from its own place, so that the installation can be moved.
file(RELATIVE_PATH headers_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(schedcheck.pc.in schedcheck.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/schedcheck.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR TGZ)
find_program(DPKG dpkg)
if(DPKG AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The schedcheck authors")
set(CPACK_PACKAGE_DESCRIPTION "Decides serializability, recoverability and two-phase locking.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libc6)
include(CPack)
