/**
 * Copies plain data, with its maps, sets and shared references. It is several times quicker than
 * `structuredClone`, and the copy shares any object that is frozen, with all that it holds.
 */
export function copyState<State>(state: State): State {
  const copies = new Map<object, unknown>();

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
    return copies.get(value) ?? copyAfresh(value);
  }

  function remember<Copy>(value: object, copy: Copy): Copy {
    copies.set(value, copy);
    return copy;
  }

  function copyAfresh(value: object): unknown {
    if (Array.isArray(value)) {
      const list = remember(value, value.slice());
      for (let at = 0; at < list.length; at++) {
        if (typeof list[at] === 'object') list[at] = copyOf(list[at]);
      }
      return list;
    }
    if (value instanceof Map) {
      const map = remember(value, new Map());
      for (const [key, item] of value) map.set(copyOf(key), copyOf(item));
      return map;
    }
    if (value instanceof Set) {
      const set = remember(value, new Set());
      for (const item of value) set.add(copyOf(item));
      return set;
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      return remember(value, structuredClone(value));
    }
    const record = remember<Record<string, unknown>>(value, { ...value });
    for (const key in record) {
      if (typeof record[key] === 'object') record[key] = copyOf(record[key]);
    }
    return record;
  }

  return copyOf(state) as State;
}
