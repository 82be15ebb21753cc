import {
  getDocument,
  GlobalWorkerOptions,
  PDFWorker,
  type PDFDocumentProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';

GlobalWorkerOptions.workerSrc = workerUrl;
const worker = new PDFWorker();

/** A PDF whose pages are drawn when they are asked for. */
export class PdfPages {
  #closed = false;

  private constructor(private readonly pdf: PDFDocumentProxy) {}

  static async open(bytes: Uint8Array): Promise<PdfPages> {
    return new PdfPages(await getDocument({ data: bytes, worker, useWasm: false }).promise);
  }

  get count(): number {
    return this.pdf.numPages;
  }

  /** `width` is in device pixels. Null if the PDF was closed meanwhile. */
  async draw(number: number, width: number): Promise<HTMLCanvasElement | null> {
    try {
      const page = await this.pdf.getPage(number);
      const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
      const canvas = document.createElement('canvas');
      canvas.width = viewport.width;
      canvas.height = viewport.height;
      await page.render({ canvas, viewport }).promise;
      return canvas;
    } catch (error) {
      if (this.#closed) return null;
      throw error;
    }
  }

  close(): void {
    this.#closed = true;
    void this.pdf.destroy();
  }
}
