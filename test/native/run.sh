#!/usr/bin/env bash
# The checks that need more than Node: npm run test:native -- [CHECK...]
# They need clang with its sanitizer runtimes; arm64 needs g++-aarch64-linux-gnu and qemu-user,
# and emulated needs libsimde-dev.
set -euo pipefail
cd "$(dirname "$0")/../.."

build() { make --silent -f test/native/Makefile -j"$(nproc)" VARIANT="$1" "${@:2}"; }
algorithms() { node dist/meowsum.js --list | awk 'NR > 1 { print $1 }'; }

# Every algorithm and kernel under ASan and UBSan, on the vectors and beside guard pages.
check_asan() {
  local driver=.cache/native/asan/driver
  build asan driver
  $driver kernels
  $driver vectors test/vectors/*.jsonl
  algorithms | xargs -P "$(nproc)" -n 5 $driver bounds
}

check_tsan() {
  build tsan threads
  # Without address randomization, as older runtimes cannot cope with newer kernels' amount of it.
  for threads in 1 2 5 16; do
    MEOWH_THREADS=$threads TSAN_OPTIONS=halt_on_error=1 setarch -R .cache/native/tsan/threads
  done
}

# The addon's own tests, with an addon built under ASan and UBSan. Node itself leaks at exit.
# The tests that look into the plain stack and heap are left out.
check_addon() {
  build asan meowh.node
  FUZZ_SECONDS=0 MEOWH_ADDON_PATH=$PWD/.cache/native/asan/meowh.node \
    LD_PRELOAD=$(clang++ -print-file-name="libclang_rt.asan-$(uname -m).so") \
    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
    node node_modules/jest/bin/jest.js --ci --config jest.full.config.js \
    test/hash.test test/{meow,hasher,files,streams,robustness}/ \
    --testPathIgnorePatterns 'hasher/(key-traces|memory)'
}

# FUZZ_SECONDS for each target. The corpus grows in .cache/fuzz.
check_fuzz() {
  build asan fuzz_state fuzz_calls
  mkdir -p .cache/fuzz/fuzz_{state,calls}
  # The fuzzer starts from the saved states, without their magic bytes and checksums.
  node -e '[1, 2].map((v) => fs.readFileSync(`test/fixtures/states-v${v}.jsonl`, "utf8")).join("").trim().split("\n").forEach((line, i) =>
    fs.writeFileSync(`.cache/fuzz/fuzz_state/${i}`, Buffer.from(JSON.parse(line).state, "base64").subarray(6, -32)))'
  local target pids=()
  for target in fuzz_state fuzz_calls; do
    ".cache/native/asan/$target" ".cache/fuzz/$target" -max_total_time="${FUZZ_SECONDS:-30}" -timeout=60 \
      -len_control=0 -verbosity=0 -print_funcs=0 -print_final_stats=1 -artifact_prefix=.cache/fuzz/ 2>&1 |
      sed -e '/# Uses: /d' -e "s/^/$target: /" &
    pids+=($!)
  done
  for pid in "${pids[@]}"; do wait "$pid"; done
}

# How deep keyed work goes, and what it leaves in registers. Frames depend on the compiler, so this
# runs on the objects of the local build, and on those of clang, which compiles the prebuilds.
check_keys() {
  local sources=(native/core/*.cpp native/algorithms/*/*.cpp)
  local objects=("${sources[@]/#/build/Release/obj.target/meowh/}")
  build host key_traces HASHING="${objects[*]/%.cpp/.o}"
  .cache/native/host/key_traces
  local prebuild=.cache/prebuilds/linux-x64
  if [ -d $prebuild/prebuilds ] && diff -rq native $prebuild/native >/dev/null; then
    # The very objects that are shipped are at hand, which spares a build.
    "${ZIG:-zig}" c++ -target x86_64-linux-gnu.2.17 -std=c++17 -O3 -fno-rtti -Inative -pthread -Wl,-z,now \
      test/native/key_traces.cpp $prebuild/build/Release/obj.target/meowh/native/{core,algorithms/*}/*.o \
      -o $prebuild/key_traces
    $prebuild/key_traces
  else
    build clang key_traces
    .cache/native/clang/key_traces
  fi
}

# The arm64 kernels beside guard pages. test/platforms runs them through Node.
check_arm64() {
  local driver='qemu-aarch64 .cache/native/arm64/driver'
  build arm64 driver driver_clang key_traces
  # A system's compiler may assume more than ARMv8.0.
  for flag in -march=armv8.2-a+crypto -mcpu=neoverse-v1; do
    aarch64-linux-gnu-g++ -std=c++17 -Inative $flag -c native/algorithms/sha2/armv8_sha512.cpp -o /dev/null
  done
  $driver kernels
  $driver kernels | grep 'skipped on this CPU: none' >/dev/null
  $driver vectors test/vectors/*.jsonl
  ${driver}_clang vectors test/vectors/{crc,echo,meow,poly1305,sha1,sha2,keccak,vmac}.jsonl
  qemu-aarch64 .cache/native/arm64/key_traces
  printf '%s\n' xxh3 md4 meow meow5 md5 sha1 sha256 sha512 sm3 shake128 blake2b blake2s blake3 k12 poly1305_aes \
    blake2bp blake2sp parallelhash128 turboshake128 crc32 crc32c crc64nvme cksum adler32 echo lsh256 vmac |
    xargs -P "$(nproc)" -n 1 $driver bounds
}

# The AVX-512, VAES, VPCLMULQDQ and GFNI kernels on any CPU with AVX2, through intrinsics in plain C.
# This tests their source, but not the machine code that a compiler makes of it.
check_emulated() {
  local driver=.cache/native/emulated/driver_emulated
  if ! grep -qw avx2 /proc/cpuinfo; then
    echo 'skipped: this needs an x64 CPU with AVX2'
    return
  fi
  build emulated driver_emulated
  $driver kernels
  $driver kernels | awk '/^skipped/ && /512|vaes|vpclmul/ { exit 1 }'
  printf '%s\n' test/vectors/*.jsonl | xargs -P "$(nproc)" -n 8 $driver vectors
  $driver bounds crc32 crc64nvme cksum adler32 xxh3 md4 md5 sha256 parallelhash128 turboshake128
}

[ $# -gt 0 ] || set -- asan tsan addon fuzz keys arm64 emulated
for check; do
  echo "== $check"
  "check_$check"
done
