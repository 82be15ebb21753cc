export type { ReportContent } from './pdf/document';
export { Report, type Judgement, type ReportOptions } from './report';
