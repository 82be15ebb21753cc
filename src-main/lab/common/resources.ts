import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const thisFile = fileURLToPath(import.meta.url);

/** True under tsx and vitest. Built, this code lies directly in out/main. */
const RUNS_FROM_SOURCE = thisFile.endsWith('.ts');

/** The checkout, the installed package or the packed app: the folder that holds package.json. */
export const PACKAGE_FOLDER = join(dirname(thisFile), RUNS_FROM_SOURCE ? '../../..' : '../..');

const OUT_FOLDER = join(PACKAGE_FOLDER, 'out');

/** Files of other packages that the build copies to out/assets. */
export const ASSETS = {
  sans: '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf',
  sansBold: '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf',
  mono: '@expo-google-fonts/jetbrains-mono/400Regular/JetBrainsMono_400Regular.ttf',
  chinese: '@expo-google-fonts/noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
  emoji: '@expo-google-fonts/noto-emoji/400Regular/NotoEmoji_400Regular.ttf',
  resvg: '@resvg/resvg-wasm/index_bg.wasm',
} as const;

export function assetPath(asset: keyof typeof ASSETS): string {
  return RUNS_FROM_SOURCE
    ? createRequire(import.meta.url).resolve(ASSETS[asset])
    : join(OUT_FOLDER, 'assets', basename(ASSETS[asset]));
}

export const KERNEL_FOLDER = join(RUNS_FROM_SOURCE ? PACKAGE_FOLDER : OUT_FOLDER, 'kernel');

export const RENDERER_FOLDER = join(OUT_FOLDER, 'renderer');

export const PRELOAD_SCRIPT = join(OUT_FOLDER, 'preload', 'preload.cjs');

/** Always the built one, since a thread does not inherit its parent's TypeScript loader. */
export const WORKER_SCRIPT = join(OUT_FOLDER, 'main', 'start-worker.cjs');
