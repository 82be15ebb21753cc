export type { ReportContent } from './pdf/document';
export { Report, type ReportOptions } from './report';
