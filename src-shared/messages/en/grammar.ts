import { formatCount } from '../../trace/time';

// Loading Intl's data takes several milliseconds, so the list format is made on first use.
let listFormat: Intl.ListFormat | undefined;

/** Picks a form by number. English has a singular for exactly one. */
export function plural(count: number, one: string, other: string): string {
  return count === 1 ? one : other;
}

/** A count with its noun, as `1 CPU` or `1,200 slices`. */
export function counted(count: number, one: string, other: string): string {
  return `${formatCount(count)} ${plural(count, one, other)}`;
}

/** As `a, b and c`. */
export function listed(items: readonly string[]): string {
  return (listFormat ??= new Intl.ListFormat('en-GB')).format(items);
}
