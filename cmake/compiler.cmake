set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)

# deal.II's own flags are not taken over: they force debug symbols, which double the time to build.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_DEBUG "-Og -g1")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -fno-math-errno)
if(ALVEOLE_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
add_link_options(LINKER:--as-needed)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With a base folder, checkouts in different places share the cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()

# deal.II brings 200 libraries, through which the default linker is slow.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold ALVEOLE_HAS_MOLD)
if(ALVEOLE_HAS_MOLD)
  add_link_options(-fuse-ld=mold)
endif()
