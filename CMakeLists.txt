cmake_minimum_required(VERSION 3.18...3.31)
project(taktline LANGUAGES CXX)

option(TAKTLINE_WERROR "Treat compiler warnings as errors" OFF)
set(TAKTLINE_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp)
pybind11_add_module(_core NO_EXTRAS ${sources})
target_include_directories(_core PRIVATE cpp)
target_link_libraries(_core PRIVATE Threads::Threads)
# Nearly every file includes these, so they are parsed once.
target_precompile_headers(_core PRIVATE <algorithm> <chrono> <cmath> <functional> <future> <map>
                          <memory> <numeric> <optional> <span> <thread> <vector>)
set_target_properties(_core PROPERTIES COMPILE_WARNING_AS_ERROR ${TAKTLINE_WERROR})

if(MSVC)
  target_compile_options(_core PRIVATE /W3 /utf-8 /bigobj)
else()
  # Fused multiply-add would make a seeded search differ from one processor to the next.
  target_compile_options(_core PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off)
endif()

if(TAKTLINE_SANITIZE)
  target_compile_options(_core PRIVATE -fsanitize=${TAKTLINE_SANITIZE} -fno-sanitize-recover=all -O1 -g1)
  target_compile_definitions(_core PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_core PRIVATE -fsanitize=${TAKTLINE_SANITIZE})
endif()

install(TARGETS _core DESTINATION taktline)
# The board's first page offers the examples.
install(DIRECTORY examples/ DESTINATION taktline/board/examples FILES_MATCHING PATTERN "*.csv")
