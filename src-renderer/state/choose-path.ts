import type { Lab } from './lab';
import type { PathQuestion } from './view.svelte';

/** Asks for a path with the system's dialog, or with our own where the host has none. */
export async function choosePath(lab: Lab, question: PathQuestion): Promise<void> {
  if (!lab.launch.nativeDialogs) {
    lab.view.pathQuestion = question;
    return;
  }
  const path = await lab.client.call('choosePath', { purpose: question.purpose });
  if (path !== null) await question.use(path);
}
