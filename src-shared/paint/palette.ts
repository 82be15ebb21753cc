import { lab, rgb } from 'd3-color';
import { BOLD, DEFAULT_COLOUR, type TextStyle } from '../trace/ansi';
import type { ThemeName } from './figure-spec';

/**
 * For pids 1 to 16, and then over again. No two share a lightness, consecutive ones differ much in
 * it, and the hues were searched for the widest spread under three kinds of colour blindness.
 */
const PID_COLOURS = [
  '#646d7e',
  '#1380ef',
  '#f8b135',
  '#167159',
  '#f97a89',
  '#8a36a0',
  '#a5d87e',
  '#c24e3b',
  '#5cc3f2',
  '#6d427c',
  '#f3dd6b',
  '#28a375',
  '#bfa3c6',
  '#ba7726',
  '#9be1d7',
  '#8895ed',
];

/** In lanes by thread, a slice has the colour of its CPU. */
const CPU_COLOURS = [
  '#3d5bb5',
  '#f0bb4a',
  '#2aa596',
  '#c4506c',
  '#b9a5ee',
  '#7a5326',
  '#a5dcee',
  '#7c8a3a',
];

export const PID_SLOTS = PID_COLOURS.length;

export function pidSlot(pid: number): number {
  return (((pid - 1) % PID_SLOTS) + PID_SLOTS) % PID_SLOTS;
}

export function pidColour(pid: number): string {
  return PID_COLOURS[pidSlot(pid)];
}

export function cpuColour(cpu: number): string {
  return CPU_COLOURS[cpu];
}

const inks = new Map<string, string>();

/** Black or white, whichever reads better on `fill`. */
export function inkOn(fill: string): string {
  if (!inks.has(fill)) inks.set(fill, lab(fill).l > 49.5 ? '#000000' : '#ffffff');
  return inks.get(fill)!;
}

const mixes = new Map<string, string>();

/** `from`, moved by `share` of the way to `to`. */
export function mix(from: string, to: string, share: number): string {
  const key = from + to + share;
  if (!mixes.has(key)) {
    const [a, b] = [rgb(from), rgb(to)];
    const blend = (channel: 'r' | 'g' | 'b'): number =>
      a[channel] + (b[channel] - a[channel]) * share;
    mixes.set(key, rgb(blend('r'), blend('g'), blend('b')).formatHex());
  }
  return mixes.get(key)!;
}

export type Tone = 'success' | 'warning' | 'danger' | 'accent';

export interface Theme extends Record<Tone, string> {
  background: string;
  text: string;
  muted: string;
  grid: string;
  rule: string;
  idle: string;
  scheduler: string;
  waiting: string;
  /** The terminal's black, red, green, yellow, blue, magenta, cyan and white. */
  terminal: string[];
}

export const THEMES: Record<ThemeName, Theme> = {
  light: {
    background: '#ffffff',
    text: '#1b2029',
    muted: '#59616f',
    grid: '#eceef2',
    rule: '#c3c8d2',
    idle: '#f0f2f5',
    scheduler: '#4a5261',
    waiting: '#e9ecf1',
    accent: '#2457d0',
    success: '#146c3c',
    warning: '#855400',
    danger: '#c9202a',
    terminal: [
      '#59616f',
      '#b8232b',
      '#146c3c',
      '#855400',
      '#2457d0',
      '#8232b5',
      '#0a6673',
      '#59616f',
    ],
  },
  dark: {
    background: '#16191f',
    text: '#e4e7ed',
    muted: '#9ea6b5',
    grid: '#22262f',
    rule: '#444b59',
    idle: '#222730',
    scheduler: '#aab2c0',
    waiting: '#282d38',
    accent: '#8ab0ff',
    success: '#62cf91',
    warning: '#e8b95a',
    danger: '#ff6f6f',
    terminal: [
      '#9ea6b5',
      '#ff8f8f',
      '#62cf91',
      '#e8b95a',
      '#8ab0ff',
      '#d0a3f5',
      '#68cfdb',
      '#c9ced8',
    ],
  },
};

/** Bright colours share the plain ones, which are chosen to be legible on the background. */
export function terminalColour(style: TextStyle, theme: Theme): string {
  const colour = style & ~BOLD;
  return colour === DEFAULT_COLOUR ? theme.text : theme.terminal[colour % 8];
}
