# A second kernel with the shape and habits of the one that students download.
CC = riscv64-unknown-elf-gcc
CFLAGS = -O2 -ggdb -march=rv64g -mcmodel=medany -ffreestanding -fno-common -nostdlib -mno-relax \
	-fno-omit-frame-pointer -fno-stack-protector -std=gnu17 -Wall -Werror -Ios
QEMU = qemu-system-riscv64 -nographic -nic none -machine virt -cpu rv64 -m 512M -kernel build/kernel

build/kernel: $(wildcard os/*)
	mkdir -p build
	$(CC) $(CFLAGS) -static -Wl,--no-relax -T os/kernel.ld -o $@ os/*.c os/*.S

run: build/kernel
	$(QEMU)

runsmp: build/kernel
	$(QEMU) -smp 4
