//! A second Rust library. It unwinds, which works only if its personality routine wins over ours.

#[unsafe(no_mangle)]
pub extern "C" fn other_library(number: i32) -> i32 {
    let caught = std::panic::catch_unwind(|| panic!("{}", number * number)).unwrap_err();
    caught.downcast_ref::<String>().and_then(|text| text.parse().ok()).unwrap_or(0)
}
