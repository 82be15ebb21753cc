import type { ExportRequest, LabClient } from '../../src-shared/api/lab-api';
import type { ExportedFile } from '../../src-shared/api/types';
import { language } from './language.svelte';
import { toasts } from './toasts.svelte';

/** Long enough for any browser to have begun the download. */
const DOWNLOAD_LIFETIME_MS = 60_000;

function blobOf({ bytes, mediaType }: ExportedFile): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mediaType });
}

/** Saves through a native dialog where there is one, else as a download. False if cancelled. */
export async function saveFile(client: LabClient, request: ExportRequest): Promise<boolean> {
  if ((await client.call('getState')).nativeDialogs) {
    const path = await client.call('saveExport', request);
    if (path !== null) toasts.show(language.text.app.saved({ path }));
    return path !== null;
  }
  const file = await client.call('renderExport', request);
  const href = URL.createObjectURL(blobOf(file));
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  return true;
}

/** A PNG is copied as a picture, and anything else as text. */
export async function copyFile(client: LabClient, request: ExportRequest): Promise<void> {
  const type = 'format' in request && request.format === 'png' ? 'image/png' : 'text/plain';
  // The item is made at once, while the click still counts as the user's consent.
  const blob = client
    .call('renderExport', request)
    .then((file) => blobOf({ ...file, mediaType: type }));
  await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ [type]: blob })])]);
  toasts.show(language.text.app.copied);
}
