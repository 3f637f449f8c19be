# Builds the native test programs into .cache/native/VARIANT. Run from the repository root:
#   make -f test/native/Makefile -j2 VARIANT=host driver

VARIANT ?= host
OUT := .cache/native/$(VARIANT)

COMPILER_host := g++
# scripts/setup/precompile.mk says why GCC needs -Wno-init-self.
FLAGS_host := -O3 -Wno-init-self
COMPILER_clang := clang++
FLAGS_clang := -O3
COMPILER_arm64 := aarch64-linux-gnu-g++
FLAGS_arm64 := -O1 -static
COMPILER_tsan := clang++
FLAGS_tsan := -O1 -gline-tables-only -fsanitize=thread
# The driver, the fuzzers and the addon share these objects. The vptr check is off because it needs a
# free descriptor, which one test denies it.
COMPILER_asan := clang++
FLAGS_asan := -O1 -gline-tables-only -fPIC -fsanitize=address,undefined -fno-sanitize-recover=all \
  -fno-sanitize=vptr -fsanitize-coverage=inline-8bit-counters,pc-table
COMPILER_emulated := clang++
FLAGS_emulated := -O1 -mavx2 -mbmi -mbmi2 -maes -mpclmul -Wno-psabi

COMPILER ?= $(COMPILER_$(VARIANT))
FLAGS = -std=c++17 -Wall -Wextra -Werror -Inative -pthread $(FLAGS_$(VARIANT))

objects = $(patsubst %.cpp,$(OUT)/%.o,$(wildcard $(1)))
IO := $(call objects,native/io/*/*.cpp)
BINDING := $(call objects,native/calls/*.cpp native/binding/*.cpp)
HASHING := $(call objects,native/core/*.cpp native/algorithms/*/*.cpp)
tests = $(patsubst %,$(OUT)/test/native/%.o,$(1))

PROGRAMS := driver driver_clang driver_emulated key_traces threads fuzz_state fuzz_calls meowh.node
.PHONY: $(PROGRAMS)
$(PROGRAMS): %: $(OUT)/%

$(OUT)/driver: $(HASHING) $(call tests,driver vectors bounds speeds darwin_release preferences)
	$(COMPILER) $(FLAGS) $^ -o $@

$(OUT)/key_traces: $(HASHING) $(call tests,key_traces)
	$(COMPILER) $(FLAGS) -Wl,-z,now $^ -o $@

# The arm64 driver, with clang's build of the files that hold assembly for it.
WITH_ASSEMBLY := $(call objects,native/algorithms/*/arm*.cpp native/core/keyed_scope.cpp)
$(OUT)/driver_clang: $(filter-out $(WITH_ASSEMBLY),$(HASHING)) $(WITH_ASSEMBLY:.o=.clang.o) \
  $(call tests,driver vectors bounds speeds)
	$(COMPILER) $(FLAGS) $^ -o $@

$(OUT)/%.clang.o: %.cpp
	@mkdir -p $(@D)
	clang++ --target=aarch64-linux-gnu $(filter-out -static,$(FLAGS)) -O3 -MMD -MP -c $< -o $@

# The local build's objects, but with emulated intrinsics in the kernels that go beyond AVX2.
BEYOND_AVX2 := $(shell grep -lE 'define MEOWH_TARGET .*(AVX512|vaes|gfni|vpclmul|vnni)' native/algorithms/*/*.cpp)
UP_TO_AVX2 := $(filter-out $(BEYOND_AVX2),$(wildcard native/core/*.cpp native/algorithms/*/*.cpp))
$(OUT)/driver_emulated: $(BEYOND_AVX2:%.cpp=$(OUT)/%.emulated.o) $(UP_TO_AVX2:%.cpp=build/Release/obj.target/meowh/%.o) \
  $(call tests,driver vectors bounds speeds emulated_cpu)
	$(COMPILER) $(FLAGS) -Wl,--wrap=_ZN5meowh3cpu7allowedEv $^ -o $@

$(OUT)/emulated_intrinsics.pch: test/native/emulated_intrinsics.h native/core/compiler.h test/native/Makefile
	@mkdir -p $(@D)
	$(COMPILER) $(FLAGS) -x c++-header $< -o $@

$(OUT)/%.emulated.o: %.cpp $(OUT)/emulated_intrinsics.pch
	@mkdir -p $(@D)
	$(COMPILER) $(FLAGS) -include-pch $(OUT)/emulated_intrinsics.pch -MMD -MP -c $< -o $@

$(OUT)/threads: $(call objects,$(patsubst %,native/%/*.cpp,core $(addprefix algorithms/,meow md5 blake3 keccak crc))) $(IO) $(call tests,threads lane_sharing gathering slow_tasks alternating_reads)
	$(COMPILER) $(FLAGS) $^ -o $@ -ldl

$(OUT)/fuzz_state $(OUT)/fuzz_calls: $(OUT)/%: $(HASHING) $(call tests,%)
	$(COMPILER) $(FLAGS) -fsanitize=fuzzer $^ -o $@

$(OUT)/meowh.node: $(HASHING) $(IO) $(BINDING)
	$(COMPILER) $(FLAGS) -shared -shared-libasan $^ -o $@

# Seeing comparisons helps the fuzzers through the parsing code, but would slow the kernels tenfold.
$(OUT)/native/core/%.o $(OUT)/native/%family.o: private FLAGS_asan += -fsanitize-coverage=trace-cmp
$(BINDING): private FLAGS += -DNAPI_VERSION=8 -isystem node_modules/node-api-headers/include \
  -isystem node_modules/node-addon-api

# Given -include, GCC and clang both prefer a .gch of that name.
PRECOMPILED := $(OUT)/precompiled.h
$(PRECOMPILED).gch: scripts/precompiled.h test/native/Makefile
	@mkdir -p $(@D)
	cp $< $(PRECOMPILED)
	$(COMPILER) $(FLAGS) -x c++-header $(PRECOMPILED) -o $@

$(OUT)/%.o: %.cpp $(PRECOMPILED).gch
	@mkdir -p $(@D)
	$(COMPILER) $(FLAGS) -include $(PRECOMPILED) -MMD -MP -c $< -o $@

-include $(wildcard $(OUT)/*/*/*.d $(OUT)/*/*/*/*.d)
