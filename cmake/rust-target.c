/* Only preprocessed: it spells the Rust target that matches the compiler's predefined macros, or the
 * reason why none does. Rust lacks two kinds of these names: cargo.cmake and scripts/package make them from
 * another target and a feature. */

#if defined(__ARM_PCS_VFP)
#define EABI "eabihf"
#else
#define EABI "eabi"
#endif

#if defined(__ARM_FEATURE_UNALIGNED)
#define ALIGNED ""
#else
#define ALIGNED "-aligned"
#endif

#if defined(__ANDROID__) || defined(__ARMEB__) || defined(__AARCH64EB__)
reason = "Android and big-endian Arm are not inferred.";

#elif defined(__XTENSA__)
reason = "Xtensa cores (ESP32, ESP32-S2 and ESP32-S3) are not covered.";

#elif defined(__ARM_PCS_VFP) && !defined(__ARM_FP)
reason = "The hard-float ABI is covered only with a floating-point unit.";

#elif defined(__linux__)
#include <features.h>
#if defined(__GLIBC__)
#define LINUX "-unknown-linux-gnu"
#else
#define LINUX "-unknown-linux-musl"
#endif
#if defined(__x86_64__) && defined(__LP64__)
#define TARGET "x86_64" LINUX
#elif defined(__i386__)
#define TARGET "i686" LINUX
#elif defined(__aarch64__)
#define TARGET "aarch64" LINUX
#elif defined(__arm__) && __ARM_ARCH >= 7
#define TARGET "armv7" LINUX EABI
#elif defined(__arm__) && __ARM_ARCH == 6
#define TARGET "arm" LINUX EABI
#elif defined(__riscv) && __riscv_xlen == 64
#define TARGET "riscv64gc" LINUX
#endif

#elif defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
#if defined(__aarch64__)
#define TARGET "aarch64-apple-darwin"
#elif defined(__x86_64__)
#define TARGET "x86_64-apple-darwin"
#endif

#elif defined(__MINGW64__) && defined(__x86_64__)
#define TARGET "x86_64-pc-windows-gnu"

#elif defined(__ARM_ARCH_6M__)
#define TARGET "thumbv6m-none-eabi"
#elif defined(__ARM_ARCH_7M__)
#define TARGET "thumbv7m-none-eabi" ALIGNED
#elif defined(__ARM_ARCH_7EM__)
#define TARGET "thumbv7em-none-" EABI ALIGNED
#elif defined(__ARM_ARCH_8M_BASE__)
#define TARGET "thumbv8m.base-none-eabi"
#elif defined(__ARM_ARCH) && __ARM_ARCH >= 8 && __ARM_ARCH_PROFILE == 'M'
#define TARGET "thumbv8m.main-none-" EABI ALIGNED

#elif defined(__riscv) && !defined(__unix__) && !defined(__riscv_32e)
#if __riscv_xlen == 32 && defined(__riscv_float_abi_soft)
#if defined(__riscv_mul) && defined(__riscv_compressed) && defined(__riscv_atomic)
#define TARGET "riscv32imac-unknown-none-elf"
#elif defined(__riscv_mul) && defined(__riscv_compressed)
#define TARGET "riscv32imc-unknown-none-elf"
#elif defined(__riscv_mul)
#define TARGET "riscv32im-unknown-none-elf"
#else
#define TARGET "riscv32i-unknown-none-elf"
#endif
#elif __riscv_xlen == 32 && !(defined(__riscv_float_abi_single) && defined(__riscv_mul) && defined(__riscv_compressed))
reason = "On RV32, -mabi=ilp32 is covered, and -mabi=ilp32f with the M and C extensions.";
#elif __riscv_xlen == 32 && defined(__riscv_atomic)
#define TARGET "riscv32imafc-unknown-none-elf"
#elif __riscv_xlen == 32
#define TARGET "riscv32imfc-unknown-none-elf"
#elif defined(__riscv_mul) && defined(__riscv_compressed) && defined(__riscv_atomic)
#if defined(__riscv_float_abi_soft)
#define TARGET "riscv64imac-unknown-none-elf"
#elif defined(__riscv_float_abi_double)
#define TARGET "riscv64gc-unknown-none-elf"
#endif
#endif

#elif defined(__arm__)
reason = "These flags name no Cortex-M core.";
#endif

#ifdef TARGET
rust_target = TARGET;
#endif
