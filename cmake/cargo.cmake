# Runs cargo for the machine that the C compiler builds for.
include("${CMAKE_CURRENT_LIST_DIR}/rust-target.cmake")

function(interpixel_choose_profile out)
  if(INTERPIXEL_PROFILE MATCHES "^(release|small|c-debug)$")
    set(${out} ${INTERPIXEL_PROFILE} PARENT_SCOPE)
  elseif(INTERPIXEL_PROFILE)
    # The others lack link-time optimisation, so Rust's own symbols would be visible.
    message(FATAL_ERROR "INTERPIXEL_PROFILE is '${INTERPIXEL_PROFILE}'. It must be release, small or c-debug.")
  elseif(CMAKE_SYSTEM_NAME MATCHES "^Generic" OR CMAKE_BUILD_TYPE STREQUAL "MinSizeRel")
    set(${out} small PARENT_SCOPE)
  else()
    set(${out} release PARENT_SCOPE)
  endif()
endfunction()

# Sets `out` to INTERPIXEL_RUST_TARGET, or else to the target of the C compiler.
function(interpixel_choose_target out)
  set(target "${INTERPIXEL_RUST_TARGET}")
  if(NOT target)
    interpixel_infer_target(target why)
  endif()
  if(NOT target AND CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "${why}\nSet INTERPIXEL_RUST_TARGET to one from: rustc --print target-list")
  elseif(NOT target)
    execute_process(COMMAND "${INTERPIXEL_RUSTC}" --print host-tuple WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
                    OUTPUT_VARIABLE target OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  endif()
  set(${out} "${target}" PARENT_SCOPE)
endfunction()

# Rust lacks some targets. Sets `target` to the one that `name` is made from, and `features` to what differs.
function(interpixel_split_target name target features)
  set(${target} ${name} PARENT_SCOPE)
  set(${features} "" PARENT_SCOPE)
  if(name MATCHES "^(.+)-aligned$")
    set(${target} ${CMAKE_MATCH_1} PARENT_SCOPE)
    set(${features} +strict-align PARENT_SCOPE)
  elseif(name STREQUAL "riscv32imfc-unknown-none-elf")
    set(${target} riscv32imafc-unknown-none-elf PARENT_SCOPE)
    set(${features} -a,+forced-atomics PARENT_SCOPE)
  endif()
endfunction()

# Sets `out` to the command line that runs a subcommand of cargo for a target, with any `features` of its processor.
function(interpixel_cargo_command out target features subcommand)
  execute_process(COMMAND "${INTERPIXEL_RUSTC}" --print target-libdir --target "${target}"
                  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" RESULT_VARIABLE failed
                  OUTPUT_VARIABLE libdir OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(failed)
    message(FATAL_ERROR "Rust has no target '${target}'. "
                        "Set INTERPIXEL_RUST_TARGET to one from: rustc --print target-list")
  endif()
  # make's job server is closed to this command.
  set(command "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "RUSTC=${INTERPIXEL_RUSTC}")
  if(features)
    # Flags in the environment outrank all others, and reach the dependencies.
    list(APPEND command --unset=CARGO_ENCODED_RUSTFLAGS "RUSTFLAGS=$ENV{RUSTFLAGS} -Ctarget-feature=${features}")
  endif()
  if(CMAKE_OSX_DEPLOYMENT_TARGET)
    list(APPEND command "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
  endif()
  file(TO_CMAKE_PATH "${libdir}" libdir)
  file(GLOB core "${libdir}/libcore-*")
  if(core)
    set(${out} ${command} "${INTERPIXEL_CARGO}" ${subcommand} --target ${target} PARENT_SCOPE)
    return()
  endif()
  # This also fails where the script cannot run, as on Windows.
  list(APPEND command "${PROJECT_SOURCE_DIR}/scripts/cargo-cross" ${target})
  execute_process(COMMAND ${command} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" RESULT_VARIABLE failed
                  OUTPUT_VARIABLE rustc OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(failed)
    message(FATAL_ERROR "The Rust target ${target} is not installed. Run: rustup target add ${target}\n"
                        "Without rustup, install the source of Rust's library (rust-web-src on Debian 12).")
  endif()
  message(STATUS "interpixel: ${target} is not installed, so ${rustc} will build its `core`")
  set(${out} ${command} ${subcommand} PARENT_SCOPE)
endfunction()

# Adds the target `name`, which runs `cargo rustc` with the arguments after `file`, and copies that
# file of its output into the build folder.
function(interpixel_add_cargo_build name target profile file)
  interpixel_split_target(${target} target features)
  interpixel_cargo_command(cargo ${target} "${features}" rustc)
  set(folder "${INTERPIXEL_CARGO_TARGET_DIR}")
  if(features)
    # Cargo would put the plain target's file in the same place.
    string(APPEND folder /variants)
  endif()
  # Cargo knows what is out of date, so it always runs. The copy keeps its date when nothing changed,
  # so nothing is linked again. --locked keeps cargo from writing Cargo.lock.
  add_custom_target(${name} ALL
    COMMAND ${cargo} --locked ${ARGN} --profile ${profile} --target-dir "${folder}"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different
            "${folder}/${target}/${profile}/${file}" "${PROJECT_BINARY_DIR}/${file}"
    BYPRODUCTS "${PROJECT_BINARY_DIR}/${file}"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)
endfunction()

find_program(INTERPIXEL_CARGO cargo NO_CMAKE_FIND_ROOT_PATH
             PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
get_filename_component(beside "${INTERPIXEL_CARGO}" DIRECTORY)
find_program(INTERPIXEL_RUSTC rustc HINTS "${beside}" NO_CMAKE_FIND_ROOT_PATH)
if(NOT INTERPIXEL_CARGO OR NOT INTERPIXEL_RUSTC)
  message(FATAL_ERROR "Building interpixel needs cargo and rustc. Install Rust with rustup (on Debian 12: "
                      "apt-get install rustc-web cargo-web), or use a package: see docs/installing.md.")
endif()
