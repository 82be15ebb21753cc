# Runs in gdb. For each of `stops`, it prints a line of JSON with the frames and their values.
import json
import re

import gdb

SCALARS = (gdb.TYPE_CODE_INT, gdb.TYPE_CODE_CHAR, gdb.TYPE_CODE_BOOL, gdb.TYPE_CODE_ENUM, gdb.TYPE_CODE_PTR)
LABEL_TYPE = '__CORE_ADDR'


def add_leaves(values, path, read, depth):
    """Adds each number in a value under a C expression for it, or None if gdb has no number."""
    try:
        value = read()
        kind = value.type.strip_typedefs()
        if kind.code in SCALARS:
            values[path] = None if value.is_optimized_out else str(int(value) % 2**64)
            is_struct_pointer = kind.code == gdb.TYPE_CODE_PTR and kind.target().strip_typedefs().code == gdb.TYPE_CODE_STRUCT
            if is_struct_pointer and depth == 0 and values[path] not in (None, '0'):
                add_leaves(values, f'(*{path})', value.dereference, depth + 1)
        elif kind.code == gdb.TYPE_CODE_ARRAY and depth < 3:
            for index in range(min(kind.range()[1] + 1, 2)):
                add_leaves(values, f'{path}[{index}]', lambda: value[index], depth + 1)
        elif kind.code in (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION) and depth < 3:
            for field in [field for field in kind.fields() if field.name][:8]:
                add_leaves(values, f'{path}.{field.name}', lambda: value[field], depth + 1)
    except gdb.error as error:
        # gdb refuses those of clang's expressions that mix types, so there is nothing to compare.
        if 'Incompatible types' not in str(error):
            values[path] = None


def location_of(name, frame):
    """gdb's words for where the variable is at the frame's instruction."""
    frame.select()
    try:
        text = gdb.execute(f'info address {name}', to_string=True)
    except gdb.error:
        return ''
    pc = frame.pc() - (frame.pc() != gdb.newest_frame().pc())
    ranges = re.findall(r'Range (0x\w+)-(0x\w+):(.*?)(?=Range|$)', text, re.S)
    return ''.join(where for start, end, where in ranges if int(start, 16) <= pc < int(end, 16)) if ranges else text


def is_in_scratch_register(name, frame):
    """Whether the variable is said to be in a register that a call may overwrite."""
    where = location_of(name, frame)
    return 'entry_value' not in where and re.search(r'\$(ra|[at]\d)\b', where) is not None


def is_cut_short(symbol, frame):
    """Whether a struct's pieces end before it does. gdb then fills the rest with zeros."""
    if symbol.type.strip_typedefs().code != gdb.TYPE_CODE_STRUCT:
        return False
    pieces = re.findall(r'(\d+)-byte piece', location_of(symbol.name, frame))
    return 0 < sum(map(int, pieces)) < symbol.type.sizeof


def is_outside_function(place, function):
    """Whether gdb's line for a frame lies outside the source of gdb's own function for it."""
    if not function or not place.symtab:
        return False
    if place.symtab.filename != function.symtab.filename or place.line < function.line:
        return True
    neighbours = [*place.symtab.static_block(), *place.symtab.global_block()]
    return any(
        other.is_function and other.symtab.filename == function.symtab.filename and function.line < other.line <= place.line
        for other in neighbours
    )


def is_folded(symbol):
    """Whether the symbol is a variable that the compiler has replaced by its value."""
    kind = symbol.type.strip_typedefs() if symbol.is_constant else None
    return kind is not None and not (kind.code == gdb.TYPE_CODE_ENUM and symbol.name in kind.keys())


def describe(frame):
    names, values = [], {}
    try:
        block = frame.block()
    except RuntimeError:
        block = None
    while block and not block.is_static:
        for symbol in block:
            is_own = (symbol.is_variable or symbol.is_argument or is_folded(symbol)) and symbol.addr_class != gdb.SYMBOL_LOC_UNRESOLVED
            if is_own and str(symbol.type) != LABEL_TYPE and symbol.name not in names:
                names.append(symbol.name)
                if not is_cut_short(symbol, frame):
                    add_leaves(values, symbol.name, lambda: symbol.value(frame), 0)
        block = None if block.function else block.superblock
    place = frame.find_sal()
    return {
        'function': frame.name(),
        'file': place.symtab and place.symtab.filename,
        'line': place.line,
        'lineIsOutside': is_outside_function(place, frame.function()),
        'inScratchRegisters': [name for name in names if frame.level() > 0 and is_in_scratch_register(name, frame)],
        'names': names,
        'values': values,
    }


def print_stops(stops):
    gdb.execute('set backtrace past-main on')
    gdb.execute('set backtrace past-entry on')
    for seconds, thread in stops:
        for command in [f'monitor goto {seconds}', 'maintenance flush register-cache', 'maintenance flush dcache', f'thread {thread}']:
            gdb.execute(command, to_string=True)
        frames = []
        frame = gdb.newest_frame()
        while frame and len(frames) < 30:
            frames.append(describe(frame))
            try:
                frame = frame.older()
            except gdb.error:
                frame = None
        print('STOP', json.dumps(frames))
