/** Only settles a tie, as between `sys_write` and `SYS_write`. */
const OTHER_CASE_COST = 1e-4;

/**
 * The items whose label holds the query's letters in order, best first. Items that match equally
 * well keep their order.
 */
export function rankByName<Item>(
  items: Item[],
  query: string,
  labelOf: (item: Item) => string,
): Item[] {
  const wanted = query.toLowerCase().replace(/\s/g, '');
  if (!wanted) return items;
  return items
    .map((item) => {
      const label = labelOf(item);
      const otherCase = label.includes(query) ? 0 : OTHER_CASE_COST;
      return { item, cost: costOf(label.toLowerCase(), wanted) + otherCase };
    })
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .map(({ item }) => item);
}

/** A whole name is best, then its start, then any part, then scattered letters. Folders come last. */
function costOf(label: string, wanted: string): number {
  const name = label.slice(label.lastIndexOf('/') + 1);
  const stem = name.replace(/\.\w+$/, '');
  const extra = stem.length / 1000;
  if (name === wanted || stem === wanted) return 0;
  if (name.startsWith(wanted)) return 1 + extra;
  if (name.includes(wanted)) return 2 + extra;
  if (label.includes(wanted)) return 3 + extra;
  return Math.min(4 + jumpsIn(name, wanted), 100 + jumpsIn(label, wanted)) + extra;
}

function jumpsIn(text: string, wanted: string): number {
  let [at, jumps] = [0, 0];
  for (const letter of wanted) {
    const found = text.indexOf(letter, at);
    if (found < 0) return Infinity;
    if (found > at) jumps += /[_/.-]/.test(text[found - 1]) ? 1 : 2;
    at = found + 1;
  }
  return jumps;
}
