/* The runner defines each board's FLASH_START, FLASH_SIZE, RAM_START and RAM_SIZE. */
MEMORY {
    FLASH (rx) : ORIGIN = FLASH_START, LENGTH = FLASH_SIZE
    RAM (rw) : ORIGIN = RAM_START, LENGTH = RAM_SIZE
}

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.* .srodata .srodata.*) . = ALIGN(4); } > FLASH
    .data : ALIGN(8) { data_start = .; *(.data .data.* .sdata .sdata.*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
    .bss (NOLOAD) : { *(.bss .bss.* .sbss .sbss.* COMMON) . = ALIGN(4); bss_end = .; } > RAM
    /DISCARD/ : { *(.ARM.exidx* .ARM.extab* .eh_frame) }
}

data_load = LOADADDR(.data);
stack_top = ORIGIN(RAM) + LENGTH(RAM);
ASSERT(bss_end + 4096 <= stack_top, "less than 4 KiB of RAM is left for the stack")
