/**
 * The bundled clang comes without headers or a library, so these stand in for the freestanding
 * ones that GCC brings. They lean on what the compiler predefines.
 */

const WIDTHS = [8, 16, 32, 64];

function exactWidthTypes(bits: number): string {
  const families = ['', '_least', '_fast'].map(
    (family) => `
typedef __INT${family.toUpperCase()}${bits}_TYPE__ int${family}${bits}_t;
typedef __UINT${family.toUpperCase()}${bits}_TYPE__ uint${family}${bits}_t;`,
  );
  return `${families.join('')}
#define INT${bits}_MAX __INT${bits}_MAX__
#define INT${bits}_MIN (-INT${bits}_MAX - 1)
#define UINT${bits}_MAX __UINT${bits}_MAX__
#define INT${bits}_C(value) __INT${bits}_C(value)
#define UINT${bits}_C(value) __UINT${bits}_C(value)`;
}

const HEADERS = {
  'stdarg.h': `
typedef __builtin_va_list va_list;
#define va_start(list, last) __builtin_va_start(list, last)
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_copy(to, from) __builtin_va_copy(to, from)
#define va_end(list) __builtin_va_end(list)`,

  'stddef.h': `
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
typedef long double max_align_t;
#undef NULL
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)`,

  'stdbool.h': `
#define bool _Bool
#define true 1
#define false 0
#define __bool_true_false_are_defined 1`,

  'stdint.h': `${WIDTHS.map(exactWidthTypes).join('')}
typedef __INTPTR_TYPE__ intptr_t;
typedef __UINTPTR_TYPE__ uintptr_t;
typedef __INTMAX_TYPE__ intmax_t;
typedef __UINTMAX_TYPE__ uintmax_t;
#define INTPTR_MAX __INTPTR_MAX__
#define INTPTR_MIN (-INTPTR_MAX - 1)
#define UINTPTR_MAX __UINTPTR_MAX__
#define SIZE_MAX __SIZE_MAX__`,

  'limits.h': `
#define CHAR_BIT 8
#define CHAR_MIN 0
#define CHAR_MAX 255
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define SHRT_MIN (-32768)
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MIN (-INT_MAX - 1)
#define INT_MAX __INT_MAX__
#define UINT_MAX (INT_MAX * 2U + 1U)
#define LONG_MIN (-LONG_MAX - 1L)
#define LONG_MAX __LONG_MAX__
#define ULONG_MAX (LONG_MAX * 2UL + 1UL)
#define LLONG_MIN (-LLONG_MAX - 1LL)
#define LLONG_MAX __LONG_LONG_MAX__
#define ULLONG_MAX (LLONG_MAX * 2ULL + 1ULL)`,

  'stdalign.h': `
#define alignas _Alignas
#define alignof _Alignof`,

  'stdnoreturn.h': `
#define noreturn _Noreturn`,

  'stdatomic.h': `
typedef enum {
    memory_order_relaxed = __ATOMIC_RELAXED,
    memory_order_consume = __ATOMIC_CONSUME,
    memory_order_acquire = __ATOMIC_ACQUIRE,
    memory_order_release = __ATOMIC_RELEASE,
    memory_order_acq_rel = __ATOMIC_ACQ_REL,
    memory_order_seq_cst = __ATOMIC_SEQ_CST
} memory_order;
typedef _Atomic _Bool atomic_bool;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
#define ATOMIC_VAR_INIT(value) (value)
#define atomic_init __c11_atomic_init
#define atomic_thread_fence __c11_atomic_thread_fence
#define atomic_load_explicit __c11_atomic_load
#define atomic_load(object) __c11_atomic_load(object, __ATOMIC_SEQ_CST)
${['store', 'exchange', 'fetch_add', 'fetch_sub', 'fetch_and', 'fetch_or', 'fetch_xor']
  .map(
    (name) => `#define atomic_${name}_explicit __c11_atomic_${name}
#define atomic_${name}(object, value) __c11_atomic_${name}(object, value, __ATOMIC_SEQ_CST)`,
  )
  .join('\n')}
${['compare_exchange_strong', 'compare_exchange_weak']
  .map(
    (name) => `#define atomic_${name}_explicit __c11_atomic_${name}
#define atomic_${name}(...) __c11_atomic_${name}(__VA_ARGS__, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)`,
  )
  .join('\n')}`,
};

export const HEADER_FOLDER = 'freestanding';

/** clang calls these in places where GCC does not. A kernel's own take precedence. */
export const FALLBACK_LIBRARY = `${HEADER_FOLDER}/memory.c`;

const MEMORY_FUNCTIONS = `
typedef unsigned long size;
typedef unsigned char byte;
__attribute__((weak)) void *memset(void *to, int value, size n) {
    for (size i = 0; i < n; i++) ((byte *)to)[i] = value;
    return to;
}
__attribute__((weak)) void *memcpy(void *to, const void *from, size n) {
    for (size i = 0; i < n; i++) ((byte *)to)[i] = ((const byte *)from)[i];
    return to;
}
`;

export const FREESTANDING_FILES = new Map<string, Uint8Array>([
  ...Object.entries(HEADERS).map(
    ([name, text]) => [`${HEADER_FOLDER}/${name}`, Buffer.from(`#pragma once${text}\n`)] as const,
  ),
  [FALLBACK_LIBRARY, Buffer.from(MEMORY_FUNCTIONS)],
]);
