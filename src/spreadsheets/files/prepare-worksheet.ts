export { UNCALCULATED } from '../sheet.js';
