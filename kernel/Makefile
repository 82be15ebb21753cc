# make run      boots the kernel on one CPU in QEMU (leave with Ctrl-A, then X)
# make runsmp   the same on four CPUs
# make handin   packs report.pdf and os/ into handin.zip

TOOLPREFIX ?= riscv64-unknown-elf-
QEMU ?= qemu-system-riscv64

CC = $(TOOLPREFIX)gcc
LD = $(TOOLPREFIX)ld

CFLAGS = -std=gnu17 -O2 -ggdb -Wall -Werror -Wno-unused-variable -Ios
CFLAGS += -march=rv64g -mcmodel=medany -mno-relax
CFLAGS += -ffreestanding -nostdlib -fno-common -fno-omit-frame-pointer -fno-stack-protector
LDFLAGS = -static --no-relax -z max-page-size=4096 -T os/kernel.ld
QEMUFLAGS = -machine virt -cpu rv64 -m 512M -nic none -nographic -kernel build/kernel

HEADERS = $(wildcard os/*.h)
SOURCES = $(sort $(wildcard os/*.c)) $(sort $(wildcard os/*.S))
OBJECTS = $(SOURCES:%=build/%.o)

build/kernel: $(OBJECTS) os/kernel.ld
	$(LD) $(LDFLAGS) -o $@ $(OBJECTS)

build/%.o: % $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c $< -o $@

run: build/kernel
	$(QEMU) $(QEMUFLAGS)

runsmp: build/kernel
	$(QEMU) $(QEMUFLAGS) -smp 4

handin:
	@test -f report.pdf || { echo "Put report.pdf beside this Makefile first."; exit 1; }
	rm -f handin.zip
	zip -r handin.zip report.pdf os

clean:
	rm -rf build

.PHONY: run runsmp handin clean
