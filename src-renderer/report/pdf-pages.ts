import { getDocument, GlobalWorkerOptions, PDFWorker } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';

GlobalWorkerOptions.workerSrc = workerUrl;
const worker = new PDFWorker();

/** Draws each page of a PDF on a canvas that is `width` pixels wide. */
export async function drawPages(bytes: Uint8Array, width: number): Promise<HTMLCanvasElement[]> {
  const loading = getDocument({ data: bytes, worker, useWasm: false });
  try {
    const pdf = await loading.promise;
    const canvases: HTMLCanvasElement[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
      const canvas = document.createElement('canvas');
      canvas.width = viewport.width;
      canvas.height = viewport.height;
      canvas.role = 'img';
      canvas.ariaLabel = `Page ${number} of ${pdf.numPages}`;
      await page.render({ canvas, viewport }).promise;
      canvases.push(canvas);
    }
    return canvases;
  } finally {
    await loading.destroy();
  }
}
