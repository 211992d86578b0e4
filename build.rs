//! Chooses between small and fast code, and with the `header` feature writes the C header to `OUT_DIR`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(small_code, without_assembly)");
    if cfg!(feature = "small-code") || matches!(std::env::var("OPT_LEVEL").as_deref(), Ok("s" | "z")) {
        println!("cargo::rustc-cfg=small_code");
    }
    // Stable Rust tells the code of neither target feature. The assembly for these cores reads unaligned words.
    println!("cargo::rustc-check-cfg=cfg(arm_dsp)");
    let is_aligned =
        std::env::var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| flags.contains("+strict-align"));
    if std::env::var("TARGET").is_ok_and(|target| target.starts_with("thumbv7em")) && !is_aligned {
        println!("cargo::rustc-cfg=arm_dsp");
    }
    // The targets that have vector kernels. On x86-64 those ask for AVX2 when they run.
    println!("cargo::rustc-check-cfg=cfg(x86_vectors, neon)");
    let has = |key: &str, value: &str| {
        std::env::var(format!("CARGO_CFG_TARGET_{key}"))
            .is_ok_and(|all| all.split(',').any(|one| one == value))
    };
    if has("ARCH", "x86_64") && has("FEATURE", "sse2") {
        println!("cargo::rustc-cfg=x86_vectors");
    }
    if has("ARCH", "aarch64") && has("FEATURE", "neon") && has("ENDIAN", "little") {
        println!("cargo::rustc-cfg=neon");
    }
    // RV32IMFC is built as RV32IMAFC less a feature, and that target claims atomics all the same.
    println!("cargo::rustc-check-cfg=cfg(atomic_add)");
    if has("HAS_ATOMIC", "32") && (!has("ARCH", "riscv32") || has("FEATURE", "a")) {
        println!("cargo::rustc-cfg=atomic_add");
    }
    #[cfg(feature = "header")]
    header::write();
}

/// cbindgen sorts a header by kind of item. This sorts its items again, by subject.
#[cfg(feature = "header")]
mod header {
    use std::fs;
    use std::path::Path;

    /// The header's sections: a file or folder of src/ffi, and its heading. cbindgen cannot express macros
    /// with arguments, so a file of the same name in src/ffi/c holds them as C.
    const SECTIONS: [(&str, &str); 10] = [
        ("handle", "Buffers"),
        ("image", "Images"),
        ("blob", "Blobs: pixels in, blobs out"),
        ("topomap", "Topological maps: regions, borders and enclosure"),
        ("shape", "Contours, shape and intensity"),
        ("pyramid", "Segmentation, pyramids and explicit 2-maps"),
        ("gmap", "Volumes and Gmaps"),
        ("drt", "Rigid transformations"),
        ("format", "Stored data"),
        ("status", "Statuses and the version"),
    ];

    /// A declaration with its comment.
    struct Item {
        text: String,
        name: String,
        /// The library's other names that it uses.
        needs: Vec<String>,
    }

    fn names(code: &str) -> impl Iterator<Item = &str> {
        code.split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| word.starts_with("ipx_") || word.starts_with("IPX_"))
    }

    impl Item {
        fn new(text: &str) -> Option<Self> {
            let code: Vec<_> =
                text.lines().filter(|line| !line.trim_start().starts_with(['/', '*'])).collect();
            let mut needs: Vec<_> = names(&code.join("\n")).map(String::from).collect();
            // Only a result's type can come before the name.
            let has_result = needs.len() > 1 && code[0].trim_start_matches("typedef ").starts_with("ipx_");
            let name = (!needs.is_empty()).then(|| needs.remove(has_result.into()))?;
            Some(Self { text: with_short_comments(text), name, needs })
        }
    }

    /// Puts each comment of one line on one line.
    fn with_short_comments(text: &str) -> String {
        let (mut lines, mut out) = (&text.trim().lines().collect::<Vec<_>>()[..], String::new());
        while let [first, rest @ ..] = lines {
            lines = rest;
            match rest {
                [only, end, after @ ..] if first.trim() == "/**" && end.trim() == "*/" => {
                    out += &format!("{first}{} */\n", only.trim_start().trim_start_matches('*'));
                    lines = after;
                }
                _ => out += &format!("{first}\n"),
            }
        }
        out
    }

    /// The names that the public items of a Rust file, or of a folder of them, declare.
    fn declared(path: &Path) -> Vec<String> {
        if let Ok(folder) = fs::read_dir(path) {
            return folder.flatten().flat_map(|entry| declared(&entry.path())).collect();
        }
        let source = fs::read_to_string(path.with_extension("rs")).expect("a section has a file or a folder");
        let public = source.lines().filter(|line| line.starts_with("pub "));
        public.filter_map(|line| names(line).next().map(String::from)).collect()
    }

    /// Moves an item to the header if it is not there yet, after those that it needs.
    fn emit(name: &str, items: &mut Vec<Item>, header: &mut String) {
        let Some(at) = items.iter().position(|item| item.name == name) else { return };
        let item = items.remove(at);
        item.needs.iter().for_each(|needed| emit(needed, items, header));
        *header += &format!("\n{}", item.text);
    }

    pub fn write() {
        println!("cargo::rerun-if-changed=cbindgen.toml");
        println!("cargo::rerun-if-changed=src/ffi");
        let config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
        let bindings = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate();
        let mut text = Vec::new();
        bindings.expect("cbindgen reads src/ffi").write(&mut text);
        let mut items: Vec<_> = String::from_utf8_lossy(&text).split("\n\n").filter_map(Item::new).collect();

        let (mut contents, mut sections) = (String::new(), String::new());
        for (number, (source, heading)) in (1..).zip(SECTIONS) {
            contents += &format!(" * {number:3}. {heading}\n");
            sections += &format!("\n/* {0}\n * {number}. {heading}\n * {0} */\n", "=".repeat(104));
            if let Ok(macros) = fs::read_to_string(format!("src/ffi/c/{source}.h")) {
                sections += &format!("\n{macros}");
            }
            let own = declared(&Path::new("src/ffi").join(source));
            let order: Vec<_> = items.iter().map(|item| item.name.clone()).collect();
            order
                .iter()
                .filter(|name| own.contains(name))
                .for_each(|name| emit(name, &mut items, &mut sections));
        }
        assert!(items.is_empty(), "{} is in none of the header's sections", items[0].name);

        let frame = fs::read_to_string("src/ffi/c/preface.h").expect("the preface is there");
        let header = frame.replace(" * @contents\n", &contents).replace("\n/* @sections */\n", &sections);
        let folder = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
        fs::write(Path::new(&folder).join("interpixel.h"), header).expect("OUT_DIR is writable");
    }
}
