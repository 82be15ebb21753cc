#include "lib.h"

void *memset(void *start, int byte, uint64 length) {
    char *bytes = start;
    for (uint64 i = 0; i < length; i++) bytes[i] = byte;
    return start;
}

static void put_digits(void (*put)(int), uint64 value, uint64 base, int width) {
    if (value >= base || width > 1) put_digits(put, value / base, base, width - 1);
    put("0123456789abcdef"[value % base]);
}

static void put_text(void (*put)(int), const char *text) {
    while (*text) put(*text++);
}

void format(void (*put)(int), const char *text, va_list arguments) {
    for (; *text; text++) {
        if (*text != '%') {
            put(*text);
            continue;
        }
        char kind = *++text;
        if (kind == 'd') {
            long value = va_arg(arguments, int);
            if (value < 0) put('-');
            put_digits(put, value < 0 ? -value : value, 10, 1);
        } else if (kind == 'u') {
            put_digits(put, va_arg(arguments, uint64), 10, 1);
        } else if (kind == 'p') {
            put_text(put, "0x");
            put_digits(put, va_arg(arguments, uint64), 16, 16);
        } else if (kind == 's') {
            put_text(put, va_arg(arguments, const char *));
        } else {
            put(va_arg(arguments, int));
        }
    }
}
