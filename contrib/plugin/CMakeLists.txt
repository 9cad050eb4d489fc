# Copy this folder, and build it with:  cmake -B build && cmake --build build
cmake_minimum_required(VERSION 3.25)
project(Mine LANGUAGES CXX)

find_package(Alveole 0.1 REQUIRED)
alveole_add_plugin(mine swift.cc gibson_ashby.cc)
