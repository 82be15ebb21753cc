import { lab, rgb } from 'd3-color';
import { BOLD, DEFAULT_COLOUR, type TextStyle } from '../trace/ansi';
import type { ThemeName } from './figure-spec';

/**
 * For pids 1 to 16, and then over again. No two share a lightness, consecutive ones differ much in
 * it, and the hues were searched for the widest spread under three kinds of colour blindness.
 */
// prettier-ignore
const PID_COLOURS = [
  '#777e90', '#0e6fca', '#f0b35c', '#3a6d61', '#fb788c', '#694d98', '#a5d78a', '#c74945',
  '#62c2f2', '#7e396f', '#efdf57', '#2aa379', '#bda4c6', '#bf7331', '#99e1d7', '#8b94ee',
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

export function pidColour(pid: number): string {
  return PID_COLOURS.at((pid - 1) % PID_COLOURS.length)!;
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

/** How far a thread's colour fades while another thread is picked out. */
export const DIMMING = 0.78;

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

/** The least difference in lightness at which a thin dash still shows, in greyscale too. */
const DASH_CONTRAST = 33;

/** `colour`, made darker or lighter where it is too close to the background for a thin dash. */
export function standingOut(colour: string, { background }: Theme): string {
  const [own, behind] = [lab(colour), lab(background)];
  if (Math.abs(own.l - behind.l) >= DASH_CONTRAST) return colour;
  return lab(behind.l + (behind.l > 50 ? -DASH_CONTRAST : DASH_CONTRAST), own.a, own.b).formatHex();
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
    waiting: '#dde1e8',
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
    waiting: '#323845',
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
