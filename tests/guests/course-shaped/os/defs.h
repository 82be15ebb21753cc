#pragma once
#include "log.h"
#include "sbi.h"

void console_init(void);
void console_init_hart(void);
void console_interrupt(void);

void kpgmgrinit(uint64 base);
void *kallocpage(void);

void init(uint64 unused);
