export { Report, type Judgement, type ReportOptions } from './report';
