# Builds the Node-free test programs. Run from the repository root:
#   make -f test/native/Makefile -j2 VARIANT=host
# Each variant builds into .cache/native/VARIANT.

VARIANT ?= host
OUT := .cache/native/$(VARIANT)

COMPILER_host := g++
FLAGS_host := -O3
COMPILER_clang := clang++
FLAGS_clang := -O3
COMPILER_arm64 := aarch64-linux-gnu-g++
FLAGS_arm64 := -O2 -static
COMPILER_asan := clang++
FLAGS_asan := -O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all

COMPILER ?= $(COMPILER_$(VARIANT))
FLAGS := -std=c++17 -Wall -Wextra -Werror -Inative -pthread $(FLAGS_$(VARIANT))

LIBRARY := $(filter-out native/binding/% native/io/%,$(wildcard native/*/*.cpp))
DRIVER := $(addprefix test/native/,driver.cpp vectors.cpp bounds.cpp speeds.cpp)
objects = $(patsubst %.cpp,$(OUT)/%.o,$(1))

$(OUT)/driver: $(call objects,$(LIBRARY) $(DRIVER))
	$(COMPILER) $(FLAGS) $^ -o $@

$(OUT)/%.o: %.cpp
	@mkdir -p $(@D)
	$(COMPILER) $(FLAGS) -MMD -MP -c $< -o $@

-include $(wildcard $(OUT)/*/*/*.d)
