# Runs cargo for the machine that the C compiler builds for.

# Sets `out` to the Rust target that matches the C compiler and its flags, or to nothing.
function(interpixel_infer_target out)
  set(${out} "" PARENT_SCOPE)
  if(MSVC)
    return()
  endif()
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}}")
  # Firmware projects often choose their processor with add_compile_options.
  get_directory_property(options COMPILE_OPTIONS)
  string(GENEX_STRIP "${options}" options)
  list(FILTER options INCLUDE REGEX "^(-m|--target=)[^ ]+$")
  list(FILTER options EXCLUDE REGEX "^-mllvm$")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(APPEND flags "${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
  endif()
  if(CMAKE_SYSROOT)
    list(APPEND flags "--sysroot=${CMAKE_SYSROOT}")
  endif()
  if(APPLE AND CMAKE_OSX_ARCHITECTURES)
    list(LENGTH CMAKE_OSX_ARCHITECTURES count)
    if(count GREATER 1)
      message(FATAL_ERROR "interpixel builds for one of CMAKE_OSX_ARCHITECTURES at a time.")
    endif()
    list(APPEND flags -arch ${CMAKE_OSX_ARCHITECTURES})
  endif()
  execute_process(
    COMMAND "${CMAKE_C_COMPILER}" ${flags} ${options} -E "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/rust-target.c"
    OUTPUT_VARIABLE text ERROR_QUIET)
  string(REGEX REPLACE "(^|\n)#[^\n]*" "" text "${text}")
  string(REGEX REPLACE "[\" \t\r\n]" "" text "${text}")
  if(text MATCHES "rust_target=([^;]+);")
    set(${out} "${CMAKE_MATCH_1}" PARENT_SCOPE)
  endif()
endfunction()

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

# Adds the target `name`, which builds the static library, and sets `out` to the library's path.
function(interpixel_add_cargo_build name out)
  find_program(INTERPIXEL_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
  get_filename_component(beside "${INTERPIXEL_CARGO}" DIRECTORY)
  find_program(INTERPIXEL_RUSTC rustc HINTS "${beside}" NO_CMAKE_FIND_ROOT_PATH)
  if(NOT INTERPIXEL_CARGO OR NOT INTERPIXEL_RUSTC)
    message(FATAL_ERROR "interpixel needs cargo and rustc. Install Rust with rustup or, on Debian 12, "
                        "with: apt-get install rustc-web cargo-web")
  endif()
  execute_process(COMMAND "${INTERPIXEL_RUSTC}" --print host-tuple WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
                  OUTPUT_VARIABLE host OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

  set(target "${INTERPIXEL_RUST_TARGET}")
  if(NOT target)
    interpixel_infer_target(target)
  endif()
  if(NOT target AND CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "interpixel cannot tell which Rust target matches ${CMAKE_C_COMPILER} ${CMAKE_C_FLAGS}. "
                        "Set INTERPIXEL_RUST_TARGET to one from: rustc --print target-list")
  elseif(NOT target)
    set(target "${host}")
  endif()
  interpixel_choose_profile(profile)

  execute_process(COMMAND "${INTERPIXEL_RUSTC}" --print target-libdir --target "${target}"
                  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" RESULT_VARIABLE failed
                  OUTPUT_VARIABLE libdir OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(failed)
    message(FATAL_ERROR "Rust has no target '${target}'. "
                        "Set INTERPIXEL_RUST_TARGET to one from: rustc --print target-list")
  endif()
  file(GLOB core "${libdir}/libcore-*")
  if(core)
    set(cargo "${INTERPIXEL_CARGO}" rustc --target ${target})
  else()
    set(cargo "${PROJECT_SOURCE_DIR}/scripts/cargo-cross" ${target} rustc)
    message(STATUS "interpixel: ${target} is not installed, so scripts/cargo-cross will build its `core`")
  endif()
  message(STATUS "interpixel: Rust target ${target}, profile ${profile}")

  set(file libinterpixel.a)
  if(target MATCHES "-msvc$")
    set(file interpixel.lib)
  endif()
  # Cargo knows what is out of date, so it always runs. The copy keeps its date when nothing changed,
  # so nothing is linked again. --locked keeps cargo from writing Cargo.lock, and make's job server
  # is closed to this command.
  add_custom_target(${name} ALL
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "RUSTC=${INTERPIXEL_RUSTC}"
            ${cargo} --locked -p interpixel --lib --crate-type staticlib --features ffi,panic-handler
            --profile ${profile} --target-dir "${INTERPIXEL_CARGO_TARGET_DIR}"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different
            "${INTERPIXEL_CARGO_TARGET_DIR}/${target}/${profile}/${file}" "${PROJECT_BINARY_DIR}/${file}"
    BYPRODUCTS "${PROJECT_BINARY_DIR}/${file}"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)
  set(${out} "${PROJECT_BINARY_DIR}/${file}" PARENT_SCOPE)
endfunction()
