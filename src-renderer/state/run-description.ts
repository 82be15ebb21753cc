import type { RunInfo } from '../../src-shared/trace/run';
import { language } from './language.svelte';

/** What it takes to repeat a run. */
export function describeRun({ settings, kernelSettings, revision, compiler }: RunInfo): string {
  const text = language.text.happened;
  const parts = [text.cpus({ count: settings.cpus }), ...kernelSettings, text.seed(settings)];
  return [...parts, text.revision({ revision }), compiler].filter(Boolean).join(' · ');
}
