import { NANOSECONDS_PER_SECOND, type GuestTime } from './events';

export interface TimeRange {
  start: GuestTime;
  end: GuestTime;
}

export function durationOf(range: TimeRange): number {
  return range.end - range.start;
}

const UNITS = [
  { name: 's', size: 1e9 },
  { name: 'ms', size: 1e6 },
  { name: 'µs', size: 1e3 },
];

/** Three significant digits in the unit that suits, as `2.5 ms`. */
export function formatDuration(nanoseconds: number): string {
  const rounded = Number(nanoseconds.toPrecision(3));
  if (rounded === 0) return '0';
  const unit = UNITS.find(({ size }) => Math.abs(rounded) >= size) ?? { name: 'ns', size: 1 };
  return `${Number((rounded / unit.size).toFixed(2))} ${unit.name}`;
}

/** Seconds since power-on, exact to `resolution` nanoseconds, as `2.034 567 s`. */
export function formatTime(time: GuestTime, resolution = 1e3): string {
  const decimals = Math.min(9, Math.max(0, 9 - Math.floor(Math.log10(resolution) + 1e-9)));
  const digits = (time / NANOSECONDS_PER_SECOND).toFixed(decimals);
  return `${digits.replace(/(?<=\.(?:\d{3})+)(?=\d)/g, ' ')} s`;
}

const COUNT_FORMAT = /\B(?=(\d{3})+$)/g;

export function formatCount(count: number): string {
  return String(count).replace(COUNT_FORMAT, ',');
}

/** A share from 0 to 1, as `27%`. */
export function formatPercent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
