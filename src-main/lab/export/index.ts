export { svgToPng } from './png';
